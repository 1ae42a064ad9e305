namespace HeuristicLabLite;

/// <summary>
/// Adds to a finished result what takes time to find out: the function's own description, and doubts about the
/// problem's scales.
/// </summary>
internal static class Explanation
{
    /// <summary>
    /// On Rosenbrock's function the search first stalls, far from the minimum, with bounds of ±1e8. A variable is in
    /// doubt if its bounds are so wide and its value is a tiny share of them, unless the search has brought it to 0,
    /// and so shown that it can go fine enough.
    /// </summary>
    private const double WideBounds = 1e8, TinyShare = 1e-5, NearZero = 1e-6, SolvedError = 1e-8;

    public static RunResult AddTo(RunResult result, Problem problem)
    {
        if (!result.HasPoint)
            return result;
        SolutionDetails details = Describe(problem, result.X);
        string[] doubts = Unresolved(result, problem) is string doubt ? [doubt] : [];
        return result with { Details = details, Warnings = [.. result.Warnings, .. doubts, .. details.Warnings] };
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

    private static string? Unresolved(RunResult result, Problem problem)
    {
        // A fit checks its own convergence.
        if (result.Reason is StopReason.Target or StopReason.Unbounded || result.Error <= SolvedError
            || result.Front.Count > 0 || problem.Describe is not null)
            return null;
        string[] names = [.. problem.Variables
            .Where((variable, i) => IsInDoubt(variable, result.X[i]))
            .Select(variable => variable.Name)];
        return names.Length == 0 ? null
            : $"the bounds of {string.Join(" and ", names.Take(3))} are so much wider than the answer that the search may not have resolved it; " +
                "narrow them to the values that can be meant, or give a positive variable \"scale\": \"log\"";
    }

    private static bool IsInDoubt(Variable variable, double x) =>
        variable is { IsDiscrete: false, Scale: Scale.Linear } && variable.Lower < x && x < variable.Upper
        && variable.Upper - variable.Lower is > WideBounds and double width && Math.Abs(x) > NearZero
        && Math.Abs(x) < TinyShare * width;
}
