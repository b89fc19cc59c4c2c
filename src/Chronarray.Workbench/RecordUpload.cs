using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Synthesis;
using Chronarray.Workbench.Runs;

namespace Chronarray.Workbench;

/// <summary>A stored result as a run for the browser to keep.</summary>
/// <param name="Run">As a search would have ended.</param>
/// <param name="Used">The files beside the record that belong to it.</param>
internal sealed record OpenedResult(JobOutcome Run, IReadOnlyList<string> Used)
{
    /// <summary>
    /// Of a tolerance run, its errors. Its record holds no single trial, so the page runs them again.
    /// </summary>
    public ToleranceRequest? Errors { get; init; }

    /// <summary>The seed of those trials, as text, since a script's numbers hold only 53 bits.</summary>
    public string? Seed { get; init; }
}

/// <summary>Opens the record that a command wrote, with the design files that came with it.</summary>
/// <param name="record">Its text.</param>
/// <param name="label">Its name, for messages.</param>
/// <param name="beside">The other files, by their paths from the record's folder or by their bare names.</param>
internal sealed class RecordUpload(string record, string label, UploadedFile[] beside)
{
    private const string DesignName = "design.csv";

    /// <summary>
    /// A figure measured anew may differ this much from the record's, which another release may have written.
    /// </summary>
    private const double SameFigureDb = 0.01;

    /// <summary>Below this a level is only rounding, which differs from machine to machine.</summary>
    private const double NoiseDb = -100;

    private static readonly JsonRecord Search = new("a search", "synthesize", ResultFile.FormatVersion);
    private static readonly JsonRecord Trials = new("a tolerance run", "tolerance", FormatVersion: 1);

    private readonly ILookup<string, UploadedFile> _byName = beside.ToLookup(
        file => file.Name,
        StringComparer.OrdinalIgnoreCase
    );
    private readonly List<string> _used = [];

    /// <summary>Without its designs, a record gives its spec and a note that says what is missing.</summary>
    /// <exception cref="InputException">It is no such record, or it or one of its designs is damaged.</exception>
    public Opened Open()
    {
        // A record's kind is known by its keys, since its file may have been renamed.
        if (HasKey("design_csv"))
            return Trials.Parse(record, label, OpenTolerance);
        if (!HasKey("spec_toml"))
            return OpenSearch();
        return HasKey("entries") ? OpenCodebook() : OpenFront();

        bool HasKey(string key) => record.Contains($"\"{key}\"", StringComparison.Ordinal);
    }

    private static Opened OpenTolerance(JsonElement root)
    {
        string? toml = root.GetProperty("spec_toml").GetString();
        if (toml is not null)
        {
            _ = SpecFile.Parse(toml, "spec_toml");
        }
        else if (root.TryGetProperty("view", out JsonElement view) && view.ValueEquals("horizon"))
        {
            throw new InputException(
                "It was measured round the horizon without a spec, and the workbench takes the view only from a spec. "
                    + "Open the report that is beside it."
            );
        }

        Design design = DesignFile.Parse(root.GetProperty("design_csv").GetString() ?? "", "design_csv");
        var run = new JobOutcome(DesignFile.ToCsv(design), Remarks: null);
        return new Opened(toml)
        {
            Stored = new OpenedResult(run, Used: [])
            {
                Errors = ToleranceRequest.In(root),
                Seed = FormattableString.Invariant($"{root.GetProperty("seed").GetInt64()}"),
            },
        };
    }

    /// <summary>Whether each level and gain that both have is the same.</summary>
    private static bool Agree(JsonElement recorded, JsonElement measured, bool isInDb = false) =>
        (recorded.ValueKind, measured.ValueKind) switch
        {
            (JsonValueKind.Number, JsonValueKind.Number) when isInDb => Math.Abs(
                Math.Max(NoiseDb, recorded.GetDouble()) - Math.Max(NoiseDb, measured.GetDouble())
            ) <= SameFigureDb,
            (JsonValueKind.Object, JsonValueKind.Object) => measured
                .EnumerateObject()
                .All(pair =>
                    !recorded.TryGetProperty(pair.Name, out JsonElement other)
                    || Agree(other, pair.Value, isInDb || pair.Name.Contains("_db", StringComparison.Ordinal))
                ),
            _ => true,
        };

    private static string HowItRan(JsonElement root)
    {
        string? reason = root.GetProperty("stop_reason").GetString();
        double seconds = root.GetProperty("seconds").GetDouble();
        return VerdictText.Run(
            Enum.GetValues<StopReason>().First(member => ResultFile.SnakeCase(member) == reason),
            seconds is >= 0 and < int.MaxValue ? TimeSpan.FromSeconds(seconds) : throw new FormatException(),
            root.GetProperty("evaluations").GetInt64(),
            root.GetProperty("method").GetString() ?? "",
            root.GetProperty("seed").GetInt64()
        );
    }

    /// <summary>What the search said of a design that falls short: its proofs, and the limits that conflict.</summary>
    private static List<string> RemarksIn(JsonElement root, Assessment assessment, Spec spec)
    {
        return
        [
            .. Items("impossibilities").Select(proof => $"Impossible: {proof.GetProperty("message").GetString()}"),
            .. VerdictText.Shortfalls(assessment),
            .. ConflictText.Of(Texts("conflicts"), spec),
            // Notes may be of designs that were discarded, whose faults would read as those of one that holds.
            .. assessment.Holds ? [] : Texts("notes"),
        ];

        JsonElement[] Items(string key) =>
            root.TryGetProperty(key, out JsonElement list) ? [.. list.EnumerateArray()] : [];

        string[] Texts(string key) => Array.ConvertAll(Items(key), item => item.GetString() ?? "");
    }

    private Opened OpenSearch()
    {
        Spec spec = StoredResult.Parse(record, label).Spec;
        if ((Find(DesignName) ?? (beside is [var only] ? only : null)) is not { } file)
            return SpecAlone(spec, $"its design, which is in {DesignName}");

        Design design = Read(file, spec);
        Assessment assessment = Judge.Assess(design, spec);
        using var measured = JsonDocument.Parse(ResultFile.ToJson(assessment));
        string csv = DesignFile.ToCsv(design);
        return Whole(spec, Search.Parse(record, label, RunIn));

        JobOutcome RunIn(JsonElement root)
        {
            if (Agree(root, measured.RootElement))
                return new JobOutcome(csv, RemarksIn(root, assessment, spec), HowItRan(root), Result: record);

            ReadLog.Note(
                $"{PlainText.Of(file.Name)} does not have the figures that {label} records, so it may have been "
                    + "changed since. It is measured anew by the record's spec, without the search's history."
            );
            return new JobOutcome(csv, Remarks: null);
        }
    }

    private Opened OpenFront()
    {
        StoredFront front = FrontFile.Parse(record, label);
        string[] names = [.. Enumerable.Range(1, front.Costs.Count).Select(number => $"points/{number}.csv")];
        if (FirstMissing(names) is { } missing)
            return SpecAlone(front.Spec, $"its designs, such as {missing}");

        string[] points = [.. names.Select(name => CsvOf(Find(name)!))];
        string? closest = Find("closest.csv") is { } file && points.Length == 0 ? CsvOf(file) : null;
        string? shown = front.BestCompromise is { } best ? points[best] : closest;
        var run = new JobOutcome(shown, [Search.Parse(record, label, HowItRan)])
        {
            Front = record,
            FrontCsv = Find("front.csv") is { } table ? TextFile.Decode(table.Content, Use(table)) : null,
            Points = points,
            Point = front.BestCompromise + 1,
        };
        return Whole(front.Spec, run);

        string CsvOf(UploadedFile point) => DesignFile.ToCsv(Read(point, front.Spec));
    }

    private Opened OpenCodebook()
    {
        Spec spec = CodebookFile.SpecIn(record, label);
        using var document = JsonDocument.Parse(TextFile.Normalize(record));
        int entries = document.RootElement.GetProperty("entries").GetArrayLength();
        if (FirstMissing(Enumerable.Range(0, entries).Select(CodebookFile.DesignName)) is { } missing)
            return SpecAlone(spec, $"its designs, such as {missing}");

        KeptCodebook.CheckSize(spec, entries);
        if (Find(CodebookFile.TableName) is { } table)
            Use(table);
        Codebook codebook = CodebookFile.Parse(record, folder: "", (entry, _) =>
            Read(Find(CodebookFile.DesignName(entry))!, spec)
        );
        return Whole(spec, JobOutcome.Of(codebook));
    }

    private Opened Whole(Spec spec, JobOutcome run) =>
        new(SpecFile.ToToml(spec)) { Stored = new OpenedResult(run, _used) };

    private Opened SpecAlone(Spec spec, string missing)
    {
        ReadLog.Note(
            $"Only the spec of {label} was opened, because the file does not hold {missing}. "
                + "To see the whole result, open or drop the folder that it is in."
        );
        return new Opened(SpecFile.ToToml(spec));
    }

    private string? FirstMissing(IEnumerable<string> paths) => paths.FirstOrDefault(path => Find(path) is null);

    /// <summary>Files that were picked one by one come without their folders.</summary>
    private UploadedFile? Find(string path) => _byName[path].Concat(_byName[Path.GetFileName(path)]).FirstOrDefault();

    /// <summary>Counts a file as part of the result, and returns its name for messages.</summary>
    private string Use(UploadedFile file)
    {
        _used.Add(file.Name);
        return PlainText.Of(file.Name);
    }

    private Design Read(UploadedFile file, Spec spec)
    {
        string name = Use(file);
        Design design = DesignFile.Load(file.Content, name, new DesignReadOptions { Spec = spec });
        return design.Elements.Count == spec.Array.Elements
            ? design
            : throw new Source(name).Error(
                $"It has {design.Elements.Count} elements, but the spec in {label} has {spec.Array.Elements}. "
                    + "Open it without that file."
            );
    }
}
