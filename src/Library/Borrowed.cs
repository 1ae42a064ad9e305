namespace HeuristicLabLite;

/// <summary>The caller's function or constraint, which the engine must not dispose of.</summary>
internal sealed class BorrowedFunction(
    Func<ReadOnlySpan<double>, double> function, bool isEquality = false) : IObjective, IConstraint
{
    public bool IsEquality => isEquality;

    public double Evaluate(ReadOnlySpan<double> x) => function(x);
}

/// <summary>The same, for a function with outputs.</summary>
internal sealed class BorrowedOutputs(
    Action<ReadOnlySpan<double>, Span<double>> function, Output[] declared) : IMultiOutputObjective
{
    public IReadOnlyList<Output> Outputs => declared;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> outputs) => function(x, outputs);
}
