using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace HeuristicLabLite.Host.Reports;

/// <summary>A drawing as a PDF of one page with its fonts embedded, which pdfLaTeX includes as it is.</summary>
internal static partial class PdfFile
{
    public const string Header = "%PDF-1.4";

    private const int Version = 14;

    /// <summary>A pixel is 1/96 of an inch, and a point 1/72.</summary>
    private const double PointsPerPixel = 0.75;

    /// <param name="file">Has the header already, and perhaps comments.</param>
    public static void Write(Stream file, Svg drawing)
    {
        using var document = new PdfDocument { Version = Version };

        // With a colour mode, the page gets a transparency group, and pdfLaTeX warns of two of those on one page.
        document.Options.ColorMode = PdfColorMode.Undefined;
        PdfPage page = document.AddPage();
        page.Width = XUnit.FromPoint(drawing.Width * PointsPerPixel);
        page.Height = XUnit.FromPoint(drawing.Height * PointsPerPixel);
        using (var graphics = XGraphics.FromPdfPage(page))
        {
            graphics.ScaleTransform(PointsPerPixel);
            PdfShapes.Draw(graphics, drawing);
        }

        // A PDF lists its objects by their offsets from the start of the file.
        int start = (int)file.Position;
        using var saved = new MemoryStream { Position = start };
        document.Save(saved);
        string text = Encoding.Latin1.GetString(saved.GetBuffer(), start, (int)saved.Length - start);
        file.Write(Encoding.Latin1.GetBytes(Reproducible(text, drawing)));
    }

    /// <summary>
    /// PDFsharp always writes the time, random identifiers, and a random tag before the name of a font's subset. The
    /// first two are optional, and are blanked. The tag comes from the text, so that different subsets keep different
    /// names. No offset changes.
    /// </summary>
    private static string Reproducible(string file, Svg drawing)
    {
        const int TagLength = 6, Letters = 26;
        string words = string.Join('\n', drawing.Shapes.OfType<TextShape>().Select(text => text.Text + text.Exponent));
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(words));
        string tag = string.Concat(hash.Take(TagLength).Select(part => (char)('A' + part % Letters)));
        file = SubsetTag().Replace(file, $"/{tag}+{PdfFonts.Family}");
        return Stamp().Replace(file, stamp => new string(' ', stamp.Length));
    }

    [GeneratedRegex($@"/[A-Z]{{6}}\+{PdfFonts.Family}")]
    private static partial Regex SubsetTag();

    [GeneratedRegex(@"/CreationDate\([^)]*\)|/ID\[<\w+><\w+>\]|<(xmp:\w+Date|xmpMM:\w+ID)>[^<]*</\1>")]
    private static partial Regex Stamp();
}
