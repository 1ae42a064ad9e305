namespace HeuristicLabLite.Rules;

/// <summary>Its populations start as the lattice. Each trial may change what the next one reads, so a step is one trial.</summary>
[Name("l-srtde")]
[Description("Differential evolution whose F and elite follow its success rate, in a population that shrinks linearly (Stanovov and Semenkin, 2024).")]
internal sealed class LSrtde(Search search) : IRule
{
    private const int CellsPerDimension = 20;

    private SuccessRatePopulation? population;
    private SuccessRatePopulation.Trial trial;

    public int PreferredCells { get; } = ShrinkingPopulation.Affordable(CellsPerDimension * search.Dimension, search);

    public int NeighboursNeeded => ShrinkingPopulation.Fewest - 1;

    public void Propose(Lattice lattice, Proposals proposals, Rng rng) => trial = (population ??= Copy(lattice)).Propose(proposals.Add(), rng);

    public void Observe(Lattice lattice, Outcomes outcomes, Rng rng)
    {
        population!.Observe(trial, outcomes[0]);
        if (population.TrialsLeft == 0)
            population.EndGeneration((int)(lattice.Count + (ShrinkingPopulation.Fewest - lattice.Count) * search.Progress));
    }

    private static SuccessRatePopulation Copy(Lattice lattice) =>
        new(Enumerable.Range(0, lattice.Count).Select(cell => (lattice[cell].Point.ToArray(), lattice[cell].Fitness)));
}
