namespace HeuristicLabLite.Functions;

/// <summary>One way to get a point's outputs from an outside program.</summary>
internal interface IProgram
{
    /// <exception cref="FailedPointException">The program crashed, timed out or gave no value.</exception>
    /// <exception cref="InputException">It cannot be started.</exception>
    double[] Ask(ReadOnlySpan<double> x, CancellationToken cancellation);
}
