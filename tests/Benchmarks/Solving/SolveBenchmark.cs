using System.Globalization;

namespace HeuristicLabLite.Benchmarks;

internal sealed class SolveBenchmark : IBenchmark
{
    private const long Evaluations = 100_000;

    private static readonly string[] Sets = ["fits", "other-fits", "constrained", "cluster"];

    public string Name => "solve";

    public string Description =>
        "How often and how soon users' problems are solved: [fits|other-fits|constrained|cluster|all] [ALGORITHM] [SEEDS] [PROBLEM...]";

    public void Run(string[] arguments)
    {
        string algorithm = arguments.ElementAtOrDefault(1) ?? "default";
        int seeds = int.Parse(arguments.ElementAtOrDefault(2) ?? "10", CultureInfo.InvariantCulture);
        string[] only = [.. arguments.Skip(3)];
        string nist = Path.Combine(Bench.Root, "../shared/reference/nist");
        foreach (string set in arguments.FirstOrDefault() is null or "all" ? Sets : [arguments[0]])
        {
            if (set.EndsWith("fits", StringComparison.Ordinal) && !Directory.Exists(nist))
            {
                Console.WriteLine("The fits are left out: ../shared/reference/nist is absent.");
                continue;
            }
            string more = set == "fits" ? " scipy's median | standard errors off by |" : "";
            Console.WriteLine($"\n| {set} | solved, of {seeds} | median evaluations | most |{more}");
            IEnumerable<KnownProblem> problems = set switch
            {
                "fits" => KnownProblems.Nist(nist),
                "other-fits" => KnownProblems.OtherNist($"{nist}-rest"),
                "constrained" => KnownProblems.Constrained(Bench.Root),
                "cluster" => [],
                _ => throw new ArgumentException($"No set is named {set}; there are {string.Join(", ", Sets)}"),
            };
            foreach (KnownProblem problem in problems.Where(problem => only.Length == 0 || only.Contains(problem.Name)))
                Measure(problem, algorithm, seeds);
            if (set == "cluster")
                MeasureCluster(algorithm, seeds);
        }
    }

    /// <summary>A fit runs to the end of its budget, as it would for a user, so that its standard errors are those that they would see.</summary>
    private static void Measure(KnownProblem known, string algorithm, int seeds)
    {
        Catalogue catalogue = Bench.Catalogue();
        Problem problem = catalogue.ReadProblem(known.Json, known.Folder);
        RunResult[] Runs(double? target) => [.. Enumerable.Range(1, seeds).Select(seed =>
            HeuristicLabLite.Run.Execute(catalogue.ReadAlgorithm(algorithm), problem,
                new Budget { Evaluations = Evaluations, Target = target }, (ulong)seed))];

        string row = Row(known.Name,
            [.. Runs(known.Target).Select(run => run.Reason == StopReason.Target ? run.Evaluations : double.PositiveInfinity)]);
        if (known.RivalEvaluations is long rival)
            row += $" {rival} | {Runs(null).Max(run => KnownProblems.ErrorOfStandardErrors(catalogue, known, run.X)):0e0} |";
        Console.WriteLine(row);
    }

    /// <summary>Through the tool, because the function is a source plugin.</summary>
    private static void MeasureCluster(string algorithm, int seeds)
    {
        const double Target = -44.3268;
        Console.WriteLine(Row("13 atoms", [.. Enumerable.Range(1, seeds).Select(seed =>
        {
            string output = Bench.Measure(Bench.Hlite, "solve", Path.Combine(Bench.Root, "examples/plugins/lennard-jones.json"), "--json",
                "--algorithm", algorithm, "--evaluations", "1e6", "--target", $"{Target}", "--seed", $"{seed}", "--threads", "1").Output;
            var errors = new Errors();
            Node answer = JsonText.Parse(output, "answer", errors);
            return errors.Number(answer["best"]) <= Target ? errors.Number(answer["evaluations"])!.Value : double.PositiveInfinity;
        })]));
    }

    private static string Row(string name, double[] evaluations) =>
        $"| {name} | {evaluations.Count(double.IsFinite)} | {Bench.Median(evaluations):0} | {evaluations.Max():0} |";
}
