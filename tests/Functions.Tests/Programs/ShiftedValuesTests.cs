using HeuristicLabLite.Functions;

namespace HeuristicLabLite.Tests;

/// <summary>
/// Each model's value is 1 followed by its point. A stray 3 is never an answer, however the run ends.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ShiftedValuesTests
{
    private const string Banner = "echo 3", BannerAfterReading = "[ $a = 1 ] && echo 3";

    [Test]
    public void A_banner_is_found_whenever_the_program_crashes(
        [Values(1, 2, 3, 6)] int crashAt, [Values("0", "0.1")] string seconds, [Values] bool skips) =>
        AssertUntrusted(
            $"{Banner}; while read a; do sleep {seconds}; [ $a = {crashAt} ] && exit 1; echo 1$a; done", skips: skips);

    [TestCase($"{Banner}; sleep 0.3; while read a; do exit 1; done")]
    [TestCase($"{Banner}; read a; sleep 0.1; exit 0")]
    [TestCase($"while read a; do sleep 0.1; {BannerAfterReading}; sleep 0.1; exit 1; done")]
    [TestCase($"while read a; do {BannerAfterReading}; sleep 0.3; [ $a = 4 ] && exit 1; echo 1$a; done")]
    [TestCase($"cat | {{ {Banner}; while read a; do sleep 0.1; [ $a = 4 ] && kill $$; echo 1$a; done; }}")]
    [TestCase($"cat | {{ {Banner}; read a; sleep 0.1; kill -s USR1 $$; }}")]
    [TestCase("while read a; do [ $a = 4 ] && echo 3; [ $a = 5 ] && exit 1; echo 1$a; done")]
    [TestCase("while read a; do sleep 0.1; [ $a = 4 ] && echo 3; sleep 0.1; [ $a = 7 ] && exit 1; echo 1$a; done")]
    public void A_stray_number_before_a_crash_is_found(string script) => AssertUntrusted(script);

    [Test]
    public void A_banner_is_found_when_the_first_value_times_out() =>
        AssertUntrusted($"{Banner}; read a; sleep 100", skips: true, timeout: 2);

    [Test]
    public void A_banner_is_found_when_the_one_value_that_is_asked_for_comes_too_late() =>
        AssertUntrusted($"{Banner}; read a; sleep 100", points: 1);

    [Test]
    [Platform("Linux")]
    public void A_banner_is_found_when_the_run_is_cancelled()
    {
        using var scratch = new Scratch();
        using var cancellation = new CancellationTokenSource();
        Assert.That(
            () =>
            {
                using Command command = Of(scratch, $"{Banner}; read a; sleep 100");
                command.Evaluate([1]);
                cancellation.CancelAfter(200);
                command.Evaluate([2], cancellation.Token);
            },
            Throws.TypeOf<UntrustedValuesException>());
    }

    [Test]
    public void A_banner_is_found_by_the_second_point_without_another_call()
    {
        using var scratch = new Scratch();
        AssertUntrusted(scratch, $"{Banner}; while read a; do echo $a >> calls; sleep 0.4; echo 1$a; done", points: 2);
        Assert.That(File.Exists(scratch.PathOf("calls")) ? scratch.Read("calls") : "", Is.AnyOf("", "1\n", "1\n2\n"));
    }

    [TestCase("[ $a = 2 ] && exit 1; echo 1$a", 2)]
    [TestCase("[ $a = 4 ] && exit 1; echo 1$a; sleep 0.05", 4)]
    [TestCase("sleep 0.2; echo 1$a; [ $a = 3 ] && exit 1", 4)]
    [TestCase("echo 1$a; [ $a = 3 ] && exit 1", 4)]
    public void A_program_that_is_in_step_loses_only_the_point_that_fails(string body, int failing)
    {
        using var scratch = new Scratch();
        using Command command = Of(scratch, $"while read a; do {body}; done", skips: true);
        double?[] expected = [11, 12, 13, 14, 15, 16];
        expected[failing - 1] = null;
        Assert.That(Values(command, 6), Is.EqualTo(expected));
    }

    [TestCase(new[] { true, true, true, true, false, true }, new[] { 2.02, 2.02, 0, 2.02, 0, 2.02 })]
    public void Points_that_lie_unread_bring_ever_rarer_waits(bool[] unread, double[] waits)
    {
        var times = new AnswerTimes();
        times.Add(1);
        Assert.That(unread.Select(isUnread => times.Add(1, isUnread)).ToArray(), Is.EqualTo(waits).Within(1e-12));
    }

    private static void AssertUntrusted(string script, bool skips = false, double timeout = 60, int points = 8)
    {
        using var scratch = new Scratch();
        AssertUntrusted(scratch, script, skips, timeout, points);
    }

    private static void AssertUntrusted(
        Scratch scratch, string script, bool skips = false, double timeout = 60, int points = 8)
    {
        Repository.Program("setsid");
        Assert.That(
            () =>
            {
                using Command command = Of(scratch, script, skips, timeout);
                Values(command, points);
            },
            Throws.TypeOf<UntrustedValuesException>());
    }

    /// <summary>Null for a point that is skipped.</summary>
    private static double?[] Values(Command command, int points)
    {
        var values = new double?[points];
        for (int i = 0; i < points; i++)
        {
            try
            {
                values[i] = command.Evaluate([i + 1]);
            }
            catch (FailedPointException)
            {
                values[i] = null;
            }
        }
        return values;
    }

    private static Command Of(Scratch scratch, string script, bool skips = false, double timeout = 60)
    {
        scratch.Write("model.sh", script);
        FailurePolicy policy = skips ? FailurePolicy.Skip : FailurePolicy.Stop;
        string[] words = [Repository.Program("sh"), "model.sh"];
        return new Command(new(scratch.Folder), words, timeout: timeout, onFailure: policy);
    }
}
