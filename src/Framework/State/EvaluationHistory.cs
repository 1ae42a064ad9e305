namespace HeuristicLabLite;

/// <summary>
/// Every point whose result is known, whichever rule proposed it: those measured before the run, and then each
/// evaluation in order. <see cref="Search.KeepHistory"/> gives it. It stops growing at 20 million numbers. That of a
/// rule which a wrapper builds afresh during the run begins at that time.
/// </summary>
public sealed class EvaluationHistory
{
    private const int MostNumbers = 20_000_000;

    private readonly List<double> numbers = [];
    private readonly List<Fitness> fitnesses = [];
    private readonly int dimension, rowLength;

    /// <summary>The run's rows before these are hidden.</summary>
    private int first;

    internal EvaluationHistory(int dimension, int constraints) => (this.dimension, rowLength) = (dimension, dimension + constraints);

    public int Count => fitnesses.Count - first;

    /// <summary>Points of the box that are being evaluated elsewhere, such as experiments under way, and need not be proposed again.</summary>
    public IReadOnlyList<double[]> Pending { get; internal init; } = [];

    /// <summary>A point of the box, valid until the next evaluation.</summary>
    public ReadOnlySpan<double> PointAt(int index) => RowAt(index)[..dimension];

    public Fitness FitnessAt(int index) => fitnesses[first + index];

    /// <summary>Each constraint's own value, as in <see cref="Outcome.Constraints"/>.</summary>
    public ReadOnlySpan<double> ConstraintsAt(int index) => RowAt(index)[dimension..];

    /// <summary>A view that shares these rows, and shows only those that are added from now on.</summary>
    internal EvaluationHistory FromNowOn()
    {
        var view = (EvaluationHistory)MemberwiseClone();
        view.first = fitnesses.Count;
        return view;
    }

    internal void Add(ReadOnlySpan<double> point, Fitness fitness, ReadOnlySpan<double> constraints)
    {
        if (numbers.Count + rowLength > MostNumbers)
            return;
        numbers.AddRange(point);
        numbers.AddRange(constraints);
        fitnesses.Add(fitness);
    }

    private ReadOnlySpan<double> RowAt(int index) =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(numbers).Slice((first + index) * rowLength, rowLength);
}
