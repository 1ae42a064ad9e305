using System.Text.Json;
using HeuristicLabLite.Host.Platform;
using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Storage;

/// <summary>
/// Notes on watched files that no manifest holds. Each note is a file that is named after its content and never
/// changes, so shards may add theirs at the same time.
/// </summary>
internal sealed class WatchedFolder(ResultFolder folder)
{
    private const string OutputExtension = ".output", StateExtension = ".state";

    /// <summary>The files that programs have been seen to write, as a <see cref="WatchedFile"/> names them.</summary>
    public HashSet<string> Outputs() => [.. Notes(OutputExtension).Select(File.ReadAllText)];

    public void AddOutput(string path) => Add(path, OutputExtension);

    /// <summary>Those of a tuning's races, which have no manifest.</summary>
    public List<WatchedState> States() => [.. Notes(StateExtension).Select(ReadState)];

    public void AddState(WatchedState state) => Add(CostlySection.Write(state).ToJsonString(), StateExtension);

    private static WatchedState ReadState(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return CostlySection.ReadState(document.RootElement);
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw Schema.Damaged(path, "it is no list of watched files");
        }
    }

    /// <summary>A copy from macOS leaves a hidden "._" file beside each real one.</summary>
    private IEnumerable<string> Notes(string extension) =>
        ResultFolder.Files(folder.Watched, $"*{extension}").Where(path => !Path.GetFileName(path).StartsWith('.'));

    private void Add(string note, string extension)
    {
        string path = Path.Combine(folder.Watched, Digest.Of(note) + extension);
        if (File.Exists(path))
            return;
        Directory.CreateDirectory(folder.Watched);
        AtomicFile.WriteShared(path, RunEntry.Text.GetBytes(note));
    }
}
