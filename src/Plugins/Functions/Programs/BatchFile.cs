using System.Buffers;

namespace HeuristicLabLite.Functions;

/// <summary>
/// Windows starts a batch file through cmd, which splits a command line by rules of its own and runs what follows an
/// ampersand. Between double quotes, only the quote, the per cent sign and a line end keep a meaning.
/// </summary>
internal static class BatchFile
{
    private static readonly SearchValues<char> Unquotable = SearchValues.Create("\"%\r\n");

    /// <summary>The operators of cmd, and what separates a batch file's parameters besides white space.</summary>
    private static readonly SearchValues<char> Special = SearchValues.Create("&|<>^(),;=");

    public static string Interpreter => Path.Combine(Environment.SystemDirectory, "cmd.exe");

    public static bool Is(string program) =>
        OperatingSystem.IsWindows() && Path.GetExtension(program).ToUpperInvariant() is ".BAT" or ".CMD";

    /// <summary>Whether cmd would split or run a word which any other program gets whole, and without quotes.</summary>
    public static bool IsSplitUnlessQuoted(string word) => word.AsSpan().ContainsAny(Special) && !word.Contains(' ');

    /// <summary>
    /// The arguments of cmd. With /d it runs no start-up command, with /v:off an exclamation mark is plain text, and
    /// with /s it removes the outer pair of quotes and no other.
    /// </summary>
    /// <exception cref="InputException">A word cannot be passed.</exception>
    public static string Call(string program, IEnumerable<string> arguments)
    {
        string[] words = [program, .. arguments];
        RefuseUnquotable(words);
        return $"/d /v:off /s /c \"{string.Join(' ', words.Skip(1).Select(Quoted).Prepend($"\"{program}\""))}\"";
    }

    public static void RefuseUnquotable(IEnumerable<string> words)
    {
        if (words.FirstOrDefault(word => word.AsSpan().ContainsAny(Unquotable)) is string word)
        {
            throw new InputException(
                $"a batch file cannot be started with \"{word}\", since cmd gives a meaning to %, \" and a line end; " +
                "rename it, or pass it in a template");
        }
    }

    private static string Quoted(string word)
    {
        if (word.Length > 0 && !word.AsSpan().ContainsAny(Special) && !word.Any(char.IsWhiteSpace))
            return word;

        // To a program that the batch file passes the word on to, a single backslash would escape the closing quote.
        string backslashes = word[word.TrimEnd('\\').Length..];
        return $"\"{word}{backslashes}\"";
    }
}
