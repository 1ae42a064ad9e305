using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace HeuristicLabLite.Functions;

/// <summary>What follows the colon in <c>{days:6.1f}</c>: a part of Python's format specification.</summary>
internal sealed partial class FieldFormat
{
    private const int UsualDigits = 6;

    /// <summary>Below 1e-99 an exponent takes a third digit, for which a usual field has no room.</summary>
    private const int MostDecimals = 99;

    /// <summary>Within smaller bounds than this, values below 1e-99 are meant.</summary>
    private const double LeastOrdinaryBound = 1e-80;

    private readonly string alignment, sign, type;
    private readonly bool padsWithZeros;
    private readonly int width, digits;

    private FieldFormat(GroupCollection parts)
    {
        int? Number(string name) =>
            parts[name].Success ? int.Parse(parts[name].Value, CultureInfo.InvariantCulture) : null;
        alignment = parts["alignment"].Value;
        sign = parts["sign"].Value;
        type = parts["type"].Value;
        padsWithZeros = parts["zero"].Success;
        width = Number("width") ?? 0;
        digits = Number("digits") ?? (HasDigits ? UsualDigits : 0);
    }

    private bool HasDigits => type is "f" or "F" or "e" or "E";

    private bool HasExponent => type is "e" or "E";

    /// <summary>Null if the text is no such format.</summary>
    public static FieldFormat? Parse(string text) =>
        Specification().Match(text) is { Success: true } match ? new FieldFormat(match.Groups) : null;

    /// <summary>The digits that all of a variable's formats can hold; null if they limit none.</summary>
    /// <exception cref="InputException">A format is for another kind of variable.</exception>
    public static Rounding? RoundingOf(Variable variable, IReadOnlyList<FieldFormat> formats)
    {
        foreach (FieldFormat format in formats)
            format.RefuseOtherKind(variable);
        int? decimals = formats.Min(format => format.DecimalsOf(variable));
        int? significant = formats.Min(format => format.HasExponent ? format.digits + 1 : (int?)null);
        return decimals is null && significant is null ? null : new Rounding(decimals, significant);
    }

    /// <exception cref="InputException">One of the variable's values is too wide.</exception>
    public void RefuseOverflow(Variable variable)
    {
        foreach (string choice in variable.Choices)
            Write(choice);
        if (variable.Choices.Count > 0)
            return;
        foreach (double value in variable.Levels.Append(variable.Lower).Append(variable.Upper))
            Write(value);
    }

    public string Write(string choice) => Padded(choice, isLeft: alignment != ">");

    public string Write(double value)
    {
        string lead = value < 0 ? "-" : sign;
        string number = Unsigned(Math.Abs(value));
        if (padsWithZeros)
            number = number.PadLeft(Math.Max(0, width - lead.Length), '0');
        return Padded(lead + number, isLeft: alignment == "<");
    }

    [GeneratedRegex("""
        \A(?:(?<alignment>[<>])(?<sign>[+\ ])? | (?<sign>[+\ ])?(?<zero>0)?)
        (?<width>[1-9][0-9]{0,2})?
        (?:(?:\.(?<digits>[0-9]{1,2}))?(?<type>[fFeE]) | (?<type>[ds]))?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Specification();

    private void RefuseOtherKind(Variable variable)
    {
        bool isName = variable.Choices.Count > 0;
        if (isName && (type is not ("" or "s") || sign.Length > 0 || padsWithZeros))
            throw new InputException("a name takes only a width, as in 8s");
        if (!isName && type == "s")
            throw new InputException("s is for names; for a number use d, f or e");
        if (!HasDigits && PointText.CanBeFractional(variable))
            throw new InputException("it can be fractional; give its digits, as in 8.3f, or make it an integer");
    }

    private int? DecimalsOf(Variable variable)
    {
        if (!HasExponent)
            return HasDigits ? digits : null;
        bool spansZero = variable.Lower <= 0 && variable.Upper >= 0;
        return width > 0 && spansZero && variable.Upper - variable.Lower > LeastOrdinaryBound ? MostDecimals : null;
    }

    private string Unsigned(double value)
    {
        string text = value.ToString(Invariant($"{(HasExponent ? 'E' : 'F')}{digits}"), CultureInfo.InvariantCulture);
        if (text.Split('E') is not [string mantissa, string power])
            return text;

        // .NET writes three digits in an exponent, and Python at least two.
        return Invariant($"{mantissa}{type}{int.Parse(power, CultureInfo.InvariantCulture):+00;-00}");
    }

    private string Padded(string text, bool isLeft)
    {
        if (width > 0 && text.Length > width)
            throw new InputException(Invariant($"the value {text} is wider than its field of {width} characters"));
        return isLeft ? text.PadRight(width) : text.PadLeft(width);
    }
}
