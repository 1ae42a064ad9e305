namespace HeuristicLabLite.Rules;

/// <summary>
/// The other rules measure their steps in widths of the box, and stall where the answer is smaller by many orders of
/// magnitude. A round of this rule measures the scales at the origin or at the run's best point. If they are far below
/// the widths, it descends and then runs CMA-ES in the part of the box that suits them.
/// </summary>
[Description("For bounds that are far wider than the answer: it measures each variable's own scale, and searches at "
    + "that scale. It is idle while the bounds seem to fit. It needs a real variable and at most 2000 dimensions.")]
internal sealed class Zoom(Search search) : IRule
{
    /// <summary>
    /// An element of the best point, or a scale, below this share of its width suggests generous bounds.
    /// </summary>
    private const double TinyShare = 1e-3;

    /// <summary>
    /// A function may be level far from its minimum, and give no such sign. So the origin is tried by now.
    /// </summary>
    private const double LatestProgress = 0.5;

    /// <summary>
    /// After a round in vain the run must become this many times as long, and CMA-ES's population as large.
    /// </summary>
    private const int Growth = 2;

    private readonly Box box = search.Box;
    private Phase phase = Phase.BetweenRounds;
    private ScaleScan? scan;
    private ScaledDescent? descent;
    private CmaStrategy? strategy;
    private Fitness bestBeforeRound;
    private long idleUntil = 1;
    private int failures;
    private bool hasTriedOrigin, isNextAtOrigin = true, hasGained;

    /// <summary>A round that the learner asks of an idle rule searches whatever the scales are.</summary>
    private bool wasIdle;

    private enum Phase
    {
        BetweenRounds,
        Origin,
        Scan,
        Descent,
        Evolution,
    }

    public bool Applies { get; } = Descent.Suits(search.Box);

    public int PreferredCells => 1;

    public bool IsIdle => phase == Phase.BetweenRounds && (search.Evaluations < idleUntil || !HasOccasion);

    private bool HasOccasion =>
        HasTinyElement(search.BestPoint) || (!hasTriedOrigin && search.Progress >= LatestProgress);

    public void Propose(Lattice lattice, Proposals proposals, Rng rng)
    {
        if (phase == Phase.BetweenRounds)
            BeginRound();
        switch (phase)
        {
            case Phase.Origin:
                ProposeOrigin(proposals, rng);
                break;
            case Phase.Scan:
                scan!.Propose(proposals, rng);
                break;
            case Phase.Descent:
                descent!.Propose(lattice, proposals, rng);
                break;
            case Phase.Evolution:
                strategy!.Sample(proposals, rng);
                break;
        }
    }

    public void Observe(Lattice lattice, Outcomes outcomes, Rng rng)
    {
        foreach (Outcome outcome in outcomes)
            hasGained |= outcome.Improved && outcome.Fitness.ClearlyBeats(bestBeforeRound);
        switch (phase)
        {
            case Phase.Origin:
                phase = ObserveOrigin(outcomes[0]);
                break;
            case Phase.Scan:
                scan!.Observe(outcomes);
                phase = AfterScanStep();
                break;
            case Phase.Descent:
                descent!.Observe(lattice, outcomes, rng);
                phase = descent.HasEnded ? BeginEvolution() : Phase.Descent;
                break;
            case Phase.Evolution:
                strategy!.Update(outcomes);
                phase = strategy.HasEnded(search.BestFitness) ? EndRound() : Phase.Evolution;
                break;
        }
    }

    private bool HasTinyElement(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (box.MagnitudeOf(point[i], i) < TinyShare * box.Width[i] && !box.IsInteger(i))
                return true;
        }
        return false;
    }

    private void BeginRound()
    {
        wasIdle = IsIdle;
        bestBeforeRound = search.BestFitness;
        hasGained = false;
        phase = isNextAtOrigin ? Phase.Origin : BeginScan(search.BestPoint, search.BestFitness);
    }

    /// <summary>Integers keep their values in the best point.</summary>
    private void ProposeOrigin(Proposals proposals, Rng rng)
    {
        Span<double> origin = proposals.Add();
        for (int i = 0; i < origin.Length; i++)
            origin[i] = box.IsInteger(i) ? origin[i] : box.OriginOf(i);
        proposals.FillBatch(search, rng);
    }

    /// <summary>
    /// The first occasion is mostly chance, so the round ends if the origin is worse than the best point. An infeasible
    /// origin is no proof against a tiny element, though.
    /// </summary>
    private Phase ObserveOrigin(Outcome origin)
    {
        bool isConclusive = origin.Fitness.IsFeasible || !HasTinyElement(search.BestPoint);
        bool isFalseAlarm = !hasTriedOrigin && isConclusive && origin.Rival < origin.Fitness;
        hasTriedOrigin = true;
        return isFalseAlarm ? EndRound() : BeginScan(origin.Point, origin.Fitness);
    }

    /// <summary>A second scan from the same point would only repeat the first.</summary>
    private Phase BeginScan(ReadOnlySpan<double> start, Fitness fitness)
    {
        if (scan is null || !start.SequenceEqual(scan.Start))
            scan = new ScaleScan(search, start, fitness);
        return AfterScanStep();
    }

    private Phase AfterScanStep()
    {
        if (!scan!.HasEnded)
            return Phase.Scan;
        bool hasTinyScale = scan.Scales.Where((scale, i) => scale > 0 && scale < TinyShare * box.Width[i]).Any();
        if (!hasTinyScale && !wasIdle)
        {
            hasGained = false;
            return EndRound();
        }
        descent = new ScaledDescent(search, scan.Point, scan.Scales);
        return Phase.Descent;
    }

    /// <summary>For a function that is rugged or not smooth. The first steps are about one scale long.</summary>
    private Phase BeginEvolution()
    {
        Box part = box.PartAt(scan!.Point, scan.Scales);
        int population = CmaSizes.Population(search, factor: Math.Pow(Growth, failures));
        bool diagonal = box.Dimension > CmaSizes.MostFullByDefault;
        strategy = new CmaStrategy(part, scan.Point, sigma: 1 / (2 * Magnitudes.ScalesPerReach), population, diagonal);
        return Phase.Evolution;
    }

    /// <summary>
    /// A round that has gained is followed at once by one at the best point. Otherwise the two take turns.
    /// </summary>
    private Phase EndRound()
    {
        isNextAtOrigin = !hasGained && !isNextAtOrigin;
        if (!hasGained && !wasIdle)
        {
            idleUntil = Growth * search.Evaluations;
            failures++;
        }
        return Phase.BetweenRounds;
    }
}
