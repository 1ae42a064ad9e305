namespace HeuristicLabLite.Host.Storage;

/// <summary>Finds out what a file system's locks are worth.</summary>
internal static class FileLocks
{
    private const int NoLocksAvailable = 37;

    /// <summary>
    /// Whether the lock that this process holds on a file surely keeps out all others. A network file system may keep
    /// its locks within each machine, as NFS does with <c>nolock</c> and Lustre with <c>localflock</c>.
    /// </summary>
    public static bool KeepOutAll(string lockedPath)
    {
        if (OperatingSystem.IsWindows())
            return true;
        try
        {
            File.OpenHandle(lockedPath, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return new DriveInfo(lockedPath).DriveType != DriveType.Network;
        }
    }

    /// <summary>
    /// Whether locks answer ENOLCK, as NFS does without its lock daemon. SQLite takes that for a busy file, and waits.
    /// </summary>
    /// <remarks>
    /// Closing any handle of a file drops the process's locks on it, so no transaction of this process may be open on
    /// the file.
    /// </remarks>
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
