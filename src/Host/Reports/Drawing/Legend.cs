namespace HeuristicLabLite.Host.Reports;

internal enum Mark
{
    Line,
    Dot,
    Area,
}

internal sealed record LegendEntry(string Name, Pen Pen, Mark Mark = Mark.Line);

/// <summary>Stands in columns below a drawing, where it hides no data.</summary>
internal static class Legend
{
    private const double LineLength = 36, Gap = 16, LineHeight = 17;

    /// <summary>A line that is alone needs no marker.</summary>
    public static bool AreLinesMarked(IReadOnlyList<LegendEntry> entries) =>
        entries.Count(entry => entry.Mark == Mark.Line) > 1;

    public static void Draw(Svg svg, double left, IReadOnlyList<LegendEntry> entries)
    {
        double swatch = entries.Any(entry => entry.Mark == Mark.Line) ? LineLength + 6 : 28;
        double room = svg.Width - left - 4, text = Lettering.Widest(entries.Select(entry => entry.Name), room - swatch);
        double step = swatch + text + Gap;
        int columns = Math.Max(1, (int)((room + Gap) / step));
        string[] labels = Lettering.FitApart([.. entries.Select(entry => entry.Name)], text);
        for (int i = 0; i < entries.Count; i++)
        {
            (string name, Pen pen, Mark mark) = entries[i];
            double x = left + i % columns * step, y = svg.Height + 8 + i / columns * LineHeight;
            if (mark == Mark.Area)
            {
                svg.Path(Svg.Box(x + 8, y - 6, 14, 12), pen.Fill);
                pen.MarkArea(svg, x + 15, y);
            }
            if (mark == Mark.Line)
                svg.Path(Svg.Across(x, y, x + LineLength), pen.Stroke);
            if (mark == Mark.Dot || (mark == Mark.Line && AreLinesMarked(entries)))
                pen.Mark(svg, [(x + (mark == Mark.Dot ? 11 : LineLength - 4), y)], Marker.UsualDiameter);
            svg.Text(x + swatch, y, labels[i], whole: name);
        }
        svg.Height += (entries.Count + columns - 1) / columns * LineHeight + 4;
    }
}
