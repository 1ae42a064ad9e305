using System.Diagnostics;
using System.Globalization;

namespace HeuristicLabLite.Functions;

/// <summary>
/// A program with all that it starts. Where there is <c>setsid</c>, as on Linux, the program leads a group of its own,
/// and a guard ends that group when its pipe from this process closes. The program starts only once the guard is ready.
/// So nothing outlives us, not an orphan, and not after <c>kill -9</c>. Elsewhere its tree of living children is ended.
/// </summary>
internal sealed class ProcessGroup : IDisposable
{
    /// <summary>Says that it is ready, and becomes the program when told to. It reads no argument as code.</summary>
    private const string Gate = "echo; read -r _ && exec \"$@\"";

    /// <summary>
    /// Its one argument is the group's number. It outlasts the signals that a scheduler sends to all.
    /// </summary>
    private const string Guard = "trap '' HUP INT TERM; echo; read -r _; kill -s KILL -- \"-$0\" 2>/dev/null";

    private const int EndingMilliseconds = 5000;

    /// <summary>
    /// The statuses of a program that a signal ended, and of a shell round it: 128 and the signal's number.
    /// </summary>
    private const int HungUp = 129, Interrupted = 130, Killed = 137, Terminated = 143;

    /// <summary>STATUS_CONTROL_C_EXIT.</summary>
    private const int InterruptedOnWindows = unchecked((int)0xC000013A);

    /// <summary>
    /// Debian's sh would drop the variables whose names it cannot use, such as the functions of a cluster's modules.
    /// With <c>-p</c>, bash passes them on and reads no start-up file.
    /// </summary>
    private static readonly string[] GateShell = File.Exists("/bin/bash") ? ["/bin/bash", "-p"] : ["/bin/sh"];

    private readonly Process? guard;

    public ProcessGroup(CommandLine line, IEnumerable<string> arguments, string folder)
    {
        PipeSignal.RestoreForChildren();
        string? setsid = OperatingSystem.IsLinux() && File.Exists("/bin/sh") ? ProgramSearch.OnPath("setsid") : null;
        ProcessStartInfo start = setsid is null
            ? Direct(line.Program, arguments)
            : Piped(setsid, [.. GateShell, "-c", Gate, "hlite", line.Program, .. arguments]);
        start.WorkingDirectory = folder;
        // Python would otherwise hold back its answers to a pipe.
        start.Environment["PYTHONUNBUFFERED"] = "1";
        // On Windows it would read the name of a choice in the system's code page.
        if (OperatingSystem.IsWindows())
            start.Environment.TryAdd("PYTHONIOENCODING", "utf-8");
        try
        {
            Leader = Process.Start(start)!;
            if (setsid is null)
                return;
            string number = Leader.Id.ToString(CultureInfo.InvariantCulture);
            guard = Process.Start(Piped(setsid, ["/bin/sh", "-c", Guard, number]))!;
            OpenGate(guard);
        }
        catch (Win32Exception exception)
        {
            Leader?.Kill(entireProcessTree: true);
            throw new InputException($"the program {line} could not be started: {exception.Message}");
        }
    }

    public Process Leader { get; }

    /// <summary>
    /// Whether a signal from outside has ended the program. Ours comes only with <see cref="Dispose"/>.
    /// </summary>
    public bool WasInterrupted => Leader.HasExited && (OperatingSystem.IsWindows()
        ? Leader.ExitCode is InterruptedOnWindows
        : Leader.ExitCode is HungUp or Interrupted or Killed or Terminated);

    public void Dispose()
    {
        try
        {
            if (!Leader.HasExited)
                Leader.Kill(entireProcessTree: true);
        }
        catch (Exception exception) when (exception is AggregateException or Win32Exception)
        {
            // A child of another user cannot be ended, and must not hide why the run stopped.
        }
        if (guard is not null)
        {
            guard.StandardInput.BaseStream.Dispose();
            guard.WaitForExit(EndingMilliseconds);
            guard.StandardOutput.Dispose();
            guard.StandardError.Dispose();
            guard.Dispose();
        }
        Leader.WaitForExit(EndingMilliseconds);
        Leader.Dispose();
    }

    private static ProcessStartInfo Direct(string program, IEnumerable<string> arguments)
    {
        if (!BatchFile.Is(program))
            return Piped(program, arguments);
        ProcessStartInfo start = Piped(BatchFile.Interpreter, []);
        start.Arguments = BatchFile.Call(program, arguments);
        return start;
    }

    private static ProcessStartInfo Piped(string program, IEnumerable<string> arguments) => new(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        CreateNoWindow = true,
    };

    private void OpenGate(Process guarding)
    {
        // Each prints its line once it has a group of its own.
        Leader.StandardOutput.BaseStream.ReadByte();
        guarding.StandardOutput.BaseStream.ReadByte();
        try
        {
            Leader.StandardInput.BaseStream.WriteByte((byte)'\n');
        }
        catch (IOException)
        {
            // A signal has ended it already, which its exit status tells.
        }
    }
}
