namespace HeuristicLabLite;

/// <summary>The folder that a problem's paths are relative to. An objective's constructor may ask for it.</summary>
public sealed record ProblemFolder(string Path);

/// <summary>The names of a problem's variables, in order: <c>x1</c>, <c>x2</c>, … unless it gives its own.</summary>
public sealed record VariableNames(IReadOnlyList<string> Names)
{
    /// <summary>For each variable, the names that its value is an index into, if any. It is empty where no variable has choices.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Choices { get; init; } = [];

    /// <summary>The function's outputs, where they follow the variables in the points that this component gets.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>
    /// For a function: the variables, where the problem itself describes them all. Otherwise the list is empty.
    /// </summary>
    public IReadOnlyList<Variable> Declared => LazyDeclared?.Value ?? [];

    internal Lazy<IReadOnlyList<Variable>>? LazyDeclared { get; init; }
}
