namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class NoisyCmaTests
{
    [Test]
    public void Its_answer_is_far_nearer_to_the_optimum_than_the_noise_can_show() =>
        Assert.That(MedianError(1, """{ "add": 1 }""", 5000), Is.LessThan(0.03));

    [Test]
    public void It_converges_where_the_noise_shrinks_with_the_error([Values(1, 2)] int function) =>
        Assert.That(MedianError(function, """{ "multiply": 0.3 }""", 5000), Is.LessThan(1e-8));

    [Test]
    public void A_later_start_does_not_displace_a_converged_answer() =>
        Assert.That(MedianError(1, """{ "multiply": 0.3 }""", 40_000), Is.LessThan(1e-8));

    [Test]
    public void With_few_evaluations_the_Gaussian_process_takes_its_place()
    {
        RunResult run = Solve(1, """{ "add": 1 }""", 100, 1);

        Assert.That(run.Rules.Where(rule => rule.Evaluations > 0).Select(rule => rule.Rule), Is.EqualTo(new[] { "gaussian-process" }));
        Assert.That(run.Error, Is.LessThan(1));
    }

    private static double? MedianError(int function, string noise, int evaluations) =>
        Enumerable.Range(1, 15).Select(instance => Solve(function, noise, evaluations, instance).Error).Order().ElementAt(7);

    private static RunResult Solve(int function, string noise, int evaluations, int instance) => Bundled.Solve(
        "default",
        Bundled.Problem($$"""{ "type": "bbob", "function": {{function}}, "instance": {{instance}}, "dimension": 5, "noise": {{noise}} }"""),
        new Budget { Evaluations = evaluations },
        (ulong)instance);
}
