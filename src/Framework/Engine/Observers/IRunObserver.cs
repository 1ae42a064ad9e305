namespace HeuristicLabLite;

/// <summary>Watches a run, and changes none of its points.</summary>
internal interface IRunObserver
{
    /// <summary>Called after every batch, the first lattice included, before the learner hears of it.</summary>
    void Observe(Outcomes outcomes);

    /// <summary>The result with what was seen so far.</summary>
    RunResult AddTo(RunResult result);
}
