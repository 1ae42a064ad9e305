using HeuristicLabLite.Host.Terminal;

namespace HeuristicLabLite.Host.Commands;

/// <summary>A run whose points the client of <c>hlite serve</c> evaluates.</summary>
internal sealed class ServedRun(ServeRequest request, ClientLines client)
{
    private readonly ProblemDefinition definition = request.Definition;
    private readonly Problem problem = request.Definition.Problem;

    /// <summary>Returns the exit status.</summary>
    /// <exception cref="InputException">The algorithm does not fit the problem. Nothing has been sent.</exception>
    public int Complete()
    {
        IReadOnlyList<string> warnings;
        Run run;
        try
        {
            warnings = definition.Check(request.Algorithm, request.Budget).Warnings;
            run = new Run(request.Algorithm.Algorithm, problem, request.Budget, request.Seed);
        }
        catch (Exception exception) when (exception is not InputException)
        {
            SendWarnings([]);
            return Conclude(Failed(new RunResult(), exception));
        }
        using (run)
        {
            SendWarnings(warnings);
            return Search(run) is RunResult result ? Conclude(result) : ExitCode.Done;
        }
    }

    private static RunResult Failed(RunResult soFar, Exception cause) =>
        soFar with { Status = RunStatus.Failed, Reason = StopReason.Error, Message = ExceptionText.Describe(cause), Exception = cause };

    /// <summary>Null if the input ends first. A component that throws fails the run, which keeps its best point.</summary>
    private RunResult? Search(Run run)
    {
        try
        {
            while (run.Ask() is { Count: > 0 } batch)
            {
                client.Send(batch, problem.Variables);
                if (AwaitValues(run, batch.Count) is not ToldBatch told)
                    return null;
                run.TellOrStop(told.Numbers, told.FailedPoints, told.Stops ? ReasonToStop(run) : null);
            }
            return run.Result;
        }
        catch (Exception exception)
        {
            return Failed(run.Result, exception);
        }
    }

    /// <summary>Null if the input ends first. A wrong message is refused and changes nothing, so that a slip does not cost the run.</summary>
    private ToldBatch? AwaitValues(Run run, int points)
    {
        while (true)
        {
            try
            {
                var errors = new Errors();
                if (client.Receive(errors) is not Node message)
                    return null;
                if (ToldBatch.Read(message, points, problem.ValuesPerPoint, errors) is ToldBatch told)
                    return told;
                SendAnswer(run.Result);
            }
            catch (InputException mistakes)
            {
                client.Refuse(mistakes);
            }
        }
    }

    /// <summary>The run looks at the clock only between batches, so a client may stop it within one when the time is up.</summary>
    private StopReason ReasonToStop(Run run) =>
        !problem.IsNoisy && run.Result.Seconds >= request.Budget.Seconds ? StopReason.Seconds : StopReason.Cancelled;

    private int Conclude(RunResult result)
    {
        SendAnswer(result);
        return result.Status == RunStatus.Failed ? ExitCode.Failed : ExitCode.Done;
    }

    private void SendWarnings(IEnumerable<string> ofAlgorithm) => client.Send("warnings", Node.Of(definition.Warnings.Concat(ofAlgorithm).Select(Node.Of)));

    private void SendAnswer(RunResult result) => client.Send("answer", AnswerJson.Of(new SolveAnswer(definition, result)));
}
