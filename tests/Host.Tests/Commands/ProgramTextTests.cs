using System.Globalization;
using System.Text;
using System.Text.Json;

namespace HeuristicLabLite.Tests;

/// <summary>A program reads the point that is meant, and its output is read where it is meant.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ProgramTextTests
{
    /// <summary>Reads two fields as Fortran's F6.1 does: without a point, the last digit is a tenth.</summary>
    private const string Crop = """
        function field(text) { return index(text, ".") ? text + 0 : text / 10 }
        { printf "%.17g\n", (field(substr($0, 1, 6)) - 24) ^ 2 + 10 * (field(substr($0, 7, 6)) - 3) ^ 2 }
        """;

    [TestCase("  {days}   {rate}", """, "step": 0.1""")]
    [TestCase("{days:6.1f}{rate:6.1f}", "")]
    public void A_reader_of_fixed_fields_finds_its_minimum(string template, string step)
    {
        using var scratch = new Scratch();
        string variables = $$"""
            { "name": "days", "bounds": [10, 40]{{step}} }, { "name": "rate", "bounds": [1, 9]{{step}} }
            """;

        JsonElement answer = Solve(scratch, Problem(scratch, Crop, template, variables), "--evaluations", "80");

        Assert.That(answer.GetProperty("best").GetDouble(), Is.Zero);
        Assert.That(Numbers(answer.GetProperty("x")), Is.EqualTo([24, 3]));
    }

    [TestCase("{k:9.2e}", """ "bounds": [0.0012345, 987.6], "scale": "log", "start": 0.55555 """, 0.00124)]
    [TestCase("{k:10.3e}", """ "bounds": [-1.23456, 5] """, -1.234)]
    [TestCase("{k:.4f} {k:.6e} {k}", """ "bounds": [0.33333, 5] """, 0.3334)]
    public void The_point_that_counts_is_the_one_that_was_written(string template, string range, double least)
    {
        using var scratch = new Scratch();
        string problem = Problem(scratch, "{ print $1 }", template, $$"""{ "name": "k", {{range}} }""");

        JsonElement answer = Solve(scratch, problem, "--evaluations", "30", "--history", "history.csv");

        Assert.That(Numbers(answer.GetProperty("x")), Is.EqualTo([least]));
        string[][] rows = [.. File.ReadLines(scratch.PathOf("history.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.That(rows.Select(row => Number(row[0])), Is.Not.Empty.And.EqualTo(rows.Select(row => Number(row[1]))));
    }

    [Test]
    public void Rounded_variables_still_meet_an_equality()
    {
        using var scratch = new Scratch();
        const string Variables = """{ "name": "a", "bounds": [0, 1] }, { "name": "b", "bounds": [0, 1] }""";
        string problem = Problem(scratch, "{ print $1 ^ 2 + 3 * $2 ^ 2 }", "{a:.4f} {b:.4e}", Variables, """
            "constraints": ["a + b == 1"]
            """);

        JsonElement answer = Solve(scratch, problem, "--evaluations", "40");

        Assert.That(Numbers(answer.GetProperty("x")), Is.EqualTo([0.75, 0.25]).Within(0.005));
    }

    [TestCase("{k:5.1f}", """ "bounds": [-100, 5] """, "the value -100.0 is wider than its field of 5")]
    [TestCase("{k:2d}", """ "bounds": [1, 100], "integer": true """, "the value 100 is wider")]
    [TestCase("{k:4s}", """ "choices": ["tin", "steel"] """, "the value steel is wider")]
    [TestCase("{k:.1f}", """ "bounds": [0, 1], "step": 0.05 """, "its value 0.05 would become")]
    [TestCase("{k:.1e}", """ "choices": [1, 125, 200] """, "its value 125 would become")]
    [TestCase("{k:.1f}", """ "bounds": [0.01, 0.09] """, "no value in [0.01, 0.09] has so few digits")]
    [TestCase("{k:4d}", """ "bounds": [0, 9] """, "it can be fractional")]
    [TestCase("{k:4d}", """ "choices": ["tin"] """, "a name takes only a width")]
    [TestCase("é {k}", """ "choices": ["tin", "сталь"] """, "save the file as UTF-8")]
    public void A_placeholder_that_cannot_hold_its_variable_is_refused(string template, string range, string cause)
    {
        using var scratch = new Scratch();
        string problem = Problem(scratch, "", template, $$"""{ "name": "k", {{range}} }""");

        Assert.That(
            () => Fixture.Load().ReadProblem(problem, scratch.Folder),
            Throws.TypeOf<InputException>().With.Message.Contains("in.txt:1: {k").And.Message.Contains(cause));
    }

    [TestCase("{k}", """ "bounds": [1, 9] """, true)]
    [TestCase("{k}", """ "choices": [0.5, 1] """, true)]
    [TestCase("{k}", """ "bounds": [0.1, 0.9] """, false)]
    [TestCase("{k}", """ "bounds": [1, 9], "integer": true """, false)]
    [TestCase("{k}", """ "bounds": [1, 9], "step": 2 """, false)]
    [TestCase("no placeholder", """ "bounds": [1, 9] """, false)]
    public void Stored_values_go_only_where_a_template_gains_a_point(string template, string range, bool isNew)
    {
        using var scratch = new Scratch();
        (string Key, string Journal) Stored(string keys)
        {
            var errors = new Errors();
            string json = Problem(scratch, "", template, $$"""{ "name": "k", {{keys}} }""");
            Node problem = JsonText.Parse(json, "problem", errors);
            ProblemDefinition definition = new ProblemReader(Fixture.Load(), scratch.Folder, errors).Read(problem)!;
            return (definition.Fingerprint, definition.Problem.Origin.Identity);
        }

        var (own, ofNames) = (Stored(range), Stored(""" "choices": ["tin"] """));

        Assert.That((own.Key != ofNames.Key, own.Journal != ofNames.Journal), Is.EqualTo((isNew, isNew)));
    }

    [Test]
    public void A_label_that_heads_a_column_of_a_result_file_gives_its_last_row()
    {
        const string Well = """
            { print "time,HEAD1,HEAD2" > "obs.csv"
              for (i = 1; i <= 3; i++)
                printf "%d,%.17g,%.17g\n", 10 * i, 50 - $1 * i / 10, 40 - $1 * i / 5 > "obs.csv" }
            """;
        using var scratch = new Scratch();
        string problem = Problem(scratch, Well, "{q}", """{ "name": "q", "bounds": [0, 50] }""", """
            "resultFile": "obs.csv", "outputs": ["head"], "after": ["HEAD2"], "objective": "(head - 31)^2"
            """);

        JsonElement answer = Solve(scratch, problem, "--evaluations", "30");

        Assert.That(Numbers(answer.GetProperty("x")), Is.EqualTo([15]).Within(1e-4));
    }

    private static string Problem(Scratch scratch, string script, string template, string variables, string keys = "")
    {
        Repository.Program("awk");
        scratch.Write("model.awk", script);
        File.WriteAllBytes(scratch.PathOf("in.txt"), Encoding.Latin1.GetBytes($"{template}\n"));
        return $$"""
            { "type": "command", "perPoint": true, "command": ["awk", "-f", "model.awk", "in.txt"],
              "template": "in.txt", "variables": [{{variables}}], {{keys}} }
            """;
    }

    private static JsonElement Solve(Scratch scratch, string problem, params string[] options) =>
        JsonElement.Parse(Hlite.Succeeds(scratch.Run(["solve", problem, "--json", .. options])).Output);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetDouble())];
}
