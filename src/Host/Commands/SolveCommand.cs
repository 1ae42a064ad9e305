using System.CommandLine;
using HeuristicLabLite.Host.Execution;
using HeuristicLabLite.Host.Platform;
using HeuristicLabLite.Host.Reports;
using HeuristicLabLite.Host.Terminal;

namespace HeuristicLabLite.Host.Commands;

internal static class SolveCommand
{
    private const int SignalMilliseconds = 250;

    public static Command Create()
    {
        var options = new SolveOptions();
        var command = new Command("solve", "Finds the best point of one problem, or the front of its objectives, with the default optimiser.");
        options.AddTo(command);
        command.SetAction(parsed => Solve(options.Read(parsed)));
        return command;
    }

    private static int Solve(SolveRequest request)
    {
        using var interruption = new Interruption();
        var watch = new EditWatch(request.Definition, request.Algorithm);
        using var journal = SolveJournal.Open(request, watch);
        using HistoryFile? history = request.History is string table ? new HistoryFile(table, request.Definition) : null;
        RunResult result;
        using (var progress = new SolveProgress(request.Budget.EvaluationLimit(request.Problem.Variables.Count), request.Problem.IsNoisy))
        {
            var options = new RunOptions
            {
                Threads = request.Threads,
                Cancellation = interruption.Token,
                Progress = progress,
                Journal = journal?.File,
                ChecksForNoise = request is { Algorithm.IsThrifty: true, Definition.Workers: not null, Problem: { IsNoisy: false, ObjectiveCount: 1 } },
                Evaluated = history is null ? null : history.Add,
            };
            result = Run.Execute(request.Algorithm.Algorithm, request.Problem, request.Budget, request.Seed, options);
        }
        result = UntrustedValues.Remove(result, journal?.File);
        if (result.Exception is UntrustedValuesException)
            history?.Retract();
        bool hasNewFingerprint = watch.HasNewFingerprint();
        if (hasNewFingerprint)
            journal?.File.Retract();
        if ((watch.EditedFile() ?? (hasNewFingerprint ? "a file behind the problem" : null)) is string edited)
            Messages.Say($"warning: {edited} changed during the run, so the answer may mix two versions; no later value is in a journal");

        // Ctrl-C also reaches an outside program, whose death may be noticed before the signal.
        bool mayBeInterrupted = result is { Reason: StopReason.Error, Exception: not (UntrustedValuesException or FailedPointException) } && journal is not null;
        if (mayBeInterrupted && interruption.Token.WaitHandle.WaitOne(SignalMilliseconds))
            result = result with
            {
                Reason = StopReason.Cancelled,
                Status = result.Violation > 0 ? RunStatus.Infeasible : RunStatus.Ok,
                Message = "",
            };

        var answer = new SolveAnswer(request.Definition, result);
        if (request.AsJson)
            AnswerJson.Write(answer, StandardStreams.Output);
        else if (answer.HasFront)
            FrontAnswer.Write(answer, StandardStreams.Output);
        else if (answer.HasPoint)
            AnswerText.Write(answer, StandardStreams.Output);
        Messages.List([.. answer.Warnings.Select(warning => $"warning: {warning}")]);
        if (result.Status == RunStatus.Failed)
            Messages.Say($"hlite: {result.Message}");
        journal?.Close(result);
        var output = new OutputFiles();
        if (answer.HasPoint)
            WriteFiles(request, answer, output);

        return Messages.ListFaults(
            output, result.Reason == StopReason.Cancelled ? ExitCode.Interrupted : result.Status == RunStatus.Failed ? ExitCode.Failed : ExitCode.Done);
    }

    private static void WriteFiles(SolveRequest request, SolveAnswer answer, OutputFiles output)
    {
        void Save(string path, Action<TextWriter> write) => output.WriteOrPutBeside(StartFolder.Resolve(path), write);
        if (request.Report is string page)
            Save(page, writer => writer.Write(answer.HasFront ? FrontAnswer.Page(answer) : SolutionPage.Html(request.Problem.Name, AnswerPage.Of(answer))));
        foreach (string path in request.FrontFiles)
        {
            if (path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
                Save(path, writer => writer.Write(FrontAnswer.Figure(answer)!.Markup(request.Problem.Name)));
            else
                Save(path, writer => FrontFiles.Wide(writer, request.Problem, answer.Result.Front));
        }
    }
}
