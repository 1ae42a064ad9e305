using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Analysis;

/// <summary>A sample's best so far against evaluations: its error where the optimum is known, else its value.</summary>
internal static class Convergence
{
    /// <summary>A trace is exact at each tenth of a decade.</summary>
    private const int PointsPerDecade = 10;

    /// <summary>
    /// Null without traces. A failed run counts as the worst; a run that has ended keeps its last value.
    /// </summary>
    public static Curve? Of(Sample sample, Samples samples)
    {
        RunResult[] traced = [.. sample.Runs.Select(run => run.Result)
            .Where(run => run.Status != RunStatus.Failed && run.Trace.Count > 0)];
        if (traced.Length == 0)
            return null;
        ProblemInfo problem = samples.Results.Problems[sample.Problem];
        bool isHighGood = problem.Goal == Goal.Maximize && problem.Optimum is null;
        double worst = isHighGood ? double.NegativeInfinity : double.PositiveInfinity;
        double Height(TracePoint point) =>
            point is { Violation: 0, Value: not double.NaN } ? Measure(point.Value, problem, samples.Precision) : worst;

        bool isFront = problem.Objectives.Count > 0;
        bool isFine = !isFront && samples.Terms.Axis == EvaluationAxis.Linear;
        double[] x = isFront
            ? [.. traced.MaxBy(run => run.Trace.Count)!.Trace.Select(point => (double)point.Evaluations)]
            : Grid(traced);
        if (isFine)
            x = [.. x.Union(Curve.EvenSteps(x[^1]).Select(Math.Ceiling)).Order()];

        var passed = new int[traced.Length];
        return Curve.Quartiles(x, at =>
        {
            var values = new double[traced.Length + sample.Failed];
            Array.Fill(values, worst);
            double spanStart = SpanStart(x[at]);
            for (int i = 0; i < traced.Length; i++)
            {
                IReadOnlyList<TracePoint> trace = traced[i].Trace;
                while (passed[i] < trace.Count && trace[passed[i]].Evaluations <= x[at])
                    passed[i]++;
                if (passed[i] == 0)
                    continue;
                TracePoint last = trace[passed[i] - 1];
                values[i] = Height(last);

                // A trace drops the improvements that precede one in the same tenth of a decade.
                if (isFine && passed[i] < trace.Count && SpanStart(trace[passed[i]].Evaluations) == spanStart)
                {
                    TracePoint next = trace[passed[i]];
                    double from = Math.Max(last.Evaluations, spanStart);
                    values[i] = Between(values[i], Height(next), (x[at] - from) / (next.Evaluations - from));
                }
            }
            return new Summary(values);
        });
    }

    /// <summary>A value as the figures show it.</summary>
    public static double Measure(double value, ProblemInfo problem, double precision) =>
        problem.ErrorOf(value) is double error ? RankedValue.Seen(error, precision) : value;

    /// <summary>The last evaluation of the tenth of a decade before the one that holds this one.</summary>
    private static double SpanStart(double evaluation) =>
        Math.Floor(Math.Pow(10, (Math.Ceiling(PointsPerDecade * Math.Log10(evaluation)) - 1) / PointsPerDecade));

    /// <summary>Positive values are interpolated in their logarithms, as they are mostly drawn.</summary>
    private static double Between(double from, double to, double share) =>
        !double.IsFinite(from) || !double.IsFinite(to) || from == to ? from
        : from > 0 && to > 0 ? Math.Pow(from, 1 - share) * Math.Pow(to, share)
        : (1 - share) * from + share * to;

    private static double[] Grid(RunResult[] runs)
    {
        long last = 1;
        foreach (RunResult run in runs)
            last = Math.Max(last, run.Evaluations);
        var grid = new List<double>();

        // The first few evaluations of a long run are mere sampling.
        for (int i = last >= 10_000 ? PointsPerDecade : 0; grid.Count == 0 || grid[^1] < last; i++)
        {
            double evaluations = Math.Min(last, Math.Floor(Math.Pow(10, (double)i / PointsPerDecade)));
            if (grid.Count == 0 || evaluations > grid[^1])
                grid.Add(evaluations);
        }
        return [.. grid];
    }
}
