namespace HeuristicLabLite.Functions;

/// <summary>
/// A column that a model compares with a name. It is kept as text, though it may turn out to hold numbers.
/// </summary>
internal sealed class TextColumn
{
    private readonly Dictionary<string, int> indices = new(StringComparer.Ordinal);
    private readonly List<string> names = [];
    private readonly List<double> numbers = [];
    private readonly List<int> rows = [];

    /// <summary>Its different cells.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The first cell that is neither a number nor a gap; null if there is none.</summary>
    public (int Line, string Text)? FirstWord { get; private set; }

    /// <summary>Whether most of its different cells are words, so that they are not slips among numbers.</summary>
    public bool HasNames =>
        names.Where((name, i) => IsWord(name, numbers[i])).Count() >= numbers.Count(double.IsFinite);

    public void Add(TableReader table, int column)
    {
        string cell = table.Text(column), key = NameLookup.Canonical(cell);
        if (indices.TryAdd(key, names.Count))
        {
            table.TryNumber(column, out double number);
            names.Add(cell);
            numbers.Add(number);
            FirstWord ??= IsWord(cell, number) ? (table.Line, cell) : null;
        }
        rows.Add(indices[key]);
    }

    /// <summary>Each row's number; NaN where it is missing.</summary>
    public double[] Numbers() => [.. rows.Select(index => numbers[index])];

    /// <summary>Each row's name as a number that <paramref name="code"/> gives it.</summary>
    public double[] Encode(Func<string, double> code)
    {
        double[] codes = [.. names.Select(code)];
        return [.. rows.Select(index => codes[index])];
    }

    private static bool IsWord(string cell, double number) => double.IsNaN(number) && !FitTable.IsGap(cell);
}
