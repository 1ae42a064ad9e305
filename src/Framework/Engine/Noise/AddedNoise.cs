namespace HeuristicLabLite;

/// <summary>
/// Gives each value the noise that a test problem asks for, and keeps the true ones from the rules. The draws come from
/// a stream of their own, in the order of the evaluations, so they depend only on the run's seed and the evaluation's
/// number.
/// </summary>
internal sealed class AddedNoise(Problem problem, ulong seed)
{
    private readonly Rng rng = new(~seed);
    private readonly double optimum = problem.Optimum ?? 0;
    private double[] truths = [];

    /// <summary>That of a point of the last batch, to be minimised; null where no noise is added.</summary>
    public double? TruthAt(int index) => problem.Noise is null ? null : truths[index];

    public void Apply(Rows rows, int count)
    {
        if (problem.Noise is not Noise noise)
            return;
        if (truths.Length < count)
            truths = new double[2 * count];
        for (int n = 0; n < count; n++)
        {
            ref double value = ref rows.Layout.ObjectivesOf(rows[n])[0];
            truths[n] = problem.Sign * value;
            if (noise.Multiply > 0)
                value = optimum + (value - optimum) * Math.Exp(noise.Multiply * rng.NextGaussian());
            if (noise.Add > 0)
                value += noise.Add * rng.NextGaussian();
        }
    }
}
