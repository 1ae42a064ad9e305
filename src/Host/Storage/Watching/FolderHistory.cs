using HeuristicLabLite.Host.Records;
using HeuristicLabLite.Host.Studies;

namespace HeuristicLabLite.Host.Storage;

/// <summary>
/// Keys a plan's costly problems by what their folder has seen. While a problem's inputs are as they once were, its
/// runs keep the key of that time, whatever its program has written since.
/// </summary>
internal sealed class FolderHistory
{
    private readonly ResultFolder folder;
    private readonly WatchedFolder notes;

    /// <summary>The latest first.</summary>
    private readonly Manifest[] manifests;

    /// <summary>Whether runs may have been keyed here by a release that watched fewer files.</summary>
    private readonly bool mayHaveEarlierRuns;
    private readonly Dictionary<Manifest, PlannedProblem[]> earlierProblems = new(ReferenceEqualityComparer.Instance);

    /// <summary>Reads the folder without a lock, and only if the plan has a costly problem.</summary>
    public FolderHistory(ResultFolder folder, StudyPlan plan)
    {
        this.folder = folder;
        notes = new WatchedFolder(folder);
        bool isNeeded = plan.Problems.Any(problem => problem.IsCostly);
        bool hasStore = isNeeded && File.Exists(folder.Database);
        Manifest[] stored = hasStore ? StudyStore.Glance(folder, store => store.ReadHistory().ToArray()) : [];
        manifests = isNeeded ? [.. ManifestsOfShards(), .. stored] : [];

        // An unfinished tuning has runs, but no manifest.
        mayHaveEarlierRuns = manifests.Any(LacksStates)
            || (hasStore && manifests.Length == 0 && notes.States().Count == 0);
    }

    /// <param name="joinsShards">
    /// Whether other shards of the study are at work. A changed file may then be an output that they have yet to
    /// report, so their keys
    /// are taken, and no run is stored unless its program proves to write that file.
    /// </param>
    public StudyPlan Key(StudyPlan plan, bool joinsShards = false)
    {
        if (!plan.Problems.Any(problem => problem.IsCostly))
            return plan;
        HashSet<string> outputs = notes.Outputs();
        IEnumerable<ProblemInfo> recorded = manifests.SelectMany(manifest => manifest.Problems);
        ILookup<string, WatchedState> states = recorded.Select(problem => problem.Watched).OfType<WatchedState>()
            .Concat(notes.States())
            .ToLookup(state => state.Problem);
        return plan.With([.. plan.Problems.Select(problem => problem.IsCostly ? Recall(problem) : problem)]);

        PlannedProblem Recall(PlannedProblem problem)
        {
            WatchedState now = plan.PresentState(problem);
            IEnumerable<WatchedState> known = states[now.Problem];
            IReadOnlySet<string> own = plan.OutputsOf(problem, outputs);
            WatchedState? same = known.FirstOrDefault(earlier => earlier.HasSameInputs(now, own));
            WatchedState? joined = same is null && joinsShards
                ? known.FirstOrDefault(earlier => earlier.Names == now.Names) : null;
            string[] suspected = joined is null ? [] : [.. now.ChangedSince(joined).Except(own)];
            WatchedState state =
                same ?? (suspected.Length > 0 ? joined! : now with { Addition = AdditionFor(now, known, own) });
            ProblemInfo info = problem.Info with
            {
                Watched = state,
                FailureTerms = problem.Definition.FailureTerms,
                EarlierFailureTerms = EarlierFailureTerms(plan, problem),
            };
            plan.StopWatching(problem, own);
            return problem with { Info = info, SuspectedOutputs = suspected };
        }
    }

    /// <summary>For a plan whose manifest is not stored.</summary>
    public void Remember(StudyPlan plan)
    {
        foreach (WatchedState state in plan.Problems.Select(problem => problem.Info.Watched).OfType<WatchedState>())
            notes.AddState(state);
    }

    private static bool LacksStates(Manifest manifest) => manifest.Problems.All(problem => problem.Watched is null);

    /// <summary>
    /// The first state that a folder sees under a fingerprint adopts the runs that an earlier release keyed by that
    /// alone.
    /// </summary>
    private string AdditionFor(WatchedState now, IEnumerable<WatchedState> known, IReadOnlySet<string> outputs)
    {
        string[] files = [.. now.BeyondFingerprint(outputs)];
        bool isTaken = known.Any(state => state.Ingredient == now.Fingerprint);
        return isTaken || (files.Length > 0 && !mayHaveEarlierRuns) ? Digest.Of(files) : "";
    }

    /// <summary>An earlier release kept no terms, but it kept the study, from which they are worked out once.</summary>
    private string? EarlierFailureTerms(StudyPlan plan, PlannedProblem problem)
    {
        bool IsSame(ProblemInfo other) => other.Definition == problem.Info.Definition;
        Manifest[] having = Array.FindAll(manifests, manifest => manifest.Problems.Any(IsSame));
        IEnumerable<ProblemInfo> forms = having.SelectMany(manifest => manifest.Problems.Where(IsSame));
        if (forms.FirstOrDefault(form => form.EarlierFailureTerms is not null) is ProblemInfo noted)
            return noted.EarlierFailureTerms;
        if (having.FirstOrDefault(LacksStates) is not Manifest earlier)
            return null;
        if (!earlierProblems.TryGetValue(earlier, out PlannedProblem[]? problems))
            earlierProblems[earlier] = problems = [.. plan.ReadProblems(earlier.Origin.ReadStudy())];
        return (Array.Find(problems, other => IsSame(other.Info)) ?? problem).Definition.FailureTerms;
    }

    private IEnumerable<Manifest> ManifestsOfShards()
    {
        foreach (string path in ResultFolder.Files(folder.Shards, "*.json").OrderByDescending(File.GetLastWriteTimeUtc))
        {
            if (ManifestReader.TryRead(File.ReadAllText(path)) is Manifest manifest)
                yield return manifest;
        }
    }
}
