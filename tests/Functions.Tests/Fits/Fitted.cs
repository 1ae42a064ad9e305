using static System.FormattableString;

namespace HeuristicLabLite.Tests;

/// <summary>A fit's answer, from a table and the problem's keys.</summary>
internal sealed record Fitted(RunResult Result, SolutionDetails Details)
{
    public double[] Errors => [.. Details.Tables[0].Rows.Select(row => row.Values[1])];

    public static string Table(IEnumerable<(double X, double Y)> rows) =>
        $"x,y\n{string.Concat(rows.Select(row => Invariant($"{row.X},{row.Y}\n")))}";

    public static ProblemDefinition Define(string data, string keys)
    {
        using var scratch = new Scratch();
        return Define(scratch, data, keys);
    }

    public static Fitted Of(string data, string keys, long evaluations = 2000, string algorithm = "\"default\"")
    {
        using var scratch = new Scratch();
        return Of(Define(scratch, data, keys).Problem, evaluations, algorithm);
    }

    public static Fitted Of(Problem problem, long evaluations, string algorithm = "\"default\"")
    {
        RunResult result = Bundled.Solve(algorithm, problem, new Budget { Evaluations = evaluations });
        return new Fitted(result, problem.Describe!(result.X));
    }

    private static ProblemDefinition Define(Scratch scratch, string data, string keys)
    {
        scratch.Write("data.csv", data);
        var errors = new Errors();
        Node problem = JsonText.Parse($$"""{ "type": "fit", "data": "data.csv", {{keys}} }""", "p", errors);
        return new ProblemReader(Bundled.Catalogue, scratch.Folder, errors).Read(problem) ?? throw errors.ToException();
    }
}
