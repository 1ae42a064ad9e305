namespace HeuristicLabLite.Host.Records;

/// <summary>What a tuning found.</summary>
/// <param name="Settings">How many different settings have run.</param>
/// <param name="IsTested">Whether the comparison that follows is on problems that were not raced on.</param>
internal sealed record TuningSummary(
    IReadOnlyList<ParameterSummary> Parameters, int Settings, int Runs, int Problems, bool IsTested)
{
    /// <summary>What the user should know before trusting it.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>Whether the survey could tell the settings apart.</summary>
    public bool HasImportances => Parameters.All(parameter => double.IsFinite(parameter.Importance.Mean));
}

/// <param name="Untuned">Empty where the algorithm leaves it to a default.</param>
/// <param name="Importance">The share of the variance in quality that it alone explains.</param>
internal sealed record ParameterSummary(string Path, string Untuned, string Tuned, Estimate Importance)
{
    /// <summary>None for a number.</summary>
    public required IReadOnlyList<string> Choices { get; init; }

    public required bool IsLog { get; init; }

    /// <summary>The tuned number, or the index of the tuned choice. NaN if the winner lacks the parameter.</summary>
    public required double TunedNumber { get; init; }

    /// <summary>Each setting of the survey that has the parameter.</summary>
    public required QualityAt[] Settings { get; init; }

    /// <summary>The mean of each choice, or of each part of the range, in rising order.</summary>
    public required QualityAt[] Means { get; init; }
}

/// <param name="Number">A parameter's value, or the index of its choice.</param>
/// <param name="Quality">The chance of beating a random setting.</param>
internal readonly record struct QualityAt(double Number, double Quality);
