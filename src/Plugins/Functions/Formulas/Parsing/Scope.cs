namespace HeuristicLabLite.Functions;

/// <summary>What the names in one formula mean. An exact spelling comes first; another letter case will do where only one name fits.</summary>
internal sealed class Scope
{
    private readonly VariableIndex index;
    private readonly IReadOnlyList<string> variables;

    /// <summary>The constants, definitions and indices.</summary>
    private readonly Dictionary<string, Term> given = new(StringComparer.Ordinal);
    private readonly Func<Token, Term?, Term>? column;

    /// <param name="column">For a fit: makes a column of any other name, given what the name means if the file has no such column.</param>
    public Scope(VariableIndex index, IReadOnlyDictionary<string, double>? constants, Func<Token, Term?, Term>? column = null)
    {
        this.index = index;
        this.column = column;
        variables = index.Names;
        foreach ((string name, double value) in constants ?? new Dictionary<string, double>())
        {
            if (Has(name) || !given.TryAdd(name, new Term.Number(value)))
                throw new ArgumentException($"\"{name}\" is both a constant and a variable; rename one", nameof(constants));
        }
    }

    public bool Has(string name) => Find(name) is not null;

    /// <summary>Adds a definition or an index, until <see cref="Forget"/>.</summary>
    public void Define(FormulaText source, Token name, Term meaning)
    {
        if (Has(name.Text) || !given.TryAdd(name.Text, meaning))
            throw source.Fault(name.Position, $"the name {name} is taken; choose another");
    }

    public void Forget(Token name) => given.Remove(name.Text);

    /// <param name="tokens">The whole formula.</param>
    public Term Resolve(FormulaText source, Token name, List<Token> tokens)
    {
        if (Find(name.Text) is Term exact)
            return exact;
        if (index.Choices?[name.Text].ToArray() is [int choice, .. int[] others])
        {
            return others.Length == 0 ? new Term.Number(choice)
                : throw source.Fault(name.Position, $"{name} is a choice of several variables; give it the same place in the choices of each");
        }
        string[] alike = [.. index.Alike(name.Text), .. given.Keys.Where(known => known.Equals(name.Text, StringComparison.OrdinalIgnoreCase))];
        Term? builtIn = name.Kind == TokenKind.Name ? BuiltIn(name.Text) : null;
        // Whoever writes both E and e in one formula means two things.
        bool isDistinct = alike.Length > 0 && alike.All(known => tokens.Exists(token => token.IsName && token.Text == known));
        Term? meaning = builtIn is not null && (alike.Length == 0 || isDistinct)
            ? builtIn
            : builtIn is null && alike is [string only] ? Find(only) : null;
        if (column is not null)
            return column(name, isDistinct ? builtIn : meaning);
        if (meaning is not null)
            return meaning;
        if (alike.Length == 0)
            throw source.Fault(name.Position, $"{name} is not a variable or a constant; {Advice(name.Text)}");
        string other = builtIn is null ? $"\"{alike[1]}\"" : "the built-in constant";
        throw source.Fault(
            name.Position, $"{name} could be \"{alike[0]}\" or {other}; write it in the letter case that it was given in, or rename it");
    }

    /// <summary>The variables that <c>name[i]</c> counts through: name1, name2, … in a row; for x, failing that, all of them.</summary>
    public (int First, int Count)? Family(string name) =>
        index.Family(name) ?? index.Family(name.ToLowerInvariant()) ?? index.Family(name.ToUpperInvariant())
            ?? (name is "x" or "X" && column is null ? (0, index.VariableCount) : null);

    public string Advice(string name)
    {
        const int Listed = 8;
        string all = variables.Count <= Listed ? string.Join(", ", variables) : $"{variables[0]}, {variables[1]}, ..., {variables[^1]}";
        bool isBeyond = name.TrimEnd("0123456789".ToCharArray()) is var stem && stem != name && Family(stem) is not null;
        return Operations.Named.ContainsKey(name) ? $"the function is written {name}(...)"
            : !isBeyond && Spelling.Nearest(name, [.. variables.Concat(given.Keys).Take(10_000), "pi"]) is string nearest ? $"did you mean \"{nearest}\"?"
            : $"the variables are {all}";
    }

    private Term? Find(string name) => index.Find(name) ?? given.GetValueOrDefault(name);

    private Term? BuiltIn(string name) => name.ToUpperInvariant() switch
    {
        "PI" or "Π" => new Term.Number(Math.PI),
        // In a fit, E is far more often an energy, whose missing column must not turn into 2.718.
        "E" when column is null || name == "e" => new Term.Number(Math.E),
        "INF" => new Term.Number(double.PositiveInfinity),
        "NAN" => new Term.Number(double.NaN),
        "N" when column is null => new Term.Number(index.VariableCount),
        "X" when column is null && index.VariableCount == 1 && variables[0] == "x1" => new Term.Coordinate(0),
        _ => null,
    };
}
