using HeuristicLabLite.Host.Records;
using HeuristicLabLite.Host.Storage;
using HeuristicLabLite.Host.Studies;

namespace HeuristicLabLite.Host.Execution;

/// <summary>Carries out a study's runs in this process, on any number of threads.</summary>
internal sealed class RunMaker(StudyPlan plan, Manifest manifest, ResultFolder folder)
{
    private const int MostFilms = 256, SignalMilliseconds = 250, LargeRunBytes = 128 << 20;

    private readonly Dictionary<int, (int Number, Fitness Fitness)> described = [];

    public bool IsCostly(RunId run) => ProblemOf(run).Definition.Workers is not null;

    /// <summary>The encoded run; null if it was cancelled.</summary>
    /// <exception cref="IOException">Its journal cannot be written, or a file that it depends on has been edited.</exception>
    public byte[]? Make(Activity activity, CancellationToken cancellation)
    {
        RunId run = activity.Run;
        Pair pair = plan.Pairs[run.Pair];
        PlannedProblem problem = ProblemOf(run);
        var watch = new EditWatch(problem.Definition, pair.Resolved);
        RefuseEdit(watch);
        using FileJournal? journal = IsCostly(run)
            ? new FileJournal(JournalOf(run), pair.JournalKey, problem.Info.Dimension) { Admits = () => RefuseEdit(watch) }
            : null;
        Pulse PulseOf(Meter meter) => new(meter.Evaluations, meter.Evaluations + meter.Steps + (journal?.Calls ?? 0), meter.Progress);
        var options = new RunOptions
        {
            Threads = activity.Threads,
            Cancellation = cancellation,
            Film = IsSample(pair, run.Number),
            KeepsChoices = pair.Problem == 0 && IsSample(pair, run.Number),
            Recorded = pair.Observation.Series,
            Checkpoints = pair.Observation.Checkpoints,
            Journal = journal,
            Started = meter => activity.Read = () => PulseOf(meter),
        };
        ulong seed = plan.StreamOf(problem, run.Number);
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        RunResult result = Run.Execute(pair.Resolved.Algorithm, problem.Definition.Problem, problem.Budget, seed, options);
        // Left to itself, the collector would free a huge lattice only after the next run has made its own.
        if (GC.GetAllocatedBytesForCurrentThread() - allocated > LargeRunBytes)
            GC.Collect();
        result = UntrustedValues.Remove(result, journal);
        if (journal?.Failure is IOException failure)
            throw failure;
        RefuseEdit(watch);
        if (watch.HasNewFingerprint())
        {
            journal?.Retract();
            throw Edited($"a file behind {Node.Quote(problem.Info.Name)}");
        }

        // Ctrl-C reaches an outside program too, perhaps first. Its death is then no failure of the run.
        bool isBrokenOff = result.Status == RunStatus.Failed && cancellation.WaitHandle.WaitOne(journal is null ? 0 : SignalMilliseconds);
        if (isBrokenOff || result.Reason == StopReason.Cancelled)
            return null;
        if (result.Status == RunStatus.Failed)
            journal?.MarkFailure();

        try
        {
            return Encode(run, result, IsWorthDescribing(run, result) ? problem.Definition.Describe(result.X) : null);
        }
        catch (Exception exception)
        {
            return Encode(run, result, new SolutionDetails([], [], [$"The solution could not be described: {ExceptionText.Describe(exception)}"]));
        }
    }

    public byte[] Encode(RunId run, RunResult result, SolutionDetails? details = null) => RunCodec.Encode(
        new RunRecord(0, 0, run.Number, plan.StreamOf(ProblemOf(run), run.Number), result) { Details = details },
        manifest.Pairs[run.Pair].Composition.Rules);

    public void DropJournal(RunId run)
    {
        if (IsCostly(run))
            File.Delete(JournalOf(run));
    }

    /// <summary>True, unless it throws. A value that may come from the new file must not be kept under the old key.</summary>
    private static bool RefuseEdit(EditWatch watch) => watch.EditedFile() is string path ? throw Edited(path) : true;

    private static IOException Edited(string file) => new($"{file} has changed while the study ran, and no run is stored from then on. " +
        "Undo the edit to keep the runs so far, or leave it to have those that use the file made again. " +
        "If a program writes that file, list only its inputs under \"files\".");

    private PlannedProblem ProblemOf(RunId run) => plan.Problems[plan.Pairs[run.Pair].Problem];

    private string JournalOf(RunId run) => Path.Combine(folder.Journals, $"{plan.Pairs[run.Pair].JournalKey}-{run.Number}.journal");

    /// <summary>The first run of each algorithm, on as many of the first problems as the limit allows.</summary>
    private bool IsSample(Pair pair, int number) => number == 1 && (long)pair.Problem * plan.Algorithms.Count + pair.Algorithm < MostFilms;

    /// <summary>
    /// A description may be large and slow. A run that is no better than an earlier one is never the best, however many runs count.
    /// </summary>
    private bool IsWorthDescribing(RunId run, RunResult result)
    {
        ProblemDefinition problem = ProblemOf(run).Definition;
        if (!problem.IsDescribed || result.Status == RunStatus.Failed)
            return false;
        Fitness fitness = BestRun.FitnessOf(result, problem.Problem.Goal);
        lock (described)
        {
            if (described.TryGetValue(run.Pair, out var best) && best.Fitness <= fitness)
                return run.Number < best.Number;
            described[run.Pair] = (run.Number, fitness);
            return true;
        }
    }
}
