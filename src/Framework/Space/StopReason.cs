namespace HeuristicLabLite;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    Steps,
    Evaluations,
    Seconds,
    Target,
    Stagnation,

    /// <summary>A value was infinite in the direction of the goal.</summary>
    Unbounded,

    /// <summary>The rules stopped proposing.</summary>
    NoProposals,
    Cancelled,
    Error,

    /// <summary>Every point of a discrete space has its value.</summary>
    Exhausted,
}
