using HeuristicLabLite.Host.Platform;
using HeuristicLabLite.Host.Plugins;
using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Studies;

/// <summary>Turns a study file into a plan, or into the list of all its mistakes. It evaluates nothing.</summary>
internal static class StudyReader
{
    /// <summary>The keys that <c>hlite tune</c> reads: of an algorithm, and of the study.</summary>
    public const string TuneKey = "tune", TuningKey = "tuning";

    public static IReadOnlyList<string> Keys { get; } =
        ["name", "description", "seed", "runs", "budget", "precision", "plugins", "problems", "algorithms", .. Observation.Keys, .. ComparisonTerms.Keys];

    /// <param name="overrides">Each <c>--set</c>.</param>
    /// <param name="plugins">Those that are loaded beside the study's own.</param>
    /// <exception cref="InputException">The study has mistakes.</exception>
    public static StudyPlan Read(string path, IReadOnlyList<string> overrides, IReadOnlyList<string> plugins)
    {
        var errors = new Errors();
        return Read(Load(path, overrides, errors), path, plugins, errors);
    }

    /// <summary>The same, for a study that has been loaded.</summary>
    public static StudyPlan Read(Node study, string path, IReadOnlyList<string> plugins, Errors errors)
    {
        if (TuningIn(study) is Node tuning)
            throw new InputException($"{tuning.Place}: this study is to be tuned; give it to hlite tune, or take out \"{TuneKey}\" and \"{TuningKey}\"");
        return Plan(study, path, errors, warnings => ListedPlugins.Load(study["plugins"], Path.GetDirectoryName(path) ?? "", plugins, errors, warnings));
    }

    /// <summary>The study with its defaults and overrides, not yet checked.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no object.</exception>
    public static Node Load(string path, IReadOnlyList<string> overrides, Errors errors) =>
        errors.Object(JsonText.Load(path, errors), "{ \"budget\": ..., \"problems\": [...], \"algorithms\": [...] }") is Node file
            ? Layers.Merge(Installation.Defaults.Study!, file.Without("$schema"), overrides, errors)
            : throw errors.ToException();

    /// <summary>The first key that makes it a study to be tuned, or null.</summary>
    public static Node? TuningIn(Node study) =>
        study["algorithms"]?.AsItems.Select(algorithm => algorithm[TuneKey]).FirstOrDefault(tune => tune is not null) ?? study[TuningKey];

    /// <summary>Plans a study that is whole, with its defaults. A caller that plans many can give each the same catalogue.</summary>
    /// <param name="path">Of the study's file, which gives its usual name and the folder of its paths.</param>
    /// <param name="loadPlugins">Gets the list for its warnings.</param>
    /// <exception cref="InputException">The study has mistakes, or <paramref name="errors"/> had some.</exception>
    public static StudyPlan Plan(Node study, string path, Errors errors, Func<List<string>, Catalogue> loadPlugins)
    {
        var warnings = new List<string>();
        string folder = Path.GetDirectoryName(path) ?? "";
        errors.RefuseOtherKeys(study, "a study", Keys);
        errors.Text(study["description"]);
        string name = errors.Label(study["name"]) ?? Path.GetFileNameWithoutExtension(path);
        long seed = errors.Integer(study["seed"]) ?? 0;
        int runs = (int)(errors.Integer(study["runs"], 1, StudyLimits.Runs) ?? 1);
        double precision = errors.Number(study["precision"], 0) ?? 0;
        IReadOnlyList<Node> writtenProblems = ListOf(study, "problems", errors), writtenAlgorithms = ListOf(study, "algorithms", errors);

        Catalogue catalogue = loadPlugins(warnings);
        List<ProblemEntry> problems = new ProblemEntries(catalogue, study, folder, errors).Read(writtenProblems);
        Traits[] traits = [.. problems.Select(problem => problem.Traits).DefaultIfEmpty().Distinct()];
        List<AlgorithmEntry> algorithms = AlgorithmEntries.Read(writtenAlgorithms, catalogue, traits, errors);
        ComparisonTerms terms = new ComparisonTerms(precision).With(study, errors);
        terms.RequireControl(study["control"], [.. algorithms.Select(algorithm => algorithm.Info)], errors);
        bool hasFronts = traits.Any(set => set.HasFlag(Traits.SeveralObjectives));
        if (hasFronts
            && (study["checkpoints"] ?? (terms.Measure == Measure.Anytime ? study["measure"] : null)) is Node single)
            errors.Add(single, $"{single.Place.Path} is {single.ToJson()}, which is for problems with one objective; take it out, or split the study");
        long pairCount = (long)algorithms.Count * problems.Count;
        if (pairCount > StudyLimits.Pairs || pairCount * runs > StudyLimits.Runs)
        {
            errors.Add(study, $"{algorithms.Count} algorithms on {problems.Count} problems with {runs} runs each are past the limit of " +
                $"{StudyLimits.Runs} runs and {StudyLimits.Pairs} pairs; split the study");
            throw errors.ToException();
        }

        var pairing = new Pairing(catalogue, StartFolder.Reach(folder), seed, new ObservationReader(study, errors), errors, warnings);
        List<Pair> pairs = pairing.Pair(algorithms, problems);
        if (errors.Count > 0)
            throw new InputException([.. warnings, .. errors.ToException().Errors]);
        PlannedProblem[] planned = [.. problems.Select(problem => problem.Planned!)];
        warnings.AddRange(planned.SelectMany(problem => problem.Definition.Warnings).Distinct().Select(warning => $"warning: {warning}"));
        AlgorithmInfo[] infos = [.. algorithms.Select(algorithm => algorithm.Info)];
        return new StudyPlan(name, seed, runs, infos, planned, pairs, study.ToJson(), PluginsOf(pairs, planned), warnings)
        {
            Precision = precision,
            Presets = [.. algorithms.SelectMany(algorithm => algorithm.Presets).Distinct()],
            Home = StartFolder.Resolve(folder.Length > 0 ? folder : "."),
            ReadProblems = other => new ProblemEntries(catalogue, other, folder, new Errors())
                .Read(other["problems"]?.AsItems ?? [])
                .Select(entry => entry.Planned).OfType<PlannedProblem>(),
        };
    }

    private static IReadOnlyList<Node> ListOf(Node study, string key, Errors errors)
    {
        if (study[key] is Node { AsItems.Count: 0 } empty)
            errors.MustBe(empty, "a list with at least one entry");
        else if (study[key] is null && !study.Members.Any(member => Spelling.Nearest(member.Key, Keys) == key))
            errors.Add(study, $"the study has no \"{key}\"; hlite new study NAME writes one to start from");
        return study[key]?.AsItems ?? [];
    }

    private static PluginInfo[] PluginsOf(List<Pair> pairs, PlannedProblem[] problems) => [.. pairs.Select(pair => pair.Resolved).Distinct()
        .SelectMany(algorithm => algorithm.Parts)
        .Concat(problems.SelectMany(problem => problem.Definition.Parts))
        .Select(part => part.Type.Plugin)
        .Prepend(Plugin.Of(typeof(Run).Assembly))
        .Distinct()
        .Select(plugin => new PluginInfo(plugin.Name, plugin.Version, plugin.Hash))];
}
