using System.Globalization;

namespace HeuristicLabLite.Host.Studies;

/// <summary>
/// The way to a value, as <c>--set</c> and a sweep write it: <c>budget.steps</c>, <c>rules[1].omega</c>, <c>rules.1.omega</c>
/// or, by an item's name or type, <c>rules.perturb.omega</c>.
/// </summary>
internal sealed class KeyPath(string text)
{
    public string Text => text;

    public string[] Keys { get; } = text.Split(['.', ':', '[', ']'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>A copy of <paramref name="root"/> with the value at this path replaced, or removed if <paramref name="value"/> is null.</summary>
    /// <param name="place">Where the path was written.</param>
    public Node Set(Node root, Node? value, Place place, Errors errors)
    {
        if (Keys.Length is 0 or > Limits.JsonDepth)
        {
            errors.Add(place, $"{Node.Quote(text)} is not the path of a key, such as \"budget.steps\" or \"learner.a\"");
            return root;
        }
        return Set(root, 0, value, place, errors);
    }

    /// <summary>The value at this path, or null if none is written there.</summary>
    public Node? Find(Node root) => Keys.Aggregate((Node?)root, (node, key) => node?.Kind == NodeKind.List
        ? node.Items.Where((item, index) => Picks(key, item, index)).FirstOrDefault()
        : node?[key]);

    private Node Set(Node node, int depth, Node? value, Place place, Errors errors)
    {
        string key = Keys[depth];
        bool isLast = depth == Keys.Length - 1;
        if (node.Kind == NodeKind.List)
            return SetItems(node, depth, value, place, errors);

        Node owner = AlgorithmExpansion.AsObject(node);
        if (owner.Kind != NodeKind.Object)
        {
            errors.Add(place, $"{Node.Quote(text)} leads nowhere: {string.Join('.', Keys[..depth])} is {node.ToJson()}, which has no keys");
            return node;
        }
        if (isLast)
            return value is null ? owner.Without(key) : owner.With(key, value);
        return owner.With(key, Set(owner[key] ?? Node.Object(place with { Path = owner.Place.Member(key).Path }), depth + 1, value, place, errors));
    }

    private Node SetItems(Node list, int depth, Node? value, Place place, Errors errors)
    {
        // A name may hold dots, as schwefel-2.26 does.
        for (int last = depth; last < Keys.Length; last++)
        {
            string key = string.Join('.', Keys[depth..(last + 1)]);
            bool[] meant = [.. list.Items.Select((item, index) => Picks(key, item, index))];
            if (!meant.Contains(true))
                continue;
            IEnumerable<Node?> items = list.Items.Select(
                (item, index) => !meant[index] ? item : last == Keys.Length - 1 ? value : Set(item, last + 1, value, place, errors));
            return list with { Items = [.. items.OfType<Node>()] };
        }
        errors.Add(place, $"{Node.Quote(text)} leads nowhere: {string.Join('.', Keys[..depth])} has no item \"{Keys[depth]}\"; " +
            $"give an item's name, or its index from 0 to {list.Items.Count - 1}");
        return list;
    }

    private static bool Picks(string key, Node item, int index) =>
        key == index.ToString(CultureInfo.InvariantCulture) || AlgorithmExpansion.IsCalled(item, key);
}
