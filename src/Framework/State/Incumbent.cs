namespace HeuristicLabLite;

/// <summary>The best point of a run, kept apart from the lattice.</summary>
internal sealed class Incumbent(int dimension, int constraints)
{
    public double[] Point { get; } = new double[dimension];

    public double[] Constraints { get; } = new double[constraints];

    public Fitness Fitness { get; private set; } = Fitness.Worst;

    /// <summary>The number of the evaluation that found it, or 0 if none did.</summary>
    public long FoundAt { get; private set; }

    /// <summary>Whether it holds a point, evaluated or measured.</summary>
    public bool Exists { get; private set; }

    public void Replace(ReadOnlySpan<double> point, ReadOnlySpan<double> constraints, Fitness fitness, long evaluation)
    {
        point.CopyTo(Point);
        constraints.CopyTo(Constraints);
        (Fitness, FoundAt) = (fitness, evaluation);
        Exists = true;
    }
}
