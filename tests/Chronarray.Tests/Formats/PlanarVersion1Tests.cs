using System.Text.Json.Nodes;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Tests.Cli;
using static Chronarray.Tests.Formats.FormatVersion1Tests;

namespace Chronarray.Tests.Formats;

/// <summary>A panel's codebook and tolerance run in format 1, which every later release must read and write.</summary>
public sealed class PlanarVersion1Tests
{
    [Fact]
    public void ACodebookKeepsItsAimsKeysAndColumns()
    {
        Codebook codebook = CodebookFile.Read(Fixture("planar-codebook"));
        JsonObject stored = JsonNode.Parse(File.ReadAllText(Fixture("planar-codebook/codebook.json")))!.AsObject();

        (double, double)[] aims = [(25, 30), (25, 210)];
        Assert.Equal(aims, codebook.Entries.Select(entry => (entry.AngleDeg, entry.PhiDeg!.Value)));
        Assert.Equal(
            SpecFile.ToToml(SpecFile.Read(Fixture("planar-codebook/entries/1.toml"))),
            SpecFile.ToToml(codebook.Entries[1].Spec)
        );
        Assert.StartsWith(
            File.ReadLines(Fixture("planar-codebook/codebook.csv")).First(),
            CodebookFile.ToCsv(codebook)
        );

        // The spec's text may gain keys.
        stored.Remove("spec_toml");
        AssertKept(stored, JsonNode.Parse(CodebookFile.ToJson(codebook)));
    }

    [Fact]
    public void AToleranceRunKeepsItsKeysAndColumnsAndIsPlotted()
    {
        using var folder = new ScratchFolder();
        File.Copy(Fixture("planar-codebook/entries/0.csv"), folder.PathOf("panel.csv"));
        File.Copy(Fixture("planar-codebook/entries/0.toml"), folder.PathOf("panel.toml"));
        Directory.CreateDirectory(folder.PathOf("stored"));
        File.Copy(Fixture("planar-tolerance/tolerance.json"), folder.PathOf("stored/tolerance.json"));
        JsonObject stored = JsonNode.Parse(folder.Read("stored/tolerance.json"))!.AsObject();

        folder.Run("tolerance panel.csv --spec panel.toml --phase-deg 3 --position 0.01 --trials 4 --out now");

        stored.Remove("spec_toml");
        AssertKept(stored, JsonNode.Parse(folder.Read("now/tolerance.json")));
        Assert.All(["trials.csv", "band.csv"], name =>
            Assert.StartsWith(File.ReadLines(Fixture($"planar-tolerance/{name}")).First(), folder.Read($"now/{name}"))
        );
        Assert.Equal(0, folder.Run("plot stored").Status);
    }
}
