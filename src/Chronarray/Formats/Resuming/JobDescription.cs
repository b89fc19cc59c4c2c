using System.Text;
using System.Text.Json;
using Chronarray.Checkpoints;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// The first record of a front's or a codebook's checkpoint: everything that decides the result, as named texts. From
/// it the job can be started again, and a refusal can say what differs.
/// </summary>
internal sealed class JobDescription
{
    private const string CommandKey = "command";
    private const string VersionKey = "version";
    private const string SpecKey = "spec_toml";
    private const string TitleKey = "title";

    private readonly OrderedDictionary<string, string> _facts;

    /// <param name="command">The command that does such a job.</param>
    /// <param name="spec">Its text holds the content of every file that it names.</param>
    /// <param name="options">The options that decide the result, each under the name of its flag.</param>
    public JobDescription(string command, Spec spec, IEnumerable<(string Name, string Value)> options)
    {
        _facts = new() { [CommandKey] = command, [VersionKey] = ResultFile.ProductVersion };
        foreach ((string name, string value) in options)
            _facts.Add(name, value);
        _facts.Add(SpecKey, SpecFile.ToToml(spec with { Title = null }));
        if (spec.Title is { } title)
            _facts.Add(TitleKey, title);
    }

    private JobDescription(OrderedDictionary<string, string> facts) => _facts = facts;

    public string Command => this[CommandKey];

    public Spec Spec => SpecFile.Parse(this[SpecKey], SpecKey) with { Title = _facts.GetValueOrDefault(TitleKey) };

    /// <summary>Marks each record of this job.</summary>
    public ulong Fingerprint =>
        Checksum.Of(Encoding.UTF8.GetBytes(string.Join('\0', Deciding.Select(name => $"{name}={this[name]}"))));

    /// <summary>A title changes no result.</summary>
    private IEnumerable<string> Deciding => _facts.Keys.Where(name => name != TitleKey);

    /// <summary>Empty for a fact that the job does not have.</summary>
    public string this[string name] => _facts.GetValueOrDefault(name, "");

    /// <summary>Null when the file is missing, of another format, or damaged at its beginning.</summary>
    public static JobDescription? Read(string path)
    {
        try
        {
            if (JournalFile.FirstRecordIn(path) is not var (job, content))
                return null;

            using var json = JsonDocument.Parse(content);
            OrderedDictionary<string, string> facts = [];
            foreach (JsonProperty fact in json.RootElement.EnumerateObject())
                facts[fact.Name] = fact.Value.ToString();
            var description = new JobDescription(facts);
            return description.Fingerprint == job ? description : null;
        }
        catch (Exception e) when (e is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Starts a checkpoint that has no steps yet, in place of any file there.</summary>
    public void Begin(string path)
    {
        string json = ResultFile.Document(writer =>
        {
            foreach ((string name, string value) in _facts)
                writer.WriteString(name, value);
        });
        byte[] bytes = JournalFile.Beginning(Fingerprint, Journal.DescriptionKey, Encoding.UTF8.GetBytes(json));
        TextFile.WriteBytes(path, bytes, survivesPowerLoss: false);
    }

    /// <summary>
    /// Whether a file is this job's checkpoint. Where its beginning is damaged, its steps still tell.
    /// </summary>
    public bool IsIn(string path)
    {
        if (Read(path) is { } stored)
            return stored.Fingerprint == Fingerprint;

        using var journal = new Journal(Fingerprint, ownPath: null, [path]);
        return journal.HasRecords;
    }

    /// <summary>Why a file that is not this job's checkpoint can't be resumed, as a sentence or two.</summary>
    public string WhyNotIn(string path) =>
        Read(path) is { } stored
            ? $"This checkpoint is of another run: {DifferenceFrom(stored)}."
            : "This checkpoint is damaged, or of another format.";

    /// <summary>Null where this version of the product began the job.</summary>
    public string? OtherVersion() => this[VersionKey] == ResultFile.ProductVersion ? null : BegunByItsVersion();

    private static string SpecDifference(string stored, string given)
    {
        const int MostBeforeDifference = 40;
        const int ShownOfLongLine = 15;
        int at = stored.AsSpan().CommonPrefixLength(given);
        int lineStart = stored.AsSpan(0, at).LastIndexOf('\n') + 1;

        // Of a long list, the key is shown, and then the values from a little before the one that differs.
        bool isLong = at - lineStart > MostBeforeDifference;
        string key = isLong ? stored[lineStart..at].Split(' ', 2)[0] + " ... " : "";
        int from = isLong ? at - ShownOfLongLine : lineStart;
        return $"the spec, or a file that it names, had {LineOf(stored)} where it now has {LineOf(given)}";

        string LineOf(string toml) =>
            toml[from..].TrimStart('\n').Split('\n', 2)[0] is { Length: > 0 } line
                ? Source.Quote(key + line)
                : "nothing";
    }

    private string BegunByItsVersion() =>
        $"version {Source.Quote(this[VersionKey])} began it, and this is {ResultFile.ProductVersion}";

    private string DifferenceFrom(JobDescription stored) =>
        Deciding.Union(stored.Deciding).FirstOrDefault(name => this[name] != stored[name]) switch
        {
            CommandKey => $"it is of a {stored.Command}, not a {Command}",
            VersionKey => stored.BegunByItsVersion(),
            SpecKey => SpecDifference(stored[SpecKey], this[SpecKey]),
            CodebookCheckpoint.AimsKey => "it has other angles",
            { } name => $"it has {name} {Shown(stored[name])}, not {Shown(this[name])}",
            null => "it was begun with other options",
        };

    private static string Shown(string value) => value.Length == 0 ? "unset" : Source.Quote(value);
}
