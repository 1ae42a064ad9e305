using System.Diagnostics;

namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class OwnOutputTests
{
    private const string Call = "    x = float(line)\n";

    [Test]
    public void A_named_data_file_is_watched_beside_the_listed_files()
    {
        using Model model = Naming("level.txt", listsFiles: true);
        model.Scratch.Write("physics.py", "import sys\nLEVEL = float(open(sys.argv[1]).read())");
        model.Scratch.Write("level.txt", "10");
        model.Succeed("--set", "runs=1");

        model.Scratch.Write("level.txt", "20");
        model.Succeed("--set", "runs=2");

        Assert.That(model.Levels(), Is.EqualTo(new[] { 20, 20 }));
        Assert.That(model.Scratch.Read("out/repeat/level.txt"), Is.EqualTo("20"));
    }

    [Test]
    public void A_named_file_that_the_program_writes_causes_no_stop_and_no_rerun(
        [Values] bool listsFiles, [Values] bool existsAtFirst)
    {
        using Model model = Naming("calls", listsFiles);
        if (existsAtFirst)
            model.Scratch.Write("calls", "earlier\n");
        int before = model.Calls;

        model.Succeed("--set", "runs=2");
        model.RunShardsAndMerge();
        Assert.That(model.Succeed().Error, Does.Not.Contain("Redoing"));

        Assert.That(model.Calls - before, Is.EqualTo(8));
        Assert.That(model.Scratch.PathOf("out/repeat/calls"), Does.Not.Exist);
        model.Edit("physics.py", "10", "200");
        Assert.That(model.Succeed("--set", "runs=1").Error, Does.Contain("changed (physics.py)"));
    }

    [Test]
    public void A_shard_that_starts_during_anothers_first_call_is_of_the_same_study()
    {
        using Model model = Naming("calls", listsFiles: true);
        model.Edit("model.py", Call,
            $"{Call}    while 'HOLD' in os.environ and not os.path.exists('go'): __import__('time').sleep(0.02)\n");
        ProcessStartInfo held = model.Scratch.Command("run", "study.json", "--out", "out", "--shard", "1/2");
        held.Environment["HOLD"] = "1";
        using Process first = held.StartInterruptible();
        Lab.Until(() => model.Calls > 0 || first.HasExited, "the first call is made");

        Exit second = model.Run("--shard", "2/2");
        model.Scratch.Write("go", "");

        Hlite.Succeeds(first.Finish());
        Hlite.Succeeds(second);
        Hlite.Succeeds(model.Scratch.Run("merge", "out"));
        Assert.That(model.Calls, Is.EqualTo(8));
    }

    /// <summary>The program stands in for the user. Call 3 is the first of the second run.</summary>
    [TestCase("data.txt", 2, 0)]
    [TestCase("data.txt", 3, 1)]
    [TestCase("physics.py", 1, 0)]
    public void An_edit_of_an_input_stops_the_study(string input, int call, int stored)
    {
        using Model model = Editing(input, call);

        Exit exit = model.Run();

        Assert.That(exit.Code, Is.EqualTo(1), exit.ToString);
        Assert.That(exit.Error, Does.Contain($"{input} has changed"));
        Assert.That(model.Results().Count(), Is.EqualTo(stored));
    }

    [TestCase("data.txt")]
    [TestCase("physics.py")]
    public void An_edit_of_an_input_stops_solve(string input)
    {
        using Model model = Editing(input, call: 2);

        Exit exit = Solve(model, "data.txt");

        Assert.That(exit.Code, Is.EqualTo(1), exit.ToString);
        Assert.That(exit.Error, Does.Contain(input));
    }

    [Test]
    public void Solve_lets_a_program_write_a_file_that_its_command_names()
    {
        using var model = new Model();
        model.Scratch.Write("calls", "earlier\n");

        Hlite.Succeeds(Solve(model, "calls"));

        Assert.That(model.Calls, Is.EqualTo(1 + 5));
    }

    private static Exit Solve(Model model, string argument)
    {
        model.Scratch.Write("problem.json", $$"""
            { "type": "command", "command": ["python3", "model.py", "{{argument}}"], "files": [], "dimension": 1, "bounds": [-1, 1] }
            """);
        return model.Scratch.Run("solve", "problem.json", "--algorithm", "random-search", "--evaluations", "5");
    }

    private static Model Naming(string argument, bool listsFiles)
    {
        var model = new Model();
        model.Edit("study.json", "\"model.py\"]",
            $"\"model.py\", \"{argument}\"]{(listsFiles ? ", \"files\": [\"physics.py\"]" : "")}");
        return model;
    }

    private static Model Editing(string input, int call)
    {
        Model model = Naming("data.txt", listsFiles: false);
        model.Scratch.Write("data.txt", "1\n");
        model.Scratch.Write("target", input);
        model.Edit("model.py", Call,
            $"{Call}    if len(open('calls').readlines()) == {call}: open(open('target').read(), 'a').write('#')\n");
        return model;
    }
}
