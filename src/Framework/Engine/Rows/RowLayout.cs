namespace HeuristicLabLite;

/// <summary>
/// Where the numbers of one evaluation stand in its row: the function's outputs, the objectives and constraints that
/// follow from them, and the residuals if a rule has asked for them. All are in the user's signs.
/// </summary>
/// <param name="Criteria">0 where the function's one value is the objective.</param>
internal readonly record struct RowLayout(int Outputs, int Criteria, int Constraints, int Residuals = 0)
{
    public int Width => Outputs + Criteria + Constraints + Residuals;

    /// <summary>Whether a row has numbers that a <see cref="RowReader"/> must work out.</summary>
    public bool HasDerived => Criteria + Constraints > 0;

    public static RowLayout Of(Problem problem) =>
        new(problem.ValuesPerPoint, problem.Criteria.Count, problem.Conditions.Count);

    public Span<double> OutputsOf(Span<double> row) => row[..Outputs];

    public Span<double> ObjectivesOf(Span<double> row) => Criteria == 0 ? row[..1] : row.Slice(Outputs, Criteria);

    public Span<double> ConstraintsOf(Span<double> row) => row.Slice(Outputs + Criteria, Constraints);

    public Span<double> ResidualsOf(Span<double> row) => row[^Residuals..];
}
