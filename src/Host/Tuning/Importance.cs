using MathNet.Numerics.Distributions;

namespace HeuristicLabLite.Host.Tuning;

/// <summary>
/// An analysis of variance of the survey. A parameter's importance is its main effect, as a share of the variance in
/// quality between settings. The noise between runs is taken out of both.
/// </summary>
internal sealed class Importance
{
    private const int BackfittingRounds = 30;

    /// <summary>A range is cut into equal parts, as many as leave a few runs for each mean that is fitted.</summary>
    private const int FewestParts = 2, MostParts = 5, RunsForEachMean = 4;

    /// <summary>The level of a setting that lacks the parameter.</summary>
    private const double Absent = double.NegativeInfinity;

    /// <summary>Unless the settings differ at this level of significance, there is no variance to share out.</summary>
    private const double Alpha = 0.01;

    private readonly SettingSpace space;
    private readonly double[] quality;

    /// <summary>For each parameter, the indices of the runs at each of its levels.</summary>
    private readonly int[][][] factors;

    /// <summary>
    /// The variance between runs of one setting, and the sum of squares between settings; the latter is NaN if it may
    /// be chance.
    /// </summary>
    private readonly double noise, signal;

    /// <summary>Each parameter's sum of squares.</summary>
    private readonly double[] effects = [];

    public Importance(SettingSpace space, IReadOnlyList<SurveyRun> runs)
    {
        this.space = space;
        quality = [.. runs.Select(run => run.Quality)];
        int parts = Math.Clamp(runs.Count / (RunsForEachMean * space.Parameters.Count), FewestParts, MostParts);
        double[][] levels = [.. runs.Select(run => Levels(run.Setting, parts))];
        int[][] GroupBy<T>(Func<double[], T> key) =>
            [.. Enumerable.Range(0, runs.Count).GroupBy(run => key(levels[run])).Select(Enumerable.ToArray)];
        factors = [.. space.Parameters.Select((_, parameter) => GroupBy(ofRun => ofRun[parameter]))];

        // Interactions can be told from noise only where the combinations of levels are repeated.
        int[][] combinations = GroupBy(ofRun => string.Join(' ', ofRun));
        int[][][] model = 2 * combinations.Length <= runs.Count ? [combinations] : factors;
        int fitted = model.Sum(Freedom), free = runs.Count - 1 - fitted;
        if (fitted < 1 || free < 1)
        {
            (noise, signal) = (double.NaN, double.NaN);
            return;
        }
        double unexplained = Unexplained(model), explained = Unexplained([]) - unexplained;
        noise = unexplained / free;
        double ratio = explained / fitted / noise;
        bool isSignificant = explained > 0 && (noise == 0 || FisherSnedecor.CDF(fitted, free, ratio) > 1 - Alpha);

        effects = [.. space.Parameters.Select((_, parameter) => EffectOf(parameter))];
        double interactions = Unexplained(factors) - unexplained - noise * (fitted - factors.Sum(Freedom));
        signal = isSignificant ? effects.Sum() + Math.Max(0, interactions) : double.NaN;
    }

    /// <summary>For each level of the parameter, the indices of its runs.</summary>
    public int[][] RunsByLevel(int parameter) => factors[parameter];

    /// <summary>NaN if the survey shows no difference between the settings.</summary>
    public Estimate Of(int parameter)
    {
        if (signal is not > 0)
            return new Estimate(double.NaN, double.NaN);
        double share = effects[parameter] / signal;
        int freedom = Freedom(factors[parameter]);

        // A sum of squares S of f degrees of freedom has the variance 4σ²S + 2fσ⁴.
        // The delta method gives that of the share.
        double VarianceOf(double part, int degrees) =>
            4 * part * noise / signal + 2 * degrees * Math.Pow(noise / signal, 2);
        double ofOwn = VarianceOf(share, freedom), ofRest = VarianceOf(1 - share, factors.Sum(Freedom) - freedom);
        return new Estimate(share, Math.Sqrt((1 - share) * (1 - share) * ofOwn + share * share * ofRest));
    }

    private static int Freedom(int[][] factor) => factor.Length - 1;

    /// <summary>What the additive model loses without the parameter, beyond what it would by chance.</summary>
    private double EffectOf(int parameter)
    {
        // Whether a setting has learner.a tells its learner too, so a choice is judged without its own parameters.
        TunedParameter tuned = space.Parameters[parameter];
        int[][] own = factors[parameter];
        int[][][] others =
            [.. factors.Where((_, other) => other != parameter && !tuned.Decides(space.Parameters[other]))];
        return Math.Max(0, Unexplained(others) - Unexplained([.. others, own]) - noise * Freedom(own));
    }

    /// <summary>
    /// A choice, or an integer with few values, is its own level. Any other number has the part of its range.
    /// </summary>
    private double[] Levels(Setting setting, int parts) => [.. space.Parameters.Select((tuned, parameter) =>
    {
        double position = setting.Positions[parameter];
        if (!space.IsActive(parameter, setting.Positions))
            return Absent;
        bool isOwnLevel = tuned.Range is null || tuned.ValueCount <= 2 * parts;
        return isOwnLevel ? tuned.NumberAt(position) : Math.Min(parts - 1, Math.Floor(position * parts));
    })];

    /// <summary>The sum of squares that is left after backfitting a mean for each level of each factor.</summary>
    private double Unexplained(int[][][] model)
    {
        double mean = quality.Average();
        double[] residuals = Array.ConvertAll(quality, value => value - mean);
        for (int round = 0; round < BackfittingRounds; round++)
        {
            foreach (int[] level in model.SelectMany(factor => factor))
            {
                double effect = level.Average(run => residuals[run]);
                foreach (int run in level)
                    residuals[run] -= effect;
            }
        }
        return residuals.Sum(residual => residual * residual);
    }
}
