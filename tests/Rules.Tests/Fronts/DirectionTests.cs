using HeuristicLabLite.Rules;

namespace HeuristicLabLite.Tests;

/// <summary>The weights of MOEA/D and the reference directions of NSGA-III.</summary>
[Parallelizable]
internal sealed class DirectionTests
{
    // Deb and Jain's populations, and their directions of 12, 6, 3 and 2, 3 and 2, and 2 and 1 divisions.
    [TestCase(3, 92, 91)]
    [TestCase(5, 212, 210)]
    [TestCase(8, 156, 120 + 36)]
    [TestCase(10, 276, 220 + 55)]
    [TestCase(15, 136, 120 + 15)]
    public void Two_layers_have_the_published_number_of_directions(int objectives, int cells, int count)
    {
        List<double[]> directions = Directions.InTwoLayers(cells, objectives);
        Assert.That(directions.Select(weights => string.Join(' ', weights)).Distinct().Count(), Is.EqualTo(count));
        Assert.That(directions.Select(weights => weights.Sum()), Is.All.EqualTo(1).Within(1e-12));
    }

    [Test]
    public void The_inner_layer_lies_halfway_to_the_centre() => Assert.That(
        Directions.InTwoLayers(9, 3)[^3..].Select(weights => weights.Order()),
        Is.All.EqualTo(new[] { 1 / 6.0, 1 / 6.0, 2 / 3.0 }).Within(1e-12));

    // On the sphere of DTLZ2 a point ends on its direction. Inner ones are (1/2 + 1/8, 1/8, 1/8, 1/8), of length √28 /
    // 8.
    [Test]
    public void With_two_layers_NSGA_III_ends_on_their_directions()
    {
        double[][] front = Front("nsga-iii", """{ "type": "niching", "twoLayers": true }""", objectives: 4, cells: 14);
        double[] inner = [.. ((double[])[1, 1, 1, 5]).Select(part => part / Math.Sqrt(28))];
        Assert.That(front.Count(point => IsNear([.. point.Order()], inner)), Is.EqualTo(4));
    }

    // The weights (1/2, 1/4, 1/4) lead to the direction (2, 1, 1) if they divide, and to (1, 2, 2) if they multiply.
    [TestCase("false", new double[] { 1, 1, 2 }, new double[] { 1, 2, 2 })]
    [TestCase("true", new double[] { 1, 2, 2 }, new double[] { 1, 1, 2 })]
    public void A_cell_of_MOEA_D_ends_where_its_weighted_objectives_are_equal(
        string multiplies, double[] taken, double[] other)
    {
        string survival = $$"""{ "type": "decomposition", "multiplies": {{multiplies}} }""";
        double[][] front = Front("moea-d", survival, objectives: 3, cells: 15);
        int Near(double[] direction)
        {
            double length = Math.Sqrt(direction.Sum(part => part * part));
            return front.Count(point => IsNear([.. point.Order()], [.. direction.Select(part => part / length)]));
        }
        Assert.That((Near(taken), Near(other)), Is.EqualTo((3, 0)));
    }

    private static bool IsNear(double[] a, double[] b) =>
        a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) < 0.04);

    private static double[][] Front(string preset, string survival, int objectives, int cells)
    {
        string lattice = $$"""{ "size": [{{cells}}], "neighbourhood": "moore", "radius": 6 }""";
        RunResult run = Bundled.Solve(
            $$"""{ "preset": "{{preset}}", "lattice": {{lattice}}, "survival": {{survival}} }""",
            Bundled.Problem($$"""{ "type": "dtlz", "function": 2, "objectives": {{objectives}}, "dimension": 5 }"""),
            new Budget { Evaluations = 30_000 });
        return [.. run.Front.Select(point => point.Values.ToArray())];
    }
}
