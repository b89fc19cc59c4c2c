namespace Chronarray;

/// <summary>A spec, design or option that can't be used. The message gives the cause and the remedy.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates an error with a message for the user.</summary>
    public InputException(string message)
        : base(message) { }

    /// <summary>Creates an error with a message for the user and the failure behind it.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException) { }

    /// <summary>
    /// The value at fault, where one is: a spec's key such as <c>beam[0].angle_deg</c>, or a design's
    /// <c>element[3].duration</c>.
    /// </summary>
    public string? Key { get; init; }

    /// <summary>The line of its file that the message names, if it names one.</summary>
    internal int? Line { get; init; }

    /// <summary>The message without the file and the line that lead it.</summary>
    internal string Complaint
    {
        get => field ?? Message;
        init;
    }
}
