namespace HeuristicLabLite;

/// <summary>
/// One fresh call, outside the budget, before a journal is trusted. It repeats the journal's best point: a stale or misplaced value can
/// become the answer only by being the best.
/// </summary>
/// <param name="Kept">What the journal has for the point.</param>
internal sealed record JournalCheck(Measurement Kept, string Path)
{
    public LedgerRow Row { get; } = new([.. Kept.X]);

    /// <summary>None where the journal has no point that the run could ask for, or where values differ from call to call.</summary>
    public static JournalCheck[] For(Problem problem, RowReader reader, Journal journal)
    {
        Measurement[] rows = [.. journal.Rows
            .Select(row => row.ToMeasurement(problem.ValuesPerPoint))
            .Where(row => row.IsOnSteps(problem.Variables) && !row.Values.Contains(double.NaN))];
        bool showsNoise = rows.GroupBy(row => row.X.ToArray(), PointComparer.Instance)
            .Any(repeats => repeats.Any(row => Differ(repeats.First().Values, row.Values)));
        if (problem.IsNoisy || showsNoise)
            return [];
        string paths = string.Join(" and ", journal.Uses.Where(use => use.Rows > 0).Select(use => use.Path));
        return [.. BestRows.Of(problem, reader, rows).Take(1).Select(best => new JournalCheck(best.Row, paths))];
    }

    /// <summary>Why the journal is refused; null if the fresh call agrees, or has not ended.</summary>
    public UntrustedValuesException? Refusal()
    {
        IReadOnlyList<double> fresh = Row.ToMeasurement(Kept.Values.Count).Values;
        if (!Row.IsKnown || !Differ(Kept.Values, fresh))
            return null;
        string now = Row.Failure is string failure ? $"fails ({failure})" : $"gives {Show(fresh)}";
        return new UntrustedValuesException(
            $"{Path} has {Show(Kept.Values)} for the point ({Show(Kept.X)}), but the function now {now}, so the journal is not used. " +
            "If the function has changed or misbehaved, delete the journal or name another. If it is noisy, say so.");
    }

    private static bool Differ(IEnumerable<double> values, IEnumerable<double> again) => values.Zip(again, NoiseCheck.Differ).Contains(true);

    private static string Show(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(RunAnswer.Format));
}
