using CsCheck;
using static System.Math;
using static HeuristicLabLite.Tests.Problems;

namespace HeuristicLabLite.Tests;

/// <summary>
/// <c>default</c> takes its scales from the problem, and not from its units or the width of its bounds.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ScaleTests
{
    private const double Accuracy = 1e-6;
    private const int CheapBudget = 100_000, SmallBudget = 500;

    /// <summary>Each has the minimum 0, away from the origin.</summary>
    private static readonly Dictionary<string, (int Dimension, Func<double[], double> Value)> Functions = new()
    {
        ["a long valley"] = (5, x => Rosenbrock(x)),
        ["a valley far from the origin"] = (2, x => Rosenbrock([x[0] - 1000, x[1] - 1000])),
        ["unlike magnitudes"] = (2, x => Pow(x[0] - 1e6, 2) + Pow(x[1] - 2e-6, 2) + Pow(x[0] * x[1] - 2, 2)),
        ["kinks"] = (4, x => x.Max(v => Abs(v - 2.3))),
        ["many minima"] = (3, x => x.Sum(v => Pow(v - 2.3, 2) + 10 - 10 * Cos(2 * PI * (v - 2.3)))),
        ["level far away"] = (2, x => 1 - Exp(-x.Sum(v => Pow(v - 2.3, 2)) / 4)),
        ["overflowing far away"] = (2, x => x.Sum(v => Cosh(v - 2.3) - 1)),
    };

    public enum Limit
    {
        None,
        Inequality,
        Equality,
    }

    private static IEnumerable<string> Names => Functions.Keys;

    [Test]
    public void Rosenbrock_is_solved_within_bounds_that_are_far_too_wide(
        [Values(1e9, 1e20)] double bound, [Values(SmallBudget, CheapBudget)] int evaluations) =>
        AssertReaches(0, Of(2, -bound, bound, Rosenbrock), evaluations);

    [Test]
    public void Rosenbrock_is_solved_when_it_is_scaled_far_below_its_bounds(
        [Values(SmallBudget, CheapBudget)] int evaluations) =>
        AssertReaches(0, Of(2, -1000, 1000, x => Rosenbrock([x[0] / 1e-7, x[1] / 1e-7])), evaluations);

    [TestCase(0, 1e20, 1e20)]
    [TestCase(-5, 5, 1e20)]
    [TestCase(-1e300, 1e300, 1e300)]
    public void Wide_bounds_may_be_one_sided_or_unlike(double lower, double firstUpper, double secondUpper)
    {
        Variable[] variables = [new("x", lower, firstUpper), new("y", lower, secondUpper)];

        AssertReaches(0, new Problem(variables, Objective(Rosenbrock)), CheapBudget);
    }

    [Test]
    public void Other_functions_are_solved_within_such_bounds(
        [ValueSource(nameof(Names))] string name, [Values(1e9, 1e20)] double bound)
    {
        (int dimension, Func<double[], double> value) = Functions[name];

        AssertReaches(0, Of(dimension, -bound, bound, x => value(x.ToArray())), evaluations: 20_000);
    }

    /// <summary>With x ≥ 2 the minimum is 1, at (2, 4).</summary>
    [Test]
    public void A_constraint_may_exclude_the_origin([Values] bool isCostly)
    {
        var problem = new Problem(Cube(2, -1e20, 1e20), Objective(Rosenbrock))
        {
            Constraints = [Constraint(x => 2 - x[0])],
            Workers = isCostly ? 1 : null,
        };

        AssertReaches(1, problem, SmallBudget);
    }

    /// <summary>
    /// The function is 0 in the well, and at least 1 outside it. The start is higher than most of the box.
    /// </summary>
    [Test]
    public void A_narrow_well_at_the_start_is_searched(
        [Values(0, 3)] double place, [Values(1e-2, 1e-5)] double radius, [Values(1, 4)] int workers)
    {
        Variable[] variables = [.. Cube(2, -10, 10).Select(variable => variable with { Start = place + radius / 2 })];
        double Well(double[] x) =>
            (1 - Exp(-x.Sum(v => Pow((v - place) / radius, 2)))) * (1 + x.Sum(v => Pow(v + 4, 2)));

        AssertReaches(0, new Problem(variables, Objective(x => Well(x.ToArray()))) { Workers = workers }, SmallBudget);
    }

    [Test]
    public void The_descent_from_a_tiny_start_is_not_held_to_its_scale()
    {
        Variable[] variables = [.. Cube(2, -5, 5).Select(variable => variable with { Start = 1e-4 })];
        const string Alone = """{ "lattice": { "size": "auto" }, "rules": ["start-descent"] }""";
        var problem = new Problem(variables, Objective(Rosenbrock));

        RunResult result = Bundled.Solve(Alone, problem, new Budget { Evaluations = 400 });

        Assert.That(result.Best, Is.LessThan(Accuracy));
    }

    [Test]
    public void Where_the_bounds_fit_the_check_costs_one_evaluation([Values(200, 5000)] int evaluations)
    {
        Problem problem = Of(3, -5, 5, x => SumOfSquares([x[0] - 2, x[1] + 3, x[2] - 1]));

        RunResult result = Bundled.Solve("default", problem, new Budget { Evaluations = evaluations });

        Assert.That(result.Rules.Single(rule => rule.Rule == "zoom").Evaluations, Is.EqualTo(1));
    }

    /// <summary>
    /// The nearest point to (2, 2, 3) with z ≤ 2, and within or on the circle x² + y² = 2, is (1, 1, 2). Each variable,
    /// the objective and each constraint has a unit of its own, from 1e-9 to 1e9.
    /// </summary>
    [Test]
    public void Units_do_not_change_the_answer([Values] Limit limit, [Values] bool isCostly)
    {
        double[] expected = limit == Limit.None ? [2, 2, 3] : [1, 1, 2];
        // An equality holds only within its tolerance, and 150 evaluations may end before the descent along it does.
        double accuracy = limit != Limit.Equality ? Accuracy : isCostly ? 5e-3 : 1e-3;
        Gen.Int[-9, 9].Select(power => Pow(10, power)).Array[6].ForEach(isCostly ? 6 : 20, units =>
        {
            double[] Plain(ReadOnlySpan<double> x) => [x[0] / units[0], x[1] / units[1], x[2] / units[2]];
            double Distance(double[] x) => SumOfSquares([x[0] - 2, x[1] - 2, x[2] - 3]) + Pow(x[0] - x[1], 4);
            Func<IConstraint>[] constraints =
            [
                Constraint(x => units[4] * (SumOfSquares(Plain(x).AsSpan(0, 2)) - 2), limit == Limit.Equality),
                Constraint(x => units[5] * (Plain(x)[2] - 2)),
            ];
            Variable[] variables = [.. units[..3].Select((unit, i) => new Variable($"x{i}", -4 * unit, 5 * unit))];
            var problem = new Problem(variables, Objective(x => units[3] * Distance(Plain(x))))
            {
                Constraints = limit == Limit.None ? [] : constraints,
                Workers = isCostly ? 1 : null,
            };

            RunResult result = Bundled.Solve("default", problem, new Budget { Evaluations = isCostly ? 150 : 3000 });

            Assert.That(result.Violation, Is.Zero, string.Join(", ", units));
            Assert.That(Plain([.. result.X]), Is.EqualTo(expected).Within(accuracy), string.Join(", ", units));
        });
    }

    [Test]
    public void A_minimum_at_the_origin_is_not_scanned_again_and_again()
    {
        Problem bowl = Of(10, -5, 6, x => SumOfSquares(x));

        RunResult result = Bundled.Solve("default", bowl, new Budget { Evaluations = CheapBudget });

        Assert.That(result.Best, Is.Zero);
        Assert.That(result.Rules.Single(tally => tally.Rule == "zoom").Evaluations, Is.LessThan(CheapBudget / 50));
    }

    private static double Rosenbrock(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 1; i < x.Length; i++)
            sum += 100 * Pow(x[i] - x[i - 1] * x[i - 1], 2) + Pow(1 - x[i - 1], 2);
        return sum;
    }

    private static void AssertReaches(double minimum, Problem problem, int evaluations)
    {
        var budget = new Budget { Evaluations = evaluations, Target = minimum + Accuracy };
        for (ulong seed = 1; seed <= 3; seed++)
        {
            RunResult result = Bundled.Solve("default", problem, budget, seed);
            Assert.That(result.Reason, Is.EqualTo(StopReason.Target), $"seed {seed} ended at {result.Best}");
        }
    }
}
