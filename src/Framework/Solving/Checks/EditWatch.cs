namespace HeuristicLabLite;

/// <summary>
/// Tells whether the files behind a function are still those that its run began with. Any thread may call it.
/// </summary>
internal sealed class EditWatch(Problem problem)
{
    private readonly FunctionOrigin origin = problem.Origin;
    private readonly Lock gate = new();

    /// <summary>The full paths of the files that the function's own calls have written.</summary>
    public IReadOnlyList<string> Written { get; private set; } = [];

    /// <summary>A function's own output is not watched.</summary>
    public void Exempt(IReadOnlyList<string> written)
    {
        if (written.Count == 0)
            return;
        lock (gate)
            Written = [.. Written.Union(written)];
        foreach (DataFile file in origin.Files.Values.Where(file => written.Contains(file.Path)))
            file.IsOutput = true;
    }

    /// <summary>It is cheap enough to follow each costly evaluation.</summary>
    /// <exception cref="UnkeptValueException">
    /// A file has been edited, so the last value may come from either version.
    /// </exception>
    public void Verify()
    {
        if (origin.Files.Values.FirstOrDefault(file => file.HasChanged()) is DataFile edited)
            throw Edited(edited.Path, areEarlierValuesInDoubt: false);
    }

    /// <summary>
    /// Also asks a function that does not name its files for its fingerprint again, which may take long.
    /// </summary>
    /// <exception cref="UnkeptValueException">It has changed, at some time during the run.</exception>
    public void VerifyAtEnd()
    {
        Verify();
        if (origin.BlindFingerprint.Length > 0 && HasNewFingerprint())
            throw Edited($"a file behind {Node.Quote(problem.Name)}", areEarlierValuesInDoubt: true);
    }

    private static UnkeptValueException Edited(string file, bool areEarlierValuesInDoubt) => new(
        $"{file} has changed during the run, so no later value is used. " +
        "Give the command again: after undoing the edit to resume, or as it is to start anew.")
    {
        EditedFile = file,
        AreEarlierValuesInDoubt = areEarlierValuesInDoubt,
    };

    private bool HasNewFingerprint()
    {
        try
        {
            IObjective objective = problem.CreateObjective!();
            using (objective as IDisposable)
                return ((ICostlyObjective)objective).Fingerprint != origin.BlindFingerprint;
        }
        catch (Exception exception)
        {
            // A file that has gone is an edit. Any other fault is the plugin's, and fails its runs.
            return exception is FileNotFoundException or DirectoryNotFoundException;
        }
    }
}
