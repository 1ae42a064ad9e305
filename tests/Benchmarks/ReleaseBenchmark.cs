namespace HeuristicLabLite.Benchmarks;

/// <summary>
/// The checkout beside the last release, both installed, on studies that show the cost of starting and of a step.
/// </summary>
internal sealed class ReleaseBenchmark : IBenchmark
{
    private const int Rounds = 7;
    private const string LastRelease = "8b7205c";

    /// <summary>So cheap that the engine's own work is most of an evaluation.</summary>
    private const string Bowl = """
        public sealed class Bowl : IObjective
        {
            public Bounds? Bounds => new(-5, 6);

            public double Evaluate(ReadOnlySpan<double> x)
            {
                double sum = 0;
                foreach (double element in x)
                    sum += element * element;
                return sum;
            }
        }
        """;

    public string Name => "release";

    public string Description => "A tiny study, and hybrid, de and default on cheap functions, over release 1.1";

    public void Run(string[] arguments)
    {
        InstalledTool now = InstalledTool.Install(), release = InstalledTool.InstallRelease(LastRelease);
        string plugin = now.Write("Bowl.cs", Bowl);
        Compare("a tiny study", """
            { "runs": 5, "budget": { "evaluations": 1000 }, "problems": [{ "type": "sphere", "dimension": 5 }], "algorithms": ["hybrid", "de"] }
            """);
        foreach ((string algorithm, int runs) in ((string, int)[])[("hybrid", 100), ("de", 70), ("default", 25)])
        {
            foreach (string function in (string[])["rastrigin", "bowl"])
            {
                Compare($"{algorithm} on {function}", $$"""
                    { "runs": {{runs}}, "budget": { "evaluations": 300000 }, "algorithms": ["{{algorithm}}"],
                      "problems": [{ "type": "{{function}}", "dimension": 30 }] }
                    """);
            }
        }

        void Compare(string title, string json)
        {
            string study = now.Study(json);
            string[] options = ["--threads", "1", "--plugins", plugin];
            (Cost Now, Cost Release)[] pairs =
                [.. Enumerable.Range(0, Rounds).Select(_ => (now.Run(study, options), release.Run(study, options)))];
            Console.WriteLine(
                $"{title,-22} {Bench.Spread(pairs.Select(pair => pair.Now.Seconds), "F2")} s; over the release, " +
                $"{Bench.Spread(pairs.Select(pair => pair.Now.Seconds / pair.Release.Seconds), "F2")} by the clock and " +
                $"{Bench.Spread(pairs.Select(pair => pair.Now.CpuSeconds / pair.Release.CpuSeconds), "F2")} in CPU time");
        }
    }
}
