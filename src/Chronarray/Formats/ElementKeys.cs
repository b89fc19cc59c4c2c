namespace Chronarray.Formats;

/// <summary>The vocabulary of a spec's <c>[element]</c> table.</summary>
internal static class ElementKeys
{
    /// <summary>The keys that say how to read a file, and mean nothing without one.</summary>
    public static readonly string[] OfAFile =
    [
        "frequency_ghz",
        "frequency_mhz",
        "polarization",
        "broadside",
        "axis",
        "cut_deg",
        "columns",
        "ports",
        "phase_reference",
    ];

    public static readonly string[] All =
    [
        "pattern",
        "exponent",
        "file",
        .. OfAFile,
        "table",
        "gain_dbi",
        "port_names",
    ];
}
