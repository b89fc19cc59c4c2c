using Chronarray.Formats.Exports;
using Chronarray.Workbench.Specs;

namespace Chronarray.Workbench;

internal sealed record Offer(string Name, string Description);

/// <summary>All that the page offers, from the library's own lists.</summary>
internal sealed record Catalogue(
    IReadOnlyList<Example> Examples,
    FormTable[] Form,
    Offer[] Methods,
    Offer[] FrontMethods,
    Offer[] Exports,
    string[] CodebookExports,
    int MostFileBytes
)
{
    public static Catalogue With(IReadOnlyList<Example> examples) =>
        new(
            examples,
            SpecForm.Tables,
            [.. Synthesis.Methods.All.Select(method => new Offer(method.Name, method.Summary))],
            [.. Studies.Fronts.FrontMethods.All.Select(method => new Offer(method.Name, method.Summary))],
            [.. Exporter.Formats.Select(format => new Offer(format.Name, format.Description))],
            [.. Exporter.Formats.Where(format => format.HoldsACodebook).Select(format => format.Name)],
            SizeLimits.FileBytes
        );
}
