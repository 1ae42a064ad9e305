namespace HeuristicLabLite.Host.Tuning;

/// <summary>One run of the survey.</summary>
/// <param name="Quality">The share of the other settings of its heat that it beat. A tie counts half.</param>
internal sealed record SurveyRun(Setting Setting, double Quality);

/// <summary>
/// The first runs of a tuning, in heats: each heat is an even sample of the whole space, and runs on one instance.
/// The races gather round their winners, wherever the seed leads them, so only the survey can tell which parameters
/// matter.
/// </summary>
internal sealed class Survey(RaceRunner runner)
{
    private readonly List<SurveyRun> runs = [];

    public IReadOnlyList<SurveyRun> Runs => runs;

    /// <summary>Runs the same heat on each of some instances.</summary>
    /// <param name="heat">It may hold a setting several times, which then runs once.</param>
    /// <returns>The different settings that fit the problems, best first.</returns>
    public Setting[] Run(IReadOnlyList<Setting> heat, int[] instances)
    {
        Setting[] entered = runner.Enter([.. heat.DistinctBy(setting => setting.Json)], instances.Max() + 1);
        if (entered.Length < 2)
            return entered;
        runner.Run(entered, instances);
        Setting[] field = [.. heat.Where(setting => runner.HasRun(setting, instances[0]))];
        foreach (int instance in instances)
        {
            double[] ranks = runner.Rank(field, instance).Values;
            foreach ((Setting setting, double rank) in field.Zip(ranks))
                runs.Add(new SurveyRun(setting, (field.Length - rank) / (field.Length - 1)));
        }
        return runner.BestFirst(entered, instances);
    }
}
