using System.Globalization;
using System.Text;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>A codebook's folder: its table, its record, and a design and a spec for each entry.</summary>
public static class CodebookFile
{
    internal const string TableName = "codebook.csv";
    internal const string RecordName = "codebook.json";
    internal const string EntriesName = "entries";

    private const int FormatVersion = 1;

    private static readonly JsonRecord Record = new("a codebook", "codebook", FormatVersion);

    /// <summary>The figures of an entry that the table and the record both have.</summary>
    private static readonly (string Key, Func<CodebookEntry, double?> Read)[] Figures =
    [
        ("margin_db", entry => entry.Assessment.MarginDb),
        ("peak_deg", entry => entry.Beam?.PeakDeg),
        ("hpbw_deg", entry => entry.Beam?.HpbwDeg),
        ("level_db", entry => entry.Beam?.LevelDb),
        ("array_gain_db", entry => entry.Beam?.ArrayGainDb),
        ("directivity_dbi", entry => entry.Beam?.DirectivityDbi),
        ("sll_db", entry => entry.Beam?.SllDb),
        ("spurious_db", entry => entry.Assessment.SpuriousDb),
        ("spurious_harmonic", entry => entry.Assessment.SpuriousHarmonic),
        ("phi_deg", entry => entry.PhiDeg),
        ("peak_phi_deg", entry => entry.Beam?.PeakPhiDeg),
    ];

    /// <summary>
    /// Reads a folder that <c>chronarray codebook</c> wrote. The figures are measured anew from its design files.
    /// </summary>
    /// <exception cref="InputException">
    /// A file is missing or damaged, or the designs do not share one set of static weights.
    /// </exception>
    public static Codebook Read(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        if (!IsAt(folder))
        {
            throw new Source(folder).Error(
                $"There is no {RecordName} in it. Give a folder that 'chronarray codebook' wrote."
            );
        }

        return Parse(TextFile.Read(Path.Combine(folder, RecordName)), folder, (_, path) => DesignFile.Read(path));
    }

    /// <summary>The table: a row an entry, with its angle, its files' paths from the folder, and its figures.</summary>
    public static string ToCsv(Codebook codebook)
    {
        ArgumentNullException.ThrowIfNull(codebook);
        var csv = new StringBuilder("entry,angle_deg,design,spec,holds,");
        csv.AppendJoin(',', Figures.Select(figure => figure.Key)).Append('\n');
        foreach (CodebookEntry entry in codebook.Entries)
        {
            string[] cells =
            [
                Cell(entry.Number),
                Cell(entry.AngleDeg),
                DesignName(entry.Number),
                SpecName(entry.Number),
                entry.Assessment.Holds ? "true" : "false",
                .. Figures.Select(figure => Cell(figure.Read(entry))),
            ];
            csv.AppendJoin(',', cells).Append('\n');
        }

        return csv.ToString();

        // Adding 0 turns −0 into 0.
        static string Cell(double? value) => (value + 0.0)?.ToString(CultureInfo.InvariantCulture) ?? "";
    }

    /// <param name="record">The record's text.</param>
    /// <param name="folder">Where the paths of its files begin.</param>
    /// <param name="readDesign">Reads an entry's design, given its number and its path.</param>
    /// <exception cref="InputException">The record or a design is damaged.</exception>
    internal static Codebook Parse(string record, string folder, Func<int, string, Design> readDesign)
    {
        Stored stored = Record.Parse(record, Path.Combine(folder, RecordName), FromJson);
        return new Codebook(stored.Spec, stored.Aims.Zip(ReadDesigns(folder, stored, readDesign)))
        {
            Seed = stored.Seed,
            StopReason = stored.StopReason,
            Evaluations = stored.Evaluations,
            Elapsed = stored.Elapsed,
        };
    }

    /// <exception cref="InputException">The text is not a codebook's record.</exception>
    internal static Spec SpecIn(string record, string sourceName) => Record.Parse(record, sourceName, FromJson).Spec;

    /// <summary>Whether a folder has a codebook's record.</summary>
    internal static bool IsAt(string folder) => File.Exists(Path.Combine(folder, RecordName));

    internal static string DesignName(int entry) => $"{EntriesName}/{entry}.csv";

    internal static string SpecName(int entry) => $"{EntriesName}/{entry}.toml";

    /// <summary>Every file but the report, by its path from the folder. The record comes last.</summary>
    internal static IEnumerable<(string Name, Func<string> Text)> Files(Codebook codebook)
    {
        foreach (CodebookEntry entry in codebook.Entries)
        {
            yield return (DesignName(entry.Number), () => DesignFile.ToCsv(entry.Design));
            yield return (SpecName(entry.Number), () => SpecFile.ToToml(entry.Spec));
        }

        yield return (TableName, () => ToCsv(codebook));
        yield return (RecordName, () => ToJson(codebook));
    }

    /// <summary>The figures alone.</summary>
    internal static string FiguresToJson(Codebook codebook) =>
        ResultFile.Document(json => WriteFigures(json, codebook));

    /// <summary>The record of a search: how it ran, the spec, and the figures.</summary>
    internal static string ToJson(Codebook codebook) =>
        ResultFile.Document(json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", ResultFile.ProductVersion);
            json.WriteNumber("seed", codebook.Seed);
            ResultFile.WriteEnding(json, codebook.StopReason, codebook.Evaluations, codebook.Elapsed);
            json.WriteString("spec_toml", SpecFile.ToToml(codebook.Spec));
            WriteFigures(json, codebook);
        });

    private static void WriteFigures(Utf8JsonWriter json, Codebook codebook)
    {
        json.WriteNumber("harmonic", codebook.Harmonic);
        json.WriteFigure("subarray", codebook.Scan.Beam.Subarray);
        json.WriteBoolean("holds", codebook.Holds);
        json.WriteFigure("margin_db", codebook.Entries.Min(entry => entry.Assessment.MarginDb));
        json.WriteObjects("entries", codebook.Entries, entry =>
        {
            json.WriteNumber("entry", entry.Number);
            json.WriteFigure("angle_deg", entry.AngleDeg);
            json.WriteString("design", DesignName(entry.Number));
            json.WriteString("spec", SpecName(entry.Number));
            json.WriteBoolean("holds", entry.Assessment.Holds);
            foreach ((string key, Func<CodebookEntry, double?> read) in Figures)
                json.WriteFigure(key, read(entry));
            json.WriteTexts("broken", entry.Assessment.Broken.Select(broken => broken.Name));
            FiguresJson.WriteWarnings(json, entry.Assessment.Warnings);
        });
    }

    private static Stored FromJson(JsonElement root)
    {
        Spec spec = SpecFile.Parse(root.GetProperty("spec_toml").GetString() ?? "", "spec_toml");
        IEnumerable<JsonElement> entries = root.GetProperty("entries").EnumerateArray();
        var scan = new Scan(spec);
        ScanAim[] aims = [.. entries.Select(entry => AimOf(entry, scan))];
        CodebookSearch.Check(spec, aims, new CodebookOptions());

        string? reason = root.GetProperty("stop_reason").GetString();
        double seconds = root.GetProperty("seconds").GetDouble();
        return new Stored(
            spec,
            aims,
            root.GetProperty("seed").GetInt64(),
            Enum.GetValues<StopReason>().First(member => ResultFile.SnakeCase(member) == reason),
            root.GetProperty("evaluations").GetInt64(),
            seconds is >= 0 and < int.MaxValue ? TimeSpan.FromSeconds(seconds) : throw new FormatException()
        );
    }

    /// <summary>An entry without a φ lies in the plane of the spec's beam.</summary>
    private static ScanAim AimOf(JsonElement entry, Scan scan)
    {
        ScanAim aim = scan.AimAt(entry.GetProperty("angle_deg").GetDouble());
        bool hasPhi = entry.TryGetProperty("phi_deg", out JsonElement phi) && phi.ValueKind != JsonValueKind.Null;
        return hasPhi ? aim with { PhiDeg = phi.GetDouble() } : aim;
    }

    private static List<Design> ReadDesigns(string folder, Stored stored, Func<int, string, Design> readDesign)
    {
        const string remedy = "Put back the file that 'chronarray codebook' wrote, or run that again.";
        int elements = stored.Spec.Array.Elements;
        int pulses = stored.Spec.Switching.Cycle.States.Count;
        List<Design> designs = [];
        for (int entry = 0; entry < stored.Aims.Length; entry++)
        {
            string path = Path.Combine(folder, DesignName(entry));
            Design design = readDesign(entry, path);
            designs.Add(design);
            if (design.Elements.Count != elements || design.PulsesAPeriod != pulses)
            {
                throw new Source(path).Error(
                    $"It has {design.Elements.Count} elements of {design.PulsesAPeriod} pulses, but the codebook's "
                        + $"spec has {elements} of {pulses}. {remedy}"
                );
            }

            if (new StaticWeights(designs[0]).FirstDifferenceIn(design) is { } element)
            {
                throw new Source(path).Error(
                    $"Element {element} has another position, amplitude, phase or subarray than in {DesignName(0)}, "
                        + $"but a codebook's entries differ only in their timing. {remedy}"
                );
            }
        }

        return designs;
    }

    private sealed record Stored(
        Spec Spec,
        ScanAim[] Aims,
        long Seed,
        StopReason StopReason,
        long Evaluations,
        TimeSpan Elapsed
    );
}
