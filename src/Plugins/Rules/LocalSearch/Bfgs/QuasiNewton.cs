namespace HeuristicLabLite.Rules;

[Revision(2)]
[Description("BFGS with finite differences, from the start point or the best cell and then from random points. It needs a real "
    + "variable and at most 2000 dimensions.")]
internal sealed class QuasiNewton(
    Search search,
    [Range(1.0, 1e300), Description("A descent is stopped when this multiple of its predicted decrease cannot reach the run's best.")]
    double patience = 30,
    [Range(0, 1000), Description("The rule applies only if the budget has at least this many evaluations for each dimension.")]
    int leastBudget = 0) : IRule
{
    private readonly double[] start = new double[search.Dimension];
    private Descent? descent;

    public bool Applies { get; } = Descent.Suits(search.Box) && !(search.EvaluationsLeft < (long)leastBudget * search.Dimension);

    public int PreferredCells => 1;

    public void Propose(Lattice lattice, Proposals proposals, Rng rng)
    {
        if (descent is null)
        {
            descent = new Descent(search);
            descent.Start(search.HasStart ? lattice[0].Point : lattice.Best.Point);
        }
        else if (descent.HasEnded || CannotReachBest(descent))
        {
            search.Box.Sample(start, rng);
            descent.Start(start);
        }
        descent.Propose(proposals, rng);
    }

    public void Observe(Lattice lattice, Outcomes outcomes, Rng rng) => descent!.Observe(outcomes);

    private bool CannotReachBest(Descent descent) =>
        descent.HasNewGradient && search.BestFitness.DecreaseFrom(descent.Fitness) > patience * descent.PredictedDecrease;
}
