namespace HeuristicLabLite;

/// <summary>
/// The constraints that read no output, and so are known before the function is called. They spend no budget.
/// </summary>
public sealed class CheapConstraints
{
    private readonly Problem problem;
    private readonly IConstraint[] constraints;
    private readonly int[] places;
    private readonly Tolerances tolerances;
    private readonly double[] x;
    private readonly bool isRounded;

    /// <param name="all">One for each of the problem's conditions.</param>
    internal CheapConstraints(Problem problem, IConstraint[] all, Tolerances tolerances)
    {
        this.problem = problem;
        this.tolerances = tolerances;
        places = [.. Enumerable.Range(0, all.Length).Where(k => !problem.Conditions[k].ReadsOutputs)];
        constraints = [.. places.Select(k => all[k])];
        x = new double[problem.Variables.Count];
        isRounded = problem.Variables.Any(variable => variable.Rounding is not null);
    }

    public Box Box => problem.Coding.Box;

    public int Count => constraints.Length;

    /// <summary>Whether a constraint is h(x) = 0, and not g(x) ≤ 0.</summary>
    public bool IsEquality(int constraint) => constraints[constraint].IsEquality;

    /// <summary>The sum of the constraints' excesses at a point of the box: 0 if it meets them all.</summary>
    /// <param name="values">
    /// Gets each constraint's own value, unless it is empty. It is taken before any <see cref="Rounding"/>,
    /// so that it has a slope.
    /// </param>
    public double ViolationAt(ReadOnlySpan<double> point, Span<double> values = default)
    {
        if (isRounded && !values.IsEmpty)
        {
            problem.Coding.Decode(point, x, rounds: false);
            ViolationOf(x, values);
            values = default;
        }
        problem.Coding.Decode(point, x);
        return ViolationOf(x, values);
    }

    /// <summary>The same, at a point in the user's variables.</summary>
    internal double ViolationOf(ReadOnlySpan<double> x, Span<double> values = default)
    {
        double violation = 0;
        for (int k = 0; k < constraints.Length; k++)
        {
            double value = constraints[k].Evaluate(x);
            violation += tolerances.Excess(places[k], value);
            if (!values.IsEmpty)
                values[k] = value;
        }
        return violation;
    }
}
