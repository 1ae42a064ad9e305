namespace HeuristicLabLite.Host.Storage;

/// <summary>Numbers things as they come, so that what many share is written once.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly OrderedDictionary<T, int> numbers = [];

    public IEnumerable<T> Items => numbers.Keys;

    public int Of(T item) => numbers.TryAdd(item, numbers.Count) ? numbers.Count - 1 : numbers[item];
}
