namespace HeuristicLabLite.Rules;

/// <summary>
/// The run's history as the models read it: in widths of the box, with integers rounded. It holds the best point and the latest ones, so
/// that the cost of a step does not grow with the run.
/// </summary>
internal sealed class KnownPoints(Search search)
{
    public const int Capacity = 500;

    /// <summary>Beyond this, a value would overflow the models' arithmetic, and counts as a failure.</summary>
    private const double Huge = 1e150;

    private readonly Box box = search.Box;
    private readonly EvaluationHistory history = search.KeepHistory();
    private readonly Matrix points = new(Capacity, search.Dimension), outputs = new(Capacity, 1 + search.ConstraintCount);
    private readonly Fitness[] fitnesses = new Fitness[Capacity];

    /// <summary>The latest of the rule's own points as it proposed them. The engine may have moved one onto a cheap constraint.</summary>
    private readonly Matrix proposed = new(Capacity, search.Dimension);
    private int read, next, proposedCount;

    public int Count { get; private set; }

    public int Best { get; private set; }

    /// <summary>The objective and the constraints.</summary>
    public int OutputCount => outputs.Columns;

    public IReadOnlyList<double[]> Pending => history.Pending;

    public ReadOnlySpan<double> this[int index] => points[index];

    public Fitness FitnessOf(int index) => fitnesses[index];

    /// <summary>The objective's value, and then each constraint's.</summary>
    public ReadOnlySpan<double> OutputsOf(int index) => outputs[index];

    public static bool AreNumbers(ReadOnlySpan<double> outputs) => Norms.Maximum(outputs) < Huge;

    public bool HasNumbers(int index) => AreNumbers(outputs[index]);

    /// <summary>Takes in what all rules have evaluated since the last call.</summary>
    public void CatchUp()
    {
        for (; read < history.Count; read++)
        {
            if (Count == Capacity && next == Best)
                next = (next + 1) % Capacity;
            ToWidths(history.PointAt(read), points[next]);
            fitnesses[next] = history.FitnessAt(read);
            outputs[next, 0] = fitnesses[next].Value;
            history.ConstraintsAt(read).CopyTo(outputs[next][1..]);
            Best = fitnesses[next] < fitnesses[Best] ? next : Best;
            Count = Math.Max(Count, next + 1);
            next = (next + 1) % Capacity;
        }
    }

    /// <summary>Whether the point was evaluated or proposed before.</summary>
    public bool Contains(ReadOnlySpan<double> point) => points.HasRow(point, ..Count) || proposed.HasRow(point, ..Math.Min(proposedCount, Capacity));

    public void Propose(ReadOnlySpan<double> point, Proposals proposals)
    {
        point.CopyTo(proposed[proposedCount++ % Capacity]);
        ToBox(point, proposals.Add());
    }

    /// <summary>Moves a point into the box, and its integers to their nearest values.</summary>
    public void Snap(Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] = box.IsInteger(i) ? ToWidths(box.Lower[i] + box.Width[i] * point[i], i) : Math.Clamp(point[i], 0, 1);
    }

    /// <summary>The element that is so many integers away.</summary>
    public double Step(double element, int i, int steps) => ToWidths(box.StepInteger(i, box.Lower[i] + box.Width[i] * element, steps), i);

    public void ToWidths(ReadOnlySpan<double> x, Span<double> point)
    {
        for (int i = 0; i < x.Length; i++)
            point[i] = ToWidths(x[i], i);
    }

    public void ToBox(ReadOnlySpan<double> point, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = point[i] == 1 ? box.Upper[i] : Math.Min(box.Lower[i] + box.Width[i] * point[i], box.Upper[i]);
    }

    private double ToWidths(double element, int i) => ((box.IsInteger(i) ? box.StepInteger(i, element, 0) : element) - box.Lower[i]) / box.Width[i];
}
