using System.Globalization;

namespace HeuristicLabLite.Benchmarks;

/// <summary>Our presets on the official CEC functions, under the competitions' budgets, beside the champions' published means.</summary>
internal sealed class CecBenchmark : IBenchmark
{
    private const int Runs = 15;
    private const double Threshold = 1e-8;

    private static readonly string Folder = Path.Combine(Bench.Root, "..", "shared", "reference", "cec");

    private static readonly Contest[] Contests =
    [
        new(2017, 30, 300_000, [("jSO", 51), ("L-SRTDE", 25)]),
        new(2022, 10, 200_000, [("NL-SHADE-LBC", 30)]),
        new(2022, 20, 1_000_000, [("NL-SHADE-LBC", 30)]),
    ];

    public string Name => "cec";

    public string Description => "Presets beside the published results on CEC 2017 and 2022: [PRESET...]. It needs ../shared/reference/cec";

    public void Run(string[] arguments)
    {
        Catalogue catalogue = Bench.Catalogue();
        foreach (string preset in arguments.Length > 0 ? arguments : ["jso", "l-srtde", "default"])
        {
            foreach (Contest contest in Contests)
                Compare(catalogue, preset, contest);
        }
    }

    private static void Compare(Catalogue catalogue, string preset, Contest contest)
    {
        // The second function of 2017 was withdrawn.
        ILookup<string, string[]> rows = File.ReadLines(Path.Combine(Folder, "cec-winners.csv")).Select(line => line.Split(','))
            .Where(row => row[0] == $"{contest.Year}" && row[1] == $"{contest.Dimension}" && (row[0], row[3]) != ("2017", "2")).ToLookup(row => row[2]);
        Algorithm algorithm = catalogue.ReadAlgorithm(preset);
        Dictionary<string, double[]> errors = rows[contest.Champions[0].Name].ToDictionary(row => row[3], row => Errors(algorithm, contest.Evaluations, catalogue.ReadProblem(
            $$"""{ "type": "cec{{row[0]}}", "data": "data/cec{{row[0]}}", "function": {{row[3]}}, "dimension": {{row[1]}} }""", Folder)));
        foreach ((string name, int runs) in contest.Champions)
        {
            Comparison[] all = [.. rows[name].Select(row => new Comparison(row[3], errors[row[3]], Number(row[4]), Number(row[5]) / Math.Sqrt(runs)))];
            Console.WriteLine($"{preset} beside {name} on CEC {contest.Year} in {contest.Dimension}-D");
            Print("wins", all.Where(one => one.Order < 0));
            Print("losses", all.Where(one => one.Order > 0));
            Print("beyond three standard errors", all.Where(one => !one.IsNear));
        }
    }

    private static void Print(string what, IEnumerable<Comparison> functions) => Console.WriteLine($"  {functions.Count()} {what}: {string.Join(", ", functions)}");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Errors(Algorithm algorithm, long evaluations, Problem problem) => [.. Enumerable.Range(1, Runs).AsParallel().AsOrdered()
        .Select(seed => HeuristicLabLite.Run.Execute(algorithm, problem, new Budget { Evaluations = evaluations, TargetError = Threshold }, (ulong)seed).Error!.Value)
        .Select(error => error <= Threshold ? 0 : error)];

    /// <param name="Champions">With the runs behind each one's figures.</param>
    private sealed record Contest(int Year, int Dimension, long Evaluations, (string Name, int Runs)[] Champions);

    private sealed record Comparison(string Function, double[] Ours, double Mean, double StandardError)
    {
        /// <summary>To three digits.</summary>
        public int Order => Number($"{Ours.Average():G3}").CompareTo(Number($"{Mean:G3}"));

        /// <summary>Means that agree to three digits are near, though neither may have any spread.</summary>
        public bool IsNear => Order == 0
            || Math.Abs(Ours.Average() - Mean) <= 3 * Math.Sqrt(StandardError * StandardError + Ours.Sum(error => Math.Pow(error - Ours.Average(), 2)) / (Runs - 1) / Runs);

        public override string ToString() => $"F{Function} ({Ours.Average():G3} for {Mean:G3})";
    }
}
