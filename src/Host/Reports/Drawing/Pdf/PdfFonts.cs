using System.Reflection;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace HeuristicLabLite.Host.Reports;

/// <summary>The font Inter, which travels with the tool. It has the Latin, Greek and Cyrillic alphabets.</summary>
internal sealed class PdfFonts : IFontResolver
{
    public const string Family = "Inter";

    static PdfFonts() => GlobalFontSettings.FontResolver = new PdfFonts();

    public static XFont Of(double size, bool isBold) => new(
        Family, size, isBold ? XFontStyleEx.Bold : XFontStyleEx.Regular, XPdfFontOptions.UnicodeDefault);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new($"/Assets/{Family}-{(bold ? "Bold" : "Regular")}.ttf");

    /// <summary>
    /// The package keeps its fonts in one resource: the length of an index, the index, and then the files. The index
    /// has a version, a count, and each file's path, offset and size.
    /// </summary>
    public byte[] GetFont(string faceName)
    {
        var package = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "fonts", "Avalonia.Fonts.Inter.dll"));
        using var reader = new BinaryReader(package.GetManifestResourceStream("!AvaloniaResources")!);
        int start = sizeof(int) + reader.ReadInt32();
        reader.BaseStream.Position += 2 * sizeof(int);
        while (reader.ReadString() != faceName)
            reader.BaseStream.Position += 2 * sizeof(int);
        (int offset, int size) = (reader.ReadInt32(), reader.ReadInt32());
        reader.BaseStream.Position = start + offset;
        return reader.ReadBytes(size);
    }
}
