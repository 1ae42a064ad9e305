using System.Security.Cryptography;
using System.Text;

namespace HeuristicLabLite;

internal static class Digest
{
    /// <summary>128 bits of the SHA-256 of these lines, in hexadecimal.</summary>
    public static string Of(params IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))), 0, 16);
}
