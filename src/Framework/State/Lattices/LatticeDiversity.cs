namespace HeuristicLabLite;

/// <summary>Computes <see cref="Lattice.Diversity"/>, at most once for each state of the lattice.</summary>
internal sealed class LatticeDiversity(Lattice lattice)
{
    /// <summary>Of a uniform number on an interval of width 1.</summary>
    private const double UniformVariance = 1.0 / 12;

    private readonly double[] centre = new double[lattice.Dimension];
    private readonly double[] perWidth = [.. lattice.Box.Width.ToArray().Select(width => 1 / width)];
    private double? known;

    public double Value => known ??= Measure();

    public void Forget() => known = null;

    /// <summary>Positions are taken from the best cell, so that a converged lattice keeps its digits.</summary>
    private double Measure()
    {
        ReadOnlySpan<double> origin = lattice.Best.Point;
        Array.Clear(centre);
        double squares = 0;
        for (int cell = 0; cell < lattice.Count; cell++)
        {
            ReadOnlySpan<double> point = lattice.IsRetired(cell) ? [] : lattice.PointOf(cell);
            for (int i = 0; i < point.Length; i++)
            {
                double offset = (point[i] - origin[i]) * perWidth[i];
                centre[i] += offset;
                squares += offset * offset;
            }
        }
        foreach (double sum in centre)
            squares -= sum * sum / lattice.LiveCount;
        return Math.Sqrt(Math.Max(0, squares) / lattice.LiveCount / centre.Length / UniformVariance);
    }
}
