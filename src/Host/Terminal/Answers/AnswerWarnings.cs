using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Terminal;

/// <summary>What makes an answer less than it seems, each with its remedy.</summary>
internal static class AnswerWarnings
{
    /// <summary>
    /// On Rosenbrock's function the search first stalls, far from the minimum, with bounds of ±1e8. A variable is in doubt if its bounds are
    /// so wide and its value is a tiny share of them, unless the search has brought it to 0, and so shown that it can go fine enough.
    /// </summary>
    private const double WideBounds = 1e8, TinyShare = 1e-5, NearZero = 1e-6;

    public static IEnumerable<string> Of(ProblemDefinition definition, SolveAnswer answer)
    {
        string?[] ofPoint = answer.HasPoint ? [Infeasible(answer), Noise(answer), Unresolved(definition, answer), .. SwampedEqualities.Of(definition)] : [];
        return ofPoint.Prepend(Failures(answer.Result)).OfType<string>();
    }

    /// <summary>A run that gave up has said so in its own message.</summary>
    private static string? Failures(RunResult result) => result.FailedEvaluations == 0 || result.Exception is FailedPointException ? null
        : $"{result.FailedEvaluations} of {Numbers.Count(result.Evaluations, "evaluation")} failed, and counted as bad points. The first: {result.FirstFailure}";

    private static string? Infeasible(SolveAnswer answer) => answer.IsFeasible ? null
        : answer.Result.StandardError is null ? $"no feasible point was found; this one breaks the constraints least, by {answer.Result.Violation:g3} in all"
        : $"on average this point breaks the constraints by {answer.Result.Violation:g3} in all; if they are noisy, give them a margin";

    private static string? Noise(SolveAnswer answer) => answer.Result switch
    {
        { NoiseSeen: (double first, double again) } =>
            $"the function is noisy: one point gave {SolveAnswer.Format(first)} and then {SolveAnswer.Format(again)}. This answer is only the luckiest value; " +
            "give the problem \"noisy\": true for the point that is best on average",
        { StandardError: null } when answer.Problem.IsNoisy => "the run ended before it could measure its answer, so this is only the luckiest single value",
        _ => null,
    };

    private static string? Unresolved(ProblemDefinition definition, SolveAnswer answer)
    {
        // A fit checks its own convergence.
        if (answer.Result.Reason is StopReason.Target or StopReason.Unbounded || answer.Result.Error <= Origin.DefaultPrecision
            || answer.HasFront || definition.IsDescribed)
            return null;
        string[] names = [.. answer.Problem.Variables.Where((variable, i) => IsInDoubt(variable, answer.Result.X[i])).Select(variable => variable.Name)];
        return names.Length == 0 ? null
            : $"the bounds of {Names.List(names)} are so much wider than the answer that the search may not have resolved it; " +
                "narrow them to the values that can be meant, or give a positive variable \"scale\": \"log\"";
    }

    private static bool IsInDoubt(Variable variable, double x) =>
        variable is { IsDiscrete: false, Scale: Scale.Linear } && variable.Lower < x && x < variable.Upper
            && variable.Upper - variable.Lower is > WideBounds and double width && Math.Abs(x) > NearZero && Math.Abs(x) < TinyShare * width;
}
