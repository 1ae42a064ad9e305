namespace HeuristicLabLite;

/// <summary>Looks for noise that the problem does not declare. It repeats the best of the first points that the run paid for.</summary>
/// <param name="repeats">How many it may make; 0 where there is no check.</param>
internal sealed class NoiseCheck(Problem problem, RowReader reader, int repeats)
{
    private const int LeastBudget = 10, LeastBudgetForTwo = 100;

    /// <summary>A share of a value by which the order of a program's sums may change it.</summary>
    private const double Rounding = 1e-9;

    private LedgerRow[] rows = [];
    private JudgedRow? first;

    /// <summary>Null unless two values of the point differ.</summary>
    public string? Warning
    {
        get
        {
            foreach (JudgedRow again in rows.Where(row => row.IsKnown).SelectMany(row => Best([row])))
            {
                if (Differ(first!.Objectives[0], again.Objectives[0]))
                {
                    return $"the function is noisy: one point gave {RunAnswer.Format(first.Objectives[0])} and then " +
                        $"{RunAnswer.Format(again.Objectives[0])}. This answer is only the luckiest value; " +
                        "give the problem \"noisy\": true for the point that is best on average";
                }
            }
            return null;
        }
    }

    /// <summary>The evaluations of a budget that the check takes.</summary>
    public static int RepeatsWithin(long? budget) => budget < LeastBudget ? 0 : budget < LeastBudgetForTwo ? 1 : 2;

    public static bool Differ(double value, double again) =>
        !value.Equals(again) && !(double.IsFinite(value) && Math.Abs(again - value) <= Rounding * Math.Abs(value));

    /// <summary>The repeats, once: as soon as one of a step's new rows has a value.</summary>
    public LedgerRow[] Begin(IEnumerable<LedgerRow> paid, Ledger ledger)
    {
        if (repeats == 0 || first is not null)
            return [];
        first = Best(paid).FirstOrDefault(row => double.IsFinite(row.Objectives[0]));
        return rows = first is null ? [] : [.. Enumerable.Range(0, repeats).Select(_ => ledger.Repeat([.. first.Row.X]))];
    }

    private IReadOnlyList<JudgedRow> Best(IEnumerable<LedgerRow> among) =>
        BestRows.Of(problem, reader, among.Select(row => row.ToMeasurement(problem.ValuesPerPoint)));
}
