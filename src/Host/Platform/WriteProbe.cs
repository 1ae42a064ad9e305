namespace HeuristicLabLite.Host.Platform;

/// <summary>Finds out before a long run whether its files can be written, and changes none of them.</summary>
internal static class WriteProbe
{
    /// <summary>
    /// Why no file can be put at this path; null if one can. It writes a byte beside it, so a full disk is noticed too.
    /// </summary>
    public static string? Fault(string path)
    {
        string full = StartFolder.Resolve(path);
        string probe = Path.Combine(Path.GetDirectoryName(full)!, $".{Path.GetFileName(full)}.{Environment.ProcessId}");
        try
        {
            using var file = new FileStream(
                probe, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            file.WriteByte(0);
            return null;
        }
        catch (Exception exception) when (FileFault.CauseOf(exception) is string cause)
        {
            return cause.Replace(probe, full, StringComparison.Ordinal);
        }
    }
}
