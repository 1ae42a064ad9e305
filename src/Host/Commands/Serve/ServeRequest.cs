namespace HeuristicLabLite.Host.Commands;

/// <summary>The first message to <c>hlite serve</c>, checked.</summary>
internal sealed record ServeRequest(ProblemDefinition Definition, AlgorithmDefinition Algorithm, Budget Budget, ulong Seed)
{
    /// <summary>The version of the protocol. A reply may gain keys within a version, since clients pass over those that they do not know.</summary>
    public const int Protocol = 1;

    /// <summary>As for an outside program.</summary>
    private const int MostWorkers = 1024;

    private static readonly string[] Keys = ["protocol", "problem", "budget", "algorithm", "seed", "workers"];

    /// <summary>The keys of a problem that make sense only where the tool evaluates it, or in a study.</summary>
    private static readonly string[] RefusedProblemKeys = ["type", "noise", "sweep", "with"];

    /// <exception cref="InputException">The message has mistakes.</exception>
    public static ServeRequest Read(Node message, Errors errors, IReadOnlyList<string> plugins)
    {
        // Another version's keys would only give misleading errors.
        if (errors.Integer(message["protocol"]) != Protocol)
        {
            throw new InputException($"{message.Place}: this hlite speaks version {Protocol} of the protocol, but \"protocol\" is " +
                $"{message["protocol"]?.ToJson() ?? "missing"}");
        }
        errors.RefuseOtherKeys(message, "the request", Keys);
        Node? written = message["budget"] ?? message["problem"]?["budget"];
        Budget given = (written is null ? null : BudgetReader.Read(written, errors)) ?? new Budget();
        long seed = errors.Integer(message["seed"]) ?? 1;
        int? workers = (int?)errors.Integer(message["workers"], 1, MostWorkers);

        (Catalogue catalogue, ProblemDefinition definition) = ProblemOf(message, errors).ReadWith(typeof(ClientFunction), ClientFunction.Type, plugins);
        if (workers is int count)
            definition = definition.ByHand(count);
        Budget budget = UsualBudget.Complete(given, definition.Problem.Variables.Count, isCostly: workers is not null);
        budget = budget.CheckedWith(definition.Problem);
        AlgorithmDefinition algorithm = catalogue.DefineAlgorithm(message["algorithm"]?.Display ?? catalogue.Defaults.Solver!, definition.Traits);
        return new ServeRequest(definition, algorithm, budget, unchecked((ulong)seed));
    }

    private static ProblemArgument ProblemOf(Node message, Errors errors)
    {
        if (message["problem"] is null)
            errors.Add(message, "the request needs a \"problem\"");
        Node problem = errors.Object(message["problem"], "{ \"dimension\": 2, \"bounds\": [-5, 5] }") ?? throw errors.ToException();
        foreach (string key in RefusedProblemKeys.Where(key => problem[key] is not null))
            errors.Add(problem[key]!, $"a problem that the client evaluates takes no \"{key}\"; leave it out");
        return new ProblemArgument(problem.Without(RefusedProblemKeys), Folder: "", errors);
    }
}
