using System.Text;
using Chronarray.Reports.Charts;

namespace Chronarray.Reports.Pages;

/// <summary>The scripts and styles that draw charts in a browser.</summary>
internal static class PageAssets
{
    /// <summary>The modules that a report needs, each after those that it imports.</summary>
    private static readonly string[] ReportModules =
    [
        "dom.js",
        "envelope.js",
        "traces.js",
        "layout.js",
        "legend.js",
        "balloon.js",
        "chart.js",
        "report.js",
    ];

    /// <summary>The shared style sheet, with the palette as variables.</summary>
    public static string Styles
    {
        get
        {
            string scale = string.Join(' ', Palette.Scale);
            string variables = $$"""
                :root { {{Inks(Palette.OnLight)}}--neutral: {{Palette.NeutralColour}}; --scale: {{scale}}; }
                @media screen and (prefers-color-scheme: dark) { :root { {{Inks(
                    Palette.OnDark
                )}}--neutral: {{Palette.NeutralOnDark}}; } }

                """;
            return Text("page.css") + variables;
        }
    }

    /// <summary>One script made of the modules, since a lone file can import nothing.</summary>
    public static string ReportScript
    {
        get
        {
            var script = new StringBuilder();
            foreach (string line in ReportModules.SelectMany(module => Text(module).Split('\n')))
            {
                if (line.StartsWith("import ", StringComparison.Ordinal))
                    continue;
                bool isExport = line.StartsWith("export ", StringComparison.Ordinal);
                script.Append(isExport ? line["export ".Length..] : line).Append('\n');
            }

            return script.ToString();
        }
    }

    public static Stream? Open(string name) => typeof(PageAssets).Assembly.GetManifestResourceStream(name);

    private static string Text(string name)
    {
        using var reader = new StreamReader(Open(name)!);
        return reader.ReadToEnd();
    }

    private static string Inks(string[] colours) =>
        string.Concat(colours.Select((colour, ink) => $"--ink-{ink}: {colour}; "));
}
