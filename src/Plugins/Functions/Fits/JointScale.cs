namespace HeuristicLabLite.Functions;

/// <summary>
/// A robust loss whose scale C is estimated together with the parameters: Huber's "proposal 2" (1964) for the convex
/// losses, and the likelihood of Student's t for Cauchy's. With t = Σρ / T, the value is the least over C of T C² g(t),
/// where g is ((1 + t) / 2)² or exp(t − 1). So its minimum is also one of Σ C² ρ at that C, and it equals the sum of
/// squares where ρ(z) = z.
/// </summary>
/// <param name="freedom">The rows less the parameters.</param>
internal sealed class JointScale(RobustLoss loss, int freedom)
{
    /// <summary>
    /// C solves Σχ = this share of the degrees of freedom, where χ rises from 0 to 1. For normal errors, Huber's loss
    /// then has about the usual scale of 1.345 standard deviations.
    /// </summary>
    private const double MeanChi = 0.4;

    /// <summary>
    /// Where most rows fit exactly C would be 0. So it is at least this share of the largest residual.
    /// </summary>
    private const double LeastShare = 1e-30;

    /// <summary>Newton's method converges quadratically, so after a step of this share only rounding is left.</summary>
    private const double LastStep = 1e-9;

    private const int MostSteps = 200;

    /// <summary>T, for which the least value over C solves the equation for C.</summary>
    private readonly double total = MeanChi * freedom * (loss.Kind == Loss.SoftL1 ? 2 : 1);

    /// <summary>C, by Newton's method in 1 / C². There Σχ is concave, so the steps rise from 0 to the root.</summary>
    public double Scale(ReadOnlySpan<double> residuals)
    {
        double largest = 0;
        foreach (double residual in residuals)
            largest = Math.Max(largest, Math.Abs(residual));
        if (largest == 0)
            return double.Epsilon;
        const double MostPrecision = 1 / (LeastShare * LeastShare);
        double precision = 0;
        for (int steps = 0; steps < MostSteps && precision < MostPrecision; steps++)
        {
            double sum = 0, slope = 0;
            foreach (double residual in residuals)
            {
                double square = Arithmetic.Square(residual / largest);
                (double chi, double derivative) = Chi(square * precision);
                sum += chi;
                slope += square * derivative;
            }
            double shortfall = MeanChi * freedom - sum, step = shortfall > 0 ? shortfall / slope : 0;
            precision = Math.Min(MostPrecision, precision + step);
            if (!(step > LastStep * precision))
                break;
        }
        return largest / Math.Sqrt(precision);
    }

    /// <summary>Replaces the residuals by those whose sum of squares is the value.</summary>
    public void Apply(Span<double> residuals)
    {
        double scale = Scale(residuals), losses = 0;
        if (!double.IsFinite(scale))
            return;
        foreach (ref double residual in residuals)
        {
            residual = loss.Root(residual / scale);
            losses += residual * residual;
        }
        double t = losses / total;
        double g = loss.Kind == Loss.Cauchy ? Math.Exp(t - 1) : Arithmetic.Square((1 + t) / 2);
        double factor = t > 0 ? scale * Math.Sqrt(g / t) : 0;
        foreach (ref double residual in residuals)
            residual *= factor;
    }

    /// <summary>χ(z) and its derivative. It is 2zρ′ − ρ over its bound, or zρ′ for Cauchy's loss.</summary>
    private (double Chi, double Derivative) Chi(double z)
    {
        if (loss.Kind == Loss.Huber)
            return z < 1 ? (z, 1) : (1, 0);
        double inverse = 1 / (1 + z);
        if (loss.Kind == Loss.Cauchy)
            return (z * inverse, inverse * inverse);
        double root = Math.Sqrt(inverse);
        return (1 - root, 0.5 * root * inverse);
    }
}
