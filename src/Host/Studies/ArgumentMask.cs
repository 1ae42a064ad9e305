using System.Text;
using System.Text.RegularExpressions;

namespace HeuristicLabLite.Host.Studies;

/// <summary>
/// Takes one program's arguments out of a message: from the command that it quotes, and from the program's output.
/// </summary>
internal sealed partial class ArgumentMask
{
    public const char Gap = '…';

    /// <summary>
    /// So many characters of a value are hidden wherever they stand, since a line may be cut or a value shortened.
    /// </summary>
    private const int StretchLength = 8;

    /// <summary>
    /// Where the message is not known to hold the program's words, shorter values would match ours by chance.
    /// </summary>
    private const int ShortestTelling = 4;

    private readonly string program, quoted;

    /// <summary>The arguments, and the values within them.</summary>
    private readonly string[] values;
    private readonly HashSet<string> stretches;

    /// <param name="command">The program, and then its arguments.</param>
    public ArgumentMask(IReadOnlyList<string> command)
    {
        program = command[0];
        quoted = OnOneLine($"\"{string.Join(' ', command)}");
        string[] parts = [.. command.Skip(1).SelectMany(PartsOf).Distinct()];
        values = [.. command.Skip(1).Union(parts).Where(value => !string.IsNullOrWhiteSpace(value))];
        stretches = [.. parts.Where(part => !part.StartsWith("--", StringComparison.Ordinal)).SelectMany(StretchesOf)];
    }

    public string Apply(string message)
    {
        int start = message.IndexOf($"\"{program} ", StringComparison.Ordinal);
        if (start < 0)
            return Hide(message, ShortestTelling);

        // A message may quote only the start of a long command, and may have joined its lines.
        int end = start + OnOneLine(message).AsSpan(start).CommonPrefixLength(quoted);
        Match closing = EndOfQuotation().Match(message, end);
        string rest = message[(end + closing.Length)..];

        // Our own words and the point come before the program's, and stay.
        int ours = closing.Success ? StartOfProgramsWords().Match(rest).Index : 0;
        return $"{Hide(message[..start], ShortestTelling)}\"{program} {Gap}\"{rest[..ours]}{Hide(rest[ours..], 1)}";
    }

    /// <summary>
    /// As <c>--key</c> and <c>x1</c> of <c>--key=x1</c>. An argument with spaces may be a script, whose plain words are
    /// its own messages. They do not count, unless they stand where a value does.
    /// </summary>
    private static IEnumerable<string> PartsOf(string argument)
    {
        bool hasSpaces = argument.Any(char.IsWhiteSpace);
        bool startsWithOption = argument.StartsWith('-');
        foreach (Match part in Part().Matches(argument))
        {
            bool isScriptsWord = hasSpaces && !startsWithOption && PlainWord().IsMatch(part.Value);
            if (!isScriptsWord || PlaceOfValue().IsMatch(argument.AsSpan(0, part.Index)))
                yield return part.Value;

            // As in -pVALUE.
            if (part.Value is ['-', not '-', _, ..])
                yield return part.Value[2..];
        }
    }

    private static IEnumerable<string> StretchesOf(string text) =>
        Enumerable.Range(0, Math.Max(0, text.Length - StretchLength + 1))
            .Select(start => text.Substring(start, StretchLength));

    private static string OnOneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private static bool AreOneWord(string text, int second) =>
        second > 0 && second < text.Length
        && char.IsLetterOrDigit(text[second - 1]) && char.IsLetterOrDigit(text[second]);

    private string Hide(string text, int shortest)
    {
        var isHidden = new bool[text.Length];
        foreach (string value in values.Where(value => value.Length >= shortest))
        {
            for (int at = -1; (at = text.IndexOf(value, at + 1, StringComparison.Ordinal)) >= 0;)
            {
                if (!AreOneWord(text, at) && !AreOneWord(text, at + value.Length))
                    Array.Fill(isHidden, true, at, value.Length);
            }
        }
        foreach ((int at, string stretch) in StretchesOf(text).Index())
        {
            if (stretches.Contains(stretch))
                Array.Fill(isHidden, true, at, StretchLength);
        }

        var shown = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (!isHidden[i])
                shown.Append(text[i]);
            else if (i == 0 || !isHidden[i - 1])
                shown.Append(Gap);
        }
        return shown.ToString();
    }

    [GeneratedRegex("""[^\s=:,;@&?|<>"'()\[\]{}]+""")]
    private static partial Regex Part();

    [GeneratedRegex(@"^(\p{Lu}?\p{Ll}{1,11}|\d{1,3})$")]
    private static partial Regex PlainWord();

    /// <summary>After an equals sign, or an option.</summary>
    [GeneratedRegex("""(=|(^|\s)-[\w-]+\s)\s*["']?$""", RegexOptions.RightToLeft)]
    private static partial Regex PlaceOfValue();

    [GeneratedRegex(@"\G(\.*|…)""")]
    private static partial Regex EndOfQuotation();

    /// <summary>A line that is quoted, or the last output.</summary>
    [GeneratedRegex("\"|output: |$")]
    private static partial Regex StartOfProgramsWords();
}
