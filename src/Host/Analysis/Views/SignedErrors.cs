using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Analysis;

/// <summary>A stored error is a distance. This makes it negative where a feasible run has beaten the optimum.</summary>
internal static class SignedErrors
{
    public static StudyResults Of(StudyResults results) =>
        results with { Runs = [.. results.Runs.Select(run => Signed(run, results.Problems[run.Problem]))] };

    private static RunRecord Signed(RunRecord run, ProblemInfo problem) =>
        run.Result is { Status: RunStatus.Ok, Error: > 0 } result && problem.ErrorOf(result.ComparedValue) < 0
            ? run with { Result = result with { Error = -result.Error } }
            : run;
}
