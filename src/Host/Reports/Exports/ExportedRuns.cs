using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Reports;

/// <summary>What the formats of other tools have in common.</summary>
internal static class ExportedRuns
{
    /// <summary>Stands for the best of a run that has no feasible value yet, since the readers need one at the first evaluation.</summary>
    public const double NoValueYet = 1e300;

    /// <summary>The formats have no failed or infeasible run, and need a count of evaluations.</summary>
    public static bool Includes(RunRecord run) => run.Result is { Status: RunStatus.Ok, Evaluations: > 0 } && double.IsFinite(run.Result.Best);

    /// <summary>A name for each algorithm that every file system and every reader takes as it is.</summary>
    public static string[] PlainNames(StudyResults results)
    {
        HashSet<string> taken = [];
        string Free(string stem, int n = 1) => (n == 1 ? stem : $"{stem}-{n}") is string name && taken.Add(name) ? name : Free(stem, n + 1);
        return [.. results.Algorithms.Select(algorithm => Free(OwnedFolder.StemOf(algorithm.Name) is [_, ..] stem ? stem : "algorithm"))];
    }

    /// <summary>The run's improvements, from its first evaluation to its last. A value is null while there is none.</summary>
    public static IEnumerable<(long Evaluations, double? Value)> Course(RunResult run)
    {
        TracePoint[] points = [.. run.Trace.Where(point => point.Violation == 0 && double.IsFinite(point.Value) && point.Evaluations < run.Evaluations)];
        if (run.Evaluations > 1 && points is not [{ Evaluations: 1 }, ..])
            yield return (1, null);
        foreach (TracePoint point in points)
            yield return (point.Evaluations, point.Value);
        yield return (run.Evaluations, run.ComparedValue);
    }
}
