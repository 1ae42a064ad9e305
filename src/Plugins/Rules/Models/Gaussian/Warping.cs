namespace HeuristicLabLite.Rules;

/// <summary>
/// Rising maps that draw large values together, so that a few huge ones do not flatten the rest. A value that is no number counts as the
/// worst that is one. Each method needs scratch room for as many values.
/// </summary>
internal static class Warping
{
    /// <summary>y ← ln (h + offset), where h is 0 at the least value and 1 at the median. Returns ln of the Jacobian, up to a constant.</summary>
    public static double ToLogarithms(Span<double> values, double offset, Span<double> scratch)
    {
        ReadOnlySpan<double> sorted = MendAndSort(values, scratch);
        double least = sorted[0], median = sorted[sorted.Length / 2], logJacobian = 0;
        double height = median > least ? median - least : sorted[^1] > least ? sorted[^1] - least : 1;
        foreach (ref double value in values)
        {
            value = Math.Log(Math.Min((value - least) / height, double.MaxValue) + offset);
            logJacobian -= value;
        }
        return logJacobian;
    }

    /// <summary>For a constraint: y ← asinh (y / u), where u is the size of the lower values.</summary>
    public static void KeepingSigns(Span<double> values, Span<double> scratch)
    {
        ReadOnlySpan<double> sorted = MendAndSort(values, scratch);
        double size = Math.Max(Math.Abs(sorted[sorted.Length / 4]), Math.Abs(sorted[sorted.Length / 2]));
        foreach (ref double value in values)
            value = Math.Asinh(value / (size > 0 ? size : 1));
    }

    private static ReadOnlySpan<double> MendAndSort(Span<double> values, Span<double> scratch)
    {
        double worst = double.NegativeInfinity;
        foreach (double value in values)
            worst = KnownPoints.AreNumbers([value]) ? Math.Max(worst, value) : worst;
        foreach (ref double value in values)
            value = KnownPoints.AreNumbers([value]) ? value : double.IsFinite(worst) ? worst : 0;
        Span<double> sorted = scratch[..values.Length];
        values.CopyTo(sorted);
        sorted.Sort();
        return sorted;
    }
}
