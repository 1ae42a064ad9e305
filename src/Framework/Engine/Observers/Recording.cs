namespace HeuristicLabLite;

/// <summary>What a run keeps beside its answer. None of it changes the result.</summary>
internal sealed record Recording
{
    /// <summary>Whether the result holds frames of the lattice.</summary>
    public bool Film { get; init; }

    /// <summary>Leaves out the trace and the learner's history, so that a benchmark can show their cost.</summary>
    public bool Untraced { get; init; }

    /// <summary>The optional series to record.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    /// <summary>The evaluations after which the best is kept exactly, in rising order.</summary>
    public IReadOnlyList<long> Checkpoints { get; init; } = [];

    /// <summary>Whether the result holds stretches of the learner's choices.</summary>
    public bool KeepsChoices { get; init; }

    public IReadOnlyList<Listener> Listeners { get; init; } = [];
}

/// <summary>Hears every evaluation of the budget, in order, after its batch.</summary>
/// <param name="IsOn">False once it needs no more.</param>
internal sealed record Listener(Action<Measurement> Hear, Func<bool> IsOn)
{
    public Listener(Action<Measurement> hear)
        : this(hear, () => true)
    {
    }
}
