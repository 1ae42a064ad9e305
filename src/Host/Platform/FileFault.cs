namespace HeuristicLabLite.Host.Platform;

/// <summary>Tells a failure of the file system from a fault in the code.</summary>
internal static class FileFault
{
    /// <summary>.NET reports EFBIG as an argument out of range, which only this message tells from others.</summary>
    private const string TooLarge = "Specified file length was too large for the file system";

    /// <summary>What to tell the user, or null if the exception is of another kind.</summary>
    public static string? CauseOf(Exception exception) => exception switch
    {
        IOException or UnauthorizedAccessException => exception.Message,
        ArgumentOutOfRangeException when exception.Message.StartsWith(TooLarge, StringComparison.Ordinal) =>
            "a file would be larger than the limit of ulimit -f, or of the file system",
        _ => null,
    };
}
