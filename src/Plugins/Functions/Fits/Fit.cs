namespace HeuristicLabLite.Functions;

[Description("Least squares, or a robust loss, of a model on a CSV file. The model's names that are not variables are columns of the file.")]
[Example(
    """{ "data": "decay.csv", "model": "y = a * (1 - exp(-b*x))", "variables": ["a", "b"], "bounds": [[0, 10], [0, 2]] }""",
    Data = "x,y\n1,2.1\n2,3.4\n3,4.2\n4,4.6\n")]
internal sealed class Fit : ILeastSquaresObjective, IDescribedObjective
{
    private readonly FitModel shared;
    private readonly TapeRunner runner;

    public Fit(
        VariableNames names,
        [Description("The table of measurements.")] DataFile data,
        [Description("An equation, such as y = a * exp(-b*x). A heading with spaces goes in 'quotes'.")] string model,
        [Description("What each row's squared residual is multiplied by: a column or a formula of columns, such as 1/sigma^2.")]
        string? weights = null,
        [Description("Numbers that the model and the constraints may use by name.")] IReadOnlyDictionary<string, double>? constants = null,
        [Description("The file's decimal mark, where a number such as 1,234 leaves it in doubt.")] DecimalMark @decimal = DecimalMark.Auto,
        [Description("Each row's known standard deviation: a column, a formula of columns or a number. The standard errors are then absolute.")]
        string? sigma = null,
        [Description("What a residual adds to the value. All but squares limit the pull of outliers.")] Loss loss = Loss.Squares,
        [Description("The residual beyond which the loss takes a row for an outlier. With sigma, it counts standard deviations.")]
        [Range(0.0, double.MaxValue, MinimumIsExclusive = true)] double lossScale = 1)
    {
        var weighting = Weighting.Of(weights, sigma, loss, lossScale);
        string settings = FormattableString.Invariant($"{@decimal} {loss} {lossScale}");
        shared = data.Load(
            _ => new FitModel(data, @decimal, new FormulaText(model, nameof(model)), weighting, names.Names, constants),
            CompiledOnce.Key(string.Join('\0', [settings, model, weights, sigma, .. names.Names]), constants));
        runner = new TapeRunner(shared.Tape, shared.Columns);
        Title = Path.GetFileNameWithoutExtension(data.Path) is { Length: > 0 } name ? $"fit-{name}" : null;
    }

    public int ResidualCount => shared.Rows;

    public string? Title { get; }

    public double Evaluate(ReadOnlySpan<double> x) => EvaluateResiduals(x, []);

    /// <param name="residuals">Empty if they are not wanted.</param>
    public double EvaluateResiduals(ReadOnlySpan<double> x, Span<double> residuals)
    {
        double sum = 0;
        for (runner.Start(x); runner.Next();)
        {
            sum += RowKernels.SumOfSquares(runner[shared.Root]);
            if (!residuals.IsEmpty)
                runner[shared.Root].CopyTo(residuals[runner.First..]);
        }
        return sum;
    }

    public SolutionDetails Describe(ReadOnlySpan<double> x, IReadOnlyList<Variable> variables)
    {
        var statistics = new FitStatistics(shared, [.. x], variables);
        return new SolutionDetails(statistics.Tables, FitPlots.Of(shared, x), [.. shared.Warnings, .. statistics.Warnings]);
    }
}
