using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Studies;

/// <summary>The files behind a plan's costly problems, named as a result folder knows them.</summary>
internal static class Watching
{
    /// <summary>
    /// As it was when the plan was read. Earlier results are left out, since only their numbers count.
    /// </summary>
    public static WatchedState PresentState(this StudyPlan plan, PlannedProblem problem)
    {
        ProblemDefinition definition = problem.Definition;
        IEnumerable<DataFile> files = definition.Files.Except(definition.MeasuredFiles);
        return new WatchedState(
            problem.IdentityHash,
            Digest.Of(definition.Problem.Variables.Select(variable => variable.Name)),
            definition.Fingerprint,
            [.. files.Select(file => new WatchedFile(plan.NameOf(file.Path), file.Hash))]);
    }

    /// <summary>A file that the problem lists is an input, whoever has written it.</summary>
    public static IReadOnlySet<string> OutputsOf(
        this StudyPlan plan, PlannedProblem problem, IEnumerable<string> written)
    {
        IEnumerable<DataFile> listed =
            problem.Definition.Parts.SelectMany(part => part.Files).Concat(problem.Definition.MeasuredFiles);
        return written.Except(listed.Select(file => plan.NameOf(file.Path))).ToHashSet();
    }

    /// <summary>From now on a change to one of these files is no edit.</summary>
    public static void StopWatching(this StudyPlan plan, PlannedProblem problem, IReadOnlySet<string> outputs)
    {
        foreach (DataFile file in problem.Definition.Files.Where(file => outputs.Contains(plan.NameOf(file.Path))))
            file.IsOutput = true;
    }

    /// <inheritdoc cref="WatchedFile.Path"/>
    public static string NameOf(this StudyPlan plan, string fullPath) =>
        Path.GetRelativePath(plan.Home, fullPath).Replace('\\', '/');
}
