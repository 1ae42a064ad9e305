namespace HeuristicLabLite;

/// <summary>A checked composition of components, from which any number of runs are made. <c>Catalogue.ReadAlgorithm</c> gives one.</summary>
public sealed class Algorithm
{
    private readonly string json;
    private readonly Func<Search, RunParts> build;

    internal Algorithm(string json, Func<Traits, bool> isThrifty, Func<Search, RunParts> build)
    {
        this.json = json;
        this.build = build;
        IsThrifty = isThrifty;
    }

    /// <summary>Whether, on a problem with these traits, it asks that no call be wasted.</summary>
    internal Func<Traits, bool> IsThrifty { get; }

    /// <summary>The resolved algorithm as JSON: one text for one algorithm, however it was written.</summary>
    public override string ToString() => json;

    /// <exception cref="InputException">The algorithm does not fit the problem.</exception>
    internal RunParts BuildFor(Search search) => build(search);
}
