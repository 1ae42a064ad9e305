using System.Globalization;

namespace HeuristicLabLite.Functions;

/// <summary>Writes a point for a program: a choice by its name, and a number with all its digits.</summary>
internal sealed class PointText(VariableNames names)
{
    /// <summary>Past this power of ten, a number written without an exponent is too long for many readers.</summary>
    private const int LargestPlainExponent = 20;

    public IReadOnlyList<string> Names => names.Names;

    /// <summary>The values between spaces.</summary>
    public string Line(ReadOnlySpan<double> x) => string.Join(' ', x.ToArray().Select((value, i) => ChoiceOf(i, value) ?? Shortest(value)));

    /// <summary>What each variable's placeholder stands for.</summary>
    public string[] Values(ReadOnlySpan<double> x) => [.. x.ToArray().Select((value, i) => ChoiceOf(i, value) ?? Plain(value))];

    public void RefuseSpacedChoices()
    {
        if (names.Choices.SelectMany(own => own).FirstOrDefault(choice => choice.Any(char.IsWhiteSpace)) is string spaced)
            throw new ArgumentException($"the choice \"{spaced}\" has a space, which on the program's line stands between variables; rename it");
    }

    /// <summary>Without an exponent, since <c>1e+15</c> is no integer to a program, and Python's argparse takes <c>-1e-05</c> for an option.</summary>
    public static string Plain(double value)
    {
        string text = Shortest(value == 0 ? 0 : value);
        if (text.Split('e') is not [string mantissa, string power]
            || int.Parse(power, CultureInfo.InvariantCulture) is var exponent && Math.Abs(exponent) > LargestPlainExponent)
        {
            return text;
        }
        string sign = value < 0 ? "-" : "", digits = string.Concat(mantissa.Where(char.IsAsciiDigit));
        return exponent < 0 ? $"{sign}0.{new string('0', -exponent - 1)}{digits}"
            : digits.Length <= exponent + 1 ? sign + digits.PadRight(exponent + 1, '0')
            : sign + digits.Insert(exponent + 1, ".");
    }

    private static string Shortest(double value) => value.ToString(CultureInfo.InvariantCulture).ToLowerInvariant();

    private string? ChoiceOf(int variable, double value) => names.Choices.ElementAtOrDefault(variable)?.ElementAtOrDefault((int)value);
}
