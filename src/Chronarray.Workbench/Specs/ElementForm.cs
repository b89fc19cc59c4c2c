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
        new("phase_reference", "A file's phases refer to", "choice", "element") { Choices = SpecKeys.PhaseReferences },
        new("table", "Tabulated values", "block"),
        new("gain_dbi", "One element's gain (dBi)"),
    ];

    public static FormTable Table { get; } =
        new("element", "Element", Array.ConvertAll(ElementKeys.All, key => Fields.Single(each => each.Key == key)));
}
