namespace HeuristicLabLite.Rules;

/// <summary>
/// A point's worth: its expected improvement on the incumbent (Jones, Schonlau and Welch, 1998), times its chance of being feasible.
/// While no point is feasible, that chance alone counts.
/// </summary>
internal sealed class ExpectedImprovement(Search search, KnownPoints known, Posterior posterior)
{
    /// <summary>The search for the greatest worth tries points round the incumbent or anywhere, and then round the best of them.</summary>
    private const int Candidates = 60, Refinements = 120;
    private const double ShareAnywhere = 0.3;

    /// <summary>A move's deviation, in the kernel's lengths, is log-uniform between the longest and the shortest of its stage.</summary>
    private const double LongestMove = 0.15, ShortestFromIncumbent = 0.015, ShortestRefinement = 0.004;

    private static readonly double LogOfHalf = Math.Log(0.5);

    private readonly double[] candidate = new double[search.Dimension], incumbent = new double[search.Dimension];

    /// <summary>The predicted value at the incumbent; +∞ while no point is feasible.</summary>
    private double record;

    /// <summary>The best point or, under noise, the one with the best prediction among those that are probably feasible.</summary>
    public ReadOnlySpan<double> FindIncumbent()
    {
        known[known.Best].CopyTo(incumbent);
        posterior.LookAt(incumbent);
        record = known.FitnessOf(known.Best).IsFeasible ? posterior.Mean(0) : double.PositiveInfinity;
        for (int j = 0; search.IsNoisy && j < posterior.Count; j++)
        {
            posterior.LookAt(posterior[j]);
            if (!(posterior.Mean(0) < record && LogFeasibility() > LogOfHalf))
                continue;
            record = posterior.Mean(0);
            posterior[j].CopyTo(incumbent);
        }
        return incumbent;
    }

    public void Maximise(Span<double> best, Rng rng)
    {
        double most = double.NegativeInfinity;
        rng.Fill(best);
        known.Snap(best);
        for (int k = 0; k < Candidates + Refinements; k++)
        {
            if (k >= Candidates)
                Move(best, ShortestRefinement, rng);
            else if (rng.Chance(ShareAnywhere))
                rng.Fill(candidate);
            else
                Move(incumbent, ShortestFromIncumbent, rng);
            known.Snap(candidate);
            double worth = LogWorth(candidate);
            if (worth > most && !posterior.IsAssumed(candidate) && (search.IsNoisy || !known.Contains(candidate)))
            {
                most = worth;
                candidate.CopyTo(best);
            }
        }
    }

    /// <summary>Changes one element surely, even an integer or a name, and a random share of the others.</summary>
    private void Move(ReadOnlySpan<double> from, double shortest, Rng rng)
    {
        int surely = rng.Next(from.Length);
        double share = rng.NextDouble(), reach = LongestMove * Math.Pow(shortest / LongestMove, rng.NextDouble());
        from.CopyTo(candidate);
        for (int i = 0; i < from.Length; i++)
        {
            if (i != surely && (search.Box.IsUnordered(i) || !rng.Chance(share)))
                continue;
            double move = reach * Math.Min(1, posterior.Kernel.LengthOf(i)) * rng.NextGaussian();
            candidate[i] = search.Box.IsUnordered(i) ? rng.NextDouble()
                : search.Box.IsInteger(i) && i == surely ? known.Step(from[i] + move, i, Math.Sign(move))
                : from[i] + move;
        }
    }

    private double LogWorth(ReadOnlySpan<double> point)
    {
        posterior.LookAt(point);
        double deviation = posterior.Deviation(0);
        return LogFeasibility() + (double.IsFinite(record) ? Math.Log(deviation) + Normal.LogImprovement((record - posterior.Mean(0)) / deviation) : 0);
    }

    /// <summary>An equality counts by the chance that it lies beyond 0 from its prediction, which is greatest where that is 0.</summary>
    private double LogFeasibility()
    {
        double sum = 0;
        for (int k = 0; k < search.ConstraintCount; k++)
        {
            double z = posterior.Mean(1 + k) / posterior.Deviation(1 + k);
            sum += Normal.LogShareBelow(search.IsEquality(k) ? -Math.Abs(z) : -z);
        }
        return sum;
    }
}
