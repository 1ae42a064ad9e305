using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Analysis;

/// <summary>A number that a problem's runs are compared by, in place of their final value. It is alike in scale on all problems.</summary>
internal sealed record Indicator(string Name, bool IsHigherBetter, Func<RunResult, double> Of)
{
    /// <summary>Null where final values are compared. With several objectives, <see cref="FrontScores"/> has made it the runs' value.</summary>
    /// <param name="runs">All that are compared on the problem.</param>
    public static Indicator? For(Measure measure, ProblemInfo problem, IEnumerable<RunResult> runs) =>
        problem.Objectives.Count > 0 ? new Indicator(measure == Measure.IgdPlus ? "IGD+" : "hypervolume", measure != Measure.IgdPlus, run => run.Best)
        : measure == Measure.Anytime ? Anytime(problem, [.. runs])
        : null;

    /// <summary>Where the optimum is not known, the best value of any feasible run stands for it.</summary>
    public static ProblemInfo WithOptimum(ProblemInfo problem, IEnumerable<RunResult> runs)
    {
        double[] bests = [.. runs.Where(run => run.Status == RunStatus.Ok).Select(run => run.ComparedValue)];
        double best = bests.Length == 0 ? 0 : problem.Goal == Goal.Maximize ? bests.Max() : bests.Min();
        return problem with { Optimum = problem.Optimum ?? best };
    }

    /// <summary>
    /// Each target adds the share of the logarithmic axis, from 1 to the budget, on which it is reached.
    /// </summary>
    private static Indicator Anytime(ProblemInfo problem, RunResult[] runs)
    {
        problem = WithOptimum(problem, runs);
        long budget = runs.Select(run => run.Evaluations).Append(problem.Budget?.EvaluationLimit(Math.Max(1, problem.Dimension)) ?? 1).Max();
        return new Indicator("anytime area", IsHigherBetter: true, run =>
        {
            double area = 0;
            int reached = 0;
            foreach (TracePoint point in run.Trace.Where(point => point.Violation == 0))
            {
                int now = Targets.ReachedBy(problem.ErrorOf(point.Value)!.Value, reached);
                area += (now - reached) * (budget > 1 ? 1 - Math.Log(point.Evaluations) / Math.Log(budget) : 1);
                reached = now;
            }
            return area / Targets.Count;
        });
    }
}
