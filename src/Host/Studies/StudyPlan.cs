using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Studies;

/// <summary>A study that has been checked: every run can be built.</summary>
/// <param name="Runs">How often each algorithm runs on each problem.</param>
/// <param name="Pairs">Every algorithm with every problem, in the study's order: by algorithm, then problem.</param>
/// <param name="Json">The study with its defaults and overrides applied.</param>
/// <param name="Plugins">Those whose components the study uses.</param>
internal sealed record StudyPlan(
    string Name,
    long Seed,
    int Runs,
    IReadOnlyList<AlgorithmInfo> Algorithms,
    IReadOnlyList<PlannedProblem> Problems,
    IReadOnlyList<Pair> Pairs,
    string Json,
    IReadOnlyList<PluginInfo> Plugins,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The error below which the statistics see no difference.</summary>
    public double Precision { get; init; }

    /// <summary>Those that its algorithms are built on.</summary>
    public IReadOnlyList<Preset> Presets { get; init; } = [];

    /// <summary>The components of its problems and algorithms.</summary>
    public IEnumerable<Part> Parts => Problems.SelectMany(problem => problem.Definition.Parts)
        .Concat(Pairs.Select(pair => pair.Resolved).Distinct().SelectMany(algorithm => algorithm.Parts));

    /// <summary>The full path of the folder that the study's paths start from.</summary>
    public required string Home { get; init; }

    /// <summary>
    /// Reads the problems of another form of the study, with the same plugins. One that has a mistake is left out.
    /// </summary>
    public required Func<Node, IEnumerable<PlannedProblem>> ReadProblems { get; init; }

    public int RunCount => Pairs.Count * Runs;

    /// <summary>
    /// The same study, with the pairs of its costly problems keyed by what these say of their watched files.
    /// </summary>
    public StudyPlan With(IReadOnlyList<PlannedProblem> problems)
    {
        Pair Keyed(Pair pair) => problems[pair.Problem].IsCostly
            ? RunKey.PairOf((pair.Algorithm, pair.Problem), Seed, new Resolution(pair.Resolved), problems[pair.Problem],
                pair.Observation, pair.HasFreshHistory)
            : pair;
        return this with { Problems = problems, Pairs = [.. Pairs.Select(Keyed)] };
    }

    /// <summary>
    /// The seed of a run's stream. Every algorithm gets the same one for the same problem and number. Its 48 bits survive a
    /// spreadsheet.
    /// </summary>
    /// <param name="number">From 1.</param>
    public ulong StreamOf(PlannedProblem problem, int number) => Convert.ToUInt64(Digest.Of($"{Seed}", problem.IdentityHash, $"{number}")[..12], 16);
}

/// <param name="IdentityHash">The hash of <see cref="ProblemDefinition.Identity"/>.</param>
internal sealed record PlannedProblem(
    ProblemInfo Info, ProblemDefinition Definition, Budget Budget, string IdentityHash)
{
    public bool IsCostly => Definition.Workers is not null;

    /// <summary>
    /// The files that differ from those that its runs are keyed by. No run may be stored unless they prove to be
    /// outputs.
    /// </summary>
    public IReadOnlyList<string> SuspectedOutputs { get; init; } = [];
}

/// <summary>One algorithm on one problem.</summary>
/// <param name="Algorithm">Its index in <see cref="StudyPlan.Algorithms"/>.</param>
/// <param name="Problem">Its index in <see cref="StudyPlan.Problems"/>.</param>
/// <param name="Resolved">The algorithm with the problem's <c>with</c> applied.</param>
/// <param name="Key">
/// A hash of all that decides the pair's results: the study's seed, the problem's identity and optimum, the budget, the resolved
/// algorithm, the code and what is observed. With a run's number, it keys the stored run. No name is part of it, so two pairs may share one.
/// </param>
/// <param name="CodeHash">The part of the key that comes from code: the engine, the components and the files behind a
/// costly objective.</param>
internal sealed record Pair(int Algorithm, int Problem, AlgorithmDefinition Resolved, string Key, string CodeHash, Observation Observation)
{
    /// <summary>The key without the number of workers, so that a journal still serves after that is changed.</summary>
    public required string JournalKey { get; init; }

    /// <summary>Whether a rule that is restarted reads the history, which is an ingredient of the key.</summary>
    public bool HasFreshHistory { get; init; }
}
