namespace HeuristicLabLite;

/// <summary>
/// On a costly problem without noise, takes the points that have a row already out of each batch, and puts their rows back afterwards.
/// Only the call is saved: the run sees the whole batch, and spends its budget on it.
/// </summary>
internal sealed class Recall(Outcomes outcomes)
{
    /// <summary>Past this many, further points are not remembered.</summary>
    private const int MostNumbers = 20_000_000;

    private readonly Dictionary<double[], Entry>.AlternateLookup<ReadOnlySpan<double>> known =
        new Dictionary<double[], Entry>(PointComparer.Instance).GetAlternateLookup<ReadOnlySpan<double>>();

    /// <summary>For each point of the whole batch, and for each that is left to evaluate.</summary>
    private readonly List<Entry> whole = [], unknown = [];
    private readonly List<double> points = [];
    private long numbers;

    public bool Knows(ReadOnlySpan<double> x) => known.ContainsKey(x);

    /// <summary>Takes the row of a measured point. Of two for one point, the first is kept.</summary>
    public void Remember(ReadOnlySpan<double> x, double[] row) => known.TryAdd(x, new Entry { Row = row, IsMeasured = true });

    /// <summary>Whether a point of the last batch had its row from before the run.</summary>
    public bool IsMeasured(int index) => whole[index].IsMeasured;

    /// <summary>The points that must be evaluated, each once. One that was evaluated without the residuals that are now wanted is among them.</summary>
    public Batch Reduce(Batch batch)
    {
        bool wantsResiduals = outcomes.Proposals.WantsResiduals;
        whole.Clear();
        unknown.Clear();
        points.Clear();
        for (int n = 0; n < batch.Count; n++)
        {
            if (!known.TryGetValue(batch[n], out Entry? entry) || (wantsResiduals && !entry.HasResiduals))
            {
                entry = new Entry { HasResiduals = wantsResiduals };
                if (numbers < MostNumbers)
                    known[batch[n]] = entry;
                unknown.Add(entry);
                points.AddRange(batch[n]);
            }
            whole.Add(entry);
        }
        numbers += points.Count;
        return new Batch(points.ToArray(), unknown.Count, batch.Dimension);
    }

    /// <summary>Spreads the rows of the first <paramref name="evaluated"/> reduced points over the whole batch, and returns how far they reach.</summary>
    public int Complete(int evaluated)
    {
        for (int n = 0; n < evaluated; n++)
            numbers += (unknown[n].Row = outcomes.SaveRow(n)).Length;
        int count = 0;
        for (; count < whole.Count && whole[count].Row is double[] row; count++)
            outcomes.LoadRow(count, row);
        return count;
    }

    private sealed class Entry
    {
        /// <summary>Null until the point is evaluated.</summary>
        public double[]? Row { get; set; }

        public bool HasResiduals { get; init; }

        public bool IsMeasured { get; init; }
    }
}
