namespace HeuristicLabLite.Tests;

/// <summary>
/// No test waits for a time-out. The program's fault goes away, which only a run that is redone can show.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class FailureTermsTests
{
    private const string Timeout = "\"timeout\": 100", LongerTimeout = "\"timeout\": 200";

    [Test]
    public void A_raised_timeout_pays_again_for_the_failed_point_alone(
        [Values("skip", "stop")] string onFailure, [Values] bool inShards)
    {
        using var model = new Model();
        model.Edit("study.json", "skip", onFailure);
        model.Scratch.Write("broken", "");
        model.Run(inShards ? ["--shard", "1/1"] : []);
        File.Delete(model.Scratch.PathOf("broken"));
        model.Run(inShards ? ["--shard", "1/1"] : []);
        Assert.That(model.Calls, Is.EqualTo(8));

        model.Edit("study.json", Timeout, LongerTimeout);
        if (inShards)
            model.RunShardsAndMerge();
        else
            Assert.That(model.Succeed().Error, Does.Match(@"Redoing 1 run on command that had failures .*timeout 200"));

        Assert.That(model.Calls, Is.EqualTo(9));
        Assert.That(model.Results().Select(result => (result.Status, result.FailedEvaluations)),
            Has.Exactly(4).EqualTo((RunStatus.Ok, 0L)));
        Assert.That(Directory.GetFiles(model.Scratch.PathOf("out/journals")), Is.Empty);
    }

    [Test]
    public void A_run_that_fails_again_under_the_new_terms_is_redone_once()
    {
        using var model = new Model();
        model.Scratch.Write("broken", "");
        model.Succeed();
        model.Edit("study.json", Timeout, LongerTimeout);
        model.Succeed();
        Assert.That(model.Succeed().Error, Does.Not.Contain("Redoing"));

        model.Edit("study.json", "skip", "stop");
        Assert.That(model.Run().Code, Is.EqualTo(1));
        Assert.That(model.Results().Last().Status, Is.EqualTo(RunStatus.Failed));
    }

    [Test]
    public void A_run_of_release_1_1_is_judged_by_the_timeout_of_its_study([Values] bool isOpenedUnchangedFirst)
    {
        using var model = new Model(hasReleasedResults: true);
        if (isOpenedUnchangedFirst)
            model.Succeed();
        Assert.That(model.Calls, Is.Zero);

        model.Edit("study.json", Timeout, LongerTimeout);
        model.Succeed();

        // That release deleted the run's journal.
        Assert.That(model.Calls, Is.EqualTo(2));
        Assert.That(model.Results().Select(result => result.FailedEvaluations), Has.Exactly(4).Zero);
    }
}
