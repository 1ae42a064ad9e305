namespace HeuristicLabLite.Host.Reports;

/// <summary>A CSV file that only some studies have.</summary>
/// <param name="Rows">Writes those below the header.</param>
internal sealed record OptionalTable(string Stem, string Header, bool Applies, Action<CsvRow> Rows)
{
    public void Write(TextWriter writer)
    {
        writer.WriteLine(Header);
        Rows(new CsvRow(writer));
    }
}
