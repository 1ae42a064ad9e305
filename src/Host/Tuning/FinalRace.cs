namespace HeuristicLabLite.Host.Tuning;

/// <summary>
/// Picks the winner with all the runs that are left, by sequential halving: each round gets an equal share of them, and
/// the worse half then drops out. No test ends it early, since a wrong choice here cannot be undone.
/// </summary>
internal static class FinalRace
{
    /// <param name="known">The instances that all the finalists have run on.</param>
    /// <param name="firstUnused">No setting has run on this instance, or on a later one.</param>
    /// <param name="budget">The runs of the whole tuning.</param>
    public static Setting Run(
        RaceRunner runner, Setting[] finalists, IEnumerable<int> known, int firstUnused, int budget)
    {
        List<int> instances = [.. known];
        while (finalists.Length > 1)
        {
            int roundsLeft = (int)Math.Ceiling(Math.Log2(finalists.Length));
            int[] fresh = [.. Enumerable.Range(firstUnused, (budget - runner.Spent) / roundsLeft / finalists.Length)];
            firstUnused += fresh.Length;
            runner.Run(runner.Enter(finalists, firstUnused), fresh);
            instances.AddRange(fresh);
            finalists = runner.BestFirst(finalists, instances)[..((finalists.Length + 1) / 2)];
        }
        return finalists[0];
    }
}
