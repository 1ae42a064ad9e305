namespace HeuristicLabLite;

/// <summary>
/// The ledger's rows for the engine's batch. Only calls are saved by recalling a row: the engine sees its whole batch,
/// and spends its budget on it.
/// </summary>
internal sealed class OpenStep(Engine engine, Ledger ledger, RowReader reader, FailedPoints failedPoints)
{
    /// <summary>One for each point of the batch.</summary>
    private readonly List<LedgerRow> rows = [];
    private readonly List<LedgerRow> fresh = [];

    /// <summary>How many rows are known, from the first on.</summary>
    private int known;

    /// <summary>How many batches the engine has made.</summary>
    public long Number { get; private set; }

    public bool IsOpen => rows.Count > 0;

    public bool IsComplete => IsOpen && CountKnown() == rows.Count;

    /// <summary>The rows that the run has not had before, each once and in order.</summary>
    public IReadOnlyList<LedgerRow> Fresh => fresh;

    /// <summary>How many points the batch has.</summary>
    public int Count => rows.Count;

    public void Open()
    {
        Batch batch = engine.Ask();
        Number++;
        for (int n = 0; n < batch.Count; n++)
        {
            rows.Add(ledger.Find([.. batch[n]], engine.Rows.Layout.Residuals, out bool isNew));
            if (!isNew)
                continue;
            fresh.Add(rows[n]);
            NoteFailure(rows[n]);
        }
    }

    public void NoteFailure(LedgerRow row)
    {
        if (row.Failure is string message && fresh.IndexOf(row) is int order and >= 0)
            failedPoints.Note(order, message);
    }

    /// <summary>Tells the engine the rows as far as they are known, and closes the step.</summary>
    /// <param name="last">If given, no later row counts.</param>
    /// <returns>The fresh rows that are known, but that the engine did not get.</returns>
    public LedgerRow[] Settle(Halt? halt, LedgerRow? last = null)
    {
        int count = Math.Min(CountKnown(), last is null ? rows.Count : rows.IndexOf(last) + 1);
        int told = count == rows.Count ? fresh.Count : rows.Take(count).Intersect(fresh).Count();
        int standing = failedPoints.Close(told, ref halt);
        if (standing < told)
            count = rows.IndexOf(fresh[standing]);
        LedgerRow[] batch = [.. rows.Take(count)];
        LedgerRow[] left = [.. fresh.Skip(told).Where(row => row.IsKnown)];
        Abandon();
        foreach ((int n, LedgerRow row) in batch.Index())
            Fill(engine.Rows[n], row);
        engine.Tell(count, halt);
        return left;
    }

    public void Abandon()
    {
        rows.Clear();
        fresh.Clear();
        known = 0;
    }

    private int CountKnown()
    {
        while (known < rows.Count && rows[known].IsKnown)
            known++;
        return known;
    }

    private void Fill(Span<double> row, LedgerRow from)
    {
        RowLayout layout = engine.Rows.Layout;
        row.Fill(double.NaN);
        if (from.Numbers.Length == 0)
            return;
        from.Numbers.AsSpan(0, layout.Outputs).CopyTo(row);
        from.Numbers.AsSpan(layout.Outputs, layout.Residuals).CopyTo(layout.ResidualsOf(row));
        reader.CompleteOrVoid(from.X, row);
    }
}
