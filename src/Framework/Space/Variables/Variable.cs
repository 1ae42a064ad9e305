namespace HeuristicLabLite;

/// <summary>A closed interval.</summary>
public readonly record struct Bounds(double Lower, double Upper)
{
    public double Width => Upper - Lower;

    public bool Contains(double value) => value >= Lower && value <= Upper;
}

public enum Goal
{
    Minimize,
    Maximize,
}

/// <summary>Whether a variable is searched in its own units or by its order of magnitude.</summary>
public enum Scale
{
    Linear,
    Log,
}

/// <summary>One variable of a problem. Equal bounds hold it at that value.</summary>
public sealed record Variable(string Name, double Lower, double Upper)
{
    public bool IsInteger { get; init; }

    public Scale Scale { get; init; }

    /// <summary>Its value in the first point that a run evaluates.</summary>
    public double? Start { get; init; }

    /// <summary>If given, its values are the lower bound and those that are whole steps above it.</summary>
    public double? Step { get; init; }

    /// <summary>The names that it chooses among, if any. Its value is then an index into them.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>The numbers that it chooses among, if any, in rising order.</summary>
    public IReadOnlyList<double> Levels { get; private init; } = [];

    /// <summary>The digits that its values are rounded to, if they are limited.</summary>
    internal Rounding? Rounding { get; init; }

    /// <summary>Whether it takes only some of the numbers between its bounds.</summary>
    internal bool IsDiscrete => IsInteger || IsGraded;

    /// <summary>What it adds to its problem's traits. A fixed variable adds nothing.</summary>
    internal Traits Trait => Lower == Upper ? Traits.None
        : Choices.Count > 0 ? Traits.Choice
        : IsDiscrete ? Traits.Integer
        : Traits.Real;

    /// <summary>Whether rules search the index of its value, in place of the value.</summary>
    internal bool IsGraded => Step is not null || Levels.Count > 0;

    /// <summary>A choice among names, which have no order. A function gets the index of the name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Variable Among(string name, params IReadOnlyList<string> choices) =>
        choices.Count > 0 ? new(name, 0, choices.Count - 1) { IsInteger = true, Choices = [.. choices] } : throw NoChoice(name);

    /// <summary>A choice among numbers. A function gets the number.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Variable Among(string name, params IReadOnlyList<double> levels) =>
        levels.Count > 0 ? new(name, levels.Min(), levels.Max()) { Levels = [.. levels.Order()] } : throw NoChoice(name);

    /// <summary>The name that a value stands for; null unless the variable chooses among names.</summary>
    public string? NameOf(double value) => double.IsInteger(value) && value >= 0 && value < Choices.Count ? Choices[(int)value] : null;

    /// <summary>Those of each variable, or none if no variable has any.</summary>
    internal static IReadOnlyList<IReadOnlyList<string>> ChoicesOf(IReadOnlyList<Variable> variables) =>
        variables.Any(variable => variable.Choices.Count > 0) ? [.. variables.Select(variable => variable.Choices)] : [];

    internal bool Spans(double value) => value >= Lower && value <= Upper;

    internal bool CanTake(double value) =>
        Spans(value) && (!IsInteger || double.IsInteger(value))
        && (!IsGraded || Grades.IndexOf(this, value) is not null)
        && (Rounding is null || Rounding.Round(value) == value);

    /// <summary>A value as rules see it.</summary>
    internal double Encode(double value) => Scale == Scale.Log ? Math.Log(value) : value;

    /// <summary>A bound as rules see it. An integer's interval reaches half a unit further, so that the end values get their full share.</summary>
    /// <param name="side">−1 for the lower, 1 for the upper.</param>
    internal double Edge(int side) => Encode((side < 0 ? Lower : Upper) + (IsInteger ? 0.5 * side : 0));

    /// <summary>What is wrong with the variable, or null.</summary>
    internal string? Fault()
    {
        FormattableString? fault = this switch
        {
            _ when !(Math.Abs(Lower) <= Limits.Bound && Math.Abs(Upper) <= Limits.Bound) =>
                $"the bounds of {Name} must be finite and within ±{Limits.Bound:0e0}, but are [{Lower}, {Upper}]",
            _ when Lower > Upper => $"the lower bound of {Name}, {Lower}, is above its upper bound, {Upper}",
            { Scale: Scale.Log, Lower: <= 0 } => $"{Name} has a log scale, so its bounds must be above 0, but are [{Lower}, {Upper}]",
            { IsInteger: true } when Math.Ceiling(Lower) > Math.Floor(Upper) => $"{Name} is an integer, but none lies in [{Lower}, {Upper}]",
            { Start: double start } when !Spans(start) =>
                $"the start of {Name}, {start}, is outside its bounds [{Lower}, {Upper}]",
            { IsInteger: true, Start: double start } when !double.IsInteger(start) => $"{Name} is an integer, but its start is {start}",
            _ => (FormattableString?)null,
        };
        return fault is null ? Grades.Fault(this) : FormattableString.Invariant(fault);
    }

    private static InputException NoChoice(string name) => new($"{name} needs at least one choice");
}
