namespace HeuristicLabLite.Host.Reports;

/// <summary>A regular polygon or a star, which marks the points of a series.</summary>
/// <param name="Radii">Of its corners in turn, as multiples of the radius of a circle that looks as large.</param>
/// <param name="Turn">Of its first corner from the top, as a share of a whole turn.</param>
internal sealed record Marker(int Corners, double[] Radii, double Turn = 0)
{
    public const double UsualDiameter = 7;

    /// <summary>A circle, a square, a triangle, a diamond, a triangle on its tip, a star and a cross.</summary>
    public static IReadOnlyList<Marker> All { get; } =
    [
        new(12, [1]),
        new(4, [1.1], Turn: 0.125),
        new(3, [1.25]),
        new(4, [1.2]),
        new(3, [1.25], Turn: 0.5),
        new(10, [1.4, 0.55]),
        new(8, [1.45, 0.4], Turn: 0.125),
    ];

    /// <summary>As the data of a path.</summary>
    public string Outline(double x, double y, double diameter)
    {
        string Corner(int corner)
        {
            (double sine, double cosine) = double.SinCosPi(2 * (Turn + (double)corner / Corners));
            double radius = Radii[corner % Radii.Length] * diameter / 2;
            return $"{Svg.At(x + radius * sine)},{Svg.At(y - radius * cosine)}";
        }
        return $"M{string.Join(' ', Enumerable.Range(0, Corners).Select(Corner))}z";
    }
}
