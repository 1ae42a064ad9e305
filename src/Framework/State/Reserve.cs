namespace HeuristicLabLite;

/// <summary>How many evaluations of a budget are kept back from the search.</summary>
internal static class Reserve
{
    private const double Share = 0.04;
    private const int Most = 10_000, LeastBudgetToMeasure = 4, LeastBudgetToCheck = 10, LeastBudgetToCheckTwice = 100;

    /// <summary>Under noise: the root of the budget or its <see cref="Share"/>, whichever is more. That is 7 of 50, 10 of 100 and 200 of 5000.</summary>
    public static int ToMeasure(long budget) => budget < LeastBudgetToMeasure ? 0 : (int)Math.Min(Math.Max(Math.Sqrt(budget), Share * budget), Most);

    public static int ToCheckForNoise(long budget) => budget < LeastBudgetToCheck ? 0 : budget < LeastBudgetToCheckTwice ? 1 : 2;
}
