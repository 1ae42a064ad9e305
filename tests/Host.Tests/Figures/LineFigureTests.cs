using System.Xml.Linq;
using HeuristicLabLite.Host.Analysis;
using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Tests;

[SetCulture("")]
internal sealed class LineFigureTests
{
    [Test]
    public void Eight_algorithms_differ_in_their_dashes_and_in_their_markers()
    {
        using var scratch = new Scratch();
        var study = new MadeUp();
        for (int a = 0; a < 8; a++)
            study.Add($"a{a}", "p", [MadeUp.Traced(100, (1, 50), (10, a + 1))]);
        MadeUp.Report(study.Results, scratch.Folder);

        // In the legend, each name follows its line and its marker.
        XElement[][] swatches = [.. XDocument.Load(scratch.PathOf("figures/convergence-p.svg")).Root!.Elements()
            .Where(element => element.Value is ['a', _])
            .Select(name => name.ElementsBeforeSelf().TakeLast(2).ToArray())];

        Assert.That(swatches, Has.Length.EqualTo(8));
        Assert.That(swatches.Select(swatch => (string?)swatch[0].Attribute("stroke-dasharray") ?? ""), Is.Unique);
        Assert.That(swatches.Select(swatch => ShapeOf((string)swatch[1].Attribute("d")!)), Is.Unique);
    }

    [Test]
    public void On_a_linear_axis_a_thinned_trace_follows_the_true_course_at_every_hundredth_of_the_run()
    {
        static double Course(double evaluations) => Math.Pow(10, 2 - evaluations / 1000);
        long[] kept = [.. Enumerable.Range(0, 41).Select(tenth => (long)Math.Pow(10, tenth / 10.0)).Distinct()];
        Samples samples = new MadeUp().With(new ProblemInfo("p") { Optimum = 0 })
            .Add("a", "p", [MadeUp.Traced(10_000, [.. kept.Select(at => (at, Course(at)))])])
            .Findings(new ComparisonTerms(0) { Axis = EvaluationAxis.Linear }).Samples;

        Curve curve = Convergence.Of(samples.All[0], samples)!;
        Curve targets = TargetCurve.Of(samples.All, samples.Results, perDimension: false, EvaluationAxis.Linear)!;

        Assert.That(curve.X.Count(x => x > 5000), Is.AtLeast(50));
        Assert.That(curve.Y, Is.EqualTo(curve.X.Select(Course)).Within(1e-6).Percent);
        Assert.That(targets.X.Count(x => x > 5000), Is.EqualTo(50));
    }

    [TestCase("function", false)]
    [TestCase("instance", false)]
    [TestCase("shift", false)]
    [TestCase("dimension", true)]
    public void A_list_of_functions_or_instances_is_no_swept_parameter(string key, bool isSwept)
    {
        using var scratch = new Scratch();
        var study = new MadeUp();
        for (int p = 1; p <= 3; p++)
            study.With(new ProblemInfo($"p{p}") { Sweep = new("suite", [new(key, $"{p}")]) }).Add("a", $"p{p}", p);
        MadeUp.Report(study.Results, scratch.Folder);

        Assert.That(scratch.Read("report.html").Contains("Swept parameters"), Is.EqualTo(isSwept));
    }

    /// <summary>The number of a polygon's corners, and the step from its first to its second.</summary>
    private static string ShapeOf(string path)
    {
        decimal[][] corners = [.. path.Split('h')[0].Trim('M', 'z').Split(' ', ',').Select(decimal.Parse).Chunk(2)];
        return corners is [var first, var second, ..]
            ? $"{corners.Length} {Math.Sign(second[0] - first[0])} {Math.Sign(second[1] - first[1])}"
            : "dot";
    }
}
