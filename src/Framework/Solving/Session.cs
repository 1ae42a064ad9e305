namespace HeuristicLabLite;

/// <summary>What a run's function is like, as far as that is known only once it is built.</summary>
/// <param name="Workers">Null unless it is costly.</param>
/// <param name="IsCallers">Whether the caller evaluates it, between ask and tell.</param>
internal sealed record FunctionFacts(int? Workers, int Residuals, bool IsCallers);

/// <summary>
/// The policy of a run, whichever door it came through: what is recalled, what is resumed, what is checked, and what the answer says.
/// </summary>
internal sealed class Session : IDisposable
{
    private readonly Algorithm algorithm;
    private readonly ulong seed;
    private readonly List<Measurement> history = [];
    private readonly IDisposable?[] owned = new IDisposable?[3];

    /// <param name="budget">Already checked with the problem.</param>
    /// <exception cref="InputException">The algorithm does not fit the problem, or the journal cannot serve.</exception>
    public Session(Algorithm algorithm, Problem problem, Budget budget, ulong seed, RunOptions options, FunctionFacts function, EditWatch watch)
    {
        this.algorithm = algorithm;
        this.seed = seed;
        Problem = problem;
        Options = options;
        Watch = watch;
        Recording = options.KeepHistory ? options.Recording with { Listeners = [.. options.Recording.Listeners, history.Add] } : options.Recording;
        FailedPoints = new FailedPoints(hasSucceeded: problem.Results.Any(row => !row.Values.All(double.IsNaN)));

        Traits traits = problem.Traits | (function.Workers is null ? Traits.None : Traits.Costly);
        bool isCostly = traits.HasFlag(Traits.Costly);
        bool recalls = isCostly && !traits.HasFlag(Traits.Noisy);
        IsThrifty = isCostly && algorithm.IsThrifty(traits);
        KeepsLedger = isCostly || options.JournalPlan is not null;

        // The clock is read between batches, so a caller's slow batch must not be longer than one round of its workers.
        LargestBatch = function is { IsCallers: true, Workers: int workers } && budget.Seconds is not null ? workers : int.MaxValue;

        var meter = new Meter(budget, problem);
        bool checksNoise = options.CheckNoise && IsThrifty && recalls && !traits.HasFlag(Traits.SeveralObjectives);
        int repeats = checksNoise ? NoiseCheck.RepeatsWithin(meter.EvaluationLimit) : 0;
        meter.SetAside(repeats);
        try
        {
            owned[0] = Reader = new RowReader(problem);
            var best = new Incumbent(problem.Coding.Box.Dimension, problem.Conditions.Count);
            var search = new Search(problem, meter, best, [.. Reader.Constraints.Select(constraint => constraint.IsEquality)], function.Residuals)
            {
                CostlyWorkers = function.Workers,
                IsThrifty = IsThrifty,
                Series = new SeriesLog(Recording.Series),
            };
            owned[1] = Engine = new Engine(algorithm, problem, search, Reader, Recording, seed);
            owned[2] = Ledger = new Ledger(problem, recalls, options.JournalPlan);
            NoiseCheck = new NoiseCheck(problem, Reader, repeats);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Problem Problem { get; }

    public RunOptions Options { get; }

    public Recording Recording { get; }

    public Engine Engine { get; }

    public Ledger Ledger { get; }

    public RowReader Reader { get; }

    public FailedPoints FailedPoints { get; }

    public EditWatch Watch { get; }

    public NoiseCheck NoiseCheck { get; }

    /// <summary>Whether the problem is costly, and the algorithm asks that no call be wasted on it.</summary>
    public bool IsThrifty { get; }

    /// <summary>Whether every point must pass through the ledger. A cheap function without a journal pays nothing for one.</summary>
    public bool KeepsLedger { get; }

    public int LargestBatch { get; }

    /// <summary>Equal for runs that ask for the same points.</summary>
    public string Identity => field ??= Digest.Of(
    [
        $"{algorithm} {seed} {Engine.Lattice.Search.Meter.Budget} {Engine.Lattice.Search.Traits} {Problem.Measured.Count}",
        .. Problem.Variables.Select(variable => $"{Values.Format(variable.Lower)} {Values.Format(variable.Upper)}"),
    ]);

    /// <summary>Further points for a caller with free workers, from the latest rows and the best.</summary>
    public IReadOnlyList<double[]> Suggest(int count)
    {
        Search search = Engine.Lattice.Search;
        LedgerRow? best = Ledger.RowAt(Problem.Coding.Decode(search.BestPoint));
        IEnumerable<LedgerRow> rows = best is { State: RowState.Paid } ? Ledger.Latest.Union([best]) : Ledger.Latest;
        Measurement[] table = [.. rows.Select(row => row.ToMeasurement(Problem.ValuesPerPoint))];
        Budget budget = search.Meter.Budget.EvaluationLimit(Problem.Variables.Count) is long limit ? new Budget { Evaluations = limit } : Suggester.AmpleBudget;
        long stream = unchecked((long)seed + search.Evaluations + search.Meter.SpentAside);
        return new Suggester(algorithm, Problem, table, budget, stream, settable: null).Next(count);
    }

    /// <param name="unsettled">The rows that are told, but that the engine has not seen.</param>
    /// <param name="isFinished">Whether no point is under way.</param>
    public RunResult Result(IEnumerable<LedgerRow> unsettled, bool isFinished)
    {
        RunResult result = FailedPoints.AddTo(Engine.Result);
        result = result with
        {
            Reason = isFinished ? result.Reason : null,
            History = [.. history],
            Warnings = [.. Engine.Lattice.Search.Warnings],
            WrittenFiles = Watch.Written,
            Journals = Ledger.Journal.Uses,
        };
        var answer = new RunAnswer(Problem, Reader);
        result = answer.Including(result, [.. unsettled.Select(row => row.ToMeasurement(Problem.ValuesPerPoint))]);
        return answer.Complete(result, NoiseCheck.Warning);
    }

    public void Dispose() => Disposal.All(owned);
}
