namespace HeuristicLabLite.Tests;

/// <summary>
/// Release 1.0 made these journals, with a program that ended after 25 of 40 evaluations. The best values are those of its unbroken runs.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ReleasedJournalTests
{
    private static readonly string[] Solve = ["solve", "problem.json", "--algorithm", "de", "--evaluations", "40", "--json"];

    [Test]
    public void A_study_goes_on_from_its_journal()
    {
        using Scratch scratch = Copy();
        Exit exit = scratch.Run("run", "study.json", "--out", "out", "--retry-failed");

        Assert.That(exit.Code, Is.Zero, exit.ToString);
        Assert.That(scratch.Read("out/runs.csv"), Does.Contain(",ok,0.009706480266761262,"));
        Assert.That(File.ReadAllLines(scratch.PathOf("calls")), Has.Length.EqualTo(15));
    }

    [Test]
    public void A_journal_of_solve_serves_where_it_is_named_and_can_be_added_to()
    {
        using Scratch scratch = Copy();
        Exit first = scratch.Run([.. Solve, "--journal", "solve.journal"]), second = scratch.Run([.. Solve, "--journal", "solve.journal"]);

        Assert.That(first.Error, Does.Contain("holds 25 evaluations"));
        Assert.That(second.Output, Is.EqualTo(first.Output).And.Contain("0.0123750913428793,"));
        Assert.That(
            File.ReadAllLines(scratch.PathOf("calls")), Has.Length.EqualTo(15 + 2), "each command checks the journal");
    }

    private static Scratch Copy()
    {
        Repository.Program("python3");
        string released = Repository.PathOf("tests/Host.Tests/Promises/1.0/journals");
        var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("out/journals"));
        foreach (string file in Directory.GetFiles(released, "*", SearchOption.AllDirectories))
            File.Copy(file, scratch.PathOf(Path.GetRelativePath(released, file)));
        return scratch;
    }
}
