using System.Runtime.CompilerServices;

namespace HeuristicLabLite.Functions;

/// <summary>
/// Tells which of the files that a program names it writes itself. No system says who changed a file, so a change
/// counts as the program's only where a program would make it and a user hardly could. Any other is an edit.
/// </summary>
internal sealed class OwnOutput
{
    private static readonly ConditionalWeakTable<ProblemFolder, OwnOutput> OfProblems = [];

    private readonly Dictionary<string, Stamp?> undecided;
    private readonly IReadOnlySet<string> plainOutputs;
    private readonly Lock gate = new();

    private OwnOutput(IEnumerable<string> candidates, IReadOnlySet<string> plainOutputs)
    {
        undecided = candidates.Distinct().ToDictionary(path => path, StampOf);
        this.plainOutputs = plainOutputs;
    }

    public IReadOnlyList<string> Files { get; private set; } = [];

    /// <summary>
    /// Whether any copy of the program has given a value. Calls that begin before then are first calls.
    /// </summary>
    public bool HasAnswered { get; set; }

    /// <summary>
    /// The instances of one problem get the same folder object, and so share what is learnt. Otherwise each run would
    /// have a first call, in which an edit would pass for an output.
    /// </summary>
    /// <param name="unreachable">The files that the program cannot change.</param>
    public static OwnOutput Of(ProblemFolder problem, WatchedFiles watched, IEnumerable<string> unreachable) =>
        OfProblems.GetValue(
            problem, _ => new OwnOutput(watched.MayBeWritten.Except(unreachable), watched.PlainOutputs));

    /// <summary>Judges the changes since the last look.</summary>
    /// <param name="isStartOrEnd">Whether the program has made its first call since then, or has closed.</param>
    public void Look(bool isStartOrEnd)
    {
        lock (gate)
        {
            foreach ((string path, Stamp? before) in undecided.ToArray())
            {
                Stamp? now = StampOf(path);
                if (now == before)
                    continue;
                undecided[path] = now;
                bool wasNoInput = before is null or { Length: 0 } || plainOutputs.Contains(path);
                if (!isStartOrEnd && !wasNoInput && !OpenFiles.IsWrittenByChild(path))
                    continue;
                Files = [.. Files, path];
                undecided.Remove(path);
            }
        }
    }

    /// <summary>Null where there is no such file.</summary>
    private static Stamp? StampOf(string path)
    {
        var file = new FileInfo(path);
        FileSystemInfo? target = file.Exists && file.LinkTarget is not null
            ? file.ResolveLinkTarget(returnFinalTarget: true) : file;
        return target is FileInfo { Exists: true } found ? new Stamp(found.Length, found.LastWriteTimeUtc) : null;
    }

    private readonly record struct Stamp(long Length, DateTime Written);
}
