namespace HeuristicLabLite;

/// <summary>How a run is carried out. None of it changes the result of a run that ends by its budget.</summary>
public sealed record RunOptions
{
    /// <summary>How many threads may share a batch that is slow enough to repay it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Ends the run early, with its best point so far.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Gets the result so far, on the run's thread, at most ten times a second.</summary>
    public IProgress<RunResult>? Progress { get; init; }

    /// <summary>Whether the result holds frames of the lattice.</summary>
    internal bool Film { get; init; }

    /// <summary>Leaves out the trace and the learner's history, so that a benchmark can show their cost.</summary>
    internal bool Untraced { get; init; }

    /// <summary>The optional series to record.</summary>
    internal IReadOnlyList<string> Recorded { get; init; } = [];

    /// <summary>The evaluations after which the best is kept exactly, in rising order.</summary>
    internal IReadOnlyList<long> Checkpoints { get; init; } = [];

    /// <summary>Whether the result holds stretches of the learner's choices.</summary>
    internal bool KeepsChoices { get; init; }

    internal IJournal? Journal { get; init; }

    /// <summary>
    /// Whether a costly run with one objective and no declared noise spends its last one or two evaluations on repeats, to look for noise.
    /// Unlike the other options, it does change the result.
    /// </summary>
    internal bool ChecksForNoise { get; init; }

    /// <summary>Gets every evaluation, on the run's thread, after its batch.</summary>
    internal EvaluatedPoint? Evaluated { get; init; }

    /// <summary>Gets the run's meter before the first evaluation, so that another thread can watch it.</summary>
    internal Action<Meter>? Started { get; init; }
}
