using System.Text;
using HeuristicLabLite.Host.Records;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace HeuristicLabLite.Host.Reports;

/// <summary>Sets lines of text, each within the room that <see cref="Lettering"/> has left for it.</summary>
internal sealed class PdfText(XGraphics graphics)
{
    /// <summary>At this share of Helvetica's size, Inter's letters are as large as Helvetica's.</summary>
    private const double Scale = 0.92;

    /// <summary>The box of a character that the font lacks, and the size of the digits in it.</summary>
    private const double BoxSide = 11, BoxStep = 12, BoxDepth = 1.5, DigitSize = 4.4;

    private readonly Dictionary<(double Size, bool IsBold), XFont> fonts = [];

    public void Write(TextShape shape, XColor colour, bool isBold)
    {
        XFont font = Font(Scale * Lettering.Size, isBold);
        List<Piece> pieces = PiecesOf(Names.Plain(shape.Text), font);
        if (shape.Exponent is string exponent)
            pieces.Add(new Piece(exponent, Font(Scale * TextShape.ExponentSize, isBold), TextShape.ExponentRise));
        double width = pieces.Sum(WidthOf);
        double room = new Tick(0, shape.Text, shape.Exponent).Width * (isBold ? Lettering.BoldFactor : 1);

        XGraphicsState before = graphics.Save();
        graphics.TranslateTransform(shape.X, shape.Y);
        if (shape.IsUpright)
            graphics.RotateTransform(-90);
        if (width > room)
            graphics.ScaleTransform(room / width, 1);
        double x = shape.Anchor == Anchor.Start ? 0 : shape.Anchor == Anchor.Middle ? -width / 2 : -width;
        foreach (Piece piece in pieces)
        {
            if (piece.Font is null)
                DrawBox(piece.Text, x, colour);
            else
                graphics.DrawString(piece.Text, piece.Font, new XSolidBrush(colour), x, -piece.Rise);
            x += WidthOf(piece);
        }
        graphics.Restore(before);
    }

    private static List<Piece> PiecesOf(string text, XFont font)
    {
        List<Piece> pieces = [];
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (!rune.IsBmp || GlyphHelper.GlyphIndexFromCodePoint(rune.Value, font) == 0)
                pieces.Add(new Piece($"{rune.Value:X4}", Font: null));
            else if (pieces is [.., { Font: not null } last])
                pieces[^1] = last with { Text = last.Text + rune };
            else
                pieces.Add(new Piece(rune.ToString(), font));
        }
        return pieces;
    }

    private double WidthOf(Piece piece) =>
        piece.Font is null ? BoxStep : graphics.MeasureString(piece.Text, piece.Font).Width;

    /// <summary>The code point stands in two rows, so that different names still look different.</summary>
    private void DrawBox(string digits, double x, XColor colour)
    {
        const double Top = BoxDepth - BoxSide, Half = BoxSide / 2;
        graphics.DrawRectangle(new XPen(colour, 0.4), x, Top, BoxSide, BoxSide);
        XFont font = Font(DigitSize, isBold: false);
        string[] rows = [digits[..(digits.Length / 2)], digits[(digits.Length / 2)..]];
        foreach ((int index, string row) in rows.Index())
        {
            var place = new XRect(x, Top + index * Half, BoxSide, Half);
            graphics.DrawString(row, font, new XSolidBrush(colour), place, XStringFormats.Center);
        }
    }

    private XFont Font(double size, bool isBold) =>
        fonts.GetValueOrDefault((size, isBold)) ?? (fonts[(size, isBold)] = PdfFonts.Of(size, isBold));

    /// <param name="Font">Null for a character that the font lacks. The text is then its code point.</param>
    private sealed record Piece(string Text, XFont? Font, double Rise = 0);
}
