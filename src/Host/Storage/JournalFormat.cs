using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace HeuristicLabLite.Host.Storage;

/// <summary>
/// A journal is a <see cref="RecordLog"/>. The first record is a signature and the hash of the problem's identity. Each other is a row
/// and then its point, as doubles, or <see cref="FailureMark"/>. A failed point has a tag and its message in place of the row.
/// Format 1, of release 1.0, has rows of one number and no marks.
/// </summary>
internal static class JournalFormat
{
    /// <summary>The record which says that the run failed here.</summary>
    public static ReadOnlySpan<byte> FailureMark => "F"u8;

    private static ReadOnlySpan<byte> Stem => "hlite journal "u8;

    /// <summary>As a double, it is a NaN that no arithmetic gives.</summary>
    private static ReadOnlySpan<byte> FailedPointTag => [(byte)'f', (byte)'a', (byte)'i', (byte)'l', (byte)'e', (byte)'d', 0xFF, 0x7F];

    public static byte[] FailedPoint(string message) => [.. FailedPointTag, .. RunEntry.Text.GetBytes(message)];

    /// <summary>Null for a row.</summary>
    public static string? MessageOf(ReadOnlySpan<byte> result) => result.StartsWith(FailedPointTag) ? RunEntry.Text.GetString(result[FailedPointTag.Length..]) : null;

    /// <summary>True of a failed point too.</summary>
    public static bool HasNaN(ReadOnlySpan<byte> result) => MemoryMarshal.Cast<byte, double>(result).Contains(double.NaN);

    public static byte[] Header(string identity) => [.. Stem, .. "2\n"u8, .. SHA256.HashData(Encoding.UTF8.GetBytes(identity))];

    public static bool IsHeader(ReadOnlySpan<byte> record, char format) =>
        record.StartsWith(Stem) && record[Stem.Length..].StartsWith([(byte)format, (byte)'\n']);

    /// <summary>A full disk leaves the start of a header, and a power cut may leave zeros.</summary>
    public static bool IsTornHeader(FileStream file, byte[] header)
    {
        if (file.Length > RecordLog.Overhead + header.Length)
            return false;
        var start = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(start);
        // The checksum is not compared, as the header may be that of format 1.
        ReadOnlySpan<byte> length = start.AsSpan(0, Math.Min(start.Length, sizeof(int)));
        ReadOnlySpan<byte> text = start.AsSpan(Math.Min(start.Length, RecordLog.Overhead));
        bool isOurs = BitConverter.GetBytes(header.Length).AsSpan().StartsWith(length) && (text.StartsWith(Stem) || Stem.StartsWith(text));
        return isOurs || !start.AsSpan().ContainsAnyExcept((byte)0);
    }
}
