namespace HeuristicLabLite.Tests;

/// <summary>
/// Sessions that are interrupted, torn, told out of order and edited, as a caller with a journal drives them.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class SessionPropertyTests
{
    private const int Cases = 40, Unlimited = int.MaxValue;

    /// <summary>The repeats of the check for noise, in each attempt whose first points are new.</summary>
    private const int NoiseRepeats = 1;

    [Test]
    public void An_unedited_run_resumes_to_the_same_answer_and_pays_for_each_point_once([Range(1, Cases)] int seed)
    {
        var rng = new Rng((ulong)seed);
        using var scratch = new Scratch();
        var setting = Setting.Draw(rng);
        var unbroken = new Caller(scratch.PathOf("unbroken"), rng);
        RunResult expected = unbroken.Drive(setting, Unlimited);
        var caller = new Caller(scratch.PathOf("broken"), rng);

        RunResult result;
        while ((result = caller.Drive(setting, calls: 2 + rng.Next(20))).Reason is null)
            caller.MaybeTear();

        Assert.That(
            (result.Best, result.Evaluations, result.FailedEvaluations),
            Is.EqualTo((expected.Best, expected.Evaluations, expected.FailedEvaluations)));
        Assert.That(result.X, Is.EqualTo(expected.X));
        Assert.That(caller.Paid, Is.EquivalentTo(unbroken.Paid));
    }

    [Test]
    public void No_edit_makes_a_paid_point_be_paid_again_or_lost([Range(1, Cases)] int seed)
    {
        var rng = new Rng((ulong)seed);
        using var scratch = new Scratch();
        var caller = new Caller(scratch.PathOf("journal"), rng);
        var setting = Setting.Draw(rng);
        const int Attempts = 6;

        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            RunResult result = caller.Drive(setting, calls: 2 + rng.Next(40), asksByCount: rng.Next(2) == 0);
            Assert.That(result.Evaluations, Is.AtMost(setting.Budget));
            Assert.That(result.Exception, Is.Null);
            caller.MaybeTear();
            setting = setting.Edited(rng);
        }

        int repeats = caller.Paid.Count - caller.Paid.Distinct(PointComparer.Instance).Count();
        Assert.That(repeats, Is.AtMost(setting.Algorithm == "default" ? Attempts * NoiseRepeats : 0));
        using var ledger = new Ledger(setting.Problem, recalls: true, new JournalPlan(caller.Journal));
        Assert.That(ledger.Journal.Rows.Select(row => row.X), Is.EquivalentTo(caller.Paid));
    }

    [Test]
    public void Extra_points_count_again_when_their_run_resumes([Range(1, 10)] int seed)
    {
        var rng = new Rng((ulong)seed);
        using var scratch = new Scratch();
        var caller = new Caller(scratch.PathOf("journal"), rng);
        Setting setting = Setting.Draw(rng) with { Step = null };
        RunResult first = caller.Drive(setting, Unlimited, asksByCount: true);
        int paid = caller.Paid.Count;

        RunResult again = caller.Drive(setting, Unlimited, asksByCount: true);

        Assert.That((again.Best, again.Evaluations, caller.Paid.Count), Is.EqualTo((first.Best, setting.Budget, paid)));
    }

    /// <summary>Steps make the points of different attempts coincide.</summary>
    private sealed record Setting(
        string Algorithm, int Workers, double Upper, double? Step, int Budget, Measurement[] Measured)
    {
        public Problem Problem => new(Variables) { Workers = Workers, Measured = Measured };

        private Variable[] Variables => [new("a", 0, Upper) { Step = Step }, new("b", 0, 4) { Step = Step }];

        public static Setting Draw(Rng rng) => new(
            rng.Next(2) == 0 ? "default" : """{ "preset": "de", "lattice": { "size": [8] } }""",
            Workers: 1 + rng.Next(4),
            Upper: 4,
            Step: rng.Next(2) == 0 ? 0.25 : null,
            Budget: 30 + rng.Next(40),
            Measured: []);

        public Setting Edited(Rng rng) => rng.Next(4) switch
        {
            0 => this with { Upper = 3 + rng.Next(4) },
            1 => this with { Budget = 20 + rng.Next(70) },
            2 => this with { Measured = [.. Measured, Measure(0.25 * rng.Next(12), 0.25 * rng.Next(12))] },
            _ => this,
        };

        private static Measurement Measure(params double[] x) =>
            new(x, Caller.Fails(x) ? double.NaN : Caller.Function(x));
    }

    private sealed class Caller(string journal, Rng rng)
    {
        private bool hasPaid;

        public string Journal => journal;

        /// <summary>
        /// The calls that a journal had to keep. The call that checks a resumed journal is not among them.
        /// </summary>
        public List<double[]> Paid { get; } = [];

        public static double Function(double[] x) => Math.Pow(x[0] - 1.3, 2) + Math.Cos(3 * x[1]);

        public static bool Fails(double[] x) => x[0] > 3.4 && x[1] > 2;

        /// <summary>
        /// Tells the points in a random order, and leaves the run after so many calls as a killed process would.
        /// </summary>
        public RunResult Drive(Setting setting, int calls, bool asksByCount = false)
        {
            using var run = new Run(
                Bundled.Algorithm(setting.Algorithm),
                setting.Problem,
                new Budget { Evaluations = setting.Budget },
                7,
                new RunOptions { Journal = journal });
            bool isChecked = !run.Journal.Rows.Any(
                row => row.Failure is null && row.ToMeasurement(1).IsOnSteps(setting.Problem.Variables));
            hasPaid = false;
            while (calls > 0 && (asksByCount ? run.Ask(3) : run.Ask()).ToList() is [_, ..] points)
            {
                double[]? check = isChecked ? null : points[0];
                isChecked = true;
                rng.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(points));
                foreach (double[] x in points.Take(calls))
                    Tell(run, x, isKept: x != check);
                calls -= points.Count;
            }
            return run.Result;
        }

        /// <summary>Cuts the journal within its last row, which then has to be paid for again.</summary>
        public void MaybeTear()
        {
            if (!hasPaid || rng.Next(2) == 0)
                return;
            using var file = new FileStream(journal, FileMode.Open);
            file.SetLength(file.Length - 1 - rng.Next(3 * sizeof(double)));
            Paid.RemoveAt(Paid.Count - 1);
        }

        private void Tell(Run run, double[] x, bool isKept)
        {
            if (isKept)
            {
                hasPaid = true;
                Paid.Add(x);
            }
            if (Fails(x))
                run.TellFailure(x, "diverged");
            else
                run.Tell(x, Function(x));
        }
    }
}
