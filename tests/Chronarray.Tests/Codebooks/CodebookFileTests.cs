using System.Text.Json.Nodes;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Codebooks;

/// <summary>The fixture is a folder of format version 1, which every later release must read.</summary>
public sealed class CodebookFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public CodebookFileTests()
    {
        string fixture = FormatVersion1Tests.Fixture("codebook");
        Directory.CreateDirectory(_folder.PathOf("entries"));
        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
            File.Copy(file, _folder.PathOf(Path.GetRelativePath(fixture, file)));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Version1IsReadAndWrittenAgainWithEveryKeyAndColumn()
    {
        Codebook codebook = CodebookFile.Read(_folder.Root);

        Assert.Equal([-20, 0, 20], codebook.Entries.Select(entry => entry.AngleDeg));
        AssertKeeps(JsonNode.Parse(_folder.Read("codebook.json")), JsonNode.Parse(CodebookFile.ToJson(codebook)));
        Assert.StartsWith(_folder.Read("codebook.csv").Split('\n')[0], CodebookFile.ToCsv(codebook));
        Assert.Equal(SpecFile.Read(_folder.PathOf("entries/2.toml")), codebook.Entries[2].Spec);
    }

    [Theory]
    [InlineData("codebook.json", "\"format_version\": 1", "\"format_version\": 2", "format version is 2")]
    [InlineData("codebook.json", "\"angle_deg\": -20", "\"angle_deg\": -200", "not from -90 to 90")]
    [InlineData("codebook.json", "\"angle_deg\": -20", "\"angle_deg\": 20", "given twice")]
    [InlineData("codebook.json", "\"finished\"", "\"bored\"", "not the whole record")]
    [InlineData("codebook.json", "\"entries\": [", "\"entries\": ", "not valid JSON")]
    [InlineData("entries/1.csv", "\n0.5,1,", "\n0.5,0.9,", "Element 2 has another position, amplitude")]
    [InlineData("entries/1.csv", "\n1.5,1,", "\n# 1.5,1,", "It has 3 elements")]
    public void DamageIsNamedWithItsFile(string name, string whole, string damaged, string cause)
    {
        _folder.Write(name, _folder.Read(name).Replace(whole, damaged));

        string message = Assert.Throws<InputException>(() => CodebookFile.Read(_folder.Root)).Message;

        Assert.StartsWith(_folder.PathOf(name), message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void AnEntryThatWasRetimedIsJudgedAsItNowIs()
    {
        _folder.Write("entries/2.csv", _folder.Read("entries/0.csv"));

        Codebook codebook = CodebookFile.Read(_folder.Root);

        Assert.Equal([true, true, false], codebook.Entries.Select(entry => entry.Assessment.Holds));
    }

    /// <summary>Keys may be added, and the texts for people reworded.</summary>
    private static void AssertKeeps(JsonNode? stored, JsonNode? written)
    {
        switch (stored)
        {
            case JsonObject keys:
                foreach ((string key, JsonNode? value) in keys)
                {
                    Assert.True(written!.AsObject().ContainsKey(key), key);
                    if (key is not ("version" or "spec_toml" or "warnings"))
                        AssertKeeps(value, written[key]);
                }

                break;
            case JsonArray items:
                Assert.Equal(items.Count, written!.AsArray().Count);
                Assert.All(items, (item, index) => AssertKeeps(item, written[index]));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.Equal(number, (double)written!, 1e-3);
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), written?.ToJsonString());
                break;
        }
    }
}
