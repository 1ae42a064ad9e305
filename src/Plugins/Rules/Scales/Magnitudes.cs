namespace HeuristicLabLite.Rules;

/// <summary>
/// The sizes of a point's elements. Bounds are often generous by orders of magnitude, and then these say more of the
/// problem's scale than the widths of the box do.
/// </summary>
internal static class Magnitudes
{
    /// <summary>A part of the box reaches this many of an element's scales to each side of its centre.</summary>
    public const double ScalesPerReach = 30;

    /// <summary>The element's value that is nearest to zero.</summary>
    public static double OriginOf(this Box box, int i) => Math.Clamp(0, box.Lower[i], box.Upper[i]);

    public static double MagnitudeOf(this Box box, double element, int i) => Math.Abs(element - box.OriginOf(i));

    /// <summary>The part of the box that suits these scales. An element whose scale is 0 keeps its range.</summary>
    public static Box PartAt(this Box box, ReadOnlySpan<double> centre, double[] scales) =>
        box.Around(centre, [.. scales.Select(scale => ScalesPerReach * scale)]);
}
