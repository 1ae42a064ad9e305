using System.Globalization;
using static System.FormattableString;

namespace HeuristicLabLite;

/// <summary>The digits that a variable is limited to, as when a program reads it from a fixed field.</summary>
/// <param name="Decimals">The most digits after the decimal point, or null.</param>
/// <param name="Significant">The most significant digits, or null.</param>
public sealed record Rounding(int? Decimals, int? Significant)
{
    /// <summary>Up to so many values are searched as steps. More are searched as a range, and then rounded.</summary>
    private const double MostSteps = 1000;

    /// <summary>The variable with only those of its values that have these digits.</summary>
    /// <exception cref="InputException">It has none, or its step or its choices need more digits.</exception>
    public Variable Limit(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        if (variable.IsGraded)
        {
            RefuseLostDigits(variable);
            return variable;
        }

        double lower = Ceiling(variable.IsInteger ? Math.Ceiling(variable.Lower) : variable.Lower);
        double upper = 0 - Ceiling(-(variable.IsInteger ? Math.Floor(variable.Upper) : variable.Upper));
        if (lower > upper)
        {
            throw new InputException(
                Invariant($"no value in [{variable.Lower}, {variable.Upper}] has so few digits"));
        }

        double step = UnitAt(upper);
        bool hasFewValues = Significant is null && variable is { IsInteger: false, Scale: Scale.Linear }
            && upper - lower <= MostSteps * step;
        return variable with
        {
            Lower = lower,
            Upper = upper,
            Start = variable.Start is double start ? Math.Clamp(Round(start), lower, upper) : null,
            Step = hasFewValues ? step : null,
            Rounding = this,
        };
    }

    /// <summary>Through text, so that the result is the very number that a reader of the text gets.</summary>
    internal double Round(double value)
    {
        if (Decimals is int decimals)
            value = Parse(value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture));
        if (Significant is int digits)
            value = Parse(value.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture));

        // Adding 0 turns −0 into 0.
        return value + 0.0;
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private double Ceiling(double value)
    {
        double nearest = Round(value);
        return nearest >= value ? nearest : Round(nearest + UnitAt(value));
    }

    /// <summary>What the last digit of a value is worth.</summary>
    private double UnitAt(double value)
    {
        int power = Decimals is int decimals ? -decimals : int.MinValue;
        if (Significant is int digits && value != 0)
            power = Math.Max(power, (int)Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
        return Parse(Invariant($"1e{power}"));
    }

    /// <summary>Among steps, the two at each end need the most digits.</summary>
    private void RefuseLostDigits(Variable variable)
    {
        double last = Grades.LastIndex(variable);
        double[] ends = [0, 1, last - 1, last];
        IEnumerable<double> values = variable.Step is null
            ? variable.Levels
            : ends.Select(index => Grades.ValueAt(variable, Math.Clamp(index, 0, last)));
        foreach (double value in values)
        {
            if (Round(value) != value)
                throw new InputException(Invariant($"its value {value} would become {Round(value)}"));
        }
    }
}
