namespace HeuristicLabLite.Functions;

/// <summary>The names in a model that are not its variables, and their numbers from the data file.</summary>
internal sealed class ModelColumns
{
    private const string MarkAdvice = "give the fit \"decimal\": \"point\" or \"comma\"";

    private readonly List<(FormulaText Source, Token Name, Term? Otherwise)> named = [];
    private readonly List<Term> meanings = [];

    public List<string> Headings { get; } = [];

    /// <summary>For each of the <see cref="Headings"/>, its name as a formula writes it.</summary>
    public List<string> Names { get; } = [];

    public IReadOnlyList<double[]> Values { get; private set; } = [];

    /// <summary>Each row's line in the file.</summary>
    public IReadOnlyList<int> Lines { get; private set; } = [];

    public List<string> Warnings { get; } = [];

    /// <param name="otherwise">What the name means if the file has no such column, or null if it must have one.</param>
    public Term Name(FormulaText source, Token name, Term? otherwise)
    {
        int index = named.FindIndex(known => known.Name.Text == name.Text && known.Otherwise == otherwise);
        if (index < 0)
            named.Add((source, name, otherwise));
        return new Term.Column(index < 0 ? named.Count - 1 : index);
    }

    /// <summary>After <see cref="Read"/>: a column of <see cref="Values"/>, or the name's other meaning.</summary>
    public Term MeaningOf(int index) => meanings[index];

    public void Read(DataFile file, DecimalMark mark, Scope scope, IReadOnlyList<string> variables)
    {
        FitTable Load(string path)
        {
            using TableReader reader = Open(path, mark, scope, variables);
            for (int c = 0; c < named.Count; c++)
                CheckOtherMeaning(c, reader.Heading(c));
            return new FitTable(path, reader, named.Count + variables.Count, named.Count);
        }

        IEnumerable<string> columns = named.Select(column => $"{column.Name.Text}\0{column.Otherwise?.GetType().Name}");
        FitTable table = file.Load(Load, string.Join('\0', [$"{mark} {named.Count}", .. columns, .. variables]));
        for (int c = 0; c < named.Count; c++)
        {
            meanings.Add(table.Headings[c] is null ? named[c].Otherwise! : new Term.Column(Headings.Count));
            if (table.Headings[c] is not string heading)
                continue;
            Headings.Add(heading);
            if (heading.Contains('\uFFFD'))
                Warnings.Add($"the heading \"{heading}\" has an unreadable character; save the table as UTF-8");
            Names.Add(named[c].Name.Kind == TokenKind.QuotedName ? $"'{named[c].Name.Text}'" : named[c].Name.Text);
            if (named[c] is { Otherwise: not null, Name.Text: "e" or "pi" })
                Warnings.Add($"{named[c].Name.Text} is taken for the column \"{heading}\", not for the constant");
        }
        foreach (string variable in variables.Where((name, v) => table.Headings[named.Count + v] == name))
            Warnings.Add($"{variable} is taken for the variable, though the data has a column of that name");
        Warnings.AddRange(table.Warnings);
        Values = table.Values;
        Lines = table.Lines;
    }

    private TableReader Open(string path, DecimalMark mark, Scope scope, IReadOnlyList<string> variables)
    {
        TableColumn[] wanted = [.. named.Select(column => new TableColumn(column.Name.Text) { IsOptional = column.Otherwise is not null })];
        try
        {
            return new TableReader(
                path, [.. wanted, .. variables.Select(name => new TableColumn(name) { IsOptional = true, IsText = true })], mark, MarkAdvice);
        }
        catch (InputException fault)
        {
            // Where the file has some of the names, the missing one is as likely a slip in the model.
            int[] needed = [.. Enumerable.Range(0, named.Count).Where(c => !wanted[c].IsOptional)];
            int[] missing = [.. needed.Where(c => !Has(path, wanted[c]))];
            if (missing.Length == 0 || missing.Length == needed.Length)
                throw;
            (FormulaText source, Token name, _) = named[missing[0]];
            throw source.Fault(name.Position, $"{name} is neither a variable nor a single column; {scope.Advice(name.Text)}", fault.Message);
        }
    }

    private static bool Has(string path, TableColumn column)
    {
        try
        {
            using var table = new TableReader(path, [column]);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void CheckOtherMeaning(int index, string? heading)
    {
        (FormulaText source, Token name, Term? otherwise) = named[index];
        if (otherwise is not null && heading?.StartsWith(name.Text, StringComparison.Ordinal) == false)
        {
            string other = otherwise is Term.Coordinate ? "a variable" : "a constant";
            throw source.Fault(
                name.Position, $"{name} could be the column \"{heading}\" or {other}; write it exactly as it was given, or exp(x) for e^x");
        }
    }
}
