using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using Chronarray.Workbench.Specs;

namespace Chronarray.Workbench;

/// <summary>All that the page offers, from the library's own lists.</summary>
internal static class Catalogue
{
    public static object With(IReadOnlyList<Example> examples) => new
    {
        Examples = examples,
        Form = SpecForm.Tables,
        Methods = Methods.All.Select(method => new { method.Name, Description = method.Summary }),
        FrontMethods = FrontMethods.All.Select(method => new { method.Name, Description = method.Summary }),
        Exports = Exporter.Formats.Select(format => new { format.Name, format.Description }),
        MostFileBytes = SizeLimits.FileBytes,
        Version = ResultFile.ProductVersion,
    };
}
