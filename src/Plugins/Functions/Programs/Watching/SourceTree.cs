namespace HeuristicLabLite.Functions;

/// <summary>
/// The source files that a command's scripts import or name, and those that these import or name in turn.
/// </summary>
internal sealed class SourceTree
{
    /// <summary>A longer file is watched, but is not searched for the names of others.</summary>
    private const long MostSearchedBytes = 4 << 20;

    private static readonly string[] JavaScript = [".js", ".mjs", ".cjs", ".ts"];

    /// <summary>Source that other files include, beside what <see cref="Scripts.HasScriptExtension"/> knows.</summary>
    private static readonly HashSet<string> IncludedExtensions = new(
        ".cjs .pm .pyx .c .cc .cpp .h .hpp .f .f90 .inc .stan .so".Split(' '), StringComparer.OrdinalIgnoreCase);

    private readonly string home;
    private readonly OrderedDictionary<string, (Mentions Mentions, string Language)> scripts = [];
    private readonly SortedSet<string> found = new(StringComparer.Ordinal);
    private readonly HashSet<string> named = [];

    /// <summary>
    /// Where names are looked up: the problem's folder, those of the command's scripts, and any that a script names.
    /// </summary>
    private readonly HashSet<string> searchPath;

    /// <param name="roots">The scripts that the command runs or the user lists.</param>
    public SourceTree(CommandLine line, IReadOnlyList<string> roots)
    {
        home = Path.TrimEndingDirectorySeparator(Path.GetFullPath(line.Folder));
        searchPath = [home, .. roots.Select(root => Path.GetDirectoryName(root)!)];
        string language = LanguageOf(Path.GetFileName(line.Program));
        var command = new Mentions(string.Join('\n', line.Arguments), language);
        foreach (string root in roots)
            Add(root);

        // A script may add a folder in which an earlier one's imports are found, so all are read until nothing is new.
        int before;
        do
        {
            before = found.Count + searchPath.Count;
            Follow(command, language, home);
            for (int i = 0; i < scripts.Count; i++)
            {
                (string path, var script) = scripts.GetAt(i);
                Follow(script.Mentions, script.Language, Path.GetDirectoryName(path)!);
            }
        }
        while (found.Count + searchPath.Count > before);
    }

    /// <summary>Full paths, the roots among them, in an order that depends on nothing but their names.</summary>
    public IReadOnlyCollection<string> Files => found;

    /// <summary>
    /// The source files that a script names in full, whether or not they exist. A script can write only such a one.
    /// </summary>
    public IReadOnlyCollection<string> NamedInFull => named;

    private static bool HasSourceExtension(string path) =>
        Scripts.HasScriptExtension(path) || IncludedExtensions.Contains(Path.GetExtension(path));

    /// <summary>
    /// The extension of the files that an interpreter imports, from its name or from a <c>#!</c> line.
    /// </summary>
    private static string LanguageOf(string interpreter)
    {
        bool Is(string name) => interpreter.Contains(name, StringComparison.OrdinalIgnoreCase);
        return Is("octave") || Is("matlab") ? ".m" : Is("node") ? ".js" : ".py";
    }

    private static IEnumerable<string> Matching(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? path;
        return !path.Contains('*') ? [path]
            : Directory.Exists(folder)
                ? Directory.EnumerateFiles(folder, Path.GetFileName(path), new EnumerationOptions())
            : [];
    }

    /// <summary>The files that loading a module may read, relative to a folder of the search path.</summary>
    private static IEnumerable<string> FilesOf(string module, string language)
    {
        // A name that ends in a dot is completed while the program runs.
        string whole = module.EndsWith('.') ? module + Mentions.Any : module;
        int dots = whole.Length - whole.TrimStart('.').Length;
        bool isPath = whole.Contains('/');
        string folder = isPath ? "" : string.Concat(Enumerable.Repeat("../", Math.Max(0, dots - 1)));
        string[] steps = isPath ? [whole] : whole[dots..].Split('.');
        bool isJavaScript = JavaScript.Contains(language);
        foreach (string step in steps)
        {
            // The files that stand for a folder of that name.
            string[] inside = language switch
            {
                ".py" => [$"{step}/__init__", $"{step}/__main__"],
                ".m" => [$"private/{step}", $"@{step}/{Mentions.Any}"],
                _ => [isJavaScript ? $"{step}/index" : $"{step}/init"],
            };
            foreach (string extension in isJavaScript ? JavaScript : [language])
            {
                foreach (string file in inside.Prepend(step))
                    yield return $"{folder}{file}{extension}";
            }
            folder += language == ".m" ? $"+{step}/" : $"{step}/";
        }
    }

    private void Follow(Mentions mentions, string language, string ownFolder)
    {
        foreach (string folder in searchPath.Union([ownFolder]).ToArray())
        {
            foreach (string text in mentions.Paths)
                FollowPath(text, folder, isNear: folder == ownFolder || folder == home);

            // A relative name is looked up beside its own file only.
            IEnumerable<string> modules =
                mentions.Modules.Where(module => folder == ownFolder || !module.StartsWith('.'));
            IEnumerable<string> files =
                modules.SelectMany(module => FilesOf(module, language)).Where(file => !Path.IsPathRooted(file));
            foreach (string path in files.SelectMany(file => Matching(Path.GetFullPath(file, folder))))
                Add(path);
        }
    }

    private void FollowPath(string text, string folder, bool isNear)
    {
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(text, folder));

        // Any other full path leads to what is installed, such as a compiler.
        if (Path.IsPathRooted(text) && !path.StartsWith(home + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            return;
        if (Directory.Exists(path))
        {
            if (isNear)
                searchPath.Add(path);
        }
        else if (HasSourceExtension(path) || (Scripts.CanRead(path) && Scripts.IsCode(path)))
        {
            foreach (string file in Matching(path))
            {
                named.Add(file);
                Add(file);
            }
        }
    }

    private void Add(string path)
    {
        // An empty file counts too, since __init__.py often is one.
        if (!File.Exists(path) || !(Scripts.CanRead(path) || new FileInfo(path) is { Length: 0, LinkTarget: null }))
            return;
        if (!found.Add(path) || !CommandLine.HasContent(path))
            return;
        using var reader = new StreamReader(SharedFile.OpenRead(path));
        string text = reader.BaseStream.Length <= MostSearchedBytes ? reader.ReadToEnd() : "";
        if (text.Contains('\0'))
            return;
        string language = HasSourceExtension(path)
            ? Path.GetExtension(path).ToLowerInvariant() : LanguageOf(text.Split('\n', 2)[0]);
        scripts[path] = (new Mentions(text, language), language);
    }
}
