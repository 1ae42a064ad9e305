namespace HeuristicLabLite;

/// <summary>Hands on each evaluation, in order, as the function saw it.</summary>
internal sealed class EvaluationLog(Problem problem, Rows rows, Listener listener) : RunObserver
{
    public override bool SeesEpilogue => true;

    public override void Observe(Outcomes outcomes)
    {
        for (int n = 0; n < outcomes.Count && listener.IsOn(); n++)
            listener.Hear(
                new Measurement(problem.Coding.Decode(outcomes[n].Point), rows.Layout.OutputsOf(rows[n]).ToArray()));
    }

    public override RunResult AddTo(RunResult result) => result;
}
