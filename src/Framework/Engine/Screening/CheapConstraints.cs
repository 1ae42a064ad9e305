namespace HeuristicLabLite;

/// <summary>The constraints that read no output, and so are known at a point of the box before its call.</summary>
/// <param name="indices">Their places among <paramref name="all"/>.</param>
internal sealed class CheapConstraints(Problem problem, Search search, IConstraint[] all, int[] indices)
{
    private readonly double[] x = new double[problem.Variables.Count];

    public Box Box => search.Box;

    public int Count => indices.Length;

    public bool IsEquality(int constraint) => search.IsEquality(indices[constraint]);

    /// <param name="values">Gets each constraint's own value, unless it is empty.</param>
    public double ViolationAt(ReadOnlySpan<double> point, Span<double> values = default)
    {
        problem.Coding.Decode(point, x);
        double violation = 0;
        for (int k = 0; k < indices.Length; k++)
        {
            double value = all[indices[k]].Evaluate(x);
            violation += search.Excess(indices[k], value);
            if (!values.IsEmpty)
                values[k] = value;
        }
        return violation;
    }
}
