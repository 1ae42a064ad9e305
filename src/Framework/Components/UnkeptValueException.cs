namespace HeuristicLabLite;

/// <summary>
/// A value cannot be kept, since the journal cannot be written or the function has been edited. The run itself is not
/// at fault.
/// </summary>
internal sealed class UnkeptValueException(string message) : IOException(message)
{
    /// <summary>Null unless that is the cause.</summary>
    public string? EditedFile { get; init; }

    /// <summary>Whether it is not known when the edit was made.</summary>
    public bool AreEarlierValuesInDoubt { get; init; }
}
