namespace HeuristicLabLite;

/// <summary>What a problem is like. It decides which rules and which cases of a preset's <c>when</c> apply.</summary>
[Flags]
public enum Traits
{
    None = 0,

    /// <summary>Some variable takes any number between its bounds.</summary>
    Real = 1 << 0,

    /// <summary>Some variable takes separate values that have an order: integers, steps or listed numbers.</summary>
    Integer = 1 << 1,

    /// <summary>Some variable chooses among names.</summary>
    Choice = 1 << 2,

    Constrained = 1 << 3,

    /// <summary>Evaluations are expensive, and may be shared among workers.</summary>
    Costly = 1 << 4,

    /// <summary>A point's value differs from one evaluation to the next.</summary>
    Noisy = 1 << 5,

    SeveralObjectives = 1 << 6,

    All = Real | Integer | Choice | Constrained | Costly | Noisy | SeveralObjectives,
}
