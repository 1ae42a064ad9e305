namespace HeuristicLabLite;

internal enum RowState
{
    UnderWay,

    /// <summary>Evaluated by this run or, if it comes from a journal, by an earlier one.</summary>
    Paid,

    /// <summary>Measured outside any run.</summary>
    Given,
}

/// <summary>A point in the user's variables, and what the function gave there.</summary>
internal sealed class LedgerRow(double[] x)
{
    public double[] X => x;

    public RowState State { get; private set; }

    public bool IsKnown => State != RowState.UnderWay;

    /// <summary>The function's outputs, and then any residuals. A failed point has none.</summary>
    public double[] Numbers { get; private set; } = [];

    /// <summary>Why the point has no numbers, if it has failed.</summary>
    public string? Failure { get; private set; }

    /// <summary>How many residuals its evaluation is to give.</summary>
    public int Residuals { get; init; }

    /// <summary>Whether the run has handed it out or, for a row of a journal, has asked for it.</summary>
    public bool IsTaken { get; set; }

    public LedgerRow Settle(double[] numbers, RowState state = RowState.Paid)
    {
        Numbers = numbers;
        State = state;
        return this;
    }

    public LedgerRow Fail(string message)
    {
        Failure = message;
        return Settle([]);
    }

    /// <summary>A failed point has NaN for each output, and one that is under way has no outputs.</summary>
    public Measurement ToMeasurement(int outputs) => !IsKnown ? new Measurement(x)
        : Numbers.Length == 0 ? new Measurement(x, [.. Enumerable.Repeat(double.NaN, outputs)])
        : new Measurement(x, Numbers[..outputs]);
}
