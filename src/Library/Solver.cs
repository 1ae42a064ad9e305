using System.Runtime.CompilerServices;

namespace HeuristicLabLite;

/// <summary>Optimises a function with the default optimiser. Calls share nothing, so any number may run at once.</summary>
public static class Solver
{
    private static readonly Lazy<Algorithm> DefaultAlgorithm = new(() =>
    {
        Catalogue catalogue = CreateCatalogue();
        return catalogue.ReadAlgorithm(catalogue.Defaults.Solver!);
    });

    /// <summary>Finds the least value of a function. NaN counts as worse than any number.</summary>
    /// <param name="function">Gets one element for each variable, in order, and never a point outside the bounds.</param>
    /// <exception cref="InputException">A variable or an option is wrong.</exception>
    /// <exception cref="RunFailedException">The function threw, or never gave a number.</exception>
    [OverloadResolutionPriority(1)]
    public static RunResult Minimize(
        Func<ReadOnlySpan<double>, double> function, IReadOnlyList<Variable> variables, SolverOptions? options = null) =>
        Optimize(Goal.Minimize, function, variables, options ?? new());

    /// <inheritdoc cref="Minimize(Func{ReadOnlySpan{double}, double}, IReadOnlyList{Variable}, SolverOptions?)"/>
    public static RunResult Minimize(
        Func<ReadOnlySpan<double>, double> function, IReadOnlyList<(double Lower, double Upper)> bounds, SolverOptions? options = null) =>
        Minimize(function, VariablesOf(bounds), options);

    /// <summary>Finds the greatest value of a function. NaN counts as worse than any number.</summary>
    /// <inheritdoc cref="Minimize(Func{ReadOnlySpan{double}, double}, IReadOnlyList{Variable}, SolverOptions?)"/>
    [OverloadResolutionPriority(1)]
    public static RunResult Maximize(
        Func<ReadOnlySpan<double>, double> function, IReadOnlyList<Variable> variables, SolverOptions? options = null) =>
        Optimize(Goal.Maximize, function, variables, options ?? new());

    /// <inheritdoc cref="Maximize(Func{ReadOnlySpan{double}, double}, IReadOnlyList{Variable}, SolverOptions?)"/>
    public static RunResult Maximize(
        Func<ReadOnlySpan<double>, double> function, IReadOnlyList<(double Lower, double Upper)> bounds, SolverOptions? options = null) =>
        Maximize(function, VariablesOf(bounds), options);

    /// <summary>
    /// Optimises a function that gives several numbers in one call: one objective or several, and any constraints. With several
    /// objectives, the answer is the result's <see cref="RunResult.Front"/>.
    /// </summary>
    /// <param name="function">Gets a point, and fills in the outputs in their order.</param>
    /// <exception cref="InputException">A variable, an output or an option is wrong.</exception>
    /// <exception cref="RunFailedException">The function threw, or never gave numbers.</exception>
    public static RunResult Optimize(
        Action<ReadOnlySpan<double>, Span<double>> function, IReadOnlyList<Variable> variables, IReadOnlyList<Output> outputs, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        Output[] own = Copy(outputs);
        return Execute(ProblemOf(Goal.Minimize, () => new BorrowedOutputs(function, own), variables, options ??= new(), own), options);
    }

    /// <summary>
    /// Begins a run that the caller evaluates, between <see cref="Run.Ask"/> and <see cref="Run.Tell"/>. The caller owns
    /// the loop, so the options' cancellation and progress play no part.
    /// </summary>
    /// <exception cref="InputException">A variable or an option is wrong.</exception>
    [OverloadResolutionPriority(1)]
    public static Run Start(IReadOnlyList<Variable> variables, SolverOptions? options = null, Goal goal = Goal.Minimize) =>
        Begin(ProblemOf(goal, () => new Borrowed(_ => double.NaN), variables, options ??= new()), options);

    /// <summary>The same for a function with outputs, all of which <see cref="Run.Tell"/> takes for each point in turn.</summary>
    /// <exception cref="InputException">A variable, an output or an option is wrong.</exception>
    [OverloadResolutionPriority(-1)]
    public static Run Start(IReadOnlyList<Variable> variables, IReadOnlyList<Output> outputs, SolverOptions? options = null) =>
        Begin(ProblemOf(Goal.Minimize, () => new Borrowed(_ => double.NaN), variables, options ??= new(), Copy(outputs)), options);

    /// <inheritdoc cref="Start(IReadOnlyList{Variable}, SolverOptions?, Goal)"/>
    public static Run Start(IReadOnlyList<(double Lower, double Upper)> bounds, SolverOptions? options = null, Goal goal = Goal.Minimize) =>
        Start(VariablesOf(bounds), options, goal);

    /// <summary>A new catalogue of the bundled components and presets, which reads algorithms and problems as a study has them.</summary>
    public static Catalogue CreateCatalogue() => BundledPlugins.CreateCatalogue();

    private static RunResult Optimize(
        Goal goal, Func<ReadOnlySpan<double>, double> function, IReadOnlyList<Variable> variables, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(function);
        return Execute(ProblemOf(goal, () => new Borrowed(function), variables, options), options);
    }

    private static Run Begin(Problem problem, SolverOptions options) =>
        new(options.Algorithm ?? DefaultAlgorithm.Value, problem, BudgetOf(problem, options), options.Seed);

    private static Budget BudgetOf(Problem problem, SolverOptions options) => UsualBudget.Complete(options.Budget, problem.Variables.Count, options.IsCostly);

    private static Output[] Copy(IReadOnlyList<Output> outputs) =>
        outputs is [_, ..] ? [.. outputs] : throw new InputException("a function with outputs needs at least one");

    private static RunResult Execute(Problem problem, SolverOptions options)
    {
        if (options.Threads < 1)
            throw new InputException($"Threads must be at least 1, but is {options.Threads}");
        var how = new RunOptions
        {
            Threads = options.Threads,
            Cancellation = options.Cancellation,
            Progress = options.Progress is null ? null : new Reporter(options.Progress),
        };
        Budget budget = BudgetOf(problem, options);
        RunResult result = Run.Execute(options.Algorithm ?? DefaultAlgorithm.Value, problem, budget, options.Seed, how);
        return result switch
        {
            { Exception: InputException misfit, Evaluations: 0 } => throw misfit,
            { Status: RunStatus.Failed, Reason: not StopReason.Cancelled } => throw new RunFailedException(result),
            _ => result,
        };
    }

    private static Problem ProblemOf(
        Goal goal, Func<IObjective> create, IReadOnlyList<Variable> variables, SolverOptions options, Output[]? outputs = null)
    {
        ArgumentNullException.ThrowIfNull(variables);
        if (!(options.EqualityTolerance >= 0))
            throw new InputException(FormattableString.Invariant($"EqualityTolerance must be at least 0, but is {options.EqualityTolerance}"));
        return new Problem(variables, create)
        {
            Outputs = outputs ?? [],
            FrontSize = options.FrontSize,
            Goal = goal,
            Constraints = [.. options.Constraints.Select(constraint =>
                (Func<IConstraint>)(() => new Borrowed(constraint.Evaluate, constraint.IsEquality)))],
            EqualityTolerance = options.EqualityTolerance,
            IsNoisy = options.IsNoisy,
            Measured = [.. options.Measured],
            Workers = options.IsCostly ? options.Threads : null,
        };
    }

    private static Variable[] VariablesOf(IReadOnlyList<(double Lower, double Upper)> bounds) =>
        [.. (bounds ?? throw new ArgumentNullException(nameof(bounds))).Select((pair, i) => new Variable($"x[{i}]", pair.Lower, pair.Upper))];

    /// <summary>The caller's function or constraint, which the engine must not dispose of.</summary>
    private sealed class Borrowed(Func<ReadOnlySpan<double>, double> function, bool isEquality = false) : IObjective, IConstraint
    {
        public bool IsEquality => isEquality;

        public double Evaluate(ReadOnlySpan<double> x) => function(x);
    }

    private sealed class BorrowedOutputs(Action<ReadOnlySpan<double>, Span<double>> function, Output[] declared) : IMultiOutputObjective
    {
        public IReadOnlyList<Output> Outputs => declared;

        public void Evaluate(ReadOnlySpan<double> x, Span<double> outputs) => function(x, outputs);
    }

    private sealed class Reporter(Action<RunResult> report) : IProgress<RunResult>
    {
        public void Report(RunResult value) => report(value);
    }
}
