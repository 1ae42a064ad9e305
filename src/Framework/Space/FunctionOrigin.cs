namespace HeuristicLabLite;

/// <summary>
/// What a function's values depend on. A journal belongs to this, and not to the bounds, the constraints or the budget.
/// </summary>
/// <param name="Identity">A digest of its type, its parameters and its code.</param>
internal sealed record FunctionOrigin(string Identity)
{
    /// <summary>A caller's own function cannot be inspected.</summary>
    public static FunctionOrigin OfCaller { get; } = new("");

    public bool IsCallers => Identity.Length == 0;

    /// <summary>Its scripts and data, by their paths from the problem's folder.</summary>
    public IReadOnlyDictionary<string, DataFile> Files { get; init; } = new Dictionary<string, DataFile>();

    /// <summary>The full path of the problem's folder.</summary>
    public string Folder { get; init; } = ".";

    /// <summary>That of a costly function which does not name the files behind it; otherwise empty.</summary>
    public string BlindFingerprint { get; init; } = "";

    /// <inheritdoc cref="ICostlyObjective.FailureTerms"/>
    public string FailureTerms { get; init; } = "";
}
