using System.Security.Cryptography;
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

    private readonly StoredStudy _stored;
    private readonly string _planHash;

    private StudyFolder(string location, StoredStudy stored, Study study, string planText)
    {
        PlanText = planText;
        Location = location;
        _stored = stored;
        Study = study;
        _planHash = Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    JsonSerializer.Serialize(stored with { Parts = 1 }, StudyJson.Default.StoredStudy)
                )
            )
        )[..16];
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
            study.Plan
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
        return new StudyFolder(location, stored, new Study(stored.Plan), text);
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
                $"{Location}: Version {Source.Quote(_stored.Version)} began this study, and runs of {ResultFile.ProductVersion} may differ. Finish it with that version, or start it again."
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
        try
        {
            return
                File.Exists(PathOf(run))
                && JsonSerializer.Deserialize(File.ReadAllBytes(PathOf(run)), StudyJson.Default.StoredRun)
                    is { FormatVersion: FormatVersion } stored
                && stored.Fingerprint == Fingerprint(run)
                && stored.Outcome.Scores.Length == Study.Contests[Study.Locate(run).Problem].Scores.Count
                ? stored
                : null;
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
                    $"{path}: The format is {Source.Quote(format.GetRawText())}, but this version reads format {FormatVersion}. Use the version that wrote it."
                );
            }

            return
                JsonSerializer.Deserialize(text, StudyJson.Default.StoredStudy)
                    is { Parts: >= 1 and <= MostParts } stored
                ? stored
                : throw new JsonException();
        }
        catch (JsonException e)
        {
            throw new InputException(
                $"{path}{(e.LineNumber is { } line ? $":{line + 1}" : "")}: This is not a study as compare writes it. Restore the file, or start the study again.",
                e
            );
        }
    }

    private static string ToJson<T>(T content, JsonTypeInfo<T> type) => JsonSerializer.Serialize(content, type) + "\n";

    private string Fingerprint(int run) => $"{_planHash}-{run + 1}";

    private string PathOf(int run) => Path.Combine(Location, RunsName, $"{run + 1}.json");
}
