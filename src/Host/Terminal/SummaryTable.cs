using HeuristicLabLite.Host.Analysis;
using HeuristicLabLite.Host.Records;
using HeuristicLabLite.Host.Reports;

namespace HeuristicLabLite.Host.Terminal;

/// <summary>The tables and the answer that end a study on standard output.</summary>
internal static class SummaryTable
{
    private const int MostRows = 120, MostAlgorithms = 30, MostGroups = 9;

    private static readonly string[] LeftToThePage = ["worst", "ERT", "p (Holm)", "A12"];

    public static void Print(Findings findings)
    {
        using var text = new StringWriter { NewLine = "\n" };
        Write(text, findings);
        StandardStreams.Output.Write(text.ToString());
    }

    public static void Write(TextWriter writer, Findings findings)
    {
        var tables = new List<ResultTable>();
        if (findings.Problems.Count > 0 && (findings.Problems.Count == 1 || findings.Samples.All.Count <= MostRows))
        {
            ResultTable summaries = ProblemTables.Summaries(findings, findings.Problems, MostAlgorithms);
            tables.Add(summaries.Where((column, _) => !LeftToThePage.Contains(column.Heading)));
        }
        if (findings.Overall is { Rows.Count: > 1 } overall && (findings.AlgorithmCount > 1 || tables.Count == 0))
        {
            if (findings.Groups.Count is > 0 and <= MostGroups)
                tables.Add(RankingTables.Groups(findings, [.. findings.Groups], new ShownAlgorithms(findings)));
            tables.Add(RankingTables.Overall(findings.Across, overall, MostAlgorithms));
        }
        foreach (ResultTable table in tables)
        {
            TextTable.Write(writer, table);
            writer.WriteLine();
        }
        Answer answer = Answer.Of(findings);
        writer.WriteLine(Names.Plain(answer.Headline));
        if (answer.Speed is string speed)
            writer.WriteLine(Names.Plain(speed));
        foreach (string caution in Cautions.Of(findings))
            writer.WriteLine($"Note: {Names.Plain(caution)}");
    }
}
