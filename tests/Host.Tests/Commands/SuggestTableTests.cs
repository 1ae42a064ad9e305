using System.Diagnostics;
using System.Text;

namespace HeuristicLabLite.Tests;

/// <summary>What <c>suggest</c> does to a table that is not simply there to be written.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class SuggestTableTests
{
    private const string Plain = """{ "variables": ["a"], "bounds": [0, 5] }""";
    private const string Table = "a,value\n1,7\n2,3\n";

    [Test]
    public void A_table_in_Windows_1252_gets_rows_in_ASCII()
    {
        using var scratch = new Scratch();
        const string Saved = "a (°C);value;Prüfer\r\n1,5;3;René\r\n2;failed: überhitzt;\r\n";
        File.WriteAllText(scratch.PathOf("t.csv"), Saved, Encoding.Latin1);

        Exit exit = Hlite.Succeeds(scratch.Run("suggest", Plain, "--table", "t.csv"));

        Assert.That(exit.Output, Does.Contain("Best so far: 3"));
        Assert.That(
            File.ReadAllText(scratch.PathOf("t.csv"), Encoding.Latin1)[Saved.Length..], Does.Match(@"^[\d,]+;;\r\n$"));
    }

    [TestCase("solvent,value,note\nwater,3,trübe\n")]
    [TestCase("solvent,value\néther,3\n")]
    public void A_choice_beyond_ASCII_is_neither_read_from_nor_written_to_a_table_in_Windows_1252(string saved)
    {
        using var scratch = new Scratch();
        scratch.Write("p.json", """{ "variables": [{ "name": "solvent", "choices": ["water", "éther"] }] }""");
        File.WriteAllText(scratch.PathOf("t.csv"), saved, Encoding.Latin1);

        Exit exit = scratch.Run("suggest", "p.json", "--table", "t.csv");

        Assert.That(exit.Code, Is.EqualTo(2), exit.ToString);
        Assert.That(exit.Error, Does.Contain("CSV UTF-8"));
        Assert.That(File.ReadAllText(scratch.PathOf("t.csv"), Encoding.Latin1), Is.EqualTo(saved));
    }

    [TestCase("lab/data/.~lock.real.csv#")]
    [TestCase("lab/data/~$real.csv")]
    [TestCase("lab/desk/~$latest.csv")]
    [TestCase(".~lock.t.csv#")]
    [Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public void A_spreadsheets_lock_file_is_found_through_links(string lockFile)
    {
        using var scratch = new Scratch();
        scratch.Write("lab/data/real.csv", Table);
        Directory.CreateDirectory(scratch.PathOf("lab/desk"));
        File.CreateSymbolicLink(scratch.PathOf("lab/desk/latest.csv"), "../data/real.csv");
        Directory.CreateSymbolicLink(scratch.PathOf("shortcut"), "lab/desk");
        File.CreateSymbolicLink(scratch.PathOf("t.csv"), "shortcut/latest.csv");
        scratch.Write(lockFile, "");

        Exit exit = scratch.Run("suggest", Plain, "--table", "t.csv");

        Assert.That(exit.Code, Is.EqualTo(1), exit.ToString);
        Assert.That(exit.Error, Does.Contain("is open in a spreadsheet").And.Contain(lockFile));
        Assert.That(scratch.Read("lab/data/real.csv"), Is.EqualTo(Table));
    }

    [Test]
    public void The_best_so_far_is_shown_of_a_table_that_cannot_be_written()
    {
        using var scratch = new Scratch();
        File.SetAttributes(scratch.Write("t.csv", Table), FileAttributes.ReadOnly);
        scratch.Write("~$t.csv", "");

        Exit exit = scratch.Run("suggest", Plain, "--table", "t.csv", "--count", "0");

        File.SetAttributes(scratch.PathOf("t.csv"), FileAttributes.Normal);
        Assert.That(Hlite.Succeeds(exit).Output, Does.Contain("Best so far: 3"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "It has no TMPDIR.")]
    public void No_temporary_folder_is_needed()
    {
        using var scratch = new Scratch();
        scratch.Write("t.csv", Table);
        ProcessStartInfo command = scratch.Command("suggest", Plain, "--table", "t.csv");
        command.Environment["TMPDIR"] = scratch.PathOf("absent");

        Assert.That(Hlite.Succeeds(command.Run()).Output, Does.StartWith("Added 1"));
    }

    [TestCase("suggest", Plain, "--table", "t.csv", "--count", "20")]
    [TestCase("new", "rule", "Drift")]
    [Platform(Exclude = "Win", Reason = "It has no ulimit.")]
    public void A_limit_on_the_size_of_files_gives_a_message_and_leaves_the_table(params string[] arguments)
    {
        using var scratch = new Scratch();
        // The limit is one block of 512 bytes, so it falls among the new rows.
        string table = $"{new string('x', 480)}\n{Table}";
        scratch.Write("t.csv", table);
        ProcessStartInfo command = scratch.Command(arguments);
        command.Wrap("sh", "-c", "ulimit -f 1; exec \"$@\"", "sh");
        // Otherwise the runtime keeps its compiled code in a file of some megabytes, and cannot start.
        command.Environment["DOTNET_EnableWriteXorExecute"] = "0";

        Exit exit = command.Run();

        Assert.That(exit.Code, Is.EqualTo(1), exit.ToString);
        Assert.That(exit.Error, Does.Contain("ulimit -f"));
        Assert.That(scratch.Read("t.csv"), Is.EqualTo(table));
    }
}
