namespace HeuristicLabLite;

/// <summary>
/// The space that rules search. A variable with a log scale appears as its logarithm, an integer as a real number that
/// the engine rounds, one with a step or choices as the integer that counts them, and a fixed variable not at all. So every width is above 0.
/// Widths may differ by many orders.
/// </summary>
public sealed class Box
{
    private readonly double[] lower, upper, width;
    private readonly Variable[] variables;

    /// <param name="variables">None is fixed, and an integer's bounds are whole.</param>
    internal Box(Variable[] variables)
        : this(variables, [.. variables.Select(v => v.Edge(-1))], [.. variables.Select(v => v.Edge(1))])
    {
    }

    private Box(Variable[] variables, double[] lower, double[] upper)
    {
        this.variables = variables;
        this.lower = lower;
        this.upper = upper;
        width = new double[lower.Length];
        for (int i = 0; i < width.Length; i++)
            width[i] = upper[i] - lower[i];
    }

    public int Dimension => lower.Length;

    public ReadOnlySpan<double> Lower => lower;

    public ReadOnlySpan<double> Upper => upper;

    public ReadOnlySpan<double> Width => width;

    public Bounds this[int element] => new(lower[element], upper[element]);

    /// <summary>Whether the engine rounds this element, so that a small change of it changes nothing.</summary>
    public bool IsInteger(int element) => variables[element].IsInteger;

    /// <summary>Whether this integer counts names, so that its neighbours are no more like it than any other value.</summary>
    public bool IsUnordered(int element) => variables[element].Choices.Count > 0;

    /// <summary>
    /// The element that stands for the integer <paramref name="steps"/> above the one that <paramref name="value"/> stands for,
    /// or for the nearest bound.
    /// </summary>
    public double StepInteger(int element, double value, int steps)
    {
        Variable variable = variables[element];
        double integer = Math.Clamp(Math.Round(variable.Scale == Scale.Log ? Math.Exp(value) : value), variable.Lower, variable.Upper);
        return variable.Encode(Math.Clamp(integer + steps, variable.Lower, variable.Upper));
    }

    /// <summary>
    /// The part of the box within each element's <paramref name="reach"/> of a point in it. An integer keeps its
    /// whole range, as does an element whose reach would leave it no width.
    /// </summary>
    public Box Around(ReadOnlySpan<double> centre, ReadOnlySpan<double> reach)
    {
        double[] partLower = [.. lower];
        double[] partUpper = [.. upper];
        for (int i = 0; i < Dimension; i++)
        {
            double from = Math.Max(lower[i], centre[i] - reach[i]);
            double to = Math.Min(upper[i], centre[i] + reach[i]);
            if (from < to && !IsInteger(i))
                (partLower[i], partUpper[i]) = (from, to);
        }
        return new Box(variables, partLower, partUpper);
    }

    /// <summary>Fills <paramref name="point"/> with a uniformly random point of the box.</summary>
    public void Sample(Span<double> point, Rng rng)
    {
        for (int i = 0; i < lower.Length; i++)
            point[i] = rng.NextDouble(lower[i], upper[i]);
    }
}
