using HeuristicLabLite.Host.Analysis;
using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Reports;

/// <summary>Which parameters mattered in a tuning, and how.</summary>
internal static class TuningFigures
{
    private const double RowHeight = 26, BarHeight = 17, LongestName = 190, LeastScale = 0.05;

    public static Svg Importance(IReadOnlyList<ParameterSummary> parameters)
    {
        Tick[] rows = [.. Lettering.FitApart([.. parameters.Select(parameter => parameter.Path)], LongestName)
            .Select((name, i) => new Tick(1 - (i + 0.5) / parameters.Count, name))];
        double most = parameters.Max(parameter => parameter.Importance.Mean + parameter.Importance.StandardError);
        Axis Horizontal(Room room) => Axis.Linear(0, Math.Clamp(most, LeastScale, 1), room, 0);
        Axis Vertical(Room _) => new(share => share, rows);
        Plot plot = Plot.Framed(
            "Which parameters mattered", "importance ± standard error", Horizontal, "", Vertical,
            height: RowHeight * rows.Length);
        foreach ((Tick row, ParameterSummary parameter) in rows.Zip(parameters))
        {
            (double share, double error) = parameter.Importance;
            double y = plot.Y(row.Share);
            string bar = Svg.Box(plot.Left, y - BarHeight / 2, plot.X(share) - plot.Left, BarHeight);
            plot.Svg.Path(bar, Pen.Number(0).Fill);
            plot.Svg.Path(Svg.Across(plot.X(share - error), y, plot.X(share + error)), Svg.Ink);
        }
        return plot.Svg;
    }

    /// <summary>Null if no setting of the survey had the parameter.</summary>
    public static Svg? Settings(ParameterSummary parameter)
    {
        if (parameter.Settings.Length == 0)
            return null;
        Plot plot = Plot.Framed(
            parameter.Path, "", room => AxisOf(parameter, room), "quality (1 is the best)",
            room => Axis.Linear(0, 1, room), height: 150);
        bool isChoice = parameter.Choices.Count > 0;
        LegendEntry setting = new("setting", Pen.Number(0), Mark.Dot);
        LegendEntry mean = new("mean", Pen.Number(1), isChoice ? Mark.Dot : Mark.Line);
        LegendEntry tuned = new("tuned", Pen.Number(2));

        if (double.IsFinite(parameter.TunedNumber))
            plot.Svg.Path(Svg.Down(plot.X(parameter.TunedNumber), plot.Top, plot.Bottom), tuned.Pen.Stroke);
        plot.Dots(CurveOf(isChoice ? Jittered(parameter.Settings) : parameter.Settings), setting.Pen, 4);
        if (isChoice)
            plot.Dots(CurveOf(parameter.Means), mean.Pen, 9);
        else
            plot.Line(CurveOf(parameter.Means), mean.Pen);
        plot.Svg.Height = plot.Bottom + 26;
        Legend.Draw(plot.Svg, plot.Left, [setting, mean, tuned]);
        return plot.Svg;
    }

    private static Axis AxisOf(ParameterSummary parameter, Room room)
    {
        if (parameter.Choices.Count > 0)
            return Axis.Categories(parameter.Choices, room);
        IEnumerable<double> numbers = parameter.Settings.Select(dot => dot.Number).Append(parameter.TunedNumber);
        var known = new Summary([.. numbers.Where(double.IsFinite)]);
        return parameter.IsLog && known.Most >= 10 * known.Least
            ? Axis.Logarithmic(known.Least, known.Most, known.Least, room)
            : Axis.Linear(known.Least, known.Most, room);
    }

    /// <summary>The dots of a choice are spread sideways, so that they do not hide each other.</summary>
    private static QualityAt[] Jittered(QualityAt[] dots) =>
        [.. dots.Select((dot, i) => dot with { Number = dot.Number + (i * 3 % 7 - 3) / 15.0 })];

    private static Curve CurveOf(QualityAt[] dots) =>
        new([.. dots.Select(dot => dot.Number)], [.. dots.Select(dot => dot.Quality)]);
}
