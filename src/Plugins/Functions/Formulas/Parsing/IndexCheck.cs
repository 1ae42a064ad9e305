namespace HeuristicLabLite.Functions;

/// <summary>Goes through a formula's sums without a point, so that no index can be out of range, and no sum endless, during a run.</summary>
internal sealed class IndexCheck(FormulaText source, VariableIndex variables)
{
    public const int MostOperations = 100_000_000;
    private const int LargestIndex = 1_000_000_000;

    private readonly double[] counters = new double[Parser.DeepestNesting + 1];
    private long operations;

    public static void Run(Statement statement, VariableIndex variables)
    {
        var check = new IndexCheck(statement.Source, variables);
        foreach (Term term in statement.Definitions.Concat(statement.Sides))
            check.Walk(term);
    }

    /// <summary>The term's value, or null if it depends on the point or the data.</summary>
    private double? Walk(Term term)
    {
        operations++;
        switch (term)
        {
            case Term.Number number:
                return number.Value;
            case Term.Counter counter:
                return counters[counter.Depth];
            case Term.Chain chain:
                double? value = Walk(chain.Start);
                for (int i = 0; i < chain.Steps.Count; i++)
                {
                    (Operation operation, Term? operand) = chain.Steps[i];
                    double? other = operand is null ? 0 : Walk(operand);
                    value = value is null || other is null ? null : operation.Apply(value.Value, other.Value);
                }
                return value;
            case Term.Choice choice:
                if (Walk(choice.Condition) is double condition)
                    return Walk(condition != 0 ? choice.IfTrue : choice.IfFalse);
                Walk(choice.IfTrue);
                Walk(choice.IfFalse);
                return null;
            case Term.Element element:
                Check(element);
                return null;
            case Term.Fold fold:
                return Walk(fold);
            default:
                return null;
        }
    }

    private void Check(Term.Element element)
    {
        int index = Whole(element.Index, element.Name, "the index"), at = element.Name.Position;
        if (index < 1 || index > element.Count)
            throw source.Fault(
                at,
                FormattableString.Invariant($"the index reaches {index}, but must be between 1 and {element.Count}"));
        int place = element.First + index - 1;
        IReadOnlyList<string>? choices = variables.ChoicesAt(place);
        if (choices == element.Choices)
            return;
        string name = variables.Names[place];
        throw source.Fault(at, element.Choices is null
            ? Parser.NotANumber(name, choices!)
            : $"the index reaches {name}, whose choices differ from the others'; compare it by its own name");
    }

    private double? Walk(Term.Fold fold)
    {
        int from = Whole(fold.From, fold.Name, "the first index"), to = Whole(fold.To, fold.Name, "the last index");
        double? value = fold.Empty;
        for (int i = from; i <= to; i++)
        {
            if (operations + to - i > MostOperations)
                throw source.Fault(fold.Name.Position, $"the formula takes more than the limit of {MostOperations} operations");
            counters[fold.Depth] = i;
            value = Walk(fold.Body) is double term && value is double before ? fold.Operation.Apply(before, term) : null;
        }
        return value;
    }

    private int Whole(Term term, Token place, string role) => Walk(term) switch
    {
        null => throw source.Fault(place.Position, $"{role} of {place} must not depend on a variable or a column"),
        double value when double.IsInteger(value) && Math.Abs(value) <= LargestIndex => (int)value,
        double value => throw source.Fault(
            place.Position, FormattableString.Invariant(
                $"{role} of {place} must be a whole number within the limit of ±{LargestIndex}, but is {value}")),
    };
}
