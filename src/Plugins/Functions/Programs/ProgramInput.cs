using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace HeuristicLabLite.Functions;

/// <summary>The pipe that takes points to a program. A program that does not read it never blocks us.</summary>
internal sealed class ProgramInput(Stream pipe) : IDisposable
{
    /// <summary>Linux's FIONREAD, which counts the bytes in a pipe from either end.</summary>
    private const nuint CountBytes = 0x541B;

    private Task writing = Task.CompletedTask;
    private volatile bool isBroken;

    /// <summary>
    /// Whether the program has surely not read the last point yet. It may leave the line's end. Only Linux can tell
    /// while the program lives, and not behind a wrapper that reads ahead.
    /// </summary>
    public bool IsUnread => isBroken || WaitingBytes() > 1;

    public void Send(string point) => writing = Write(writing, Encoding.UTF8.GetBytes($"{point}\n"));

    public void Dispose()
    {
        try
        {
            pipe.Dispose();
        }
        catch (IOException)
        {
            // On Windows the stream has a buffer, which still holds the point that an ended program did not take.
        }
    }

    [DllImport("libc")]
    private static extern int ioctl(SafeHandle descriptor, nuint request, out int bytes);

    private int WaitingBytes() =>
        OperatingSystem.IsLinux() && pipe is PipeStream { CanWrite: true } open
        && ioctl(open.SafePipeHandle, CountBytes, out int bytes) == 0 ? bytes : 0;

    private async Task Write(Task earlier, byte[] bytes)
    {
        try
        {
            await earlier.ConfigureAwait(false);
            await pipe.WriteAsync(bytes).ConfigureAwait(false);
            await pipe.FlushAsync().ConfigureAwait(false);
        }
        catch (Exception exception)
            when (exception is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The program has ended, which the wait for its answer reports with its last words.
            isBroken = true;
        }
    }
}
