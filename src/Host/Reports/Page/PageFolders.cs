namespace HeuristicLabLite.Host.Reports;

/// <summary>Where a page's figures and tables are saved as files of their own.</summary>
internal sealed class PageFolders(OwnFiles files)
{
    public OwnedFolder Svg { get; } = new("figures", ".svg", line => $"<!-- {line} -->", files);

    public OwnedFolder Pdf { get; } = new("figures", ".pdf", line => $"{PdfFile.Header}\n% {line}", files);

    public OwnedFolder Latex { get; } = new("tables", ".tex", line => $"% {line}", files);
}
