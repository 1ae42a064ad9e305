namespace HeuristicLabLite;

/// <summary>
/// The evaluations after the search, which repeat some of its points. No rule sees them. Without noise there are none.
/// </summary>
internal class Epilogue : RunObserver
{
    private const int LargestBatch = 256;

    private IEnumerator<Repeats[]> batches = Enumerable.Empty<Repeats[]>().GetEnumerator();

    /// <summary>False if there is nothing to evaluate.</summary>
    public bool Begin(StopReason reason, Rng rng)
    {
        if (reason is StopReason.Error or StopReason.Cancelled or StopReason.Unbounded)
            return false;
        batches = Rounds(rng).SelectMany(round => round.Chunk(LargestBatch)).GetEnumerator();
        return batches.MoveNext();
    }

    public void Propose(Proposals proposals)
    {
        foreach (Repeats repeats in batches.Current)
            repeats.Point.CopyTo(proposals.Add());
        proposals.Gather();
    }

    /// <summary>Takes what became of the last batch. False if it was the last of all, or was broken off.</summary>
    public bool Receive(Outcomes outcomes)
    {
        Repeats[] batch = batches.Current;
        for (int n = 0; n < outcomes.Count; n++)
            batch[n].Add(outcomes[n], TruthAt(n));
        return outcomes.Count == batch.Length && batches.MoveNext();
    }

    public override void Observe(Outcomes outcomes)
    {
    }

    public override RunResult AddTo(RunResult result) => result;

    /// <summary>Each round has an entry for each evaluation, and is evaluated before the next is asked for.</summary>
    protected virtual IEnumerable<IEnumerable<Repeats>> Rounds(Rng rng) => [];

    /// <inheritdoc cref="AddedNoise.TruthAt"/>
    protected virtual double? TruthAt(int index) => null;
}
