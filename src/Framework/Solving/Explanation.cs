namespace HeuristicLabLite;

/// <summary>Adds the function's own description of the solution to a finished result.</summary>
internal static class Explanation
{
    public static RunResult AddTo(RunResult result, Problem problem)
    {
        if (!result.HasPoint)
            return result;
        SolutionDetails details = Describe(problem, result.X);
        return result with { Details = details, Warnings = [.. result.Warnings, .. details.Warnings] };
    }

    /// <summary>A fault in the description must not cost the user the answer.</summary>
    public static SolutionDetails Describe(Problem problem, IReadOnlyList<double> x)
    {
        try
        {
            return (problem.ObjectiveCount == 1 ? problem.Describe?.Invoke(x) : null)
                ?? new SolutionDetails([], [], []);
        }
        catch (Exception exception)
        {
            return new SolutionDetails(
                [], [], [$"the solution could not be described: {ExceptionText.Describe(exception)}"]);
        }
    }
}
