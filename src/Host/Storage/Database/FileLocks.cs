namespace HeuristicLabLite.Host.Storage;

/// <summary>Finds a file system whose locks answer ENOLCK, as NFS does without its lock daemon. SQLite takes that for a busy file, and waits.</summary>
internal static class FileLocks
{
    private const int NoLocksAvailable = 37;

    /// <summary>Closing any handle of a file drops the process's locks on it, so no transaction of this process may be open on the file.</summary>
    public static bool AreUnavailable(string path, FileMode mode)
    {
        if (!OperatingSystem.IsLinux())
            return false;
        try
        {
            // SQLite's own locks lie a gigabyte further on.
            using var file = new FileStream(path, mode, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            file.Lock(0, 1);
            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Any other fault is for SQLite to name.
            return exception.HResult == NoLocksAvailable;
        }
    }
}
