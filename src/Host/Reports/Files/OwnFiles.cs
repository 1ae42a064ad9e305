using HeuristicLabLite.Host.Platform;

namespace HeuristicLabLite.Host.Reports;

/// <summary>
/// Writes and removes the files of a result folder, and never one that is a user's or that a user has edited.
/// </summary>
internal sealed class OwnFiles
{
    private const string ListName = ".hlite-files";

    private readonly FileList list;
    private readonly HashSet<string> written = [];

    public OwnFiles(string folder)
    {
        Folder = folder;
        list = new FileList(folder, ListName);
        foreach (string name in list.Exists ? [] : UnlistedFiles.In(folder))
            list.Adopt(name);
    }

    public string Folder { get; }

    /// <summary>Knows the files that were in use, and those of the user's that were in the way.</summary>
    public OutputFiles Output { get; } = new();

    /// <summary>For the files that scripts look for under their names.</summary>
    /// <exception cref="InputException">A user's file has one of the names.</exception>
    public void RequireFree(IEnumerable<string> names)
    {
        string Refusal(string name) => $"{Path.Combine(Folder, name)}: " +
            (list.Lists(name) ? "this file has been changed since hlite wrote it" : "hlite did not write this file") +
            ", and the command would replace it; rename or delete it, or use another folder";
        if (names.Where(name => !list.IsFree(name)).Select(Refusal).ToArray() is [_, ..] refusals)
            throw new InputException(refusals);
    }

    /// <summary>
    /// Gives the folder its list. A folder that has a store and no list is taken for one of release 1.0 or 1.1.
    /// </summary>
    public void StartList()
    {
        if (!list.Exists)
            list.Save(Output);
    }

    /// <inheritdoc cref="WriteBytes"/>
    public string Write(string name, Action<TextWriter> write) =>
        WriteBytes(name, (_, file) => AtomicFile.AsText(file, write));

    /// <summary>Returns the name that the file got, which is NAME-2 or the like if the wanted one is taken.</summary>
    /// <param name="wanted">The path within the folder, with slashes.</param>
    /// <param name="write">Gets that name too.</param>
    public string WriteBytes(string wanted, Action<string, Stream> write)
    {
        string name = FreeName(wanted), path = Path.Combine(Folder, name), hash = "";
        written.Add(name);
        StartList();
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        bool isReplaced = Output.WriteBytes(path, file =>
        {
            write(name, file);
            file.Position = 0;
            hash = FileList.HashOf(file);
            list.Append(name, hash);
        });
        if (isReplaced)
            list.Settle(name, hash);
        return name;
    }

    /// <summary>Removes our files of these kinds that were not written this time, and shortens the list.</summary>
    public void RemoveStale(params string[] extensions)
    {
        foreach (string name in list.Names.Except(written))
        {
            if (extensions.Contains(Path.GetExtension(name)) && list.IsOurs(name))
                Output.Delete(Path.Combine(Folder, name));
        }
        list.ForgetMissing();
        list.Save(Output);
    }

    private string FreeName(string wanted)
    {
        string name = wanted;
        for (int n = 2; written.Contains(name) || !list.IsFree(name); n++)
            name = FileNames.Numbered(wanted, n);
        if (name != wanted && !written.Contains(wanted))
            Output.NoteKept(Path.Combine(Folder, wanted), Path.Combine(Folder, name));
        return name;
    }
}
