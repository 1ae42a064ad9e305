using System.Globalization;

namespace HeuristicLabLite.Functions;

/// <summary>What Linux's /proc tells of the files that our programs have open. See proc(5).</summary>
internal static class OpenFiles
{
    /// <summary>
    /// O_WRONLY and O_APPEND. Fortran opens its input for reading and writing, so that mode says nothing.
    /// </summary>
    private const int WritingFlags = 0x1 | 0x400;

    /// <summary>
    /// Whether a process that we started, or one of its own, holds the file open to write it. False on other systems.
    /// </summary>
    public static bool IsWrittenByChild(string path) =>
        OperatingSystem.IsLinux() && Directory.Exists("/proc")
            && Directory.EnumerateDirectories("/proc").Any(process => Writes(process, path));

    private static bool Writes(string process, string path)
    {
        try
        {
            if (!Path.GetFileName(process).All(char.IsAsciiDigit) || !IsDescendant(process))
                return false;

            // The kernel gives a file's path with all links followed, so it is asked for that of ours too.
            using FileStream ours = SharedFile.OpenRead(path);
            string? real = new FileInfo($"/proc/self/fd/{ours.SafeFileHandle.DangerousGetHandle()}").LinkTarget;
            return new DirectoryInfo($"{process}/fd").EnumerateFiles()
                .Where(descriptor => descriptor.LinkTarget == real)
                .Any(descriptor =>
                    (Convert.ToInt32(Field($"{process}/fdinfo/{descriptor.Name}", "flags:"), 8) & WritingFlags) != 0);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The process has ended, or is another user's.
            return false;
        }
    }

    private static bool IsDescendant(string process)
    {
        int parent = int.Parse(Field($"{process}/status", "PPid:"), CultureInfo.InvariantCulture);
        return parent == Environment.ProcessId || (parent > 1 && IsDescendant($"/proc/{parent}"));
    }

    private static string Field(string file, string label) =>
        File.ReadLines(file)
            .FirstOrDefault(line => line.StartsWith(label, StringComparison.Ordinal))?[label.Length..].Trim() ?? "0";
}
