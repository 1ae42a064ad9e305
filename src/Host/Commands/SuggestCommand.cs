using System.CommandLine;
using HeuristicLabLite.Host.Terminal;

namespace HeuristicLabLite.Host.Commands;

internal static class SuggestCommand
{
    public const int MostCount = 1000;

    public static Command Create()
    {
        var problem = new Argument<string>("problem") { Description = "A problem's JSON, inline or in a file. It needs only \"variables\" and a \"goal\"." };
        var table = new Option<string>("--table")
        {
            Description = "The CSV file of the experiments so far. A missing one is created.",
            HelpName = "file",
            Required = true,
        };
        var count = new Option<int>("--count") { Description = "How many experiments to add.", HelpName = "n", DefaultValueFactory = _ => 1 };
        var seed = new Option<long>("--seed") { Description = "Another seed gives other suggestions.", HelpName = "n", DefaultValueFactory = _ => 1 };
        var command = new Command("suggest", "For experiments by hand: reads a table of results, and appends the settings to try next.")
        {
            problem, table, count, seed, CommonOptions.Plugins,
        };
        command.SetAction(parsed => Suggest(
            new SuggestRequest(parsed.GetRequiredValue(problem), parsed.GetRequiredValue(table), parsed.GetValue(count), parsed.GetValue(seed))
            {
                Plugins = CommonOptions.PluginsOf(parsed),
            },
            StandardStreams.Output,
            warning => Messages.Say($"warning: {warning}")));
        return command;
    }

    /// <exception cref="InputException">The problem or the table is wrong. The table is then as it was.</exception>
    /// <exception cref="IOException">The table is locked, or cannot be written.</exception>
    public static int Suggest(SuggestRequest request, TextWriter output, Action<string> warn)
    {
        if (request.Count is < 0 or > MostCount)
            throw new InputException($"--count must be between 0 and {MostCount}, but is {request.Count}");
        (Catalogue catalogue, ProblemDefinition definition) = request.ReadProblem();
        Problem problem = definition.Problem;
        var table = new ExperimentTable(request.Table, problem);
        foreach (string warning in definition.Warnings.Concat(table.Warnings))
            warn(warning);

        using var judge = new RowJudge(problem);
        bool isFirstDesign = problem.Measured.Count + table.Rows.Count == 0;
        Algorithm algorithm = AlgorithmFor(definition, catalogue, isFirstDesign ? request.Count : 0).Algorithm;
        var suggester = new Suggester(algorithm, problem, table, judge, request.Seed);
        IReadOnlyList<double[]> points = suggester.Next(request.Count);
        if (points.Count < request.Count)
        {
            string constraints = definition.Constraints.Count > 0 ? " and meets the constraints" : "";
            warn($"no {(points.Count > 0 ? "further " : "")}experiment was found that is not in the table{constraints}; " +
                "for more, widen the bounds or give a smaller \"step\"");
        }
        table.Append(points);
        new SuggestionText(problem, output).Write(request.Table, points, table.Pending.Count, judge.Best([.. problem.Measured, .. table.Rows]));
        return ExitCode.Done;
    }

    /// <summary>
    /// The suggester's preset or, where the problem is beyond it, the solver's. Being thrifty, either fits its batch to the count, and keeps
    /// to the constraints that need no result.
    /// </summary>
    /// <param name="design">If above 0, the cells of the first lattice, which the preset's sampling spreads over the box as one design.</param>
    private static AlgorithmDefinition AlgorithmFor(ProblemDefinition definition, Catalogue catalogue, int design)
    {
        AlgorithmDefinition Thrifty(string preset, Node? lattice) => catalogue.DefineAlgorithm(
            Node.Of(("preset", Node.Of(preset)), ("thrifty", Node.Of(true)), ("lattice", lattice)).ToJson(), definition.Traits);
        try
        {
            AlgorithmDefinition preferred = Thrifty(catalogue.Defaults.Suggester!, design > 0 ? Node.Of(("size", Node.Of([Node.Of(design)]))) : null);
            definition.ByHand(workers: 1).Check(preferred, Suggester.AmpleBudget);
            return preferred;
        }
        catch (InputException)
        {
            return Thrifty(catalogue.Defaults.Solver!, null);
        }
    }
}
