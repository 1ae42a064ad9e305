using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Studies;

/// <summary>One algorithm of a study, written out in full but for its <c>$variables</c>.</summary>
/// <param name="Whole">For each set of traits that a problem of the study has.</param>
/// <param name="Presets">Those that it is built on.</param>
internal sealed record AlgorithmEntry(
    AlgorithmInfo Info, IReadOnlyDictionary<Traits, Node> Whole, IReadOnlySet<Preset> Presets);

/// <summary>Expands a study's <c>algorithms</c>: presets, sweeps and names.</summary>
internal static class AlgorithmEntries
{
    public static List<AlgorithmEntry> Read(
        IReadOnlyList<Node> written, Catalogue catalogue, Traits[] traits, Errors errors)
    {
        var entries = new List<AlgorithmEntry>();
        var names = new UniqueNames("algorithms", errors);
        foreach (Node item in written)
        {
            var sweep = new Sweep(errors);
            sweep.Read(item["sweep"]);
            string family = errors.Label(item["name"]) ?? OwnName(item);
            foreach (Combination combination in sweep.Combinations(item, StudyLimits.Entries - entries.Count))
            {
                // A whole part, or the preset itself, is chosen before the preset fills in the rest; a part's parameter after.
                Node own = combination.Apply(item, errors, choice => choice.Path.Keys.Length <= 1);
                names.Claim(combination.Name(family), item["name"] ?? item);
                HashSet<Preset> presets = [];
                Node? Expand(Traits set) => AlgorithmExpansion.Expand(catalogue, own, errors, set, presets);
                if (traits.Select(Expand).OfType<Node>().ToArray() is not [_, ..] expanded)
                    continue;
                Node[] whole = [.. expanded.Select(node => combination.Apply(node, errors, choice => choice.Path.Keys.Length > 1).Without("sweep", "name"))];
                var info = new AlgorithmInfo(combination.Name(family)) { Definition = whole[0].ToJson(), Sweep = combination.Point(family) };
                entries.Add(new AlgorithmEntry(info, traits.Zip(whole).ToDictionary(), presets));
            }
        }
        return entries;
    }

    /// <summary>An algorithm without a name goes by its preset's, or by its rules'.</summary>
    private static string OwnName(Node item) =>
        (item["preset"] ?? item["type"] ?? item) is { Kind: NodeKind.String } preset ? preset.Text.Trim()
        : item["rules"] is { AsItems.Count: > 0 } rules ? string.Join('+', rules.AsItems.Select(rule => (rule["type"] ?? rule).Display))
        : "algorithm";
}
