namespace HeuristicLabLite.Tests;

internal sealed class AbandoningTests
{
    /// <summary>The first point has a value far below the bowl's, so no start can ever reach the run's best.</summary>
    [Test]
    public void A_hopeless_start_converges_only_as_published()
    {
        static double LeastInTheBowl(string abandons)
        {
            using var stepper = new Stepper(BbobRuns.Alone($$"""{ "type": "cma-es", "abandons": {{abandons}} }"""), 3);
            stepper.Step((_, _) => -100);
            return Enumerable.Range(0, 150).Min(_ => stepper.Step((x, _) => Problems.SumOfSquares(x)).Min(x => Problems.SumOfSquares(x)));
        }

        Assert.That(LeastInTheBowl("false"), Is.LessThan(1e-12));
        Assert.That(LeastInTheBowl("true"), Is.GreaterThan(1e-8));
    }
}
