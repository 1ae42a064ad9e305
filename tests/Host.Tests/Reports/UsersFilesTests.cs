using HeuristicLabLite.Host.Platform;
using HeuristicLabLite.Host.Reports;

namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class UsersFilesTests
{
    private const string Study = """
        { "runs": 2, "budget": { "evaluations": 50 }, "algorithms": ["de"], "problems": [{ "type": "sphere", "dimension": 2 }] }
        """;

    private const string Tuning = """
        { "budget": { "evaluations": 50 }, "problems": [{ "type": "sphere", "dimension": 2 }], "tuning": { "runs": 20 },
          "algorithms": [{ "preset": "hybrid", "tune": { "learner.a": { "bounds": [0.2, 1] } } }] }
        """;

    [TestCase("summary.csv", "run s.json")]
    [TestCase("report.html", "run s.json")]
    [TestCase("ranking.csv", "tune t.json")]
    [TestCase("tuned.preset.json", "tune t.json")]
    [TestCase("runs.csv", "report other.csv")]
    [TestCase("iohprofiler.zip", "report other.csv --iohprofiler")]
    public void A_command_that_would_replace_a_users_file_is_refused_before_it_runs_anything(
        string file, string command)
    {
        using var scratch = new Scratch();
        scratch.Write("s.json", Study);
        scratch.Write("t.json", Tuning);
        scratch.Write("other.csv", "algorithm,problem,best\na,p,1\n");

        // Even with the header of one of ours.
        const string mine = "algorithm,problem,runs,mean,std,median,best,worst\nmine\n";
        string path = scratch.Write($"mine/{file}", mine);
        Exit exit = scratch.Run([.. command.Split(' '), "--out", "mine"]);

        Assert.That(exit.Code, Is.EqualTo(2), exit.ToString);
        Assert.That(exit.Error, Does.Contain($"{file}: hlite did not write this file"));
        Assert.That(File.ReadAllText(path), Is.EqualTo(mine));
        Assert.That(Directory.GetFiles(scratch.Folder, "study.db", SearchOption.AllDirectories), Is.Empty);
    }

    [TestCase("run s.json --out out")]
    [TestCase("merge out")]
    public void An_edited_table_stops_the_next_command_until_it_is_moved(string command)
    {
        using var scratch = new Scratch();
        scratch.Write("s.json", Study);
        Hlite.Succeeds(scratch.Run("run", "s.json", "--out", "out"));
        File.AppendAllText(scratch.PathOf("out/summary.csv"), "my remark\n");

        Assert.That(scratch.Run(command.Split(' ')).Error, Does.Contain("summary.csv: this file has been changed"));
        File.Move(scratch.PathOf("out/summary.csv"), scratch.PathOf("out/remarks.csv"));
        Hlite.Succeeds(scratch.Run(command.Split(' ')));

        Assert.That(scratch.Read("out/remarks.csv"), Is.EqualTo($"{scratch.Read("out/summary.csv")}my remark\n"));
    }

    [Test]
    public void Files_that_were_edited_or_put_in_later_are_neither_replaced_nor_removed()
    {
        using var scratch = new Scratch();
        MadeUp.Report(new MadeUp().Add("a", "old", 1, 2).Results, scratch.Folder);
        string[] names = ["figures/box-old.svg", "tables/summary.tex", "summary.csv", "traces.csv"];
        scratch.Write("traces.csv", "algorithm,problem,run,evaluations,best,error,violation\n");
        Array.ForEach(names, name => File.AppendAllText(scratch.PathOf(name), "mine"));
        string[] before = [.. names.Select(scratch.Read)];

        MadeUp.Report(new MadeUp().Add("a", "new", 1, 2).Results, scratch.Folder);

        Assert.That(names.Select(scratch.Read), Is.EqualTo(before));
        Assert.That(scratch.Read("summary-2.csv"), Does.Contain("a,new,2,1.5"));
        Assert.That(scratch.Read("report.html"), Does.Contain("tables/summary-2.tex"));
    }

    [Test]
    public void A_report_without_a_list_as_earlier_releases_left_it_has_its_own_files_replaced()
    {
        using var scratch = new Scratch();
        scratch.Write("old.csv", "algorithm,problem,best,evaluations\na,old,1,5\n");
        scratch.Write("new.csv", "algorithm,problem,best,evaluations\na,new,1,5\n");
        Hlite.Succeeds(scratch.Run("report", "old.csv", "--out", "out", "--traces", "--iohprofiler"));
        File.Delete(scratch.PathOf("out/.hlite-files"));
        File.Copy(scratch.PathOf("out/runs.csv"), scratch.PathOf("out/runs-2.csv"));

        Hlite.Succeeds(scratch.Run("report", "new.csv", "--out", "out"));
        Hlite.Succeeds(scratch.Run("report", "new.csv", "--out", "out", "--iohprofiler"));

        Assert.That(scratch.Read("out/runs.csv"), Does.Contain("a,new"));
        Assert.That(scratch.Read("out/runs-2.csv"), Does.Contain("a,old"));
        Assert.That(
            Directory.GetFiles(scratch.PathOf("out"), "*", SearchOption.AllDirectories),
            Has.None.Match("traces.csv|box-old"));
    }

    [Test]
    public void A_command_that_ends_between_two_files_leaves_both_ours()
    {
        using var scratch = new Scratch();
        MadeUp.Report(new MadeUp().Add("a", "p", 1, 2).Results, scratch.Folder);
        new OwnFiles(scratch.Folder).Write("runs.csv", writer => writer.Write("newer"));

        Assert.That(() => new OwnFiles(scratch.Folder).RequireFree(["runs.csv", "summary.csv"]), Throws.Nothing);
    }

    [TestCase("edited.txt")]
    [TestCase("added.txt")]
    public void A_folder_in_which_a_users_file_would_be_replaced_is_kept_whole(string name)
    {
        using var scratch = new Scratch();
        string folder = scratch.PathOf("coco");
        ListedFolder.Fill(folder, new Dictionary<string, byte[]> { ["edited.txt"] = [1] }, new OutputFiles());
        scratch.Write($"coco/{name}", "mine");

        string written = ListedFolder.Fill(folder, new Dictionary<string, byte[]> { [name] = [2] }, new OutputFiles());
        ListedFolder.Fill(folder, new Dictionary<string, byte[]>(), new OutputFiles());

        Assert.That(written, Is.EqualTo($"{folder}-2"));
        Assert.That(scratch.Read($"coco/{name}"), Is.EqualTo("mine"));
    }
}
