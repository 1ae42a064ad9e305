namespace HeuristicLabLite;

/// <summary>Finds the indices of the items that a word stands for, in a list such as an algorithm's rules.</summary>
internal static class ListItems
{
    /// <summary>Those that go by this name: their own, or else their type's or their preset's.</summary>
    public static int[] Called(Node list, string name) => Matching(list, NameOf, name);

    /// <summary>The item of this type or preset, whatever its name. If there are several, that is a mistake.</summary>
    /// <param name="place">Where the type was written.</param>
    public static int[] OfType(Node list, string type, Place place, Errors errors)
    {
        int[] found = Matching(list, TypeOf, type);
        if (found.Length > 1)
        {
            string names = NamesOf(found.Select(index => list.Items[index]));
            errors.Add(place, $"{Node.Quote(type)} is the type of several items; give one of their names: {names}");
        }
        return found;
    }

    public static string NamesOf(IEnumerable<Node> items) =>
        string.Join(", ", items.Select(item => NameOf(item).Display));

    private static Node NameOf(Node item) => item["name"] ?? TypeOf(item);

    private static Node TypeOf(Node item) => item["type"] ?? item["preset"] ?? item;

    private static int[] Matching(Node list, Func<Node, Node> wordOf, string word)
    {
        bool Matches(Node own) => own.Kind == NodeKind.String && Node.SameName(own.Text, word);
        return [.. Enumerable.Range(0, list.Items.Count).Where(index => Matches(wordOf(list.Items[index])))];
    }
}
