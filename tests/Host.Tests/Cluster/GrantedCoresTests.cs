namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class GrantedCoresTests
{
    private const string Study = """
        {
          "runs": 1, "budget": { "evaluations": 18 }, "algorithms": ["de", "default"],
          "problems": [{ "type": "command", "command": ["sh", "model.sh"], "workers": 6, "bounds": [[0, 1]] }]
        }
        """;

    /// <summary>Notes each start with a plus and each end with a minus.</summary>
    private const string Model = "echo + >> log; while read x; do sleep 0.05; echo $x; done; echo - >> log";

    [Test]
    public void A_job_runs_no_more_programs_than_it_has_cores_and_gets_the_same_rows()
    {
        (int most, string[] rows) = Run(cores: "");
        Assert.That(most, Is.GreaterThan(2));
        foreach (int cores in (int[])[1, 2])
        {
            (int mostInJob, string[] rowsInJob) = Run($"{cores}");
            Assert.That(mostInJob, Is.EqualTo(cores));
            Assert.That(rowsInJob, Is.EqualTo(rows));
        }
    }

    [Test]
    public void Submit_says_when_a_task_has_fewer_cores_than_workers([Values(1, 6)] int cores)
    {
        Repository.Program("sh");
        using var scratch = new Scratch();
        scratch.Write("model.sh", Model);
        Exit exit = scratch.Run("submit", scratch.Write("study.json", Study), "--print", $"--cpus-per-task={cores}");
        bool says = Hlite.Succeeds(exit).Error.Contains("give --cpus-per-task 6", StringComparison.Ordinal);
        Assert.That(says, Is.EqualTo(cores < 6));
    }

    private static (int MostAtOnce, string[] Rows) Run(string cores)
    {
        Repository.Program("sh");
        using var lab = new Lab();
        lab.Scratch.Write("model.sh", Model);
        lab.Scratch.Write("study.json", Study);
        lab.Settings["SLURM_CPUS_PER_TASK"] = lab.Settings["SLURM_CPUS_ON_NODE"] = cores;
        lab.Succeed();

        int running = 0, most = 0;
        foreach (string change in File.ReadLines(lab.Scratch.PathOf("log")))
        {
            running += change == "+" ? 1 : -1;
            most = Math.Max(most, running);
        }
        return (most, lab.Rows());
    }
}
