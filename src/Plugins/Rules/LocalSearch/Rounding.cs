using System.Globalization;

namespace HeuristicLabLite.Rules;

/// <summary>Notices values that were printed to a few digits, or computed in single precision, which hide the change over a short interval.</summary>
internal static class Rounding
{
    /// <summary>An exact result has as few digits as this about once in ten thousand.</summary>
    private const int MostRoundedDigits = 12;

    /// <summary>A value such as 100 may have lost its zeros, so it is taken to have had at least these.</summary>
    private const int FewestDigits = 3;

    private const double SingleEpsilon = 1.2e-7;

    /// <summary>The relative error of a point's value and those of its probes, if all look rounded; otherwise 0.</summary>
    public static double Notice(double centre, Outcomes probes, int count)
    {
        double error = centre != 0 && double.IsFinite(centre) ? ErrorOf(centre) : 0;
        for (int k = 0; k < count && error > 0; k++)
            error = double.IsFinite(probes[k].Fitness.Value) ? Math.Min(error, ErrorOf(probes[k].Fitness.Value)) : error;
        return error;
    }

    /// <summary>A unit in the last digit, as a share of the value; 0 if the value has all its digits.</summary>
    private static double ErrorOf(double value)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out _, "E14", CultureInfo.InvariantCulture);
        ReadOnlySpan<char> mantissa = text[..text.IndexOf('E')].TrimStart('-');
        int digits = Math.Max(FewestDigits, mantissa.TrimEnd('0').Length - 1);
        return digits <= MostRoundedDigits ? Math.Pow(10, 1 - digits) / Math.Max(1, mantissa[0] - '0') : value == (float)value ? SingleEpsilon : 0;
    }
}
