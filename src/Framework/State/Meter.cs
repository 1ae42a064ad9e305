using System.Diagnostics;

namespace HeuristicLabLite;

/// <summary>Counts what a run has spent, and says when its budget ends it.</summary>
internal sealed class Meter(Budget budget, Problem problem, CancellationToken cancellation = default)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public long? EvaluationLimit { get; } = budget.EvaluationLimit(problem.Variables.Count);

    public long Evaluations { get; private set; }

    public long Steps { get; private set; }

    /// <summary>The steps in a row that have proposed nothing.</summary>
    public int IdleSteps { get; private set; }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>Whether the rest of a batch is to be left unevaluated.</summary>
    public bool MustBreakOff => cancellation.IsCancellationRequested || IsOutOfTime;

    public double Progress
    {
        get
        {
            double bySteps = budget.Steps is long steps ? (double)Steps / Math.Max(1, steps) : 0;
            double byEvaluations = EvaluationLimit is long evaluations ? (double)Evaluations / evaluations : 0;
            double byTime = budget.Seconds is double seconds ? Seconds / seconds : 0;
            return Math.Min(1, Math.Max(bySteps, Math.Max(byEvaluations, byTime)));
        }
    }

    private bool IsOutOfTime => budget.Seconds is double limit && Seconds >= limit;

    /// <summary>How many of the wanted evaluations the budget allows.</summary>
    public int Allow(int wanted) => EvaluationLimit is long limit ? (int)Math.Min(wanted, limit - Evaluations) : wanted;

    public void Spend(int evaluations, bool endsStep)
    {
        Steps += endsStep ? 1 : 0;
        Evaluations += evaluations;
        IdleSteps = evaluations > 0 ? 0 : IdleSteps + 1;
    }

    /// <summary>Whether this fitness leaves nothing to search for, and why.</summary>
    public StopReason? Satisfies(Fitness best) => !best.IsFeasible ? null
        : double.IsNegativeInfinity(best.Value) ? StopReason.Unbounded
        : best.Value <= problem.Sign * budget.Target || best.Value - problem.Sign * problem.Optimum <= budget.TargetError ? StopReason.Target
        : null;

    /// <summary>Why the run must end now, or null.</summary>
    public StopReason? Check(Incumbent best)
    {
        if (Satisfies(best.Fitness) is StopReason reached)
            return reached;
        return Evaluations >= EvaluationLimit ? StopReason.Evaluations
            : Steps >= budget.Steps ? StopReason.Steps
            : Evaluations - best.FoundAt >= budget.Stagnation ? StopReason.Stagnation
            : IdleSteps >= Limits.IdleSteps && budget.Steps is null ? StopReason.NoProposals
            : IsOutOfTime ? StopReason.Seconds
            : cancellation.IsCancellationRequested ? StopReason.Cancelled
            : null;
    }
}
