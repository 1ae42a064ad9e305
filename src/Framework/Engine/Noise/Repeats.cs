namespace HeuristicLabLite;

/// <summary>A point of the box, and what fresh evaluations of it gave. Those without a finite value count only as tries.</summary>
internal sealed class Repeats(double[] point, Search search)
{
    private readonly List<double> values = [];
    private readonly double[] constraints = new double[search.ConstraintCount];
    private int tries;

    public double[] Point => point;

    /// <summary>To be minimised.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>Each one's mean.</summary>
    public IReadOnlyList<double> Constraints => constraints;

    /// <summary>Null unless the engine adds the noise.</summary>
    public double? Truth { get; private set; }

    public Estimate Estimate => values.Count > 0 ? Estimate.Of(values) : new Estimate(double.NaN, double.NaN);

    public double Violation => constraints.Select((mean, k) => search.Excess(k, mean)).Sum();

    /// <summary>That of the means, or the worst if most tries gave no value.</summary>
    public Fitness Fitness => 2 * values.Count >= Math.Max(1, tries) ? new Fitness(Violation, Estimate.Mean) : Fitness.Worst;

    public void Add(Outcome outcome, double? truth)
    {
        tries++;
        if (!double.IsFinite(outcome.Fitness.Value))
            return;
        values.Add(outcome.Fitness.Value);
        Truth = truth;
        for (int k = 0; k < constraints.Length; k++)
            constraints[k] += outcome.Constraints[k] == constraints[k] ? 0 : (outcome.Constraints[k] - constraints[k]) / values.Count;
    }
}
