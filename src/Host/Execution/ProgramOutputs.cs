using HeuristicLabLite.Host.Storage;
using HeuristicLabLite.Host.Studies;

namespace HeuristicLabLite.Host.Execution;

/// <summary>
/// Tells later runs, other shards and later commands which of the watched files the programs write themselves.
/// </summary>
internal sealed class ProgramOutputs(StudyPlan plan, ResultFolder folder)
{
    /// <summary>How long another shard may take to note a file that its program wrote as it closed.</summary>
    private const int NoticeMilliseconds = 1000;

    private readonly WatchedFolder notes = new(folder);

    /// <summary>Whether the programs of other processes may be writing the same files.</summary>
    public bool AreShared => Directory.Exists(folder.Shards);

    /// <summary>Notes what a run has written, and stops watching all that is known to be written.</summary>
    public void Learn(PlannedProblem problem, IEnumerable<string> written)
    {
        foreach (string path in written)
            notes.AddOutput(plan.NameOf(path));
        plan.StopWatching(problem, plan.OutputsOf(problem, notes.Outputs()));
    }

    /// <summary>Whether what seemed an edit turns out to be the output of another shard's program.</summary>
    public bool Explain(PlannedProblem problem, string path)
    {
        if (!AreShared)
            return false;
        Thread.Sleep(NoticeMilliseconds);
        Learn(problem, []);
        return problem.Definition.Files.Any(file => file.Path == path && file.IsOutput);
    }

    /// <summary>One of the problem's suspected outputs that no program has written, or null.</summary>
    public string? Unconfirmed(PlannedProblem problem) =>
        problem.SuspectedOutputs.Except(notes.Outputs()).FirstOrDefault();
}
