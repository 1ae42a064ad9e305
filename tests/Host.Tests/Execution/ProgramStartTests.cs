using System.Diagnostics;

namespace HeuristicLabLite.Tests;

/// <summary>What an outside program inherits from the tool, and that it ends with it.</summary>
[Parallelizable(ParallelScope.All)]
[Platform("Linux")]
internal sealed class ProgramStartTests
{
    private static readonly string[] Solve = ["solve", "problem.json", "--algorithm", "de", "--evaluations", "1"];

    [Test]
    public void A_program_ends_although_the_tool_is_killed_just_as_it_starts([Values("false", "true")] string perPoint)
    {
        Repository.Program("setsid");
        using var scratch = new Scratch();
        string id = scratch.PathOf("id");
        scratch.Write("model.sh", "echo $$ > \"$1\"; kill -9 $PPID; exec sleep 100");
        WriteProblem(scratch, $$"""["sh", "model.sh", "{{id}}"], "perPoint": {{perPoint}}""");
        ProcessStartInfo solve = scratch.Command(Solve);
        solve.Environment["TMPDIR"] = scratch.Folder;

        Assert.That(solve.Run().Code, Is.EqualTo(137));
        Assert.That(() => IsRunning(scratch.Read("id").Trim()), Is.False.After(20_000, 20));
    }

    [Test]
    public void A_program_starts_with_no_signal_ignored_or_blocked_and_with_every_variable()
    {
        const string Script = """
            BEGIN {
                while ((getline line < "/proc/self/status") > 0) if (line ~ /^Sig(Ign|Blk)/) print line > "seen"
                print ENVIRON["odd.name"] > "seen"
                close("seen")
                getline
                print 1
            }
            """;
        using var scratch = new Scratch();
        scratch.Write("model.awk", Script);
        // Without -W interactive, mawk would wait for a whole buffer of input.
        WriteProblem(scratch, """["mawk", "-W", "interactive", "-f", "model.awk"]""");
        Repository.Program("mawk");
        ProcessStartInfo solve = scratch.Command(Solve);
        solve.Wrap("env", "--default-signal", "odd.name=kept");

        Hlite.Succeeds(solve.Run());
        Assert.That(scratch.Read("seen"), Is.EqualTo("SigBlk:\t0000000000000000\nSigIgn:\t0000000000000000\nkept\n"));
    }

    private static void WriteProblem(Scratch scratch, string command) =>
        scratch.Write("problem.json", $$"""{ "type": "command", "bounds": [[0, 1]], "command": {{command}} }""");

    /// <summary>An orphan that has ended stays listed, without a command, until its new parent collects it.</summary>
    private static bool IsRunning(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/cmdline").Length > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
