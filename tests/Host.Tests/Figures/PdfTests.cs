using System.Globalization;
using System.Xml.Linq;
using HeuristicLabLite.Host.Reports;

using static HeuristicLabLite.Tests.Hlite;

namespace HeuristicLabLite.Tests;

/// <summary>The PDF figures, as Poppler reads them.</summary>
[SetCulture("")]
[Parallelizable]
internal sealed class PdfTests
{
    [Test]
    public void Every_font_of_every_figure_is_embedded()
    {
        using var scratch = new Scratch();
        MadeUp.Report(Awkward.Study(8, 2, 5), scratch.Folder);
        string[] figures = Directory.GetFiles(scratch.PathOf("figures"), "*.pdf");

        Assert.That(figures, Has.Length.AtLeast(10));
        foreach (string figure in figures)
        {
            string[] fonts = Poppler(scratch, "pdffonts", figure).TrimEnd().Split('\n')[2..];
            Assert.That(fonts, Is.Not.Empty.And.All.Contains(" yes yes yes "), figure);
        }
    }

    [Test]
    public void Latin_Greek_and_Cyrillic_names_are_drawn([Values("сталь", "Łódź", "αλγόριθμος", "Việt")] string name)
    {
        using var scratch = new Scratch();
        MadeUp.Report(new MadeUp().Add(name, "p", 1, 2).Results, scratch.Folder);
        Assert.That(Poppler(scratch, "pdftotext", "figures/box-p.pdf", "-"), Does.Contain(name));
    }

    [Test]
    public void Any_name_stays_within_its_place([Values("粒子群最適化", "خوارزمية", "😀😀", "ЖЩШЮЖЩШЮ", "WWW")] string word)
    {
        const double Left = 50, Room = 100, PointsPerPixel = 0.75;
        using var scratch = new Scratch();
        var drawing = new Svg(400) { Height = 40 };
        drawing.Text(Left, 20, string.Concat(Enumerable.Repeat(word, 9)), room: Room);
        using (FileStream file = File.Create(scratch.PathOf("a.pdf")))
            PdfFile.Write(file, drawing);

        double[] ends = [.. XDocument.Parse(Poppler(scratch, "pdftotext", "-bbox", "a.pdf", "-")).Descendants()
            .Attributes().Where(edge => edge.Name == "xMin" || edge.Name == "xMax")
            .Select(edge => double.Parse(edge.Value, CultureInfo.InvariantCulture) / PointsPerPixel)];

        Assert.That(ends, Is.Not.Empty.And.All.InRange(Left - 0.1, Left + Room + 0.1));
    }

    [Test]
    public void A_figure_has_the_same_bytes_at_any_time_and_in_any_time_zone()
    {
        using var scratch = new Scratch();
        scratch.Write("t.csv", "algorithm,problem,best\nсталь,p,1\nb,p,2\n");
        byte[] Figure(string zone)
        {
            var command = scratch.Command("report", "t.csv", "--out", zone);
            command.Environment["TZ"] = zone;
            Succeeds(command.Run());
            return File.ReadAllBytes(scratch.PathOf($"{zone}/figures/box-p.pdf"));
        }
        Assert.That(Figure("Asia/Tokyo"), Is.EqualTo(Figure("UTC")));
    }

    /// <summary>Poppler repairs a damaged file, but complains of it.</summary>
    private static string Poppler(Scratch scratch, string program, params string[] arguments)
    {
        Exit exit = Succeeds(Terminal.Command(Repository.Program(program), scratch.Folder, arguments).Run());
        Assert.That(exit.Error, Is.Empty);
        return exit.Output;
    }
}
