namespace HeuristicLabLite.Tests;

/// <summary>Fits that users have brought, with the values that other programs give for them.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class UsersFitTests
{
    [Test]
    public void A_robust_line_in_large_units_has_an_honest_error()
    {
        Fitted fit = Solve("huber-scale");
        Assert.That(fit.Result.X[1], Is.EqualTo(2000).Within(15.6));
        Assert.That(fit.Errors[1], Is.EqualTo(15.6).Within(10).Percent);
    }

    [Test]
    public void An_equality_narrows_the_errors() =>
        Assert.That(Solve("constrained-fit").Errors, Has.All.EqualTo(0.0017).Within(0.00005));

    [Test]
    public void Growth_in_calendar_years_converges() =>
        Assert.That(Solve("calendar-years").Result.Best, Is.EqualTo(0.0455).Within(0.00005));

    [Test]
    public void Groups_that_are_named_in_text_share_a_time_constant() =>
        Assert.That(Solve("text-groups").Result.X, Is.EqualTo([5.054845, 2.930658, 2.469695]).Within(1e-6));

    private static Fitted Solve(string name)
    {
        string folder = Repository.Reference(Path.Combine("..", "inputs", name));
        Fitted fit = Fitted.Of(
            Bundled.Catalogue.ReadProblem(File.ReadAllText(Path.Combine(folder, "problem.json")), folder), 20_000);
        Assert.That(fit.Details.Warnings, Is.Empty);
        return fit;
    }
}
