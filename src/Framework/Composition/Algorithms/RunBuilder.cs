namespace HeuristicLabLite;

/// <summary>Builds an algorithm's components for one run, and fits its pool and its lattice to the problem.</summary>
internal static class RunBuilder
{
    private const int CellsWithoutAWish = 100;

    /// <exception cref="InputException">The algorithm does not fit the problem.</exception>
    public static RunParts Build(AlgorithmDefinition algorithm, Search search)
    {
        var scope = ComponentScope.ForRun(search);
        try
        {
            List<IRuleNeeds>[] listed = [.. algorithm.Rules.Select(rule => scope.CreateWithInner(rule.Part))];
            Needs[] needs = [.. listed.Select(Needs.Of)];
            int[] places = PlacesThatApply(
                algorithm, search, place => needs[place].Applies && Serves(listed[place], search.Traits));
            Part? survival = SurvivalFor(algorithm, search);
            Needs all = Needs.Of(places.SelectMany(place => listed[place]));
            scope.Pool = new Pool(places, listed.Length, [.. algorithm.Rules.Select(rule => rule.Name)])
            {
                Rules = [.. places.Select(place => listed[place][0] as IRule)],
            };
            Topology topology = FitLattice(algorithm, algorithm.Size ?? AutomaticSize(algorithm, all, search.Dimension), search.Dimension, scope);
            topology = WithinBudgetShare(algorithm, topology, all, search, scope);
            foreach (int place in places)
                RequireNeighbours(algorithm.Rules[place], needs[place].Neighbours, topology);
            ILabelling labelling = scope.Create<ILabelling>(algorithm.Labelling);
            scope.Lattice = new Lazy<Lattice>(() => new Lattice(search, topology, labelling, all.Neighbours));
            return new RunParts(scope, scope.Lattice)
            {
                Rules = [.. places.Select(place => listed[place][0])],
                Pool = scope.Pool,
                Update = algorithm.Update,
                Sampling = scope.Create<ISampling>(algorithm.Sampling),
                Repair = scope.Create<IRepair>(algorithm.Repair),
                CreateConstraintRepair = constraints => ConstraintRepairFor(algorithm, search, constraints, scope),
                Scope = algorithm.Scope,
                CreateLearner = () => scope.Create<object>(algorithm.Learner),
                CreateFeedback = () => scope.Create<IFeedback>(algorithm.Feedback),
                CreateSurvival = () => survival is null ? null : scope.Create<ISurvival>(survival),
                Returned = algorithm.Returned,
            };
        }
        catch
        {
            scope.Dispose();
            throw;
        }
    }

    /// <param name="rules">
    /// One of the pool, and those that it wraps. Whether it serves several objectives is for the outer one to say.
    /// </param>
    private static bool Serves(List<IRuleNeeds> rules, Traits traits) =>
        rules[0].Serves.HasFlag(traits)
            && rules.Skip(1).All(inner => inner.Serves.HasFlag(traits & ~Traits.SeveralObjectives));

    private static IConstraintRepair[] ConstraintRepairFor(
        AlgorithmDefinition algorithm, Search search, CheapConstraints constraints, ComponentScope scope)
    {
        Part? repair = algorithm.ConstraintRepair ?? (search.IsThrifty ? algorithm.ThriftyRepair : null);
        scope.Constraints = constraints;
        return repair is null || constraints.Count == 0 ? [] : [scope.Create<IConstraintRepair>(repair)];
    }

    private static int[] PlacesThatApply(AlgorithmDefinition algorithm, Search search, Func<int, bool> applies)
    {
        int[] places = [.. Enumerable.Range(0, algorithm.Rules.Count).Where(applies)];
        return places.Length > 0 ? places : throw algorithm.Rules[0].Part.Fault(
            $"none of the rules ({string.Join(", ", algorithm.Rules.Select(rule => rule.Name))}) applies to this problem" +
            (search.ObjectiveCount > 1 ? "; with several objectives, a rule must be a cell rule or an IMultiObjectiveRule" : ""));
    }

    private static Part? SurvivalFor(AlgorithmDefinition algorithm, Search search)
    {
        if (search.ObjectiveCount > 1)
        {
            return algorithm.Survival ?? throw algorithm.Rules[0].Part.Fault(
                "the problem has several objectives, so the algorithm needs a \"survival\" (hlite list survival)");
        }
        if (algorithm.Survival is Part unused)
            search.Warn($"the survival \"{unused.Type.Name}\" plays no part with one objective, where each point meets its own cell");
        return null;
    }

    private static void RequireNeighbours(PoolRule rule, int needed, Topology topology)
    {
        if (needed > topology.Degree)
        {
            throw rule.Part.Fault($"the rule \"{rule.Name}\" needs at least {needed} neighbours, but on a " +
                $"{string.Join('x', topology.Size)} lattice a cell has {topology.Degree}; use a larger lattice or radius");
        }
    }

    private static Topology FitLattice(AlgorithmDefinition algorithm, IReadOnlyList<int> size, int dimension, ComponentScope scope)
    {
        long cells = CellsOf(size);
        if (cells > Limits.Cells || cells * dimension > Limits.Elements)
        {
            throw algorithm.LatticeFault(
                $"{cells} cells in {dimension} dimensions are past the limit of {Limits.Cells} cells and {Limits.Elements} numbers; use a smaller lattice");
        }
        return algorithm.Topologies.GetOrAdd(
            $"{algorithm.Neighbourhood.Type.Plugin.Name} {algorithm.Neighbourhood.Json} {algorithm.Radius} {string.Join('x', size)}",
            _ => new Topology(size, scope.Create<INeighbourhood>(algorithm.Neighbourhood), algorithm.Radius, algorithm.LatticeFault));
    }

    /// <summary>
    /// Shortens the longest side until the first lattice is within its share of the budget, as far as it leaves the rules their neighbours
    /// and each worker a point.
    /// </summary>
    private static Topology WithinBudgetShare(AlgorithmDefinition algorithm, Topology topology, Needs needs, Search search, ComponentScope scope)
    {
        int[] size = [.. topology.Size];
        Stack<int> shortened = [];
        while (CellsOf(size) > algorithm.BudgetShare * search.EvaluationsLeft && CellsOf(size) >= search.Workers)
        {
            shortened.Push(Array.IndexOf(size, size.Max()));
            size[shortened.Peek()]--;
        }
        // Every lattice that is built is kept, so the search for one that serves goes back up from the smallest.
        for (; shortened.Count > 0; size[shortened.Pop()]++)
        {
            if (CellsOf(size) >= search.Workers && FitLattice(algorithm, size, search.Dimension, scope) is var smaller && smaller.Degree >= needs.Neighbours)
                return smaller;
        }
        return topology;
    }

    private static long CellsOf(IReadOnlyList<int> size) => size.Aggregate(1L, (product, side) => product * side);

    /// <summary>Exactly the cells that the study or the rules wish for, on the squarest torus that has so many.</summary>
    private static int[] AutomaticSize(AlgorithmDefinition algorithm, Needs needs, int dimension)
    {
        int wished = algorithm.CellsPerDimension is double each ? (int)Math.Min(Math.Ceiling(each * dimension), int.MaxValue)
            : needs.Cells > 0 ? needs.Cells
            : CellsWithoutAWish;
        int cells = Math.Max(wished, needs.Neighbours + 1);
        int rows = (int)Math.Sqrt(cells);
        while (cells % rows != 0)
            rows--;
        return [rows, cells / rows];
    }

    /// <summary>What some rules ask for together.</summary>
    private sealed record Needs(bool Applies, int Cells, int Neighbours)
    {
        public static Needs Of(IEnumerable<IRuleNeeds> rules) => rules.Aggregate(new Needs(true, 0, 0), (needs, rule) => needs.Applies && rule.Applies
            ? new Needs(true, Math.Max(needs.Cells, rule.PreferredCells), Math.Max(needs.Neighbours, rule.NeighboursNeeded))
            : needs with { Applies = false });
    }
}
