using System.Globalization;

namespace HeuristicLabLite.Host.Terminal;

/// <summary>What <c>hlite solve</c> has to say of a run, in whatever form.</summary>
internal sealed class SolveAnswer
{
    public SolveAnswer(ProblemDefinition definition, RunResult result)
    {
        Problem = definition.Problem;
        Result = result;
        TrueFront = definition.TrueFront;
        Constraints = HasPoint ? [.. definition.Constraints.Zip(result.Constraints, (constraint, value) =>
            (constraint.Title, constraint.IsEquality ? Problem.EqualityTolerance - Math.Abs(value) : 0 - value))] : [];
        Details = (HasPoint ? Describe(definition, result.X) : null) ?? new SolutionDetails([], [], []);
        Warnings = [.. AnswerWarnings.Of(definition, this), .. Details.Warnings];
    }

    public Problem Problem { get; }

    public RunResult Result { get; }

    public IReadOnlyList<double[]> TrueFront { get; }

    public bool HasFront => Result.Front.Count > 0;

    /// <summary>A point at which the objective gave no number is no answer.</summary>
    public bool HasPoint => Result.X.Count > 0 && !double.IsNaN(Result.Best);

    public bool IsFeasible => HasPoint && Result.Violation == 0;

    /// <summary>
    /// The slack is the room that is left, for an equality within its tolerance. It is below 0, or NaN, where the constraint is broken.
    /// </summary>
    public IReadOnlyList<(string Title, double Slack)> Constraints { get; }

    public SolutionDetails Details { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string Ending => $"Stopped after {Result.Evaluations} evaluation{(Result.Evaluations == 1 ? "" : "s")}: " + Result.Reason switch
    {
        StopReason.Evaluations or StopReason.Steps => "the budget is spent.",
        StopReason.Seconds => "the time is up.",
        StopReason.Target => "the target is reached.",
        StopReason.Stagnation => $"the {(HasFront ? "front" : "best value")} has stopped improving.",
        StopReason.Exhausted => $"every {(Problem.Constraints.Count > 0 ? "possible " : "")}point has been tried.",
        StopReason.Cancelled => "interrupted.",
        StopReason.Error => "the run failed.",
        _ => $"{Result.Message}.",
    };

    /// <summary>
    /// The evaluation by which the value had its first six digits, if it is finite, feasible and without noise. The trace is thinned, so it may be up
    /// to a quarter late.
    /// </summary>
    public long? SettledAt => IsFeasible && !Problem.IsNoisy && double.IsFinite(Result.Best)
        ? Result.Trace.First(point => point.Violation == 0 && Math.Abs(point.Value - Result.Best) <= 1e-6 * Math.Abs(Result.Best)).Evaluations
        : null;

    public static string Format(double value) => value.ToString("g12", CultureInfo.InvariantCulture);

    /// <summary>A fault in the description must not cost the user the answer.</summary>
    private static SolutionDetails? Describe(ProblemDefinition definition, IReadOnlyList<double> x)
    {
        try
        {
            return definition.Describe(x);
        }
        catch (Exception exception)
        {
            return new SolutionDetails([], [], [$"the solution could not be described: {ExceptionText.Describe(exception)}"]);
        }
    }
}
