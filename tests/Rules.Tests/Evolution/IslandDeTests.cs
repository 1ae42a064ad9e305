namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class IslandDeTests
{
    [Test]
    public void It_acts_only_between_its_start_and_its_end()
    {
        const string Pool = """{ "rules": ["redraw", { "type": "island-de", "after": 2000, "ends": 0.6 }], "learner": "time-share", "feedback": "headway" }""";
        using var run = new Run(Bundled.Algorithm(Pool), Problems.Of(3, -1, 1, _ => 0), new Budget { Evaluations = 10_000 }, seed: 1);
        List<(long Spent, long Own)> seen = [];
        for (Batch batch; (batch = run.Ask()).Count > 0; seen.Add((run.Result.Evaluations, run.Result.Rules[1].Evaluations)))
            run.Tell([.. batch.Points.ToArray().Chunk(3).Select(x => Problems.SumOfSquares(x))]);

        Assert.That(seen.Last(step => step.Spent <= 2000).Own, Is.Zero);
        Assert.That(seen.First(step => step.Spent >= 6000).Own, Is.Positive.And.EqualTo(seen[^1].Own));
    }

    [Test]
    public void It_solves_the_rotated_ellipsoid_and_Schaffer_s_function([Values(10, 17)] int function) =>
        Assert.That(BbobRuns.Of(BbobRuns.Alone("\"island-de\""), function, 10, 100_000, 3).Solved(), Is.EqualTo(3));

    [Test]
    public void With_it_default_solves_a_hybrid_function_far_better()
    {
        const string Without = """{ "preset": "default", "rules": ["quasi-newton", "brent-step", "cma-es", "basin-hopping", "perturb"] }""";
        Problem hybrid = Bundled.Problem("""{ "type": "cec2017", "function": 19, "dimension": 30 }""");
        double ErrorOf(string algorithm) => Bundled.Solve(algorithm, hybrid, new Budget { Evaluations = 300_000 }).Error!.Value;

        Assert.That(ErrorOf("default"), Is.LessThan(ErrorOf(Without) / 2));
    }
}
