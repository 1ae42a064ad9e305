using System.Text.Json.Nodes;
using HeuristicLabLite.Host.Records;
using HeuristicLabLite.Host.Storage;

namespace HeuristicLabLite.Tests;

/// <summary>
/// Version 1.1 wrote the results under 1.1: for each of two studies a study.db of format 2, its CSV files and a shard, with the published
/// baselines that it added and a plugin that uses the interfaces that it added. If one of these tests fails, mend the product, never a file.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class SecondReleaseTests
{
    private static readonly string Release = Repository.PathOf("tests/Host.Tests/Promises/1.1"), Binary = Path.Combine(Release, "plugin/Atelier.dll");
    private static readonly string[] Studies = ["one-objective", "several-objectives"];

    [Test]
    public void The_frozen_binary_uses_every_public_interface_that_the_release_added()
    {
        Type[] added =
            [typeof(IObservingCellRule), typeof(IMultiObjectiveRule), typeof(ICellLearner), typeof(ISurvival), typeof(IMultiOutputObjective), typeof(IWatchedObjective)];

        IEnumerable<Type> used = Fixture.Load(Binary).Components.Where(component => !component.Plugin.IsBundled).SelectMany(component => component.Type.GetInterfaces());

        Assert.That(used, Is.SupersetOf(added));
    }

    [TestCase("one-objective", "Atelier.dll", "Atelier.dll")]
    [TestCase("several-objectives", "Atelier.dll", "Atelier.dll")]
    [TestCase("one-objective", "Atelier.cs.txt", "Atelier.cs")]
    public void A_study_gives_the_rows_of_the_release(string study, string stored, string plugin)
    {
        RowsRecord.Require(RowsRecord.MathsOfReleases);
        using var scratch = new Scratch();
        File.Copy(Path.Combine(Release, "plugin", stored), scratch.PathOf(plugin));

        Hlite.Succeeds(scratch.Run("run", Path.Combine(Release, study, "study.json"), "--plugins", plugin, "--out", "out"));

        AssertSameTables(scratch.PathOf("out"), study);
    }

    [Test]
    public void A_shard_gives_the_tables_that_it_gave([ValueSource(nameof(Studies))] string study)
    {
        using Scratch scratch = Copy(study, path => path.StartsWith("shards", StringComparison.Ordinal));

        Hlite.Succeeds(scratch.Run("merge", "."));

        AssertSameTables(scratch.Folder, study);
    }

    [Test]
    public void A_store_gives_the_tables_that_it_gave_and_has_no_run_made_again([ValueSource(nameof(Studies))] string study)
    {
        using Scratch scratch = Copy(study, path => !path.StartsWith("shards", StringComparison.Ordinal) && Path.GetExtension(path) != ".csv");

        Hlite.Succeeds(scratch.Run("run", "study.json", "--plugins", Binary, "--out", "."));

        AssertSameTables(scratch.Folder, study);
        // The rows hold each run's seconds, which would differ.
        Assert.That(scratch.Read("runs.csv"), Is.EqualTo(File.ReadAllText(Path.Combine(Release, study, "runs.csv"))));
    }

    [Test]
    public void The_sections_that_no_table_shows_open_too()
    {
        using Scratch one = Copy(Studies[0], path => path == "study.db"), several = Copy(Studies[1], path => path == "study.db");

        StudyResults results = StudyStore.Load(one.Folder), fronts = StudyStore.Load(several.Folder);

        Assert.That(results.Problems[^1].Choices[1], Is.EqualTo(new[] { "steel", "oak", "aluminium" }));
        Assert.That(results.Problems[^1].Code, Is.Not.Empty);
        Assert.That(fronts.Problems[3].Objectives, Is.EqualTo(new[] { new ObjectiveInfo("near", Goal.Minimize), new ObjectiveInfo("far", Goal.Maximize) }));
        Assert.That(fronts.Problems[3].TrueFront, Is.EqualTo(new[] { new[] { 0.0, 0 }, [0.405, 0.9] }));
    }

    /// <summary>The program ended after 25 of 40 evaluations.</summary>
    [TestCase("run", "study.json", "--out", "out", "--retry-failed")]
    [TestCase("solve", "problem.json", "--algorithm", "de", "--evaluations", "40", "--journal", "solve.journal")]
    public void A_journal_serves_the_evaluations_that_it_holds(params string[] command)
    {
        Repository.Program("python3");
        using Scratch scratch = Copy("journal", _ => true);

        Hlite.Succeeds(scratch.Run(command));

        Assert.That(
            File.ReadAllLines(scratch.PathOf("calls")),
            Has.Length.EqualTo(command[0] == "solve" ? 15 + 1 : 15),
            "solve checks its journal");
    }

    [TestCase("out/runs.csv", "run", "default-overrides.json", "--out", "out", "--set", "algorithms.shares.learner.shares=")]
    [TestCase("out/tuned.preset.json", "tune", "tune.json", "--out", "out")]
    public void A_study_in_the_forms_of_the_release_still_runs(string written, params string[] command)
    {
        using Scratch scratch = Copy("forms", _ => true);

        Hlite.Succeeds(scratch.Run(command));

        Assert.That(scratch.Read(written), Is.Not.Empty);
    }

    [TestCase("fit.json", 0, 1)]
    [TestCase("per-point.json", 10, 2)]
    public void A_problem_in_the_forms_of_the_release_is_still_solved(string problem, double best, double firstVariable)
    {
        Repository.Program("python3");
        using Scratch scratch = Copy("forms", _ => true);

        JsonNode answer = JsonNode.Parse(Hlite.Succeeds(scratch.Run("solve", problem, "--json")).Output)!;

        Assert.That(new[] { (double)answer["best"]!, (double)answer["x"]![0]! }, Is.EqualTo(new[] { best, firstVariable }).Within(1e-6));
    }

    [Test]
    public void A_client_of_protocol_1_gets_every_key_that_it_got()
    {
        using Scratch scratch = Copy("forms", _ => true);

        Exit exit = Hlite.Succeeds(scratch.Command("serve").Run(scratch.Read("client.jsonl")));

        string[] replies = exit.Output.TrimEnd().Split('\n'), released = File.ReadAllLines(scratch.PathOf("replies.jsonl"));
        Assert.That(replies, Has.Length.EqualTo(released.Length));
        foreach ((string reply, string then) in replies.Zip(released))
            Assert.That(Leaves(JsonNode.Parse(reply)), Is.SupersetOf(Leaves(JsonNode.Parse(then))));
    }

    private static IEnumerable<string> Leaves(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Leaves(member.Value).DefaultIfEmpty().Select(leaf => $"{member.Key}.{leaf}")),
        JsonArray items => items.SelectMany((item, index) => Leaves(item).Select(leaf => $"{index}.{leaf}")),
        _ => [node?.ToJsonString() ?? "null"],
    };

    private static void AssertSameTables(string folder, string study)
    {
        string released = Path.Combine(Release, study);
        Assert.That(Rows.Untimed(folder).Split('\n'), Is.EqualTo(Rows.Untimed(released).Split('\n')));
        foreach (string table in Directory.GetFiles(released, "*.csv").Select(path => Path.GetFileName(path)).Except(["runs.csv"]))
            Assert.That(File.ReadAllLines(Path.Combine(folder, table)), Is.EqualTo(File.ReadAllLines(Path.Combine(released, table))), table);
    }

    /// <param name="isWanted">Gets a file's path within the folder.</param>
    private static Scratch Copy(string folder, Func<string, bool> isWanted)
    {
        string released = Path.Combine(Release, folder);
        var scratch = new Scratch();
        foreach (string path in Directory.GetFiles(released, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(released, file)).Where(isWanted))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch.PathOf(path))!);
            File.Copy(Path.Combine(released, path), scratch.PathOf(path));
        }
        return scratch;
    }
}
