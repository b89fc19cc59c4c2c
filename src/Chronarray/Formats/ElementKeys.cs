namespace Chronarray.Formats;

/// <summary>The vocabulary of a spec's <c>[element]</c> table.</summary>
internal static class ElementKeys
{
    public static readonly string[] All = ["pattern", "exponent", "file", "phase_reference", "table", "gain_dbi"];
}
