using HeuristicLabLite.Rules;

namespace HeuristicLabLite.Tests;

/// <summary>The expected values are worked from the formulas and constants of jSO's authors.</summary>
[Parallelizable]
internal sealed class JsoTests
{
    private const int Evaluations = 2400;

    [TestCase(10, 182)]
    [TestCase(30, 466)]
    [TestCase(50, 692)]
    public void The_population_shrinks_linearly_from_its_published_size_to_four(int dimension, int first)
    {
        const int Spendable = 5000;
        var budget = new Budget { Evaluations = Spendable };
        using var run = new Run(Bundled.Algorithm("jso"), Problems.Of(dimension, -1, 1, _ => 0), budget, seed: 1);
        for (int spent = 0, count; (count = run.Ask().Count) > 0; spent += count)
        {
            double planned = Math.Round(first + (4 - first) * ((double)spent / Spendable));
            Assert.That(count, Is.EqualTo(Math.Min(Spendable - spent, planned)));
            run.Tell(new double[count]);
        }
    }

    [Test]
    public void A_slot_moves_halfway_to_the_Lehmer_means_weighted_by_gain()
    {
        var memory = new JsoMemory();
        memory.EndGeneration();
        memory.AddSuccess(f: 0.3, cr: 0.2, gain: 3);
        memory.AddSuccess(f: 0.9, cr: 0.8, gain: 1);
        memory.EndGeneration();

        // The means are 1.08 / 1.8 and 0.76 / 1.4. The generation without a success has not used up a turn.
        Assert.That(memory.CentresOf(0), Is.EqualTo((0.45, 0.671429)).Within(1e-6));
        Assert.That(memory.CentresOf(1), Is.EqualTo((0.3, 0.8)));
    }

    [Test]
    public void The_fifth_slot_never_changes_but_has_its_turn()
    {
        var memory = new JsoMemory();
        Succeed(memory, generations: 6, f: 0.5, cr: 0.4);

        double[] centres = [.. Enumerable.Range(0, 5).Select(slot => memory.CentresOf(slot).F)];
        Assert.That(centres, Is.EqualTo([0.45, 0.4, 0.4, 0.4, 0.9]).Within(1e-12));
    }

    [Test]
    public void A_slot_whose_successes_had_no_crossover_gives_none_until_it_recovers()
    {
        var memory = new JsoMemory();
        Succeed(memory, generations: 5, f: 0.5, cr: 0);
        Assert.That(ShareOf(memory, t: 0.9, draw => draw.Cr == 0), Is.EqualTo(0.8).Within(0.02));

        // ((0.8 − 1) / 2 + 0.7) / 2
        Succeed(memory, generations: 1, f: 0.5, cr: 0.7);
        Assert.That(memory.CentresOf(0).Cr, Is.EqualTo(0.3).Within(1e-12));
    }

    // With S(x) = 1/2 − atan((x − centre) / 0.1) / π, the share is 0.8 S(limit) / S(0) at 0.3, and 0.2 of that at 0.9.
    [TestCase(0.59, 0.7, 0.246)]
    [TestCase(0.6, 1, 0.092)]
    public void F_is_drawn_from_a_Cauchy_distribution_and_cut_at_its_limit(double t, double limit, double share) =>
        Assert.That(ShareOf(new JsoMemory(), t, draw => draw.F == limit), Is.EqualTo(share).Within(0.01));

    // 0.8 Φ((limit − 0.8) / 0.1) + 0.2 Φ((limit − 0.9) / 0.1)
    [TestCase(0.24, 0.7, 0.131)]
    [TestCase(0.25, 0.6, 0.018)]
    [TestCase(0.49, 0.6, 0.018)]
    [TestCase(0.5, 0.6, 0)]
    public void CR_is_raised_to_its_limit_in_the_first_half_of_the_run(double t, double limit, double share) =>
        Assert.That(ShareOf(new JsoMemory(), t, draw => draw.Cr == limit), Is.EqualTo(share).Within(0.005));

    // The elite has 0.25 (1 − t/2) of the 24 − 20 t members, and at least two.
    [TestCase(0.12, 0.2, 0.7, 5)]
    [TestCase(0.25, 0.33, 0.8, 4)]
    [TestCase(0.4, 0.5, 1.2, 3)]
    [TestCase(0.8, 0.9, 1.2, 2)]
    public void The_pull_to_one_of_the_elite_has_the_weight_of_its_stage(
        double from, double to, double weight, int elite)
    {
        Algorithm jso = Bundled.Algorithm("""{ "preset": "jso", "lattice": { "size": [24] } }""");
        using var run = new Run(jso, Problems.Of(60, -1, 1, _ => 0), new Budget { Evaluations = Evaluations }, seed: 1);

        // The members are ranked in order, and no trial succeeds, so they stay as they are and the archive stays empty.
        double[][] members = PointsOf(run.Ask());
        run.Tell([.. members.Select((_, rank) => (double)rank)]);
        HashSet<int> leaders = [];
        for (int spent = members.Length; spent < to * Evaluations;)
        {
            double[][] trials = PointsOf(run.Ask());
            if (spent > from * Evaluations)
                leaders.UnionWith(trials.Select((trial, i) => LeaderOf(trial, i, members[..trials.Length], weight)));
            run.Tell([.. trials.Select(_ => 1e9)]);
            spent += trials.Length;
        }
        Assert.That(leaders, Is.EquivalentTo(Enumerable.Range(0, elite)));
    }

    /// <summary>
    /// The p for which the trial is x + F (weight (x_p − x) + x_a − x_b) with some a, b and F; −1 if there is none.
    /// </summary>
    private static int LeaderOf(double[] trial, int i, double[][] members, double weight)
    {
        double[] x = members[i];
        bool IsRepaired(int d) => Math.Abs(Math.Abs(2 * trial[d] - x[d]) - 1) < 1e-12;
        int[] crossed = [.. Enumerable.Range(0, x.Length).Where(d => trial[d] != x[d] && !IsRepaired(d))];
        bool Fits(int p, int a, int b)
        {
            double F(int d) => (trial[d] - x[d]) / (weight * (members[p][d] - x[d]) + members[a][d] - members[b][d]);
            return F(crossed[0]) > 0 && crossed.All(d => Math.Abs(F(d) - F(crossed[0])) < 1e-6);
        }
        int[] others = [.. Enumerable.Range(0, members.Length).Where(other => other != i)];
        bool Leads(int p) => others.Any(a => others.Any(b => a != b && Fits(p, a, b)));
        return Enumerable.Range(0, members.Length).FirstOrDefault(Leads, -1);
    }

    private static double[][] PointsOf(Batch batch) => [.. batch.Points.ToArray().Chunk(batch.Dimension)];

    private static void Succeed(JsoMemory memory, int generations, double f, double cr)
    {
        for (int generation = 0; generation < generations; generation++)
        {
            memory.AddSuccess(f, cr, gain: 1);
            memory.EndGeneration();
        }
    }

    private static double ShareOf(JsoMemory memory, double t, Func<(double F, double Cr), bool> holds)
    {
        var rng = new Rng(1);
        return Enumerable.Range(0, 40_000).Average(_ => holds(memory.Draw(t, rng)) ? 1.0 : 0);
    }
}
