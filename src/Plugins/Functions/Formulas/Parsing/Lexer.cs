using System.Globalization;

namespace HeuristicLabLite.Functions;

internal enum TokenKind
{
    Number,
    Name,
    QuotedName,
    Sign,
    End,
}

/// <param name="Text">A sign in its one standard spelling; a name without its quotes.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Position, double Value = 0)
{
    public bool IsName => Kind is TokenKind.Name or TokenKind.QuotedName;

    public bool Is(string sign) => Kind == TokenKind.Sign && Text == sign;

    public override string ToString() => Kind == TokenKind.End ? "the end of the formula" : $"\"{(Text.Length > 60 ? $"{Text[..57]}..." : Text)}\"";
}

/// <summary>Cuts a formula into numbers, names and signs, which may be typed or pasted from a paper.</summary>
internal static class Lexer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    public static List<Token> Read(FormulaText source)
    {
        string text = source.Text;
        if (text.Length > FormulaText.Longest)
            throw source.Fault(FormulaText.Longest, $"the formula is longer than the limit of {FormulaText.Longest} characters");
        var tokens = new List<Token>();
        for (int at = 0; at < text.Length;)
        {
            int start = at;
            char c = text[at];
            if (char.IsWhiteSpace(c))
            {
                at++;
            }
            else if (char.IsAsciiDigit(c) || text.AsSpan(at) is ['.', >= '0' and <= '9', ..])
            {
                at = EndOfNumber(text, at);
                tokens.Add(Number(source, text[start..at], start));
            }
            else if (char.IsLetter(c) || c == '_')
            {
                at = Skip(text, at, ContinuesName);
                string word = string.Concat(text[start..at].Select(letter => letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter));
                string? sign = word.ToUpperInvariant() switch { "AND" => "and", "OR" => "or", "NOT" => "not", _ => null };
                tokens.Add(new Token(sign is null ? TokenKind.Name : TokenKind.Sign, sign ?? word, start));
            }
            else if (c is '\'' or '"' or '`')
            {
                at = text.IndexOf(c, at + 1) + 1;
                if (at <= start + 2)
                    throw source.Fault(start, $"{c} must enclose a name");
                tokens.Add(new Token(TokenKind.QuotedName, text[(start + 1)..(at - 1)], start));
            }
            else if (Superscripts.Contains(c))
            {
                at = Skip(text, at, Superscripts.Contains);
                tokens.Add(new Token(TokenKind.Sign, "^", start));
                tokens.Add(Number(source, string.Concat(text[start..at].Select(raised => "0123456789-"[Superscripts.IndexOf(raised)])), start));
            }
            else
            {
                (string sign, int length) = Sign(source, at);
                tokens.Add(new Token(TokenKind.Sign, sign, start));
                at += length;
            }
        }
        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static bool ContinuesName(char c) => char.IsLetterOrDigit(c) || c is '_' or (>= '₀' and <= '₉')
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static (string Sign, int Length) Sign(FormulaText source, int at) => source.Text.AsSpan(at) switch
    {
        ['*', '*', ..] => ("^", 2),
        ['<', '=', ..] or ['=', '<', ..] => ("<=", 2),
        ['>', '=', ..] or ['=', '>', ..] => (">=", 2),
        ['=', '=', ..] => ("=", 2),
        ['!', '=', ..] or ['<', '>', ..] => ("!=", 2),
        ['&', '&', ..] => ("and", 2),
        ['|', '|', ..] => ("or", 2),
        ['!', ..] => ("not", 1),
        ['−' or '–', ..] => ("-", 1),
        ['×' or '·' or '⋅' or '∗', ..] => ("*", 1),
        ['÷', ..] => ("/", 1),
        ['≤', ..] => ("<=", 1),
        ['≥', ..] => (">=", 1),
        ['≠', ..] => ("!=", 1),
        [char c, ..] when "+-*/%^()[],;?:<>=".Contains(c) => (c.ToString(), 1),
        ['|', ..] => throw source.Fault(at, "write |x| as abs(x)"),
        ['.', ..] => throw source.Fault(at, "a point belongs only inside a number; functions have plain names, such as sin"),
        var rest => throw source.Fault(
            at, $"{(rest[0] is > ' ' and < '\u007F' ? $"\"{rest[0]}\"" : $"the character U+{(int)rest[0]:X4}")} has no meaning in a formula"),
    };

    private static Token Number(FormulaText source, string digits, int position) =>
        double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new Token(TokenKind.Number, digits, position, value)
            : throw source.Fault(position, double.IsInfinity(value) ? "the number is too large" : "this is not a number");

    private static int EndOfNumber(string text, int at)
    {
        at = Skip(text, at, c => char.IsAsciiDigit(c) || c == '.');
        return text.AsSpan(at) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..]
            ? Skip(text, at + 2, char.IsAsciiDigit)
            : at;
    }

    private static int Skip(string text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
            at++;
        return at;
    }
}
