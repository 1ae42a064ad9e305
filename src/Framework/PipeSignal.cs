using System.Runtime.InteropServices;

namespace HeuristicLabLite;

/// <summary>
/// .NET ignores SIGPIPE, and a child inherits an ignored signal, so <c>loop | head -1</c> would never end in it.
/// A signal that is caught returns to its default in a child. The plugin that starts programs compiles this file too.
/// </summary>
internal static class PipeSignal
{
    private const int Number = 13;

    /// <summary>
    /// Catches the signal with a function that does nothing, which for this process is like ignoring it.
    /// </summary>
    public static void RestoreForChildren()
    {
        if (!OperatingSystem.IsWindows())
            _ = signal(Number, NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "getpid"));
    }

    [DllImport("libc")]
    private static extern nint signal(int number, nint handler);
}
