using HeuristicLabLite.Functions;

namespace HeuristicLabLite.Tests;

[Parallelizable(ParallelScope.All)]
[Platform("Linux")]
internal sealed class SignalTests
{
    [Test]
    public void A_program_that_is_ended_from_outside_was_interrupted(
        [Values("TERM", "INT", "HUP", "KILL")] string signal, [Values] bool perPoint, [Values] bool isWrapped)
    {
        // The tests themselves may run as a background job, which ignores SIGINT.
        string program = $"env --default-signal sh -c 'kill -s {signal} $$'";
        string script = isWrapped ? $"read a; {program}; exit $?" : $"read a; exec {program}";
        Assert.That(Failure(script, perPoint).IsInterruption);
    }

    [Test]
    public void A_crash_or_a_time_out_is_no_interruption(
        [Values("exit 1", "kill -s SEGV $$", "sleep 100")] string script, [Values] bool perPoint) =>
        Assert.That(Failure(script, perPoint, timeout: 1).IsInterruption, Is.False);

    [Test]
    public void A_loop_into_head_ends_as_in_a_shell([Values] bool perPoint)
    {
        using var scratch = new Scratch();
        using Command command = Of(scratch, "read a; while :; do echo 7; done | head -1 > first; cat first", perPoint);
        Assert.That(command.Evaluate([1]), Is.EqualTo(7));
    }

    private static FailedPointException Failure(string script, bool perPoint, double timeout = 60)
    {
        using var scratch = new Scratch();
        using Command command = Of(scratch, script, perPoint, timeout);
        return Assert.Throws<FailedPointException>(() => command.Evaluate([1]))!;
    }

    private static Command Of(Scratch scratch, string script, bool perPoint, double timeout = 60)
    {
        scratch.Write("model.sh", script);
        string[] words = [Repository.Program("sh"), "model.sh"];
        return new Command(
            new(scratch.Folder), words, timeout: timeout, onFailure: FailurePolicy.Skip,
            perPoint: perPoint, names: new(["a"]));
    }
}
