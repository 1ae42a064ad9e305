using System.Text.Json;
using System.Text.Json.Nodes;
using HeuristicLabLite.Host.Records;

using static HeuristicLabLite.Host.Storage.ManifestJson;

namespace HeuristicLabLite.Host.Storage;

/// <summary>
/// For each costly problem, the state of its watched files and the terms under which its points fail.
/// </summary>
internal sealed class CostlySection : IManifestSection
{
    public static JsonObject Write(WatchedState state) => Object(
        ("problem", state.Problem),
        ("names", state.Names),
        ("fingerprint", state.Fingerprint),
        ("addition", state.Addition),
        ("files", Array(state.Files, file => Object(("path", file.Path), ("hash", file.Hash)))));

    public static WatchedState ReadState(JsonElement state)
    {
        WatchedFile[] files = state.List("files", file => new WatchedFile(file.Text("path"), file.Text("hash")));
        return new WatchedState(state.Text("problem"), state.Text("names"), state.Text("fingerprint"), files)
        {
            Addition = state.Text("addition"),
        };
    }

    public JsonNode? Write(Manifest manifest) =>
        manifest.Problems.Any(problem => problem.Watched is not null) ? Array(manifest.Problems, Write) : null;

    public Manifest Read(JsonElement section, Manifest manifest) =>
        manifest with { Problems = [.. manifest.Problems.Zip(section.EnumerateArray(), ReadIfCostly)] };

    private static ProblemInfo ReadIfCostly(ProblemInfo problem, JsonElement item) =>
        item.ValueKind == JsonValueKind.Null ? problem : Read(problem, item);

    private static JsonObject? Write(ProblemInfo problem) => problem.Watched is null ? null : Object(
        ("watched", Write(problem.Watched)),
        ("failureTerms", problem.FailureTerms),
        ("earlierFailureTerms", problem.EarlierFailureTerms));

    private static ProblemInfo Read(ProblemInfo problem, JsonElement item) => problem with
    {
        Watched = ReadState(item.GetProperty("watched")),
        FailureTerms = item.Text("failureTerms"),
        EarlierFailureTerms = item.TryGetProperty("earlierFailureTerms", out JsonElement terms)
            ? terms.GetString() : null,
    };
}
