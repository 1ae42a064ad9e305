namespace HeuristicLabLite;

/// <summary>
/// Which cells are still in the search once a rule has retired one, and who their neighbours are then. A cell with fewer live
/// neighbours than the pool needs has every live cell for a neighbour.
/// </summary>
internal sealed class LiveCells(Topology topology, int neighboursNeeded)
{
    private readonly bool[] isRetired = new bool[topology.Cells];

    /// <summary>The table begins with the live cells twice over, so that all the others are the slice that follows a cell.</summary>
    private readonly Links links = new(new int[topology.Cells * (topology.IsComplete ? 2 : 2 + topology.Degree)], new (int, int)[topology.Cells]);
    private readonly double[] liveScores = new double[topology.Cells];
    private readonly int[] liveLabels = new int[topology.Cells];
    private bool areLinked;

    public int Count { get; private set; } = topology.Cells;

    public bool IsRetired(int cell) => isRetired[cell];

    /// <summary>Changes the state of a cell. False, with no change, where too few cells would be left.</summary>
    public bool Toggle(int cell)
    {
        if (!isRetired[cell] && Count <= neighboursNeeded + 1)
            return false;
        isRetired[cell] = !isRetired[cell];
        Count += isRetired[cell] ? -1 : 1;
        areLinked = false;
        return true;
    }

    public Links Link()
    {
        if (areLinked)
            return links;
        for (int cell = 0, passed = 0; cell < isRetired.Length; cell++)
        {
            if (!isRetired[cell])
            {
                links.Table[passed] = links.Table[Count + passed] = cell;
                passed++;
            }
            int start = 2 * topology.Cells + (topology.IsComplete ? 0 : cell * topology.Degree), count = 0;
            foreach (int neighbour in topology.IsComplete ? [] : topology.NeighboursOf(cell))
            {
                if (!isRetired[neighbour])
                    links.Table[start + count++] = neighbour;
            }
            bool takesAll = topology.IsComplete || count < neighboursNeeded;
            links.Slices[cell] = takesAll ? (passed, isRetired[cell] ? Count : Count - 1) : (start, count);
        }
        areLinked = true;
        return links;
    }

    /// <summary>The labelling sees the live cells alone. A retired cell is never good.</summary>
    public void Label(ILabelling labelling, ReadOnlySpan<double> scores, Span<int> labels)
    {
        ReadOnlySpan<int> cells = Link().Table.AsSpan(0, Count);
        for (int i = 0; i < cells.Length; i++)
            liveScores[i] = scores[cells[i]];
        labelling.Label(liveScores.AsSpan(0, Count), liveLabels.AsSpan(0, Count));
        labels.Clear();
        for (int i = 0; i < cells.Length; i++)
            labels[cells[i]] = liveLabels[i];
    }
}
