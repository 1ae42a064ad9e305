namespace HeuristicLabLite.Rules;

/// <summary>jSO's memory of successful values of F and CR, and how it draws new ones.</summary>
internal sealed class JsoMemory
{
    private const int Slots = 5;
    private const double FirstMeanF = 0.3, FirstMeanCr = 0.8, CrSpread = 0.1;

    /// <summary>
    /// The paper's ⊥, for successes that all had CR = 0. A slot gives CR = 0 while its mean is below 0.
    /// </summary>
    private const double Terminal = -1;

    /// <summary>What the last slot always gives, whatever it holds.</summary>
    private const double FixedMean = 0.9;

    private readonly double[] meanF = [.. Enumerable.Repeat(FirstMeanF, Slots)];
    private readonly double[] meanCr = [.. Enumerable.Repeat(FirstMeanCr, Slots)];
    private LehmerMean successfulF, successfulCr;
    private int turn;

    /// <param name="t">The share of the budget that is spent.</param>
    public (double F, double Cr) Draw(double t, Rng rng)
    {
        (double centreF, double centreCr) = CentresOf(rng.Next(Slots));
        double cr = centreCr < 0 ? 0 : Math.Clamp(centreCr + CrSpread * rng.NextGaussian(), 0, 1);
        double f = ScaleFactor.Draw(centreF, MostFAt(t), rng);
        return (f, Math.Max(cr, LeastCrAt(t)));
    }

    public (double F, double Cr) CentresOf(int slot) =>
        slot == Slots - 1 ? (FixedMean, FixedMean) : (meanF[slot], meanCr[slot]);

    public void AddSuccess(double f, double cr, double gain)
    {
        successfulF = successfulF.With(f, gain);
        successfulCr = successfulCr.With(cr, gain);
    }

    /// <summary>If there were successes, the slot whose turn it is moves halfway to their means.</summary>
    public void EndGeneration()
    {
        if (successfulF.Value is double f)
        {
            meanF[turn] = (meanF[turn] + f) / 2;
            meanCr[turn] = (meanCr[turn] + (successfulCr.Value ?? Terminal)) / 2;
            turn = (turn + 1) % Slots;
        }
        (successfulF, successfulCr) = (default, default);
    }

    /// <summary>The paper's limits, which keep F small and CR large early in the run.</summary>
    private static double MostFAt(double t) => t < 0.6 ? 0.7 : 1;

    private static double LeastCrAt(double t) => t < 0.25 ? 0.7 : t < 0.5 ? 0.6 : 0;
}
