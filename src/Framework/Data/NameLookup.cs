using System.Runtime.CompilerServices;
using System.Text;

namespace HeuristicLabLite;

/// <summary>
/// Finds a written name in a list. An exact match wins, and another letter case serves only where one name fits. It
/// does not matter whether an accent was saved within its letter or after it.
/// </summary>
public sealed class NameLookup
{
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, NameLookup> Made = [];

    private readonly ILookup<string, int> exact, alike;

    private NameLookup(IReadOnlyList<string> names)
    {
        exact = names.Index().ToLookup(name => Canonical(name.Item), name => name.Index);
        alike = names.Index().ToLookup(name => Fold(name.Item), name => name.Index);
    }

    /// <summary>The lookup of a list that never changes. It is made once for each list.</summary>
    public static NameLookup Of(IReadOnlyList<string> names) => Made.GetValue(names, list => new NameLookup(list));

    /// <summary>One text for all the ways of saving a name's accents.</summary>
    public static string Canonical(string name) => Ascii.IsValid(name) ? name : Accents.Decompose(name);

    /// <summary>The same, for all letter cases too.</summary>
    public static string Fold(string name) => Canonical(name).ToUpperInvariant();

    /// <summary>The name's index, or null if none fits or several fit equally well.</summary>
    public int? Find(string written) => FindExact(written) ?? Only(alike[Fold(written)]);

    /// <summary>The same, in the written letter case only.</summary>
    public int? FindExact(string written) => Only(exact[Canonical(written)]);

    private static int? Only(IEnumerable<int> indices) => indices.Count() == 1 ? indices.First() : null;
}
