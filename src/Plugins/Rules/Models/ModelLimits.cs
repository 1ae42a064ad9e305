namespace HeuristicLabLite.Rules;

/// <summary>Where a model is worth its arithmetic, which takes milliseconds for each point.</summary>
internal static class ModelLimits
{
    public const string MostBudget = "If set, the rule applies only to budgets of at most this many evaluations, and to costly problems without noise.";

    private const int MostConstraints = 100;

    public static bool Allow(Search search, int mostDimensions, int? mostBudget) =>
        search.Dimension <= mostDimensions && search.ConstraintCount <= MostConstraints
        && (mostBudget is null || (search.IsCostly && !search.IsNoisy) || search.EvaluationsLeft <= mostBudget);
}
