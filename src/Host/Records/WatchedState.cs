namespace HeuristicLabLite.Host.Records;

/// <summary>The files behind a costly problem as they once were, and what its runs of that time are keyed by.</summary>
/// <param name="Problem">The hash of the problem's identity.</param>
/// <param name="Names">The hash of its variables' names, which a fingerprint may hold beside the files.</param>
/// <param name="Fingerprint">The objective's own.</param>
internal sealed record WatchedState(string Problem, string Names, string Fingerprint, IReadOnlyList<WatchedFile> Files)
{
    /// <summary>
    /// Stands in the key for the files that the fingerprint leaves out. It is empty where there are none, and where the
    /// runs were keyed before those files were watched.
    /// </summary>
    public string Addition { get; init; } = "";

    public string Ingredient => Addition.Length == 0 ? Fingerprint : $"{Fingerprint} {Addition}";

    /// <summary>Whether the function is the same in both states.</summary>
    /// <param name="outputs">The paths of the files that programs write.</param>
    public bool HasSameInputs(WatchedState other, IReadOnlySet<string> outputs)
    {
        if (Fingerprint == other.Fingerprint)
            return BeyondFingerprint(outputs).SequenceEqual(other.BeyondFingerprint(outputs));

        // A fingerprint may hold an output, so it cannot be compared.
        bool hasOutput = Files.Concat(other.Files).Any(file => outputs.Contains(file.Path) && IsInEither(file));
        return hasOutput && Names == other.Names
            && Describe(Files, outputs).SequenceEqual(Describe(other.Files, outputs));

        bool IsInEither(WatchedFile file) => Holds(file) || other.Holds(file);
    }

    /// <summary>The paths of the files that are new, edited or gone.</summary>
    public IEnumerable<string> ChangedSince(WatchedState earlier) =>
        Files.Except(earlier.Files).Concat(earlier.Files.Except(Files)).Select(file => file.Path).Distinct();

    /// <summary>A line for each input that the fingerprint leaves out.</summary>
    public IEnumerable<string> BeyondFingerprint(IReadOnlySet<string> outputs) =>
        Describe(Files.Where(file => !Holds(file)), outputs);

    /// <summary>A file's folder is left out, so that a moved study keeps its results.</summary>
    private static IEnumerable<string> Describe(IEnumerable<WatchedFile> files, IReadOnlySet<string> outputs) =>
        files.Where(file => !outputs.Contains(file.Path)).Select(file => $"{file.Hash} {Path.GetFileName(file.Path)}");

    private bool Holds(WatchedFile file) => Fingerprint.Contains(file.Hash, StringComparison.Ordinal);
}

/// <param name="Path">From the study's folder, with forward slashes.</param>
internal sealed record WatchedFile(string Path, string Hash);
