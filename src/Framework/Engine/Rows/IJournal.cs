namespace HeuristicLabLite;

/// <summary>
/// Remembers a run's finished evaluations, so that a repeat of the run pays for none again. A row is all the numbers that one call
/// of a costly objective gave. It is called from several threads.
/// </summary>
internal interface IJournal
{
    /// <summary>Fills <paramref name="row"/> if the journal holds one for this point that it has not yet given back.</summary>
    /// <exception cref="FailedPointException">What it holds is a failure.</exception>
    bool TryRecall(ReadOnlySpan<double> x, Span<double> row);

    void Record(ReadOnlySpan<double> x, ReadOnlySpan<double> row);

    void RecordFailure(ReadOnlySpan<double> x, string message);
}
