using System.Diagnostics;

namespace HeuristicLabLite.Benchmarks;

internal sealed class ChoosingBenchmark : IBenchmark
{
    private const int Dimension = 20, Stretch = 500, Stretches = 4;

    public string Name => "choosing";

    public string Description => "The time that default and each model-based rule take to choose a point of a costly 20-D problem, as a run goes on";

    public void Run(string[] arguments)
    {
        Catalogue catalogue = Bench.Catalogue();
        Problem function = catalogue.ReadProblem($$"""{ "type": "bbob", "function": 9, "dimension": {{Dimension}} }""");
        (string Name, string Json)[] algorithms =
            [("default", "default"), ("trust-region", """{ "preset": "default", "rules": ["trust-region"] }"""), ("gaussian-process", "bayesian")];
        foreach ((string name, string json) in algorithms)
        {
            double[] milliseconds = Measure(catalogue.ReadAlgorithm(json), function);
            Console.WriteLine($"{name,-16} mean and slowest ms in each {Stretch} evaluations: "
                + string.Join("; ", milliseconds.Chunk(Stretch).Select(stretch => $"{stretch.Average():F1}, {stretch.Max():F0}")));
        }
    }

    /// <summary>Each point's share of the time of its batch. A first run warms the code up.</summary>
    private static double[] Measure(Algorithm algorithm, Problem function)
    {
        IObjective objective = function.CreateObjective!();
        List<double> milliseconds = [];
        foreach (int evaluations in (int[])[Stretch / 2, Stretches * Stretch])
        {
            milliseconds.Clear();
            using var run = new Run(algorithm, new Problem(function.Variables) { Workers = 1 }, new Budget { Evaluations = evaluations }, seed: 1);
            for (long started = Stopwatch.GetTimestamp(); run.Ask() is { Count: > 0 } batch; started = Stopwatch.GetTimestamp())
            {
                run.Tell([.. batch.Points.ToArray().Chunk(Dimension).Select(x => objective.Evaluate(x))]);
                milliseconds.AddRange(Enumerable.Repeat(Stopwatch.GetElapsedTime(started).TotalMilliseconds / batch.Count, batch.Count));
            }
        }
        return [.. milliseconds];
    }
}
