namespace HeuristicLabLite;

/// <summary>Looks for noise that the problem does not declare. It repeats the best point that the run paid for, which noise would have made a lucky one.</summary>
internal sealed class NoiseCheck(Problem problem, Search search, Meter meter, Recall recall) : Epilogue(meter, null)
{
    /// <summary>A share of a value by which the order of a program's sums may change it.</summary>
    private const double Rounding = 1e-9;

    private readonly Repeats repeats = new(new double[search.Dimension], search);
    private Fitness best = Fitness.Worst;

    public override void Observe(Outcomes outcomes)
    {
        for (int n = 0; n < outcomes.Count; n++)
        {
            if (outcomes[n].Fitness < best && double.IsFinite(outcomes[n].Fitness.Value) && !recall.IsMeasured(n))
            {
                best = outcomes[n].Fitness;
                outcomes[n].Point.CopyTo(repeats.Point);
            }
        }
    }

    public override RunResult AddTo(RunResult result) =>
        repeats.Values.Where(value => Math.Abs(value - best.Value) > Rounding * Math.Abs(best.Value)).ToArray() is [double again, ..]
            ? result with { NoiseSeen = (problem.Sign * best.Value, problem.Sign * again) }
            : result;

    protected override IEnumerable<IEnumerable<Repeats>> Rounds(int evaluations, Rng rng) =>
        double.IsFinite(best.Value) ? [Enumerable.Repeat(repeats, evaluations)] : [];
}
