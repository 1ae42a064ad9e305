using System.Collections.Concurrent;

namespace HeuristicLabLite.Functions;

/// <summary>A problem's variables by name. Its formulas share one, so that a constraint costs its own length and not the dimension.</summary>
internal sealed class VariableIndex
{
    private readonly Dictionary<string, int> places = new(StringComparer.Ordinal);
    private readonly ILookup<string, string> spellings;
    private readonly ConcurrentDictionary<string, (int, int)?> families = new(StringComparer.Ordinal);

    /// <param name="outputs">Those of the problem's function, which follow the variables.</param>
    public VariableIndex(IReadOnlyList<string> variables, IReadOnlyList<string>? outputs = null)
    {
        Names = outputs is [_, ..] ? [.. variables, .. outputs] : variables;
        VariableCount = variables.Count;
        for (int i = 0; i < Names.Count; i++)
            places[Names[i]] = i;
        spellings = places.Keys.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<string> Names { get; }

    public int VariableCount { get; }

    /// <summary>The index that a choice's name stands for: several, if it has other places in other variables.</summary>
    public ILookup<string, int>? Choices { get; private init; }

    public static VariableIndex Of(VariableNames names) => CompiledOnce.For(names, "", null, () => new VariableIndex(names.Names, names.Outputs)
    {
        Choices = names.Choices.SelectMany(choices => choices.Index()).Distinct().ToLookup(choice => choice.Item, choice => choice.Index),
    });

    public Term.Coordinate? Find(string name) => places.TryGetValue(name, out int place) ? new Term.Coordinate(place) : null;

    /// <summary>The names that are this one, in any letter case.</summary>
    public IEnumerable<string> Alike(string name) => spellings[name];

    /// <summary>The variables stem1, stem2, … that stand in a row.</summary>
    public (int First, int Count)? Family(string stem) => families.GetOrAdd(stem, CountFamily);

    private static bool IsNumbered(string variable, string stem, int number) =>
        variable.StartsWith(stem, StringComparison.Ordinal) && int.TryParse(variable.AsSpan(stem.Length), out int own) && own == number;

    private (int, int)? CountFamily(string stem)
    {
        if (!places.TryGetValue($"{stem}1", out int first))
            return null;
        int count = 1;
        while (first + count < Names.Count && IsNumbered(Names[first + count], stem, count + 1))
            count++;
        return (first, count);
    }
}
