using System.Text;
using HeuristicLabLite.Host.Platform;

namespace HeuristicLabLite.Host.Commands;

/// <summary>The bytes of a user's table, which are only ever added to. It is written in place, so that its links and permissions stay.</summary>
internal sealed class TableFile
{
    private const int MostBytes = 64 << 20;

    /// <summary>As many as Linux follows in one path.</summary>
    private const int MostLinks = 40;

    private const string Remedy = "so no row is added; save and close it, and give the command again";

    private static readonly string[] Workbooks = [".xlsx", ".xlsm", ".xls", ".ods", ".numbers"];

    private readonly string fullPath;
    private readonly Encoding encoding;

    /// <exception cref="InputException">It cannot be a table.</exception>
    /// <exception cref="IOException">Another program has locked it.</exception>
    public TableFile(string path)
    {
        Name = path;
        fullPath = StartFolder.Resolve(path);
        string? fault = Directory.Exists(fullPath) ? "this is a folder, not a file"
            : !Directory.Exists(Path.GetDirectoryName(fullPath)) ? "its folder does not exist"
            : Workbooks.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) ? "the table must be text; save it as CSV, and name that file"
            : null;
        if (fault is not null)
            throw new InputException($"{path}: {fault}");
        if (File.Exists(fullPath))
        {
            using FileStream stream = Open(() => SharedFile.OpenRead(fullPath), "may not be read");
            Bytes = ReadAll(stream);
        }
        using var reader = new StreamReader(new MemoryStream(Bytes));
        Text = reader.ReadToEnd();
        encoding = reader.CurrentEncoding;
    }

    /// <summary>As the user wrote it.</summary>
    public string Name { get; }

    /// <summary>As they were when it was opened; none if it is missing.</summary>
    public byte[] Bytes { get; } = [];

    public string Text { get; }

    /// <summary>The text in the table's encoding. Where that is unknown, only ASCII is sure to be in it.</summary>
    /// <exception cref="InputException">The text cannot be written in it.</exception>
    public byte[] Encode(string text) => Text.Contains(TextFile.Unreadable) && !Ascii.IsValid(text)
        ? throw new InputException($"{Name}: the name of a choice cannot be written in the table's encoding, " +
            $"so no row is added; {TextFile.HowToSaveTable}")
        : encoding.GetBytes(text);

    /// <summary>All of it or, on a full disk, nothing.</summary>
    /// <exception cref="IOException">The file is locked, or has changed since it was opened.</exception>
    public void Append(byte[] addition)
    {
        if (LockFiles().FirstOrDefault(File.Exists) is string lockFile)
            throw new IOException($"{Name} is open in a spreadsheet, {Remedy}. If it is not open, delete {lockFile}");
        using FileStream stream = Open(
            () => new FileStream(fullPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0),
            "cannot be written, so no row is added; check that it and its folder are not read-only");
        if (!ReadAll(stream).AsSpan().SequenceEqual(Bytes))
            throw new IOException($"{Name} changed while the experiments were chosen, so none is added; give the command again");
        try
        {
            stream.Write(addition);
            stream.Flush(flushToDisk: true);
        }
        catch (Exception exception) when (FileFault.CauseOf(exception) is string cause)
        {
            stream.SetLength(Bytes.Length);
            throw new IOException($"{Name} cannot be written, so no row is added: {cause}");
        }
    }

    private byte[] ReadAll(FileStream stream)
    {
        if (!stream.CanSeek || stream.Length > MostBytes)
            throw new InputException($"{Name}: the table must be an ordinary file of at most {MostBytes >> 20} MB");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>
    /// LibreOffice and Excel leave a file beside a table that they have open, and their next save would drop the new
    /// rows. They may have opened the table itself, or any link on the way to it.
    /// </summary>
    private IEnumerable<string> LockFiles()
    {
        string? path = fullPath;
        for (int links = 0; path is not null && links <= MostLinks; links++)
        {
            // A link's target is relative to the folder in which the link really is.
            string folder = OutputGuard.Real(Path.GetDirectoryName(path)!);
            string name = Path.GetFileName(path);
            yield return Path.Combine(folder, $".~lock.{name}#");
            yield return Path.Combine(folder, $"~${name}");
            string? target = new FileInfo(Path.Combine(folder, name)).LinkTarget;
            path = target is null ? null : Path.Combine(folder, target);
        }
    }

    /// <param name="ifDenied">What is said of the table if the user lacks the permission.</param>
    private FileStream Open(Func<FileStream> open, string ifDenied)
    {
        try
        {
            return open();
        }
        catch (IOException exception) when (SharedFile.IsTaken(exception))
        {
            throw new IOException($"{Name} is locked by a spreadsheet or another program, {Remedy}");
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException($"{Name} {ifDenied}");
        }
    }
}
