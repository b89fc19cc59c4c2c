using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Studies;

/// <summary>What the tests of compare share: a small spec, and ways to read a study's folder.</summary>
internal static class StudyFiles
{
    public const string Spec =
        "[array]\nelements = 8\n[switching]\nscheme = \"aligned\"\n[carrier]\nfnbw_deg = 45\nsll_db = -20\n"
        + "[[sideband]]\nharmonic = 1\nlevel_db = -10\n";

    /// <summary>The name and text of every file that must not depend on where or how a study ran.</summary>
    public static string[] Results(this ScratchFolder folder, string study)
    {
        string[] names =
        [
            "summary.csv",
            "summary.tex",
            "runs.csv",
            "figures.csv",
            "curves.csv",
            "curves.svg",
            .. folder
                .Entries.Where(name =>
                    name.StartsWith($"{study}/best/", StringComparison.Ordinal)
                    && name.EndsWith(".csv", StringComparison.Ordinal)
                )
                .Select(name => name[(study.Length + 1)..]),
        ];
        return [.. names.Select(name => $"{name}\n{folder.Read($"{study}/{name}")}")];
    }

    public static Dictionary<string, string>[] Rows(this ScratchFolder folder, string name)
    {
        string[][] lines = [.. File.ReadLines(folder.PathOf(name)).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
