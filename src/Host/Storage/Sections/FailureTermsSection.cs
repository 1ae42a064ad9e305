using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Storage;

/// <summary>The settings under which a costly run had failures, such as its time-out.</summary>
internal sealed class FailureTermsSection : IRunSection
{
    public void Write(BinaryWriter writer, RunRecord run)
    {
        if (run is { HadFailures: true, FailureTerms: [_, ..] terms })
            writer.Write(terms);
    }

    public RunRecord Read(BinaryReader reader, RunRecord run) => run with { FailureTerms = reader.ReadString() };
}
