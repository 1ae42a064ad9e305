using HeuristicLabLite.Host.Analysis;
using HeuristicLabLite.Host.Records;
using HeuristicLabLite.Host.Reports;

namespace HeuristicLabLite.Tests;

/// <summary>What counts as a problem, and what may win.</summary>
[SetCulture("")]
internal sealed class VerdictTests
{
    /// <summary>
    /// If one algorithm is better on all of n problems, Wilcoxon's exact p is 2 / 2ⁿ, and Friedman's χ² is n.
    /// </summary>
    [TestCase(false, 2, 0.5)]
    [TestCase(true, 16, 2.0 / 65536)]
    public void Tests_across_problems_count_functions_unless_told_otherwise(bool byProblem, int count, double p)
    {
        using var scratch = new Scratch();
        Findings findings = Instances().Findings(MadeUp.Usual with { GroupBy = byProblem ? Grouping.Problem : null });

        ResultFiles.Write(findings, new OwnFiles(scratch.Folder), new Provenance([], []));

        Assert.That(Column(scratch, "pairs.csv", "p"), Is.EqualTo([p]).Within(1e-12));
        Assert.That(Column(scratch, "pairs.csv", "problems"), Is.EqualTo([count]));
        Assert.That(Column(scratch, "ranking.csv", "friedman"), Is.All.EqualTo(count).Within(1e-9));
        Assert.That(Column(scratch, "summary.csv", "mean"), Has.Length.EqualTo(32));
        Assert.That(Column(scratch, "tests.csv", "p"), Has.Length.EqualTo(16));
        Assert.That(scratch.Read("tables/ranking.tex").Contains("Holm"), Is.EqualTo(byProblem));
    }

    [Test]
    public void An_instance_that_one_algorithm_lacks_is_left_out_of_its_function()
    {
        MadeUp study = Instances().With(Instance(1, 9)).Add("a", "f1 i9", [.. Enumerable.Repeat(1e9, 99)]);
        Assert.That(study.Findings().Overall!.Friedman.MeanRanks, Is.EqualTo([1.0, 2]));
    }

    [Test]
    public void Without_an_optimum_each_instance_has_its_own_targets_for_the_anytime_measure()
    {
        var study = new MadeUp();
        foreach ((string name, double least) in new[] { ("f i1", 0.0), ("f i2", 1e6) })
        {
            study.Add("a", name, [MadeUp.Traced(100, (1, least))])
                .Add("b", name, [MadeUp.Traced(100, (1, least + 1000), (10, least))]);
        }
        Findings findings = study.Findings(MadeUp.Usual with { Measure = Measure.Anytime });
        Assert.That(findings.Overall!.Places.Select(place => place.Score), Is.EqualTo([1, 0.5]).Within(1e-12));
    }

    [TestCase(Goal.Minimize, 1)]
    [TestCase(Goal.Maximize, -1)]
    public void The_algorithm_that_beats_the_optimum_is_first_bold_and_solves_it(Goal goal, int sign)
    {
        using var scratch = new Scratch();
        IEnumerable<RunResult> Runs(double excess) =>
            Enumerable.Repeat(MadeUp.Traced(1000, (1, 10 + sign * 50), (100, 10 + sign * excess)), 5);
        Findings findings = new MadeUp().With(new ProblemInfo("p") { Optimum = 10, Goal = goal })
            .Add("near", "p", Runs(1)).Add("past", "p", Runs(-0.5)).Add("far past", "p", Runs(-4)).Findings();

        ResultFiles.Write(findings, new OwnFiles(scratch.Folder), new Provenance([], []));

        Assert.That(findings.Order.Select(place => place.Algorithm), Is.EqualTo([2, 1, 0]));
        Assert.That(findings.Order[0].Score, Is.EqualTo(1));
        Assert.That(Success.Of(findings.Samples.All[2], findings.Samples), Is.EqualTo(new Success(5, 100)));
        Assert.That(Column(scratch, "runs.csv", "error").Distinct(), Is.EqualTo([1, -0.5, -4]));
        Assert.That(Bold(scratch), Is.EqualTo(["$-$4.00E+00"]));
        Assert.That(scratch.Read("report.html"), Does.Contain("The stated optimum was beaten on “p”, in 10 runs"));
    }

    [Test]
    public void Neither_rounding_nor_an_infeasible_point_beats_an_optimum()
    {
        Findings findings = new MadeUp().With(new ProblemInfo("p") { Optimum = 1e9 })
            .Add("a", "p", [MadeUp.Ok(Math.BitDecrement(1e9)), MadeUp.Infeasible(0, 1)]).Findings();

        Assert.That(findings.Results.Runs.Select(run => run.Result.Error), Is.All.Positive);
        Assert.That(Cautions.Of(findings), Has.None.Contains("beaten"));
    }

    [Test]
    public void A_mean_of_the_few_runs_that_survived_is_never_bold_and_has_no_curve([Values] bool haveFailed)
    {
        using var scratch = new Scratch();
        RunResult lost = haveFailed ? MadeUp.Failed(0) : MadeUp.Infeasible(0, 1) with { Trace = [new(1, 0, 1)] };
        MadeUp study = new MadeUp().Add("lucky", "p", [MadeUp.Traced(9, (1, 1)), .. Enumerable.Repeat(lost, 9)])
            .Add("steady", "p", [.. Enumerable.Repeat(5.0, 10)])
            .Add("lucky", "q", [MadeUp.Ok(1), lost, lost]).Add("steady", "q", [lost, lost, lost]);
        Samples samples = study.Findings().Samples;

        MadeUp.Report(study.Results, scratch.Folder);

        Assert.That(Bold(scratch), Is.EqualTo(["5.00E+00"]));
        Assert.That(scratch.Read("report.html"), Does.Not.Contain("<b>lucky</b>").And.Contain("lucky (1 of 10)"));
        Assert.That(Convergence.Of(samples.All[0], samples)!.Y, Is.All.EqualTo(double.PositiveInfinity));
    }

    private static ProblemInfo Instance(int function, int instance) => new($"f{function} i{instance}")
    {
        Optimum = 100 * instance,
        Definition = $$"""{"type":"suite","function":{{function}},"instance":{{instance}}}""",
    };

    /// <summary>Two functions with eight instances each, on all of which a is better than b.</summary>
    private static MadeUp Instances()
    {
        var study = new MadeUp();
        foreach ((int f, int i) in from f in Enumerable.Range(1, 2) from i in Enumerable.Range(1, 8) select (f, i))
        {
            ProblemInfo problem = Instance(f, i);
            study.With(problem).Add("a", problem.Name, 100 * i + 1).Add("b", problem.Name, 100 * i + 10 * f + i);
        }
        return study;
    }

    private static IEnumerable<string> Bold(Scratch scratch) =>
        scratch.Read("tables/comparison.tex").Split(@"\textbf{").Skip(1).Select(rest => rest.Split('}')[0]);

    private static double[] Column(Scratch scratch, string file, string heading)
    {
        string[][] rows = [.. File.ReadLines(scratch.PathOf(file)).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], heading);
        return [.. rows[1..].Select(row => NumberCell.Parse(row[column], DecimalMark.Point)!.Value)];
    }
}
