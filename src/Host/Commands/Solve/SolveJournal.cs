using HeuristicLabLite.Host.Execution;
using HeuristicLabLite.Host.Platform;
using HeuristicLabLite.Host.Storage;
using HeuristicLabLite.Host.Terminal;

namespace HeuristicLabLite.Host.Commands;

/// <summary>
/// The journal of a costly objective. Unless the user names it, it is named after the problem and the seed, so the same command
/// finds it, and is deleted when the run ends, so that no later run trusts values from a program that may have changed.
/// </summary>
internal sealed class SolveJournal(string path, FileJournal file, bool isNamed) : IDisposable
{
    public FileJournal File => file;

    /// <summary>Null where the objective is not costly, or the current folder cannot be written.</summary>
    public static SolveJournal? Open(SolveRequest request, EditWatch watch)
    {
        ProblemDefinition definition = request.Definition;
        if (definition.Workers is null)
        {
            if (request.Journal is not null)
                Messages.Say("warning: --journal is ignored, because only a costly objective, such as an outside program, has one");
            return null;
        }
        try
        {
            string identity = IdentityOf(request);
            string path = request.Journal ?? $"hlite-{Digest.Of(identity, $"{request.Seed}", $"{request.Algorithm}")[..12]}.journal";
            var file = new FileJournal(StartFolder.Reach(path), identity, request.Problem.Variables.Count)
            {
                Admits = () => watch.EditedFile() is null,
            };
            if (file.IsUnverified)
                Messages.Say($"warning: {path} is a journal of release 1.0, which cannot be verified; it is taken to be this problem's");
            if (file.Count > 0)
                Messages.Say($"Resuming: {path} holds {file.Count} evaluations, which are not paid for again.");
            return new SolveJournal(path, file, request.Journal is not null);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (request.Journal is not null)
                throw new InputException($"hlite: --journal cannot be written: {exception.Message}");
            Messages.Say(
                $"warning: this run cannot be resumed, because its journal cannot be written; name another with --journal ({exception.Message})");
            return null;
        }
    }

    public void Close(RunResult result)
    {
        bool isFinished = result.Reason is not (StopReason.Cancelled or StopReason.Error);
        if (result.Status == RunStatus.Failed && file.Failure is null)
            file.MarkFailure();
        file.Dispose();
        bool isEmpty = file.Count + file.Calls == 0;
        // A resume with a smaller budget must not cost the longer run its evaluations.
        if (!isNamed && (isEmpty || (isFinished && file.Calls >= file.Count)))
            System.IO.File.Delete(StartFolder.Resolve(path));
        else if (!isFinished && !isEmpty)
            Messages.Say($"The evaluations so far are in {path}; the same command resumes from them.");
    }

    public void Dispose() => file.Dispose();

    /// <summary>
    /// One text may mean two programs in two folders, so the folder counts. It is seen from the journal, so that they can move together.
    /// </summary>
    private static string IdentityOf(SolveRequest request)
    {
        ProblemDefinition definition = request.Definition;
        string home = Path.GetDirectoryName(OutputGuard.Real(request.Journal ?? "journal")) ?? ".";
        string folder = Path.GetRelativePath(home, OutputGuard.Real(request.Folder));
        return Digest.Of(definition.Identity, definition.Fingerprint, definition.Parts[0].Type.CodeHash, folder);
    }
}
