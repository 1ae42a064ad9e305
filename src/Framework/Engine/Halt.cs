namespace HeuristicLabLite;

/// <summary>A reason from outside the engine to end a run.</summary>
/// <param name="Cause">What was thrown, if the run has failed.</param>
internal sealed record Halt(StopReason Reason, Exception? Cause = null)
{
    public static Halt For(Exception cause) => new(StopReason.Error, cause);
}
