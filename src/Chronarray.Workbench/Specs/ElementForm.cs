using Chronarray.Formats;

namespace Chronarray.Workbench.Specs;

/// <summary>The form of a spec's <c>[element]</c> table.</summary>
internal static class ElementForm
{
    private static readonly FormField[] Fields =
    [
        new("pattern", "Pattern", "choice", "isotropic") { Choices = SpecKeys.Patterns, IsCommon = true },
        new("exponent", "Exponent of the cosine", Default: "1"),
        new("file", "File (open it above instead)", "text"),
        new("frequency_ghz", "A file's frequency (GHz)"),
        new("frequency_mhz", "A file's frequency (MHz)"),
        new("polarization", "A file's polarization, such as x or rhcp", "text"),
        new("broadside", "A file's broadside, such as +z or 180", "text"),
        new("axis", "The array's axis in a file, such as +y", "text"),
        new("cut_deg", "A chamber's positioner angle (°)"),
        new("columns", "A table's columns, such as angle_deg, gain_db", "text"),
        new("ports", "A file's ports to take", "list"),
        new("phase_reference", "A file's phases refer to", "choice", "element") { Choices = SpecKeys.PhaseReferences },
        new("table", "Tabulated values", "block"),
        new("gain_dbi", "One element's gain (dBi)"),
        new("port_names", "The field solver's port names, one a line", "block"),
    ];

    public static FormTable Table { get; } =
        new("element", "Element", Array.ConvertAll(ElementKeys.All, key => Fields.Single(each => each.Key == key)));
}
