using System.Globalization;

namespace HeuristicLabLite.Functions;

/// <summary>
/// Writes a point for a program: a choice by its name, and a number with all its digits. A variable that can be
/// fractional always has a decimal point, since Fortran reads <c>24</c> in an F6.1 field as 2.4.
/// </summary>
internal sealed class PointText(VariableNames names)
{
    /// <summary>Past this power of ten, a number written without an exponent is too long for many readers.</summary>
    private const int LargestPlainExponent = 20;

    private readonly bool[] hasPoint = [.. names.Declared.Select(CanBeFractional)];

    public IReadOnlyList<string> Names => names.Names;

    public IReadOnlyList<Variable> Variables => names.Declared;

    /// <summary>Equal bounds do not make a variable whole, so that fixing it does not change its text.</summary>
    public static bool CanBeFractional(Variable variable) => variable switch
    {
        { IsInteger: true } => false,
        { Levels: [_, ..] levels } => !levels.All(double.IsInteger),
        { Step: double step } => !double.IsInteger(step) || !double.IsInteger(variable.Lower),
        _ => true,
    };

    /// <summary>Whether some value has a decimal point only because its variable can be fractional.</summary>
    public static bool GetsAddedPoint(Variable variable)
    {
        static bool LacksPoint(double value) => !Plain(value).Contains('.');
        return CanBeFractional(variable) && (variable.Levels.Count > 0
            ? variable.Levels.Any(LacksPoint)
            : Math.Ceiling(variable.Lower) <= variable.Upper
                || LacksPoint(variable.Lower) || LacksPoint(variable.Upper));
    }

    /// <summary>The values between spaces.</summary>
    public string Line(ReadOnlySpan<double> x) =>
        string.Join(' ', x.ToArray().Select((value, i) => ChoiceOf(i, value) ?? WithPoint(i, Shortest(value))));

    /// <summary>What a variable's placeholder stands for.</summary>
    public string Value(int variable, double value, FieldFormat? format = null) =>
        ChoiceOf(variable, value) is string choice
            ? format?.Write(choice) ?? choice
            : format?.Write(value) ?? WithPoint(variable, Plain(value));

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

    private string WithPoint(int variable, string number)
    {
        if (!hasPoint.ElementAtOrDefault(variable) || number.Contains('.') || !char.IsAsciiDigit(number[^1]))
            return number;
        return number.Contains('e') ? number.Insert(number.IndexOf('e'), ".0") : $"{number}.0";
    }

    private string? ChoiceOf(int variable, double value) => names.Choices.ElementAtOrDefault(variable)?.ElementAtOrDefault((int)value);
}
