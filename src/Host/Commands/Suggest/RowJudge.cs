namespace HeuristicLabLite.Host.Commands;

/// <summary>An experiment with its results, as the problem judges them.</summary>
/// <param name="Objectives">In the user's signs.</param>
/// <param name="Repeats">The rows that its results are the mean of.</param>
internal sealed record JudgedRow(Measurement Row, double[] Objectives, double Violation, int Repeats);

/// <summary>
/// Works out a problem's objectives and constraints for rows of a table. A run's own answer would not do: it passes over an
/// experiment that was made between a variable's steps.
/// </summary>
internal sealed class RowJudge(Problem problem) : IDisposable
{
    private readonly RowReader reader = new(problem);

    /// <summary>The sum of the excesses of the constraints that need no result.</summary>
    public double ViolationOf(double[] x) => Violation(x, hasOutputs: false);

    /// <summary>The best row or, for several objectives, all that no other beats in each. Under noise, repeats count by their mean.</summary>
    public IReadOnlyList<JudgedRow> Best(IEnumerable<Measurement> rows)
    {
        IEnumerable<Measurement> complete = rows.Where(row => !row.Values.Any(double.IsNaN));
        JudgedRow[] judged = problem.IsNoisy
            ? [.. complete.GroupBy(row => row.X.ToArray(), PointComparer.Instance).Select(repeats => Judge([.. repeats]))]
            : [.. complete.Select(row => Judge([row]))];
        double[] Minimised(JudgedRow row) =>
            [.. row.Objectives.Select((value, m) => value * (problem.ObjectiveCount == 1 ? problem.Sign : problem.Criteria[m].Sign))];

        List<JudgedRow> best = [];
        // In this order a row can be beaten only by an earlier one.
        foreach (JudgedRow row in judged.Where(row => !row.Objectives.Any(double.IsNaN)).OrderBy(row => row.Violation).ThenBy(row => Minimised(row).Sum()))
        {
            if (!best.Exists(other => NonDominatedSort.Dominates(Minimised(other), other.Violation, Minimised(row), row.Violation)))
                best.Add(row);
        }
        return problem.ObjectiveCount == 1 ? [.. best.Take(1)] : best;
    }

    public void Dispose() => reader.Dispose();

    private JudgedRow Judge(Measurement[] repeats)
    {
        double[] x = [.. repeats[0].X], means = [.. repeats[0].Values.Select((_, k) => repeats.Average(row => row.Values[k]))];
        return new JudgedRow(new Measurement(x, means), reader.ObjectivesAt(x, means), Violation([.. x, .. means], hasOutputs: true), repeats.Length);
    }

    /// <param name="row">The variables, and then the outputs if it has them.</param>
    private double Violation(double[] row, bool hasOutputs)
    {
        double sum = 0;
        foreach ((Condition condition, IConstraint constraint) in problem.Conditions.Zip(reader.Constraints).Where(pair => hasOutputs || !pair.First.ReadsOutputs))
        {
            double value = constraint.Evaluate(condition.ReadsOutputs ? row : row.AsSpan(0, problem.Variables.Count));
            sum += Search.Excess(value, constraint.IsEquality, problem.EqualityTolerance);
        }
        return sum;
    }
}
