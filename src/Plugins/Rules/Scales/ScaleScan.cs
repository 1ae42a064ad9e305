namespace HeuristicLabLite.Rules;

/// <summary>
/// Measures the problem's scale along each real axis in turn. It steps both ways from a point, by ever smaller powers
/// of ten, and the point then moves to the best step. The scale is that step's length or, if none is better, the
/// longest that changes the value by less than its own size. It is never below the element's own magnitude.
/// </summary>
internal sealed class ScaleScan
{
    private const double StepRatio = 10;

    /// <summary>
    /// While a step changes the value by over this multiple of its size, the lengths fall by the greater ratio.
    /// </summary>
    private const double HugeChange = 1e16, FastStepRatio = 1000;

    /// <summary>
    /// An axis is done after this many lengths in all, or after this many in vain since its best one.
    /// </summary>
    private const int MostLengths = 120, LengthsPastBest = 2;

    /// <summary>It is done too once both steps change the value by less than this share.</summary>
    private const double LeastChange = 1e-6;

    private readonly Search search;
    private readonly Box box;

    /// <summary>Where the present axis's steps start.</summary>
    private readonly double[] centre;
    private Fitness centreFitness, bestFitness;
    private int axis = -1, lengths;
    private int? bestAt;
    private double length;

    public ScaleScan(Search search, ReadOnlySpan<double> start, Fitness fitness)
    {
        this.search = search;
        box = search.Box;
        centre = start.ToArray();
        Start = start.ToArray();
        Point = start.ToArray();
        Scales = new double[box.Dimension];
        bestFitness = fitness;
        BeginNextAxis();
    }

    public double[] Start { get; }

    /// <summary>The best point of the scan.</summary>
    public double[] Point { get; }

    /// <summary>It has 0 where none was found.</summary>
    public double[] Scales { get; }

    public bool HasEnded => axis == box.Dimension;

    /// <summary>At a bound the step that would leave the box goes the other way, half as far.</summary>
    public void Propose(Proposals proposals, Rng rng)
    {
        foreach (double step in (ReadOnlySpan<double>)[length, -length])
        {
            Span<double> probe = proposals.Add();
            centre.CopyTo(probe);
            probe[axis] += box[axis].Contains(centre[axis] + step) ? step : -step / 2;
        }
        proposals.FillBatch(search, rng);
    }

    public void Observe(Outcomes probes)
    {
        Outcome better = FitnessOf(probes[1]) < FitnessOf(probes[0]) ? probes[1] : probes[0];
        double change = Math.Max(ChangeAt(probes[0]), ChangeAt(probes[1]));
        double lesserChange = ChangeAt(better);
        if (FitnessOf(better) < bestFitness)
        {
            better.Point.CopyTo(Point);
            bestFitness = better.Fitness;
            bestAt = lengths;
            Scales[axis] = length;
        }
        else if (Scales[axis] == 0 && lesserChange < centreFitness.Magnitude())
        {
            Scales[axis] = length;
        }
        bool isFlat = double.IsFinite(change) && change <= LeastChange * centreFitness.Magnitude();
        bool isPastBest = lengths - bestAt >= LengthsPastBest;
        lengths++;
        bool isFarTooLong = bestAt is null && lesserChange > HugeChange * centreFitness.Magnitude();
        length /= isFarTooLong ? FastStepRatio : StepRatio;
        if (isFlat || isPastBest || lengths == MostLengths || length < box.MagnitudeOf(centre[axis], axis))
            BeginNextAxis();
    }

    /// <summary>A probe that the engine has moved back onto a cheap constraint says nothing of its length.</summary>
    private Fitness FitnessOf(Outcome probe) =>
        Math.Abs(probe.Point[axis] - centre[axis]) < length / StepRatio ? Fitness.Worst : probe.Fitness;

    private double ChangeAt(Outcome probe) => Math.Abs(centreFitness.RiseTo(FitnessOf(probe)));

    private void BeginNextAxis()
    {
        if (axis >= 0)
            Scales[axis] = Math.Max(Scales[axis], box.MagnitudeOf(Point[axis], axis));
        Point.CopyTo(centre, 0);
        centreFitness = bestFitness;
        lengths = 0;
        bestAt = null;
        do
            axis++;
        while (!HasEnded && !NeedsScan(axis));
        length = HasEnded ? 0 : box.Width[axis] / StepRatio;
    }

    private bool NeedsScan(int i) =>
        !box.IsInteger(i) && Magnitudes.ScalesPerReach * box.MagnitudeOf(centre[i], i) < box.Width[i];
}
