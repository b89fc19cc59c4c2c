namespace Chronarray.Synthesis;

/// <summary>What a <see cref="DesignWarning"/> is about.</summary>
public enum WarningKind
{
    /// <summary>A beam is far weaker than its elements could make it.</summary>
    WeakBeam,

    /// <summary>Most of the power that could reach the beams does not.</summary>
    WastedPower,

    /// <summary>Small errors in building the array would break a limit that holds.</summary>
    FragileMargin,

    /// <summary>
    /// A beam has a high lobe that no limit covers: a grating lobe, say, or a sidelobe inside its main lobe's mask.
    /// </summary>
    RivalLobe,
}

/// <summary>A reason to think again before building a design, whether or not its limits hold.</summary>
public sealed record DesignWarning
{
    internal DesignWarning(WarningKind kind, string message)
    {
        Kind = kind;
        Message = message;
    }

    /// <summary>What it is about.</summary>
    public WarningKind Kind { get; }

    /// <summary>What is wrong, and what to add to the spec, in a few sentences.</summary>
    public string Message { get; }
}
