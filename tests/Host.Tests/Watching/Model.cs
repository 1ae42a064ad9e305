using HeuristicLabLite.Host.Storage;

namespace HeuristicLabLite.Tests;

/// <summary>
/// A study of four runs of two calls. Its program gives LEVEL + x² for x within ±1, takes LEVEL from the module
/// physics, and fails for x > 0.5 while a file "broken" exists. Release 1.1 made study.db from it with that file
/// present, and one point of run 4 failed.
/// </summary>
internal sealed class Model : IDisposable
{
    private static readonly string Release = Repository.PathOf("tests/Host.Tests/Watching/release-1.1");

    public Model(bool hasReleasedResults = false)
    {
        Repository.Program("python3");
        foreach (string name in (string[])["model.py", "physics.py", "study.json"])
            File.Copy(Path.Combine(Release, name), Scratch.PathOf(name));
        if (!hasReleasedResults)
            return;
        Directory.CreateDirectory(Scratch.PathOf("out"));
        File.Copy(Path.Combine(Release, "study.db"), Scratch.PathOf("out/study.db"));
    }

    public Scratch Scratch { get; } = new();

    public int Calls => File.Exists(Scratch.PathOf("calls")) ? File.ReadAllLines(Scratch.PathOf("calls")).Length : 0;

    /// <summary>The whole part of each run's best value.</summary>
    public double[] Levels(string folder = "out") => [.. Results(folder).Select(result => Math.Floor(result.Best))];

    public IEnumerable<RunResult> Results(string folder = "out") =>
        StudyStore.Load(Scratch.PathOf(folder)).Runs.Select(run => run.Result);

    public void Edit(string file, string old, string text)
    {
        Assert.That(Scratch.Read(file), Does.Contain(old));
        Scratch.Write(file, Scratch.Read(file).Replace(old, text, StringComparison.Ordinal));
    }

    public Exit Run(params string[] options) => Scratch.Run(["run", "study.json", "--out", "out", .. options]);

    public Exit Succeed(params string[] options) => Hlite.Succeeds(Run(options));

    public void RunShardsAndMerge()
    {
        Succeed("--shard", "1/2");
        Succeed("--shard", "2/2");
        Hlite.Succeeds(Scratch.Run("merge", "out"));
    }

    public void Dispose() => Scratch.Dispose();
}
