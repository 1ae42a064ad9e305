namespace HeuristicLabLite;

/// <summary>
/// Gives each value its noise, and keeps the true ones from the rules. The draws come from a stream of their own, in the order of the
/// evaluations, so they depend only on the run's seed and the evaluation's number.
/// </summary>
internal sealed class AddedNoise(Noise noise, Problem problem, ulong seed)
{
    private readonly Rng rng = new(~seed);
    private readonly double optimum = problem.Optimum ?? 0;
    private double[] truths = [];

    /// <summary>That of a point of the last batch, to be minimised.</summary>
    public double TruthAt(int index) => truths[index];

    /// <param name="values">In the user's sign.</param>
    public void Apply(Span<double> values)
    {
        if (truths.Length < values.Length)
            truths = new double[2 * values.Length];
        for (int n = 0; n < values.Length; n++)
        {
            truths[n] = problem.Sign * values[n];
            if (noise.Multiply > 0)
                values[n] = optimum + (values[n] - optimum) * Math.Exp(noise.Multiply * rng.NextGaussian());
            if (noise.Add > 0)
                values[n] += noise.Add * rng.NextGaussian();
        }
    }
}
