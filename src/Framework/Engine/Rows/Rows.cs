namespace HeuristicLabLite;

/// <summary>A row for each point of a batch, in a buffer that serves one batch after another.</summary>
internal sealed class Rows
{
    private double[] numbers = [];
    private int width;

    public RowLayout Layout { get; private set; }

    public Span<double> this[int index] => numbers.AsSpan(index * width, width);

    /// <summary>The rows from <paramref name="start"/> up to <paramref name="end"/>, one after another.</summary>
    public Span<double> Between(int start, int end) => numbers.AsSpan((start * width)..(end * width));

    public void Reset(int count, RowLayout layout)
    {
        Layout = layout;
        width = layout.Width;
        if (numbers.Length < (long)count * width)
            numbers = new double[checked(count * width)];
    }
}
