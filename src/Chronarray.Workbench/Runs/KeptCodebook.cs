using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <summary>A codebook as the browser keeps it: the text of its files, and what the slider shows.</summary>
/// <param name="Record"><c>codebook.json</c>.</param>
/// <param name="Headline">The verdict on the whole scan.</param>
/// <param name="Tone">Its style.</param>
/// <param name="Entries">In the codebook's order.</param>
internal sealed record KeptCodebook(string Record, string Headline, string Tone, KeptEntry[] Entries)
{
    /// <summary>The browser sends every design back for a download, so they must fit in one request.</summary>
    private const int MostPulses = 200_000;

    /// <summary>It also keeps a spec for each entry, which may hold a long table of an element pattern.</summary>
    private const int MostSpecCharacters = 32 << 20;

    public static KeptCodebook Of(Codebook codebook)
    {
        Report verdict = CodebookReport.Verdict(codebook);
        KeptEntry[] entries = [.. codebook.Entries.Select(KeptEntry.Of)];
        return new KeptCodebook(CodebookFile.ToJson(codebook), verdict.Headline, verdict.Tone, entries);
    }

    /// <exception cref="InputException">So many entries of this spec are more than a browser should keep.</exception>
    public static void CheckSize(Spec spec, int entries)
    {
        int pulsesAnEntry = spec.Array.Elements * spec.Switching.Cycle.States.Count;
        int most = Math.Min(MostPulses / pulsesAnEntry, MostSpecCharacters / SpecFile.ToToml(spec).Length);
        if (entries > most)
        {
            throw new InputException(
                $"The workbench can keep {most} entries of this spec, and these angles are {entries}. "
                    + "Give fewer, or use 'chronarray codebook'."
            );
        }
    }
}

/// <summary>One entry's design and spec, as the text of their files.</summary>
internal sealed record KeptEntry(double AngleDeg, double? PhiDeg, bool Holds, string Design, string Toml)
{
    public static KeptEntry Of(CodebookEntry entry) =>
        new(
            entry.AngleDeg,
            entry.PhiDeg,
            entry.Assessment.Holds,
            DesignFile.ToCsv(entry.Design),
            SpecFile.ToToml(entry.Spec)
        );
}

/// <summary>What the browser sends back of a <see cref="KeptCodebook"/>, to have the whole of it measured.</summary>
internal sealed record SentCodebook(string Record, string?[] Designs)
{
    /// <exception cref="InputException">It is damaged, or a design is missing.</exception>
    public Codebook Read() =>
        CodebookFile.Parse(Record, folder: "", (entry, name) =>
            DesignFile.Parse(Designs.ElementAtOrDefault(entry) ?? throw new Source(name).Error("It is missing."), name)
        );
}
