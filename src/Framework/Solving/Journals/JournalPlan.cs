namespace HeuristicLabLite;

/// <summary>Where a run keeps its evaluations, and where it looks for earlier ones.</summary>
internal sealed record JournalPlan(string Path)
{
    /// <summary>Further journals, which are only read. Those of another function, or in use, are passed over.</summary>
    public IReadOnlyList<string> Others { get; init; } = [];

    /// <summary>What else tells the function from others, such as the folder that a program runs in.</summary>
    public string Context { get; init; } = "";

    /// <summary>The identity that a journal of format 2 has if it is this function's.</summary>
    public string? FormerIdentity { get; init; }

    /// <summary>
    /// Whether the file's name is a key that covers the function, so that its content need not be compared.
    /// </summary>
    public bool IsKeyed { get; init; }
}
