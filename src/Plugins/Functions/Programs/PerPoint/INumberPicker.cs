namespace HeuristicLabLite.Functions;

/// <summary>Finds some numbers in a text that comes line by line.</summary>
internal interface INumberPicker
{
    /// <summary>Null if the text so far does not give them.</summary>
    double[]? Numbers { get; }

    /// <summary>What the text has in their place, and the remedy. It follows the word "printed".</summary>
    string WhyNone { get; }

    void Hear(string line);
}
