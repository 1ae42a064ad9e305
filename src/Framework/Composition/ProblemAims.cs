namespace HeuristicLabLite;

/// <summary>The keys of a problem that say what is wanted of its function.</summary>
internal sealed class ProblemAims
{
    /// <param name="function">Null if it is not known.</param>
    /// <param name="folder">What the problem's paths are relative to.</param>
    public ProblemAims(Node problem, ComponentType? function, string folder, Errors errors)
    {
        Node own = problem.Without([.. function?.Parameters.Select(parameter => parameter.Name) ?? []]);
        Place = problem.Place;
        Name = errors.Label(own["name"]);
        Goal = ProblemReader.GoalOf(own["goal"], errors) ?? Goal.Minimize;
        EqualityTolerance = errors.Number(own["equalityTolerance"], 0) ?? Problem.DefaultEqualityTolerance;
        Optimum = errors.Number(own["optimum"]);
        FrontSize = (int?)errors.Integer(own["frontSize"], 1, Limits.FrontSize) ?? Problem.DefaultFrontSize;
        Measured = [.. (own["measured"]?.AsItems ?? []).Select(path => ParameterValue.ReadFile(path, folder, errors)).OfType<DataFile>().Distinct()];
        Objectives = own["objectives"] ?? own["objective"];
        if (own["objectives"] is not null && own["objective"] is Node second)
            errors.Add(second, "give \"objective\" or \"objectives\", not both");
    }

    public Place Place { get; }

    public string? Name { get; }

    public Goal Goal { get; }

    public double EqualityTolerance { get; }

    public double? Optimum { get; }

    public int FrontSize { get; }

    /// <summary>The tables of earlier results.</summary>
    public IReadOnlyList<DataFile> Measured { get; }

    /// <summary>As written; null where they are the function's own.</summary>
    public Node? Objectives { get; }
}
