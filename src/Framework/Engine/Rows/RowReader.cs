namespace HeuristicLabLite;

/// <summary>One thread's own constraints and objectives, which it works out from a point and the numbers that the function gave there.</summary>
internal sealed class RowReader(Problem problem) : IDisposable
{
    private readonly IObjective[] criteria = [.. problem.Criteria.Select(criterion => criterion.Create())];
    private readonly double[] signs = [.. problem.Criteria.Select(criterion => criterion.Sign)];
    private readonly bool[] readsOutputs = [.. problem.Conditions.Select(condition => condition.ReadsOutputs)];

    /// <summary>The variables, and then the outputs.</summary>
    private readonly double[] row = new double[problem.Outputs.Count > 0 ? problem.Variables.Count + problem.Outputs.Count : 0];

    public IConstraint[] Constraints { get; } = [.. problem.Conditions.Select(condition => condition.Create())];

    /// <summary>In the user's signs.</summary>
    public double[] ObjectivesAt(ReadOnlySpan<double> x, ReadOnlySpan<double> outputs)
    {
        if (criteria.Length == 0)
            return [outputs[0]];
        Fill(x, outputs);
        return Array.ConvertAll(criteria, criterion => criterion.Evaluate(row));
    }

    /// <param name="outputs">The function's outputs, or else its value alone.</param>
    public void Read(ReadOnlySpan<double> x, ReadOnlySpan<double> outputs, Outcomes outcomes, int index)
    {
        if (criteria.Length > 0)
            Fill(x, outputs);
        if (outcomes.OutputsAt(index) is [_, ..] kept)
            outputs.CopyTo(kept);
        outcomes.Values[index] = criteria.Length == 1 ? criteria[0].Evaluate(row) : outputs[0];
        Span<double> objectives = outcomes.ObjectivesAt(index);
        for (int m = 0; m < objectives.Length; m++)
            objectives[m] = signs[m] * criteria[m].Evaluate(row);
        ReadConstraints(x, outcomes, index);
    }

    public void ReadConstraints(ReadOnlySpan<double> x, Outcomes outcomes, int index)
    {
        for (int k = 0; k < Constraints.Length; k++)
            outcomes.Constraints[index * Constraints.Length + k] = Constraints[k].Evaluate(readsOutputs[k] ? row : x);
    }

    public void Dispose() => Disposal.All([.. criteria, .. Constraints]);

    private void Fill(ReadOnlySpan<double> x, ReadOnlySpan<double> outputs)
    {
        x.CopyTo(row);
        outputs.CopyTo(row.AsSpan(x.Length));
    }
}
