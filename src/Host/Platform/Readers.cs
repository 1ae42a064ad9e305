using static System.IO.UnixFileMode;

namespace HeuristicLabLite.Host.Platform;

/// <summary>Who can read a file, by its Unix mode and those of its folders. Windows has no modes.</summary>
internal static class Readers
{
    private const UnixFileMode Group = GroupRead | GroupExecute, Others = OtherRead | OtherExecute;

    /// <summary>Whether only the owner can read the file, while others can read <paramref name="beside"/>.</summary>
    public static bool IsMorePrivate(string file, string beside) =>
        IsOwnersAlone(file, beside) && !IsOwnersAlone(beside, file);

    /// <summary>The mode with which a copy is no more readable than the file, and can be run if the file can.</summary>
    /// <param name="place">Where the copy goes. A folder that holds both guards both, and does not count.</param>
    /// <returns>Null on Windows.</returns>
    public static UnixFileMode? ModeOfCopy(string file, string place)
    {
        if (OperatingSystem.IsWindows())
            return null;
        string real = StartFolder.Real(file), realPlace = StartFolder.Real(place);
        UnixFileMode mode = File.GetUnixFileMode(real) & (UserExecute | Group | Others);
        for (DirectoryInfo? folder = Directory.GetParent(real); folder?.Parent is not null; folder = folder.Parent)
        {
            if (FileList.IsInside(folder.FullName, realPlace))
                break;
            if (!folder.UnixFileMode.HasFlag(OtherExecute))
                mode &= folder.UnixFileMode.HasFlag(GroupExecute) ? ~Others : ~(Group | Others);
        }
        return mode | UserRead | UserWrite;
    }

    /// <summary>Whether a file has that mode, less what the user's umask has taken from the others.</summary>
    public static bool Fits(string file, UnixFileMode? mode)
    {
        if (mode is not UnixFileMode wanted || OperatingSystem.IsWindows())
            return true;
        UnixFileMode present = File.GetUnixFileMode(file);
        return (present & ~wanted) == None && present.HasFlag(UserExecute) == wanted.HasFlag(UserExecute);
    }

    private static bool IsOwnersAlone(string file, string place) =>
        (ModeOfCopy(file, place) & (GroupRead | OtherRead)) == None;
}
