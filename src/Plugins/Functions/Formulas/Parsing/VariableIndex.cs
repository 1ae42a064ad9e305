using System.Collections.Concurrent;

namespace HeuristicLabLite.Functions;

/// <summary>A problem's variables by name. Its formulas share one, so that a constraint costs its own length and not the dimension.</summary>
internal sealed class VariableIndex
{
    private readonly Dictionary<string, int> places = new(StringComparer.Ordinal);
    private readonly ILookup<string, string> spellings;
    private readonly ConcurrentDictionary<string, (int, int)?> families = new(StringComparer.Ordinal);

    /// <summary>Each variable's choices. Variables with equal lists share one.</summary>
    private readonly IReadOnlyList<string>[] choices;
    private readonly NameLookup everyChoice;

    private VariableIndex(VariableNames names)
    {
        Names = [.. names.Names, .. names.Outputs];
        VariableCount = names.Names.Count;
        var lists = new ConcurrentDictionary<string, IReadOnlyList<string>>();
        choices = [.. names.Choices.Select(list => lists.GetOrAdd(string.Join('\0', list), list))];
        everyChoice = NameLookup.Of([.. lists.Values.SelectMany(list => list).DistinctBy(NameLookup.Fold)]);
        for (int i = 0; i < Names.Count; i++)
            places[Names[i]] = i;
        spellings = places.Keys.ToLookup(NameLookup.Fold);
    }

    public IReadOnlyList<string> Names { get; }

    public int VariableCount { get; }

    public static VariableIndex Of(VariableNames names) =>
        CompiledOnce.For(names, "", null, () => new VariableIndex(names));

    /// <summary>Null unless the variable chooses among names.</summary>
    public IReadOnlyList<string>? ChoicesAt(int place) =>
        place < choices.Length && choices[place].Count > 0 ? choices[place] : null;

    /// <summary>Whether some variable has this choice, in any letter case.</summary>
    public bool IsChoice(string name) => everyChoice.Find(name) is not null;

    public Term.Coordinate? Find(string name) => places.TryGetValue(name, out int place) ? new Term.Coordinate(place) : null;

    /// <summary>The names that are this one, in any letter case.</summary>
    public IEnumerable<string> Alike(string name) => spellings[NameLookup.Fold(name)];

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
