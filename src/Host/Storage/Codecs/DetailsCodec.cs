namespace HeuristicLabLite.Host.Storage;

/// <summary>The part of a run's bytes that holds what the objective said of its best point.</summary>
internal static class DetailsCodec
{
    public static void Write(BinaryWriter writer, SolutionDetails? details)
    {
        writer.Write(details is not null);
        if (details is null)
            return;
        writer.WriteList(details.Tables, table =>
        {
            writer.Write(table.Title);
            writer.WriteList(table.Columns, writer.Write);
            writer.WriteList(table.Rows, row =>
            {
                writer.Write(row.Name);
                writer.WriteNumbers(row.Values);
            });
        });
        writer.WriteList(details.Plots, plot =>
        {
            writer.Write(plot.Title);
            writer.Write(plot.XLabel);
            writer.Write(plot.YLabel);
            writer.WriteList(plot.Series, series =>
            {
                writer.Write(series.Name);
                writer.WriteNumbers(series.X);
                writer.WriteNumbers(series.Y);
                writer.Write(series.IsLine);
            });
        });
        writer.WriteList(details.Warnings, writer.Write);
    }

    public static SolutionDetails? Read(BinaryReader reader) => reader.ReadBoolean()
        ? new SolutionDetails(
            reader.ReadList(() => ReadTable(reader)), reader.ReadList(() => ReadPlot(reader)), reader.ReadList(reader.ReadString))
        : null;

    private static DetailTable ReadTable(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadList(reader.ReadString),
        reader.ReadList(() => new DetailRow(reader.ReadString(), reader.ReadNumbers())));

    private static DetailPlot ReadPlot(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadString(),
        reader.ReadString(),
        reader.ReadList(() => new DetailSeries(reader.ReadString(), reader.ReadNumbers(), reader.ReadNumbers(), reader.ReadBoolean())));
}
