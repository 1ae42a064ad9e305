using System.Reflection;

namespace HeuristicLabLite.Benchmarks;

/// <summary>
/// pycma, pygmo and scipy beside our presets, on the same BBOB problems and budget. Both sides keep their finished runs
/// under artifacts/benchmarks/peers, so a second call repeats only what has changed.
/// </summary>
internal sealed class PeersBenchmark : IBenchmark
{
    private const int Dimension = 10, Instances = 10, Evaluations = 100_000;

    private static readonly string Folder = Path.Combine(Bench.Root, "artifacts", "benchmarks", "peers");

    public string Name => "peers";

    public string Description => "BBOB scores and one report of pycma, pygmo, scipy and our best presets, or those named, or \"all\"";

    public void Run(string[] arguments)
    {
        string[] presets = arguments switch
        {
            [] => ["default", "cma-es", "l-shade"],
            ["all"] => [.. Bench.SingleObjectivePresets().OrderBy(name => name != "default")],
            _ => arguments,
        };
        Directory.CreateDirectory(Folder);
        string ours = RunOurs(presets), theirs = RunPeers(), report = Path.Combine(Folder, "report");
        Console.WriteLine(Bench.Measure(Bench.Hlite, "report", ours, theirs, "--out", report).Output);
        Losses.Print(Path.Combine(report, "runs.csv"), presets[0]);
        Console.WriteLine(Path.Combine(report, "report.html"));
    }

    private static string RunOurs(string[] presets)
    {
        string study = Path.Combine(Folder, "study.json"), results = Path.Combine(Folder, "ours");
        File.WriteAllText(study, $$"""
            {
              "name": "peers",
              "runs": 1,
              "budget": { "evaluations": {{Evaluations}}, "targetError": 1e-8 },
              "problems": [{ "type": "bbob", "function": "1-24", "instance": "1-{{Instances}}", "dimension": {{Dimension}} }],
              "algorithms": [{{string.Join(", ", presets.Select(Node.Quote))}}]
            }
            """);
        Console.Error.WriteLine($"Running {string.Join(", ", presets)}");
        Bench.Measure(Bench.Hlite, "run", study, "--out", results);
        return results;
    }

    private static string RunPeers()
    {
        string script = Path.Combine(Bench.Root, "tests/Benchmarks/Peers/peers.py"), results = Path.Combine(Folder, "peers.csv");
        Console.Error.WriteLine("Running the peers, which takes about 20 minutes the first time");
        Cost cost = Bench.Measure(
            Bench.PeersPython(), script, ExportedBbob.HostLibrary(), Assembly.GetExecutingAssembly().Location, Path.Combine(Folder, "cache"), results,
            $"{Dimension}", $"{Instances}", $"{Evaluations}");
        Console.Write(cost.Output);
        return results;
    }
}
