namespace HeuristicLabLite;

/// <summary>Finds the equalities whose numbers are so small that the tolerance lets through points which plainly miss them. It calls no objective.</summary>
internal static class SwampedEqualities
{
    private const int Samples = 101;

    /// <summary>An equality is swamped if the tolerance is more than this share of its size.</summary>
    private const double MostShare = 0.05;

    /// <summary>The tolerance that is advised, as a share of the size; and the share of the tolerance below which a value is put down to rounding.</summary>
    private const double AdvisedShare = 1e-4, Rounding = 1e-9;

    public static IEnumerable<string> Of(Problem problem)
    {
        foreach ((int k, Condition condition) in problem.Conditions.Index().Where(condition => !condition.Item.ReadsOutputs))
        {
            if (SizeOf(condition, problem, out string? title) is double size && problem.EqualityTolerance > MostShare * size)
            {
                double advised = Math.Pow(10, Math.Floor(Math.Log10(AdvisedShare * size)));
                yield return FormattableString.Invariant(
                    $"the equality tolerance, {problem.EqualityTolerance:g3}, swamps {Node.Quote(title ?? $"constraint {k + 1}")}, whose terms are about {size:g2}; give the problem \"equalityTolerance\": {advised:0e0}, or multiply both sides by a large number");
            }
        }
    }

    /// <summary>The median miss over the box or, if it is less, the constant term, which is the miss at the origin. Null if neither is known.</summary>
    private static double? SizeOf(Condition condition, Problem problem, out string? title)
    {
        title = null;
        try
        {
            IConstraint constraint = condition.Create();
            using (constraint as IDisposable)
            {
                title = constraint.Title;
                if (!constraint.IsEquality)
                    return null;
                var rng = new Rng(0);
                var point = new double[problem.Coding.Box.Dimension];
                double typical = Enumerable.Range(0, Samples).Select(_ =>
                {
                    problem.Coding.Box.Sample(point, rng);
                    return Math.Abs(constraint.Evaluate(problem.Coding.Decode(point)));
                }).Order().ElementAt(Samples / 2);
                double constant = problem.Variables.All(variable => variable.CanTake(0)) ? Math.Abs(constraint.Evaluate(new double[problem.Variables.Count])) : 0;
                return ((double[])[typical, constant]).Where(size => size > Rounding * problem.EqualityTolerance).Min(size => (double?)size);
            }
        }
        catch (Exception)
        {
            // A constraint that throws where the run never went must not cost the user the answer.
            return null;
        }
    }
}
