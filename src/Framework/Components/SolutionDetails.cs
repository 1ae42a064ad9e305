namespace HeuristicLabLite;

/// <summary>An objective that can say more of a solution than its value. The host prints and draws what it says.</summary>
public interface IDescribedObjective : IObjective
{
    SolutionDetails Describe(ReadOnlySpan<double> x, IReadOnlyList<Variable> variables);
}

/// <summary>
/// An objective whose description depends on the problem's constraints, as a fit's standard errors do.
/// </summary>
public interface IDescribedUnderConstraints : IDescribedObjective
{
    /// <param name="constraints">Those that depend on the variables alone, whether they bind or not.</param>
    SolutionDetails Describe(
        ReadOnlySpan<double> x, IReadOnlyList<Variable> variables, IReadOnlyList<IConstraint> constraints);
}

/// <summary>A solution as plain tables, plots and warnings. It is stored with the run, so keep a series to a few thousand points.</summary>
public sealed record SolutionDetails(IReadOnlyList<DetailTable> Tables, IReadOnlyList<DetailPlot> Plots, IReadOnlyList<string> Warnings);

/// <param name="Columns">The heading of the rows' names, then one for each value.</param>
public sealed record DetailTable(string Title, IReadOnlyList<string> Columns, IReadOnlyList<DetailRow> Rows);

/// <param name="Values">NaN where there is none.</param>
public sealed record DetailRow(string Name, IReadOnlyList<double> Values);

public sealed record DetailPlot(string Title, string XLabel, string YLabel, IReadOnlyList<DetailSeries> Series);

/// <param name="IsLine">Whether the points are joined.</param>
public sealed record DetailSeries(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, bool IsLine = false);
