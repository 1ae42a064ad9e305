namespace HeuristicLabLite.Host.Platform;

/// <summary>Writes a text so that a POSIX shell reads it as one word.</summary>
internal static class ShellWord
{
    public static string Quote(string word) =>
        IsPlain(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Whether it needs no quotes.</summary>
    public static bool IsPlain(string word) =>
        word.Length > 0
            && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./=,:%+@".Contains(c, StringComparison.Ordinal));
}
