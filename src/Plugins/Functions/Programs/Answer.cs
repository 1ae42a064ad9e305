using System.Globalization;

namespace HeuristicLabLite.Functions;

/// <summary>Reads a value as programs print it.</summary>
internal static class Answer
{
    private static readonly char[] Separators = [' ', '\t', ',', ';', '[', ']', '(', ')'];

    /// <summary>Null for any line that is not so many numbers. Several may stand as a list does in Python.</summary>
    public static double[]? Parse(string line, int count) => count == 1
        ? Parse(line) is double value ? [value] : null
        : Numbers(line) is double[] values && values.Length == count ? values : null;

    /// <summary>Whether a line is surely meant as an answer, whether or not it can be read as one.</summary>
    public static bool IsMeant(string line, int count) => count == 1 ? Parse(line) is not null || IsMalformed(line) : Numbers(line) is [_, ..];

    /// <summary>Null for any line that is not one number, such as a banner.</summary>
    public static double? Parse(string line)
    {
        // Fortran puts a D before its exponent.
        string text = WithoutIndex(line).Trim().ToLowerInvariant();
        return text switch
        {
            "inf" or "+inf" or "infinity" or "+infinity" or "∞" => double.PositiveInfinity,
            "-inf" or "-infinity" or "-∞" => double.NegativeInfinity,
            "nan" or "-nan" or "+nan" or "na" or "-nan(ind)" => double.NaN,
            _ => double.TryParse(text.Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null,
        };
    }

    /// <summary>Null for a line that holds anything but numbers.</summary>
    public static double[]? Numbers(string line)
    {
        double?[] fields = [.. WithoutIndex(line).Split(Separators, StringSplitOptions.RemoveEmptyEntries).Select(field => Parse(field))];
        return fields.Contains(null) ? null : [.. fields.OfType<double>()];
    }

    /// <summary>R puts [1] before its values.</summary>
    private static string WithoutIndex(string line) => line.StartsWith("[1] ", StringComparison.Ordinal) ? line[4..] : line;

    private static bool IsMalformed(string line) =>
        (line.Contains(',') && !line.Contains('.') && Parse(line.Replace(',', '.')) is not null) || line is "None" or "null" or "undefined";
}
