namespace HeuristicLabLite.Host.Commands;

/// <summary>The command line of <c>hlite suggest</c>.</summary>
/// <param name="Problem">Its JSON, or the file that holds it.</param>
internal sealed record SuggestRequest(string Problem, string Table, int Count = 1, long Seed = 1)
{
    public IReadOnlyList<string> Plugins { get; init; } = [];

    /// <summary>A problem without a type has an <see cref="ExternalFunction"/>. No function is ever called.</summary>
    /// <exception cref="InputException">The problem has mistakes, or the table is one of its other files.</exception>
    public (Catalogue Catalogue, ProblemDefinition Definition) ReadProblem()
    {
        if (string.IsNullOrWhiteSpace(Table))
            throw new InputException("--table must name a file, such as experiments.csv");
        ProblemArgument argument = WithoutTable(ProblemArgument.Parse(Problem));
        bool isByHand = argument.Node is { Kind: NodeKind.Object } node && (node["type"] ?? node["problems"] ?? node["sweep"]) is null;
        (Catalogue catalogue, ProblemDefinition definition) = isByHand
            ? argument.ReadExternal(Plugins)
            : argument.Read(Plugins);
        OutputGuard.Check(definition.Files.Select(file => file.Path).Concat(File.Exists(Problem) ? [Problem] : []), [Table], "--table");
        return (catalogue, definition);
    }

    /// <summary>A problem may name the table under <c>measured</c> too, for <c>hlite solve</c>. Its rows must count once.</summary>
    private ProblemArgument WithoutTable(ProblemArgument argument)
    {
        if (argument.Node["measured"] is not Node measured)
            return argument;
        bool IsTable(Node item) => item.Kind == NodeKind.String && !item.Text.Contains('\0')
            && OutputGuard.Real(Paths.Resolve(argument.Folder, item.Text)) == OutputGuard.Real(Table);
        Node others = measured with { Kind = NodeKind.List, Members = [], Items = [.. measured.AsItems.Where(item => !IsTable(item))] };
        return argument with { Node = argument.Node.With("measured", others) };
    }
}
