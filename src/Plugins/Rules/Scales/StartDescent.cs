namespace HeuristicLabLite.Rules;

/// <summary>
/// The models' first steps are a share of the box, and every other rule leaves a point once a better one is known. So
/// without this rule a narrow basin at the user's start may never be searched.
/// </summary>
[Description("Descends from the start point to the bottom of its basin, at the scale of the start's own values, and is "
    + "then idle. It needs a start, a real variable and at most 2000 dimensions.")]
internal sealed class StartDescent(Search search) : IRule
{
    private ScaledDescent? descent;

    public bool Applies { get; } = search.HasStart && Descent.Suits(search.Box);

    public int PreferredCells => 1;

    public bool IsIdle => search.Evaluations == 0 || descent is { HasEnded: true };

    /// <summary>If it is chosen although it has ended, it descends from the run's best point.</summary>
    public void Propose(Lattice lattice, Proposals proposals, Rng rng)
    {
        if (descent is null || descent.HasEnded)
        {
            double[] start = [.. descent is null ? lattice[0].Point : search.BestPoint];
            descent = new ScaledDescent(search, start, [.. start.Select(search.Box.MagnitudeOf)]);
        }
        descent.Propose(lattice, proposals, rng);
    }

    public void Observe(Lattice lattice, Outcomes outcomes, Rng rng) => descent!.Observe(lattice, outcomes, rng);
}
