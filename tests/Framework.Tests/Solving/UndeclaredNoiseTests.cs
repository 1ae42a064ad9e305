namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class UndeclaredNoiseTests
{
    private const int Runs = 200;

    private static readonly Algorithm Default = Bundled.Algorithm("default");

    [Test]
    public void A_noisy_square_gets_the_answer_of_a_declared_one(
        [Values(null, 1, 3)] int? workers, [Values(1, 2, 3)] int seed)
    {
        var rng = new Rng((ulong)seed);
        int calls = 0;
        var problem = new Problem(Problems.Cube(1, -5, 5), Problems.Objective(x =>
        {
            lock (rng)
                return (++calls > 0 ? x[0] * x[0] : 0) + rng.NextGaussian();
        }))
        {
            Workers = workers,
        };

        RunResult result = Run.Execute(
            Default, problem, new Budget { Evaluations = 2000 }, (ulong)seed, new RunOptions { KeepHistory = true });

        Assert.That(
            (result.IsNoisy, result.Evaluations, calls, result.History.Count), Is.EqualTo((true, 2000, 2000, 2000)));
        Assert.That(result.X[0], Is.Zero.Within(0.6));
        Assert.That(result.Best, Is.EqualTo(result.X[0] * result.X[0]).Within(4 * result.StandardError!.Value));
        Assert.That(result.Warnings.Single(), Does.StartWith("the function is noisy"));
    }

    /// <summary>The bowl's range over the box is 75 times its scale.</summary>
    [Test]
    public void Noise_of_one_per_cent_of_the_range_is_noticed(
        [Values(0, 1e6)] double offset, [Values(1e-9, 1, 1e9)] double scale, [Values(20, 200)] int budget)
    {
        var rng = new Rng(1);

        int noticed = Noticed(budget, x => scale * (offset + Problems.SumOfSquares(x) + 0.75 * rng.NextGaussian()));

        Assert.That(noticed, Is.AtLeast(0.95 * Runs));
    }

    [Test]
    public void An_exact_function_is_never_taken_for_a_noisy_one(
        [Values("exact", "rounded", "sum in any order", "single precision", "sixth digit", "plateau")] string kind, [
            Values(20, 200)] int budget)
    {
        var rng = new Rng(1);
        double Jitter(double share) => 1 + share * rng.NextDouble(-1, 1);
        Func<ReadOnlySpan<double>, double> function = kind switch
        {
            "exact" => Problems.SumOfSquares,
            "rounded" => x => Math.Round(Problems.SumOfSquares(x)),
            "sum in any order" => x => (Problems.SumOfSquares(x) + 100) * Jitter(1e-15) - 100,
            "single precision" => x => (float)((Problems.SumOfSquares(x) + 10) * Jitter(2e-7)),
            "sixth digit" => x => Problems.SumOfSquares(x) * Jitter(5e-6),
            _ => _ => 3 * Jitter(1e-15),
        };

        Assert.That(Noticed(budget, function), Is.Zero);
    }

    [TestCase("""{ "type": "formula", "formula": "x1^2", "dimension": 1, "bounds": [-1, 1] }""", 0)]
    [TestCase("""{ "type": "sphere", "dimension": 3 }""", 0)]
    [TestCase("""{ "type": "own-bowl", "dimension": 3, "bounds": [-1, 1], "noisy": false }""", 0)]
    [TestCase("""{ "type": "own-bowl", "dimension": 3, "bounds": [-1, 1] }""", 2)]
    public void Only_a_function_that_may_be_noisy_pays_for_the_check(string json, int repeats)
    {
        using var run = new Run(
            Default, Bundled.With(typeof(OwnBowl)).ReadProblem(json), new Budget { Evaluations = 1000 }, 1);

        Assert.That(run.Lattice.Search.EvaluationsLeft, Is.EqualTo(1000 - repeats));
    }

    [Test]
    public void Points_that_are_under_way_when_noise_is_found_still_count()
    {
        var rng = new Rng(1);
        using var run = new Run(
            Default, new Problem(Problems.Cube(2, -5, 5)) { Workers = 4 }, new Budget { Evaluations = 120 }, 1);
        var underWay = new Queue<double[]>(run.Ask(4).ToList());
        int calls = 0;

        for (; underWay.TryDequeue(out double[]? x); calls++)
        {
            run.Tell(x, Problems.SumOfSquares(x) + rng.NextGaussian());
            run.Ask(4 - underWay.Count).ToList().ForEach(underWay.Enqueue);
        }

        Assert.That(
            (run.IsFinished, run.Result.IsNoisy, run.Result.Evaluations, calls), Is.EqualTo((true, true, 120, 120)));
        Assert.That(run.Result.StandardError, Is.Positive);
    }

    [Test]
    public void A_run_that_has_found_noise_resumes_to_the_same_answer()
    {
        using var scratch = new Scratch();
        var rng = new Rng(1);
        var simulator = new Simulator(x => Problems.SumOfSquares(x) + rng.NextGaussian());
        RunResult Solve() => Run.Execute(
            Default,
            new Problem(Problems.Cube(2, -5, 5), () => simulator),
            new Budget { Evaluations = 60 },
            1,
            new RunOptions { Journal = scratch.PathOf("j") });

        RunResult first = Solve(), again = Solve();

        Assert.That(
            (again.Best, again.StandardError, simulator.Calls.Count),
            Is.EqualTo((first.Best, first.StandardError, 60)));
    }

    [TestCase(4.0, false)]
    [TestCase(5.5, true)]
    public void Measured_points_that_disagree_show_noise_without_a_repeat(double again, bool isNoisy)
    {
        var problem = new Problem(Problems.Cube(1, -5, 5)) { Measured = [new([2], 4), new([3], 9), new([2], again)] };
        using var run = new Run(Bundled.Algorithm("de"), problem, new Budget { Evaluations = 100 }, 1);

        Assert.That(run.Result.IsNoisy, Is.EqualTo(isNoisy));
    }

    /// <summary>Each run is followed only until its check has been made.</summary>
    private static int Noticed(int budget, Func<ReadOnlySpan<double>, double> function) =>
        Enumerable.Range(1, Runs).Count(seed =>
    {
        using var run = new Run(
            Default, new Problem(Problems.Cube(3, -5, 5)), new Budget { Evaluations = budget }, (ulong)seed);
        for (int batch = 0; batch < 2; batch++)
            run.Tell([.. run.Ask().ToList().Select(x => function(x))]);
        return run.Result.IsNoisy;
    });

    internal sealed class OwnBowl : IObjective
    {
        public double Evaluate(ReadOnlySpan<double> x) => Problems.SumOfSquares(x);
    }
}
