using System.Buffers;
using System.Globalization;
using PdfSharp.Drawing;

namespace HeuristicLabLite.Host.Reports;

/// <summary>Draws a drawing's shapes, whose paths and styles are SVG's, on a page of a PDF.</summary>
internal static class PdfShapes
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");

    public static void Draw(XGraphics graphics, Svg drawing)
    {
        var text = new PdfText(graphics);
        foreach (Shape shape in drawing.Shapes)
        {
            if (shape is PathShape path)
            {
                Draw(graphics, path);
                continue;
            }
            XColor colour = Colour(Attribute(shape, "fill") ?? Svg.TextColour, opacity: null);
            text.Write((TextShape)shape, colour, isBold: Attribute(shape, "font-weight") is not null);
        }
    }

    private static void Draw(XGraphics graphics, PathShape path)
    {
        string? opacity = Attribute(path, "opacity");
        XBrush? brush = Attribute(path, "fill") is string fill and not "none"
            ? new XSolidBrush(Colour(fill, Attribute(path, "fill-opacity") ?? opacity))
            : null;
        XPen? pen = Attribute(path, "stroke") is string stroke and not "none"
            ? PenOf(path, Colour(stroke, opacity))
            : null;

        // Each path starts from the page's own state, so that no opacity or dashes carry over.
        XGraphicsState before = graphics.Save();
        var areas = new XGraphicsPath { FillMode = XFillMode.Winding };
        bool hasAreas = false;
        foreach ((XPoint[] points, bool isClosed) in Polylines(path.Data))
        {
            // An XGraphicsPath would join an open line to the next.
            if (isClosed)
                areas.AddPolygon(points);
            else if (pen is not null)
                graphics.DrawLines(pen, points);
            hasAreas |= isClosed;
        }
        if (hasAreas)
            graphics.DrawPath(pen, brush, areas);
        graphics.Restore(before);
    }

    private static XPen PenOf(PathShape path, XColor colour)
    {
        var pen = new XPen(colour, Number(Attribute(path, "stroke-width") ?? "1"))
        {
            LineJoin = XLineJoin.Round,
            LineCap = Attribute(path, "stroke-linecap") is null ? XLineCap.Flat : XLineCap.Round,
        };
        if (Attribute(path, "stroke-dasharray") is string dashes)
            pen.DashPattern = [.. dashes.Split(' ').Select(length => Number(length) / pen.Width)];
        return pen;
    }

    private static string? Attribute(Shape shape, string name)
    {
        string style = $" {shape.Style}", opening = $" {name}=\"";
        int start = style.IndexOf(opening, StringComparison.Ordinal) + opening.Length;
        return start < opening.Length ? null : style[start..style.IndexOf('"', start)];
    }

    /// <param name="colour">As <c>#rgb</c> or <c>#rrggbb</c>.</param>
    private static XColor Colour(string colour, string? opacity)
    {
        string digits = colour.Length == 4
            ? string.Concat(colour[1..].Select(digit => $"{digit}{digit}"))
            : colour[1..];
        byte[] levels = Convert.FromHexString(digits);
        int alpha = (int)Math.Round(byte.MaxValue * Number(opacity ?? "1"));
        return XColor.FromArgb(alpha, levels[0], levels[1], levels[2]);
    }

    /// <summary>Follows SVG's commands M, L, H, V and Z, whose small letters are relative.</summary>
    private static IEnumerable<(XPoint[] Points, bool IsClosed)> Polylines(ReadOnlySpan<char> data)
    {
        List<(List<XPoint> Points, bool IsClosed)> lines = [];
        XPoint at = default;
        char command = 'M';
        while (!(data = data.TrimStart(" ,")).IsEmpty)
        {
            if (char.IsAsciiLetter(data[0]))
            {
                command = data[0];
                data = data[1..];
            }
            char kind = char.ToUpperInvariant(command);
            if (kind == 'Z')
            {
                lines[^1] = (lines[^1].Points, IsClosed: true);
                continue;
            }
            XPoint origin = char.IsLower(command) ? at : default;
            double x = kind == 'V' ? at.X : origin.X + Next(ref data);
            double y = kind == 'H' ? at.Y : origin.Y + Next(ref data);
            at = new XPoint(x, y);
            if (kind == 'M')
                lines.Add(([], IsClosed: false));
            lines[^1].Points.Add(at);

            // Further pairs after a move are lines.
            command = command == 'M' ? 'L' : command == 'm' ? 'l' : command;
        }
        return lines.Where(line => line.Points.Count > 1).Select(line => (line.Points.ToArray(), line.IsClosed));
    }

    private static double Next(ref ReadOnlySpan<char> text)
    {
        text = text.TrimStart(" ,");
        int length = text[1..].IndexOfAnyExcept(Digits) is int more and >= 0 ? more + 1 : text.Length;
        double number = Number(text[..length]);
        text = text[length..];
        return number;
    }

    private static double Number(ReadOnlySpan<char> text) => double.Parse(text, CultureInfo.InvariantCulture);
}
