namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class OwnParameterTests
{
    private static string Function(IEnumerable<string> parameters) => $$"""
        public sealed class Wing({{string.Join(", ", parameters.Select(name => $"double {name}"))}}) : IObjective
        {
            public Bounds? Bounds => new(0, 1);

            public double Evaluate(ReadOnlySpan<double> x) => {{string.Join(" + ", parameters)}};
        }
        """;

    [Test]
    public void A_functions_parameter_wins_over_a_problems_key_of_the_same_name()
    {
        string[] keys = [.. ProblemReader.Keys.Except(["type", "dimension"])];
        using var scratch = new Scratch();
        scratch.Write("Wing.cs", Function(keys));
        scratch.Write("s.json", $$"""
            { "plugins": "Wing.cs", "runs": 1, "budget": { "evaluations": 200 }, "algorithms": "hybrid",
              "problems": { "type": "wing", "dimension": 2, {{string.Join(", ", keys.Select(key => $"\"{key}\": 0.5"))}} } }
            """);

        Hlite.Succeeds(scratch.Run("run", "s.json", "--out", "out"));

        using var runs = new TableReader(
            scratch.PathOf("out/runs.csv"), [new("problem") { IsText = true }, new("best")]);
        Assert.That(runs.Read());
        Assert.That((runs.Text(0), runs.Number(1)), Is.EqualTo(("wing", 0.5 * keys.Length)));
    }

    [TestCase("type")]
    [TestCase("dimension")]
    public void A_key_without_which_no_problem_can_be_read_is_reserved(string key)
    {
        using var scratch = new Scratch();
        Catalogue catalogue = Fixture.Load(scratch.Write("Wing.cs", Function([key])));
        Assert.That(
            () => catalogue.ReadProblem("""{ "type": "wing", "dimension": 2 }"""),
            Throws.TypeOf<InputException>().With.Message.Contains(
                $"\"{key}\" has a name that every function already uses"));
    }
}
