namespace HeuristicLabLite;

/// <summary>The ledger on disk. This one is for a run without a file, and keeps nothing.</summary>
internal class Journal : IDisposable
{
    /// <summary>What earlier runs paid for.</summary>
    public virtual IEnumerable<LedgerRow> Rows => [];

    /// <summary>Which of those were extra points, and when they were told.</summary>
    public virtual IEnumerable<ExtraPoint> Extras => [];

    public virtual IReadOnlyList<JournalUse> Uses => [];

    public virtual void Keep(double[] x, double[] numbers)
    {
    }

    public virtual void KeepFailure(double[] x, string message)
    {
    }

    public virtual void KeepExtra(ExtraPoint extra)
    {
    }

    /// <summary>
    /// Notes the files that the function's own calls write, so that their change does not disown the journal.
    /// </summary>
    public virtual void KeepWrittenFiles(IReadOnlyCollection<string> paths)
    {
    }

    /// <summary>Takes back what the way in which the run ended has put in doubt.</summary>
    public virtual void Conclude(RunResult result)
    {
    }

    public virtual void Dispose()
    {
    }
}

/// <summary>A point that a caller asked for beyond the engine's batch.</summary>
/// <param name="Run">A digest of the algorithm, the seed, the variables and the budget.</param>
/// <param name="Asked">The number of the engine's batch in which the point was asked for.</param>
/// <param name="Told">That of the one in which it was told.</param>
internal sealed record ExtraPoint(string Run, long Asked, long Told, double[] X);
