using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Terminal;

/// <summary>The answer for a person.</summary>
internal static class AnswerText
{
    public static void Write(SolveAnswer answer, TextWriter output)
    {
        string heading = !answer.IsFeasible ? "Infeasible"
            : answer.Result.Reason is StopReason.Cancelled or StopReason.Error ? "Best so far"
            : answer.Problem.Goal == Goal.Maximize ? "Maximum" : "Minimum";
        output.WriteLine(answer.Result.StandardError is double error
            ? $"{heading}: {Numbers.Measured(answer.Result.Best, error)} (the mean of {answer.Result.FreshValues} fresh evaluations, and its standard error)"
            : $"{heading}: {SolveAnswer.Format(answer.Result.Best)}");
        // A description that lists the variables itself, as a fit's does, need not be said twice.
        if (!answer.Details.Tables.Any(table => ListsVariables(table, answer)))
            WriteTable(output, [["variable", "value", ""], .. answer.Problem.Variables.Zip(answer.Result.X, VariableRow)]);
        if (answer.Constraints.Count > 0)
            WriteTable(output, [["slack", "constraint"], .. answer.Constraints.Select(ConstraintRow)]);
        foreach (DetailTable table in answer.Details.Tables)
            WriteTable(output, [[.. table.Columns], .. table.Rows.Select(DetailCells)]);

        output.WriteLine();
        output.WriteLine(answer.Ending);
        if (answer.Result.Reason is StopReason.Evaluations or StopReason.Steps or StopReason.Seconds && answer.SettledAt is long at)
            output.WriteLine($"The value's first six digits last changed near evaluation {at}.");
    }

    internal static bool ListsVariables(DetailTable table, SolveAnswer answer) =>
        table.Rows.Select(row => (row.Name, row.Values.Count > 0 ? row.Values[0] : double.NaN))
            .SequenceEqual(answer.Problem.Variables.Zip(answer.Result.X, (variable, x) => (variable.Name, x)));

    private static string[] VariableRow(Variable variable, double x) =>
        variable.NameOf(x) is string choice ? [variable.Name, choice] : [variable.Name, SolveAnswer.Format(x), Note(variable, x)];

    private static string[] ConstraintRow((string Title, double Slack) row) =>
        [$"{row.Slack:g3}", row.Slack >= 0 ? row.Title : $"{row.Title}  (broken)"];

    private static string[] DetailCells(DetailRow row) =>
        [row.Name, .. row.Values.Select(value => double.IsNaN(value) ? "-" : SolveAnswer.Format(value))];

    private static string Note(Variable variable, double x) => variable.Lower == variable.Upper ? "fixed"
        : IsOn(variable.Lower, variable, x) ? "on its lower bound"
        : IsOn(variable.Upper, variable, x) ? "on its upper bound"
        : "";

    private static bool IsOn(double bound, Variable variable, double x) =>
        Math.Abs(x - bound) <= 1e-12 * Math.Min(variable.Upper - variable.Lower, bound == 0 ? double.MaxValue : Math.Abs(bound));

    public static void WriteTable(TextWriter output, string[][] rows)
    {
        int[] widths = [.. Enumerable.Range(0, rows.Max(row => row.Length))
            .Select(column => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0))];
        output.WriteLine();
        foreach (string[] row in rows)
        {
            string line = string.Concat(row.Select((cell, column) => $"  {cell.PadRight(widths[column])}"));
            output.WriteLine(Messages.Printable(line.ReplaceLineEndings(" ").TrimEnd()));
        }
    }
}
