namespace Chronarray.Formats;

/// <summary>The point to which a table of embedded patterns refers its phases.</summary>
public enum PatternPhase
{
    /// <summary>Each element's own position.</summary>
    Element,

    /// <summary>The first element's position.</summary>
    First,

    /// <summary>The array's centre.</summary>
    Centre,
}
