using System.Security.Cryptography;
using System.Text;

namespace HeuristicLabLite.Host.Platform;

/// <summary>
/// A hidden list of the files that we wrote in a folder, each with the hash of its content. It tells them from a user's
/// files, and from those of ours that a user has edited. A file's next content is listed before it is written, so a
/// kill between the two leaves the file ours.
/// </summary>
internal sealed class FileList
{
    private const char Separator = '\t';

    /// <summary>Release 1.1 listed only names.</summary>
    private const string AnyContent = "";

    private readonly string folder, path;
    private readonly Dictionary<string, List<string>> hashes = [];

    public FileList(string folder, string listName)
    {
        this.folder = folder;
        path = Path.Combine(folder, listName);
        foreach (string line in Exists ? Encoding.UTF8.GetString(SharedFile.ReadAllBytes(path)).Split('\n') : [])
        {
            string[] fields = line.TrimEnd('\r').Split(Separator, 2);
            if (!line.Contains('\0', StringComparison.Ordinal) && IsInside(folder, fields[0]))
                Add(fields[0], fields is [_, string hash] ? hash : AnyContent);
        }
    }

    public bool Exists => File.Exists(path);

    /// <summary>The files' paths within the folder.</summary>
    public string[] Names => [.. hashes.Keys];

    /// <summary>Whether a relative path stays within a folder.</summary>
    public static bool IsInside(string folder, string name)
    {
        string start = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        return Path.GetFullPath(Path.Combine(folder, name))
            .StartsWith(start + Path.DirectorySeparatorChar, StringComparison.Ordinal);
    }

    public static string HashOf(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public bool Lists(string name) => hashes.ContainsKey(name);

    /// <summary>Whether the file is there as we wrote it. A power cut may have left it empty.</summary>
    public bool IsOurs(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        if (!hashes.TryGetValue(name, out List<string>? known) || file is not { Exists: true, LinkTarget: null })
            return false;
        return file.Length == 0 || known.Contains(AnyContent) || known.Contains(PresentHash(name));
    }

    /// <summary>Whether nothing of the user's is lost if a file of this name is written.</summary>
    public bool IsFree(string name) => !Path.Exists(Path.Combine(folder, name)) || IsOurs(name);

    /// <summary>Takes a file that is there for ours.</summary>
    public void Adopt(string name) => Add(name, PresentHash(name));

    /// <summary>Allows the file one more content.</summary>
    public void Add(string name, string hash)
    {
        hashes.TryAdd(name, []);
        if (!hashes[name].Contains(hash))
            hashes[name].Add(hash);
    }

    /// <summary>
    /// The same, on disk at once. The line break comes first, since a full disk may have torn the last line.
    /// </summary>
    public void Append(string name, string hash)
    {
        File.AppendAllText(path, $"\n{name}{Separator}{hash}");
        Add(name, hash);
    }

    /// <summary>Forgets the file's earlier contents.</summary>
    public void Settle(string name, string hash) => hashes[name] = [hash];

    public void ForgetMissing()
    {
        foreach (string name in Names.Where(name => !File.Exists(Path.Combine(folder, name))))
            hashes.Remove(name);
    }

    public void Save(OutputFiles output)
    {
        IEnumerable<string> lines =
            hashes.SelectMany(file => file.Value.Select(hash => $"{file.Key}{Separator}{hash}"));
        byte[] content = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        Directory.CreateDirectory(folder);
        if (!AtomicFile.Holds(path, content))
            output.WriteShared(path, content);
    }

    private string PresentHash(string name)
    {
        using FileStream file = SharedFile.OpenRead(Path.Combine(folder, name));
        return HashOf(file);
    }
}
