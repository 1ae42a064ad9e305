using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace HeuristicLabLite.Host.Storage;

/// <summary>
/// Keeps a second writer from study.db where locks do not. Each writer makes a file of its own and then looks for
/// others, so of two that start together at least one gives way. The file is named HOST@PROCESS@TIME.writer.
/// </summary>
internal sealed class WriterMark : IDisposable
{
    private const string Extension = ".writer";

    /// <summary>A process on another machine counts as dead once it has not renewed its mark for this long.</summary>
    private const int ExpiryMinutes = 2;

    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(10);

    /// <summary>The system gives the start of a process only roughly.</summary>
    private static readonly TimeSpan StartError = TimeSpan.FromSeconds(2);

    private static readonly string ThisHost = Uri.EscapeDataString(Environment.MachineName);

    private readonly string path;
    private readonly Timer renewing;

    private WriterMark(string folder)
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        path =
            Path.Combine(folder, FormattableString.Invariant($"{ThisHost}@{Environment.ProcessId}@{now}{Extension}"));
        File.WriteAllBytes(path, []);
        renewing = new Timer(_ => Renew(), null, Renewal, Renewal);
    }

    /// <summary>Marks the folder, and removes the marks of dead writers.</summary>
    /// <exception cref="InputException">Another writer is at work.</exception>
    public static WriterMark Claim(ResultFolder folder)
    {
        var mark = new WriterMark(folder.Work);
        try
        {
            foreach (string other in ResultFolder.Files(folder.Work, $"*{Extension}").Except([mark.path]))
            {
                if (mark.LivingWriterOf(other) is string writer)
                    throw FolderLock.InUse(folder, $" ({writer})");
                File.Delete(other);
            }
            return mark;
        }
        catch
        {
            mark.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        renewing.Dispose();
        File.Delete(path);
    }

    /// <summary>
    /// A process that started after the mark was made only has the same number. One that has ended may stay listed,
    /// without memory, until its parent collects it.
    /// </summary>
    private static bool IsAlive(int id, long markedAt)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            DateTimeOffset started = process.StartTime - StartError;
            return started.ToUnixTimeMilliseconds() <= markedAt && process.WorkingSet64 > 0;
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }

    /// <summary>Describes the process that made a mark; null if it is dead.</summary>
    private string? LivingWriterOf(string other)
    {
        if (Path.GetFileNameWithoutExtension(other).Split('@') is not [string host, string process, string time]
            || !int.TryParse(process, CultureInfo.InvariantCulture, out int id)
            || !long.TryParse(time, CultureInfo.InvariantCulture, out long markedAt))
        {
            return null;
        }
        if (host == ThisHost)
            return IsAlive(id, markedAt) ? $"process {process}" : null;

        // Both times are the file server's, so the machines' clocks need not agree.
        TimeSpan silence = File.GetLastWriteTimeUtc(path) - File.GetLastWriteTimeUtc(other);
        return silence.TotalMinutes < ExpiryMinutes
            ? $"process {process} on {host}; if that has died, the folder is free within {ExpiryMinutes} minutes"
            : null;
    }

    /// <summary>It writes a byte, since setting the time would use this machine's clock.</summary>
    private void Renew()
    {
        try
        {
            using var file = new FileStream(
                path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
            file.WriteByte((byte)'\n');
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The mark has just been removed, or the disk fails, which the store's own writing reports.
        }
    }
}
