using System.Globalization;
using System.Text.RegularExpressions;
using HeuristicLabLite.Host.Records;

namespace HeuristicLabLite.Host.Reports;

/// <summary>A problem as other tools file it: an instance of a numbered function, in some dimension.</summary>
/// <param name="IsDrawn">Whether it is a drawn copy of a competition's function, and not the official one.</param>
internal sealed partial record NumberedFunction(int Id, string Name, int Instance, bool IsDrawn)
{
    private const int Block = 100;
    private const string DataKey = "data", Drawn = "drawn";

    /// <summary>
    /// A suite keeps its numbers. If another suite has one of them already, it moves to a free hundred, so that its 5
    /// is 105, say. Functions of no suite follow in the next free hundred, in the study's order.
    /// </summary>
    public static NumberedFunction[] Of(IReadOnlyList<ProblemInfo> problems)
    {
        Function[] functions = FunctionsOf(problems);
        Function[][] suites = [.. functions
            .Where(function => function.Number is not null)
            .GroupBy(function => function.Suite)
            .Select(suite => suite.ToArray())
            .OrderBy(suite => (suite[0].IsDrawn, !suite[0].IsOfCompetition, suite[0].Suite.Length))];

        var numbered = new NumberedFunction[problems.Count];
        HashSet<int> taken = [];
        int highest = 0;
        int FreeHundred() => (highest + Block - 1) / Block * Block;
        void File(Function function, int id)
        {
            taken.Add(id);
            highest = Math.Max(highest, id);
            string name = suites.Length == 1 && function is { Number: not null, IsDrawn: false }
                ? $"f{id}"
                : Instances.CommonName([.. function.Problems.Select(problem => problems[problem].Name)]);
            if (function.IsDrawn && !name.Contains(Drawn, StringComparison.Ordinal))
                name += $" ({Drawn})";
            foreach (int problem in function.Problems)
                numbered[problem] = new(id, name, Instances.NumberOf(problems[problem]), function.IsDrawn);
        }

        foreach (Function[] suite in suites)
        {
            int offset = suite.Any(function => taken.Contains(function.Number!.Value)) ? FreeHundred() : 0;
            foreach (Function function in suite)
                File(function, offset + function.Number!.Value);
        }
        int last = FreeHundred();
        foreach (Function function in functions.Where(function => function.Number is null))
            File(function, ++last);
        return numbered;
    }

    private static Function[] FunctionsOf(IReadOnlyList<ProblemInfo> problems)
    {
        // A problem that a study has twice, with two budgets say, must not be pooled with itself.
        var seen = new Dictionary<string, int>();
        int CopyOf(ProblemInfo problem) =>
            problem.Definition.Length == 0 ? 1
            : seen[problem.Definition] = seen.GetValueOrDefault(problem.Definition) + 1;
        return [.. problems.Index()
            .GroupBy(entry => (Text: Instances.FunctionOf(entry.Item, inAnyDimension: true), Copy: CopyOf(entry.Item)))
            .Select(group => Describe(group.First().Item, group.Key.Text, group.Key.Copy) with
            {
                Problems = [.. group.Select(entry => entry.Index)],
            })];
    }

    /// <summary>Another tool's problem has its number in its name, as <c>f8 10D</c> has.</summary>
    private static Function Describe(ProblemInfo problem, string function, int copy)
    {
        if (problem.Definition.Length == 0)
        {
            Match word = NumberWord().Match(function);
            return new Function(word.Success ? int.Parse(word.Value, CultureInfo.InvariantCulture) : null)
            {
                Suite = NumberWord().Replace(function, "#", 1),
                IsDrawn = function.Split(' ').Contains(Drawn),
            };
        }
        Node definition = JsonText.Parse(function, "study.db", new Errors());
        bool isOfCompetition = Competition.Named(definition["type"]) is not null;
        return new Function(Instances.Whole(problem, Instances.FunctionKey))
        {
            Suite = $"{definition.Without(Instances.FunctionKey).ToJson()} {copy}",
            IsOfCompetition = isOfCompetition,
            IsDrawn = isOfCompetition && definition[DataKey] is null,
        };
    }

    [GeneratedRegex("(?<=(^|[ _])[fF])[1-9][0-9]{0,3}(?=[ _]|$)")]
    private static partial Regex NumberWord();

    /// <param name="Number">Within its suite; null if it has none.</param>
    private sealed record Function(int? Number)
    {
        /// <summary>All that defines it but its number. A suite that the study has changed has a longer one.</summary>
        public required string Suite { get; init; }

        public bool IsOfCompetition { get; init; }

        public bool IsDrawn { get; init; }

        public int[] Problems { get; init; } = [];
    }
}
