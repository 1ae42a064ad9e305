using System.Text;

namespace HeuristicLabLite.Functions;

/// <summary>
/// Text with <c>{name}</c> placeholders. Round a name, a doubled pair of braces stands for a literal pair. All other braces stay as
/// they are, so that JSON and C-like input files need no escapes.
/// </summary>
internal sealed class Template
{
    private const int LongestName = 200, NamesListed = 8;

    /// <summary>The text before each placeholder, and its variable.</summary>
    private readonly List<(string Before, int Variable)> pieces = [];
    private readonly string end;

    /// <param name="fault">Makes the error for a placeholder that names no variable, from its position and the cause.</param>
    public Template(string text, IReadOnlyList<string> names, Func<int, string, Exception> fault)
    {
        Dictionary<string, int> variables = names.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => name.Index);
        var literal = new StringBuilder();
        int copied = 0;
        foreach ((int open, int close) in InnermostBraces(text))
        {
            string name = text[(open + 1)..close];
            bool isVariable = variables.TryGetValue(name, out int variable), hasFormat = !isVariable && variables.ContainsKey(name.Split(':')[0]);
            if (!isVariable && !hasFormat && !IsWord(name))
                continue;
            int pairs = 1;
            while (open - pairs >= copied && close + pairs < text.Length && text[open - pairs] == '{' && text[close + pairs] == '}')
                pairs++;
            literal.Append(text, copied, open + 1 - pairs - copied).Append('{', pairs / 2);
            if (pairs % 2 == 0)
            {
                literal.Append(name);
            }
            else
            {
                pieces.Add(isVariable ? (literal.ToString(), variable) : throw fault(open, WhyUnknown(name, hasFormat, names)));
                literal.Clear();
            }
            literal.Append('}', pairs / 2);
            copied = close + pairs;
        }
        end = literal.Append(text.AsSpan(copied)).ToString();
    }

    /// <summary>The indices of those that have a placeholder here.</summary>
    public IEnumerable<int> Variables => pieces.Select(piece => piece.Variable);

    /// <param name="values">One for each variable. A value is never searched for placeholders itself.</param>
    public string Fill(string[] values) => string.Concat(pieces.Select(piece => piece.Before + values[piece.Variable]).Append(end));

    private static IEnumerable<(int Open, int Close)> InnermostBraces(string text)
    {
        for (int at = 0, open = -1; at < text.Length; at++)
        {
            if (text[at] == '}' && open >= 0 && at - open <= LongestName + 1)
                yield return (open, at);
            if (text[at] is '{' or '}')
                open = text[at] == '{' ? at : -1;
        }
    }

    private static bool IsWord(string text) => text is [char first, ..] && !char.IsDigit(first) && text.All(c => char.IsLetterOrDigit(c) || c == '_');

    private static string WhyUnknown(string name, bool hasFormat, IReadOnlyList<string> names)
    {
        string cause = hasFormat ? "has a format, but a placeholder takes none; for fewer digits, give the variable a \"step\"."
            : Spelling.Nearest(name, names) is string nearest ? $"names no variable; did you mean {{{nearest}}}?"
            : $"names no variable; they are {string.Join(", ", names.Take(NamesListed))}{(names.Count > NamesListed ? ", ..." : ".")}";
        return "{" + name + "} " + cause + " For the braces themselves, write {{" + name + "}}";
    }
}
