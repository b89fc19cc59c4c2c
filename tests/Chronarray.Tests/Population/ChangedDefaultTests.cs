using System.Text.Json.Nodes;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Population;

/// <summary>Studies and checkpoints from before a default changed go on as they began.</summary>
public sealed class ChangedDefaultTests : IDisposable
{
    private const string Spec = "[array]\nelements = 8\n[carrier]\nfnbw_deg = 40\nsll_db = -20\n";
    private const string Study = "compare sphere --methods mde,desqi --seeds 2 --evaluations 3000 --set variance=1e9";
    private const string Search = "synthesize s.toml --method mde --evaluations 1000";
    private const string FormerSettings = "--set in_place=0 --set random_points=0 --set m0_alternates=0";

    private readonly ScratchFolder _folder = new();

    public ChangedDefaultTests() => _folder.Write("s.toml", Spec);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AStudyResumesWithTheDefaultsThatItBeganWith()
    {
        _folder.Run($"{Study} --out present");
        _folder.Run($"{Study} {FormerSettings} --out former");
        Assert.NotEqual(_folder.Read("former/runs.csv"), _folder.Read("present/runs.csv"));

        JsonNode study = JsonNode.Parse(_folder.Read("present/study.json"))!;
        Assert.Equal(_folder.Read("present/runs.csv"), RunsOf(study, "new"));

        foreach (JsonNode? method in study["plan"]!["methods"]!.AsArray())
        {
            foreach (string name in new[] { "in_place", "random_points", "m0_alternates" })
                method!["settings"]!.AsObject().Remove(name);
        }

        Assert.Equal(_folder.Read("former/runs.csv"), RunsOf(study, "old"));
    }

    [Theory]
    [InlineData("--out s")]
    [InlineData("")]
    public void ACheckpointResumesWithTheDefaultsThatItBeganWith(string folderOption)
    {
        Dictionary<string, double> former = new()
        {
            ["in_place"] = 0,
            ["random_points"] = 0,
            ["m0_alternates"] = 0,
        };
        var options = new SynthesisOptions
        {
            Method = "mde",
            Evaluations = 1000,
            Settings = former,
        };
        Directory.CreateDirectory(_folder.PathOf("s"));
        new CheckpointFile(CheckpointFile.Fingerprint(SpecFile.Parse(Spec), options), []).Write(
            _folder.PathOf("s/checkpoint.bin")
        );

        _folder.Run($"{Search} --resume {folderOption}".TrimEnd());
        _folder.Run($"{Search} {FormerSettings} --out former");
        _folder.Run($"{Search} --out present");

        Assert.Equal(_folder.Read("former/design.csv"), _folder.Read("s/design.csv"));
        Assert.NotEqual(_folder.Read("present/design.csv"), _folder.Read("s/design.csv"));
    }

    /// <summary>An earlier checkpoint's fingerprint covers only the settings that were given.</summary>
    [Fact]
    public void AFingerprintLeavesOutFormerDefaults()
    {
        Dictionary<string, double> given = new() { ["f"] = 0.6 };
        IReadOnlyList<MethodSetting> settings = Methods.Named("mde").Settings;
        SortedDictionary<string, double> former = ChangedDefaults.WithFormer(given, settings);

        Assert.Equal(["f"], ChangedDefaults.AgainstFormer(former, settings).Keys);
        Assert.Equal(
            ["f", "in_place", "m0_alternates", "random_points"],
            ChangedDefaults.AgainstFormer(given, settings).Keys
        );
    }

    private string RunsOf(JsonNode study, string name)
    {
        Directory.CreateDirectory(_folder.PathOf(name));
        _folder.Write($"{name}/study.json", study.ToJsonString());
        Assert.Equal(0, _folder.Run($"compare --resume {name}").Status);
        return _folder.Read($"{name}/runs.csv");
    }
}
