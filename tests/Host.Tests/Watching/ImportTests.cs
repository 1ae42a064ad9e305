using HeuristicLabLite.Host.Import;

namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class ImportTests
{
    [Test]
    public void An_edited_import_redoes_the_runs_and_an_unrelated_script_does_not()
    {
        using var model = new Model();
        model.Scratch.Write("plot.py", "import model");
        model.Succeed("--set", "runs=2");
        model.Scratch.Write("plot.py", "import model, physics");
        model.Succeed("--set", "runs=2");
        Assert.That(model.Calls, Is.EqualTo(4));

        model.Edit("physics.py", "10", "200");
        Assert.That(model.Succeed().Error, Does.Match(@"Redoing 2 runs .* changed \(physics\.py\)"));
        Assert.That(model.Levels(), Is.EqualTo(new[] { 200, 200, 200, 200 }));
    }

    [Test]
    public void The_repeat_folder_has_the_imports_and_runs_by_itself()
    {
        using var model = new Model();
        model.Scratch.Write("physics.py", "from constants.levels import LEVEL");
        model.Scratch.Write("constants/__init__.py", "");
        model.Scratch.Write("constants/levels.py", "LEVEL = 30");
        model.Scratch.Write("plot.py", "import model");
        model.Succeed("--set", "runs=1");

        Hlite.Succeeds(model.Scratch.Run("run", "out/repeat/study.json", "--out", "again"));

        Assert.That(model.Levels("again"), Is.EqualTo(new[] { 30 }));
        Assert.That(model.Scratch.PathOf("out/repeat/constants/__init__.py"), Does.Exist);
        Assert.That(model.Scratch.PathOf("out/repeat/plot.py"), Does.Not.Exist);
    }

    [Test]
    public void A_folder_of_release_1_1_adopts_the_imports_and_then_notices_an_edit_and_its_undoing()
    {
        using var model = new Model(hasReleasedResults: true);
        model.Succeed();
        Assert.That(model.Calls, Is.Zero);

        model.Edit("physics.py", "10", "200");
        model.Succeed();
        Assert.That(model.Levels(), Is.EqualTo(new[] { 200, 200, 200, 200 }));

        model.Edit("physics.py", "200", "10");
        model.Succeed();
        Assert.That(model.Levels(), Is.EqualTo(new[] { 10, 10, 10, 10 }));
        Assert.That(model.Calls, Is.EqualTo(8));
    }

    [Test]
    public void Shards_adopt_the_imports_too()
    {
        using var model = new Model(hasReleasedResults: true);
        model.Edit("study.json", "\"runs\": 4", "\"runs\": 6");
        model.RunShardsAndMerge();
        Assert.That(model.Calls, Is.EqualTo(4));

        model.Edit("physics.py", "10", "200");
        model.RunShardsAndMerge();
        Assert.That(model.Levels(), Has.Exactly(6).EqualTo(200));
    }

    [Test]
    public void A_tuning_is_redone_after_an_edit_of_an_import_and_not_otherwise()
    {
        using var model = new Model();
        model.Scratch.Write("tune.json", """
            {
              "runs": 1, "budget": { "evaluations": 1 }, "tuning": { "runs": 20 },
              "algorithms": [{ "name": "mine", "preset": "de", "tune": { "rules.de.cr": { "choices": [0.1, 0.9] } } }],
              "problems": [{ "type": "command", "command": ["python3", "model.py"], "dimension": 1, "bounds": [-1, 1] }]
            }
            """);
        int CallsAfterTuning()
        {
            Hlite.Succeeds(model.Scratch.Run("tune", "tune.json", "--out", "out"));
            return model.Calls;
        }
        int first = CallsAfterTuning();
        Assert.That(CallsAfterTuning(), Is.EqualTo(first));

        model.Edit("physics.py", "10", "200");

        Assert.That(CallsAfterTuning(), Is.EqualTo(2 * first));
    }

    [Test]
    public void Folders_whose_imports_differ_are_not_reported_as_one_problem()
    {
        using var model = new Model();
        model.Succeed("--set", "runs=1");
        model.Edit("study.json", "random-search", "de");
        Hlite.Succeeds(model.Scratch.Run("run", "study.json", "--out", "same", "--set", "runs=1"));
        model.Edit("physics.py", "10", "200");
        Hlite.Succeeds(model.Scratch.Run("run", "study.json", "--out", "other", "--set", "runs=1"));

        int ProblemsWith(string folder) =>
            new Union([.. ((string[])["out", folder])
                .Select(name => Source.Read(model.Scratch.PathOf(name), DecimalMark.Auto))])
                .Results.Problems.Count;
        Assert.That((ProblemsWith("same"), ProblemsWith("other")), Is.EqualTo((1, 2)));
    }
}
