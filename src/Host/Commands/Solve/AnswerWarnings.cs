using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Commands;

/// <summary>What makes an answer less than it seems, each with its remedy.</summary>
internal static class AnswerWarnings
{
    /// <summary>How many times as wide as its answer, or as 1, a variable's bounds may be. Past it the rules' finest steps are too coarse.</summary>
    private const double WidestBounds = 1e10;

    public static IEnumerable<string> Of(ProblemDefinition definition, SolveAnswer answer)
    {
        string?[] ofPoint = answer.HasPoint ? [Infeasible(answer), Noise(answer), Unresolved(answer), .. SwampedEqualities.Of(definition)] : [];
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

    private static string? Unresolved(SolveAnswer answer)
    {
        if (answer.Result.Reason is StopReason.Target or StopReason.Unbounded || answer.HasFront)
            return null;
        string[] names = [.. answer.Problem.Variables.Zip(answer.Result.X)
            .Where(pair => pair.First is { IsDiscrete: false, Scale: Scale.Linear } variable
                && variable.Lower < pair.Second && pair.Second < variable.Upper
                && variable.Upper - variable.Lower > WidestBounds * Math.Max(1, Math.Abs(pair.Second)))
            .Select(pair => pair.First.Name)];
        return names.Length == 0 ? null
            : $"the bounds of {Names.List(names)} are more than {WidestBounds:0e0} times as wide as the answer, which may be unresolved at that scale; " +
                "narrow them round it and solve again, or give a positive variable \"scale\": \"log\"";
    }
}
