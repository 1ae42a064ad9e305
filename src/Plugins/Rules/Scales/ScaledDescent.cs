namespace HeuristicLabLite.Rules;

/// <summary>
/// One descent in a part of the box, so that its differences, steps and tests of convergence have the given scales and
/// not those of the bounds. The part moves and grows where the descent comes near its edge. The method is SQP under
/// constraints, Levenberg-Marquardt for a fit, and otherwise BFGS.
/// </summary>
internal sealed class ScaledDescent
{
    /// <summary>
    /// The part grows once the point is within this share of its width from an edge that is no bound.
    /// </summary>
    private const double EdgeShare = 0.1;

    private readonly Search search;
    private readonly double[] point, scales;
    private Box part;
    private LocalSolver? solver;
    private Descent? bfgs;

    /// <param name="scales">For each element, or 0 where only its bounds give one.</param>
    public ScaledDescent(Search search, ReadOnlySpan<double> start, ReadOnlySpan<double> scales)
    {
        this.search = search;
        this.scales = scales.ToArray();
        point = start.ToArray();
        part = search.Box;
        Begin();
    }

    public bool HasEnded { get; private set; }

    public void Propose(Lattice lattice, Proposals proposals, Rng rng)
    {
        solver?.Propose(lattice, proposals, rng);
        bfgs?.Propose(proposals, rng);
    }

    public void Observe(Lattice lattice, Outcomes outcomes, Rng rng)
    {
        if (solver is not null)
        {
            solver.Observe(lattice, outcomes, rng);
            solver.CopyPoint(point);
            HasEnded = solver.IsBetweenSolves;
        }
        else
        {
            bfgs!.Observe(outcomes);
            bfgs.CopyPoint(point);
            HasEnded = bfgs.HasEnded;
        }
        if (GrowsAtEdges())
            Begin();
    }

    private void Begin()
    {
        HasEnded = false;
        part = search.Box.PartAt(point, scales);
        solver = search.ConstraintCount > 0 ? new Sqp(search, part) : new LevenbergMarquardt(search, part);
        if (solver.Applies)
        {
            solver.StartAt(point);
            return;
        }
        solver = null;
        bfgs = new Descent(search, part);
        bfgs.Start(point);
    }

    private bool GrowsAtEdges()
    {
        bool grows = false;
        for (int i = 0; i < point.Length; i++)
        {
            double margin = EdgeShare * part.Width[i];
            bool nearsLower = part.Lower[i] > search.Box.Lower[i] && point[i] < part.Lower[i] + margin;
            bool nearsUpper = part.Upper[i] < search.Box.Upper[i] && point[i] > part.Upper[i] - margin;
            if (!nearsLower && !nearsUpper)
                continue;
            scales[i] *= Magnitudes.ScalesPerReach;
            grows = true;
        }
        return grows;
    }
}
