using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Chronarray.Formats;

namespace Chronarray.Studies;

/// <summary>What study.json holds. The parts divide the work and never change the result.</summary>
internal sealed record StoredStudy(int FormatVersion, string Version, int Parts, StudyPlan Plan);

/// <summary>What a run's file holds. The fingerprint ties it to its plan and its place there.</summary>
internal sealed record StoredRun(int FormatVersion, string Fingerprint, double Seconds, Outcome Outcome);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NewLine = "\n",
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(StoredStudy))]
[JsonSerializable(typeof(StoredRun))]
internal sealed partial class StudyJson : JsonSerializerContext;

/// <summary>
/// A study on disk: its plan, and a file for each run that has ended. Each appears whole or not at all, and a run
/// always gives the same outcome, so any number of processes can work in one folder and be killed at any moment.
/// </summary>
internal sealed class StudyFolder
{
    public const string PlanName = "study.json";
    public const string RunsName = "runs";
    public const int MostParts = 1000;

    private const int FormatVersion = 1;

    /// <summary>This many hexadecimal digits of the plan's hash tell plans apart.</summary>
    private const int HashDigits = 16;

    private readonly StoredStudy _stored;
    private readonly string _planHash;

    private StudyFolder(string location, StoredStudy stored, Study study, string planText)
    {
        PlanText = planText;
        Location = location;
        _stored = stored;
        Study = study;
        string planOfOnePart = JsonSerializer.Serialize(stored with { Parts = 1 }, StudyJson.Default.StoredStudy);
        byte[] hash = Sha256.Of(Encoding.UTF8.GetBytes(planOfOnePart));
        _planHash = Convert.ToHexStringLower(hash)[..HashDigits];
    }

    public string Location { get; }

    public Study Study { get; }

    public int Parts => _stored.Parts;

    /// <summary>What study.json holds, or is to hold.</summary>
    public string PlanText { get; }

    /// <summary>A new study. The caller writes its <see cref="PlanText"/>.</summary>
    public static StudyFolder Plan(string location, Study study, int parts)
    {
        var stored = new StoredStudy(
            FormatVersion,
            ResultFile.ProductVersion,
            Math.Min(parts, study.RunCount),
            study.Plan.WithPresentDefaults()
        );
        return new StudyFolder(location, stored, study, ToJson(stored, StudyJson.Default.StoredStudy));
    }

    public static StudyFolder Open(string location)
    {
        string text = ReadPlanText(location)
            ?? throw new InputException(
                $"{location}: There is no {PlanName} here. Give the folder that compare wrote."
            );
        StoredStudy stored = Parse(text, Path.Combine(location, PlanName));
        return new StudyFolder(location, stored, new Study(stored.Plan.WithFormerDefaults()), text);
    }

    /// <summary>Keeps a process that is still at work from adding to the study that has taken its folder.</summary>
    /// <exception cref="IOException">The folder's plan is no longer this one.</exception>
    public void CheckNotReplaced()
    {
        if (ReadPlanText(Location) != PlanText)
            throw new IOException($"The study in {Location} was replaced or removed while this one was running.");
    }

    /// <summary>
    /// Runs are dealt round, so that each part gets its share of every problem and method. Parts count from 1.
    /// </summary>
    public int PartOf(int run) => (run % Parts) + 1;

    /// <exception cref="InputException">Another version began the study.</exception>
    public void CheckVersion()
    {
        if (_stored.Version != ResultFile.ProductVersion)
        {
            throw new InputException(
                $"{Location}: Version {Source.Quote(_stored.Version)} began this study, "
                    + $"and runs of {ResultFile.ProductVersion} may differ. "
                    + "Finish it with that version, or start it again."
            );
        }
    }

    public StoredRun Save(int run, Outcome outcome, double seconds)
    {
        CheckNotReplaced();
        Directory.CreateDirectory(Path.Combine(Location, RunsName));
        var stored = new StoredRun(FormatVersion, Fingerprint(run), seconds, outcome);
        TextFile.Write(PathOf(run), ToJson(stored, StudyJson.Default.StoredRun));
        return stored;
    }

    /// <summary>Null for a run that is still to do: its file is missing, damaged, or of another plan.</summary>
    public StoredRun? Load(int run)
    {
        if (!File.Exists(PathOf(run)))
            return null;

        try
        {
            StoredRun? stored = JsonSerializer.Deserialize(File.ReadAllBytes(PathOf(run)), StudyJson.Default.StoredRun);
            if (stored is not { FormatVersion: FormatVersion } || stored.Fingerprint != Fingerprint(run))
                return null;

            int scores = Study.Benchmarks[Study.Locate(run).Problem].Scores.Count;
            return stored.Outcome.Scores.Length == scores ? stored : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string? ReadPlanText(string location)
    {
        string path = Path.Combine(location, PlanName);
        return File.Exists(path) ? TextFile.Normalize(TextFile.Read(path)) : null;
    }

    private static StoredStudy Parse(string text, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            if (
                document.RootElement is { ValueKind: JsonValueKind.Object } root
                && root.TryGetProperty("format_version", out JsonElement format)
                && format.GetRawText() != $"{FormatVersion}"
            )
            {
                throw new InputException(
                    $"{path}: The format is {Source.Quote(format.GetRawText())}, "
                        + $"but this version reads format {FormatVersion}. Use the version that wrote it."
                );
            }

            StoredStudy? stored = JsonSerializer.Deserialize(text, StudyJson.Default.StoredStudy);
            return stored is { Parts: >= 1 and <= MostParts } ? stored : throw new JsonException();
        }
        catch (JsonException e)
        {
            string place = e.LineNumber is { } line ? $"{path}:{line + 1}" : path;
            throw new InputException(
                $"{place}: This is not a study as compare writes it. Restore the file, or start the study again.",
                e
            );
        }
    }

    private static string ToJson<T>(T content, JsonTypeInfo<T> type) => JsonSerializer.Serialize(content, type) + "\n";

    private string Fingerprint(int run) => $"{_planHash}-{run + 1}";

    private string PathOf(int run) => Path.Combine(Location, RunsName, $"{run + 1}.json");
}
