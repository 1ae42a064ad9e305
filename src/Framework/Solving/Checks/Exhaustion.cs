namespace HeuristicLabLite;

/// <summary>
/// Tells when every point of a discrete space has its row, but for those that break a cheap constraint. It walks through the space
/// once in a run, and waits at each point that is still unknown.
/// </summary>
/// <param name="isWanted">Whether the algorithm asks to end then.</param>
internal sealed class Exhaustion(Problem problem, Ledger ledger, Boundary boundary, bool isWanted)
{
    private const double MostPoints = 1e6;

    private readonly bool isPossible = isWanted
        && problem.Variables.Aggregate(1.0, (points, variable) => points * ValuesOf(variable)) <= MostPoints;
    private readonly Box box = problem.Coding.Box;
    private readonly double[] point = FirstPoint(problem.Coding.Box);
    private bool hasPassedAny, countsAll;

    public bool IsReached()
    {
        if (!isPossible || !ledger.Recalls)
            return false;
        do
        {
            if (!countsAll && !boundary.Passes(point))
                continue;
            hasPassedAny = true;
            if (ledger.RowAt(problem.Coding.Decode(point)) is null)
                return false;
        }
        while (Advance());

        // Where no point meets the cheap constraints, the run calls any, so all of them count.
        countsAll = true;
        return hasPassedAny || IsReached();
    }

    private static double ValuesOf(Variable variable) => variable.Lower == variable.Upper ? 1
        : variable.IsGraded ? Grades.LastIndex(variable) + 1
        : variable.IsInteger ? Math.Floor(variable.Upper) - Math.Ceiling(variable.Lower) + 1
        : double.PositiveInfinity;

    private static double[] FirstPoint(Box box) => [.. Enumerable.Range(0, box.Dimension).Select(i => box.StepInteger(i, box.Lower[i], 0))];

    /// <summary>Counts on as an odometer does. False once it is back at the first point.</summary>
    private bool Advance()
    {
        for (int i = 0; i < point.Length; i++)
        {
            double next = box.StepInteger(i, point[i], 1);
            bool hasMoved = next != point[i];
            point[i] = hasMoved ? next : box.StepInteger(i, box.Lower[i], 0);
            if (hasMoved)
                return true;
        }
        return false;
    }
}
