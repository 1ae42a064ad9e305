using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Reports;

internal sealed class TuningSection(TuningSummary summary) : ISection
{
    private const int MostFigures = 12;

    public string Title => "Tuning";

    public bool Applies => true;

    public static ResultTable Table(TuningSummary summary) => new(
        [Column.Text("parameter"), Column.Text("untuned"), Column.Text("tuned"), new("importance")],
        [.. summary.Parameters.Select(RowOf)]);

    public void Write(Html html)
    {
        string raced = $"{Numbers.Count(summary.Settings, "setting")} were raced "
            + $"in {Numbers.Count(summary.Runs, "run")} on {Numbers.Count(summary.Problems, "problem")}.";
        string tested =
            summary.IsTested ? " The rest of this page is about the test problems, which no race used." : "";
        html.Text("p", raced + tested);
        html.List(summary.Cautions, "cautions");
        ParameterSummary[] ranked = [.. summary.Parameters.OrderByDescending(parameter => parameter.Importance.Mean)];
        html.Row(() =>
        {
            html.Table(Table(summary), "tuning");
            html.Figure("tuning importance", summary.HasImportances ? TuningFigures.Importance(ranked) : null);
        });
        html.Note("Before the races, a survey tried settings from all over the given ranges. "
            + "A setting's quality is its chance of beating another of those. "
            + "A parameter's importance is the share of the variance in quality that it alone explains. "
            + "Below, each dot is a setting of the survey.");
        html.Row(() =>
        {
            foreach (ParameterSummary parameter in ranked.Take(MostFigures))
                html.Figure($"tuning {parameter.Path}", TuningFigures.Settings(parameter));
        });
    }

    private static Entry[] RowOf(ParameterSummary parameter)
    {
        (double share, double error) = parameter.Importance;
        string importance =
            double.IsNaN(share) ? Numbers.None : $"{Numbers.Fixed(share, 2)} ± {Numbers.Fixed(error, 2)}";
        string untuned = parameter.Untuned.Length > 0 ? parameter.Untuned : "default";
        return [parameter.Path, untuned, parameter.Tuned, importance];
    }
}
