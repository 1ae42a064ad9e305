using System.Buffers;
using System.Text.RegularExpressions;

namespace HeuristicLabLite.Functions;

/// <summary>Follows the lines below a label, in case it heads a column of a table, and keeps the last row.</summary>
internal sealed partial class HeadedColumn
{
    /// <summary>Stands for the label in its line, so that a label of several words is one heading.</summary>
    public const char Label = '\uFFFC';

    private const char Space = ' ';
    private const string Delimiters = "\t;|,";

    private static readonly SearchValues<char> Ruling = SearchValues.Create("-=_+|: \t");

    /// <summary>The ways to split the label's line, the likeliest first. The first row decides among them.</summary>
    private readonly List<(char Separator, string[] Headings)> layouts = [];
    private readonly int count;

    private char separator;
    private int column;
    private string[]? firstRow;
    private bool hasEnded, hasSkippedUnits, followsGap;

    /// <param name="header">The label's line, with <see cref="Label"/> in its place.</param>
    /// <param name="count">How many columns are wanted, from the label's on.</param>
    public HeadedColumn(string header, int count)
    {
        this.count = count;
        header = header.TrimStart('#', '%', Space);
        foreach (char delimiter in Delimiters)
        {
            if (Split(header, delimiter) is { Length: > 1 } headings)
                layouts.Add((delimiter, headings));
        }
        layouts.Add((Space, Split(Unit().Replace(header, ""), Space)));
        layouts.Add((Space, WideGap().Split(header.Trim())));
    }

    /// <summary>The wanted cells of the last row, between spaces. Null unless the label heads a column.</summary>
    public string? Cells { get; private set; }

    /// <summary>Whether the label is among headings that do not match the numbers below them.</summary>
    public bool IsUnclear { get; private set; }

    public void Hear(string line)
    {
        if (hasEnded)
            return;
        if (!line.AsSpan().ContainsAnyExcept(Ruling))
        {
            followsGap = true;
            hasEnded = firstRow is { Length: 1 };
            return;
        }
        if (firstRow is null)
            HearFirstRow(line);
        else
            HearLaterLine(line, firstRow);
        followsGap = false;
    }

    private static bool IsNumber(string cell) => Answer.Parse(cell) is not null;

    /// <summary>Also with a decimal comma, which is then refused in its place.</summary>
    private static bool HoldsNumber(string cell) => IsNumber(cell.Replace(',', '.'));

    /// <summary>An empty cell is none, and nor are the asterisks of a number that did not fit.</summary>
    private static bool IsWord(string cell) => cell.Any(char.IsLetter) && !char.IsDigit(cell[^1]) && !IsNumber(cell);

    /// <summary>A separator between double quotes is text.</summary>
    private static string[] Split(string line, char separator)
    {
        List<string> cells = [];
        bool isQuoted = false;
        for (int start = 0, at = 0; at <= line.Length; at++)
        {
            isQuoted ^= at < line.Length && line[at] == '"';
            bool ends = at == line.Length
                || (!isQuoted && (separator == Space ? char.IsWhiteSpace(line[at]) : line[at] == separator));
            if (!ends)
                continue;
            if (separator != Space || at > start)
                cells.Add(line[start..at].Trim().Trim('"'));
            start = at + 1;
        }
        return [.. cells];
    }

    [GeneratedRegex(@"\s(?:\([^()\uFFFC]{1,40}\)|\[[^\[\]\uFFFC]{1,40}\])")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    private void HearFirstRow(string line)
    {
        foreach ((char candidate, string[] headings) in layouts)
        {
            string[] row = Split(line, candidate);
            int place = Array.FindIndex(headings, heading => heading.Contains(Label));
            if (row.Length != headings.Length || place + count > row.Length || !row.Any(HoldsNumber))
                continue;

            // "12.5 MPa" below two words is a value with its unit.
            if (candidate == Space && IsWord(row[place]))
                continue;
            (separator, column, firstRow) = (candidate, place, row);
            Take(row);
            return;
        }

        bool hasOtherHeadings = layouts.Any(layout => layout.Headings.Length > 1);
        bool mayBeUnits = hasOtherHeadings && !hasSkippedUnits && !Split(line, Space).Any(IsNumber)
            && Answer.Numbers(line) is null;
        IsUnclear = hasOtherHeadings && Answer.Numbers(line)?.Length > count;
        hasSkippedUnits = true;
        hasEnded = !mayBeUnits;
    }

    private void HearLaterLine(string line, string[] first)
    {
        string[] row = Split(line, separator);
        bool startsAlike = !IsNumber(first[0]) || IsNumber(row[0]) || !row[0].Any(char.IsLetter);
        int newWords = row.Zip(first).Count(cells => IsWord(cells.First) && !IsWord(cells.Second));
        if (row.Length == first.Length && startsAlike && 2 * newWords <= first.Count(cell => !IsWord(cell)))
            Take(row);
        else if (first.Length == 1)
            hasEnded = true;
        else if (!followsGap && startsAlike && !Split(line, Space).Any(IsWord))
            Cells = ""; // A torn row. The one above it is not the result.
        else
            hasEnded = IsHeading(line, row.Length == first.Length);
    }

    /// <summary>A heading ends the table, while a message between its rows does not.</summary>
    private bool IsHeading(string line, bool hasAsManyCells) => followsGap || hasAsManyCells || line.EndsWith(':');

    private void Take(string[] row) => Cells = string.Join(Space, row.Skip(column).Take(count));
}
