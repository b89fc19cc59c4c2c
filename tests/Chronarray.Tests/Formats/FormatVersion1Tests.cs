using System.Text.Json.Nodes;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Formats;

/// <summary>The files in Version1 never change: users hold files like them, and scripts that read them.</summary>
public class FormatVersion1Tests
{
    [Fact]
    public void EveryKeyOfASpecKeepsItsMeaning()
    {
        Spec spec = SpecFile.Read(Fixture("spec.toml"));

        Assert.Equal("Every key of format 1", spec.Title);
        Assert.Equal(
            new ArraySpec
            {
                Elements = 4,
                GapsWavelengths = new(0.4, 0.8),
                Symmetric = true,
                MaxDrr = 3,
                FreePhases = true,
                Subarrays = 2,
            },
            spec.Array
        );
        Assert.Equal(
            new SwitchingSpec
            {
                Scheme = SwitchingScheme.Aligned,
                Duration = new(0.1, 0.9),
                Wrap = false,
                MaxLossPercent = 60,
            },
            spec.Switching
        );
        Assert.Equal(
            new BeamSpec
            {
                AngleDeg = 5,
                FnbwDeg = 80,
                HpbwDeg = 40,
                MainlobeDeg = 70,
                SllDb = -10,
                LevelDb = -1,
            },
            spec.Carrier
        );
        Assert.Equal(
            [
                new BeamSpec
                {
                    Harmonic = -1,
                    Subarray = 2,
                    AngleDeg = 20,
                    LevelDb = -9,
                },
            ],
            spec.Beams
        );
        Assert.Equal(
            [
                new SidebandSpec
                {
                    Harmonic = 2,
                    Through = SidebandSpec.All,
                    Subarray = 1,
                    LevelDb = -6,
                },
            ],
            spec.Sidebands
        );
        Assert.Equal(
            [
                new NullSpec
                {
                    Harmonic = 1,
                    FromDeg = 40,
                    ToDeg = 45,
                    LevelDb = -20,
                },
            ],
            spec.Nulls
        );
        Assert.Equal(
            [
                new GoalTerm
                {
                    Figure = GoalFigure.SblDb,
                    Harmonic = 3,
                    Subarray = 1,
                    Weight = 2,
                    Target = -30,
                    Power = 2,
                },
            ],
            spec.Goal
        );
    }

    [Fact]
    public void EveryColumnOfADesignKeepsItsMeaning()
    {
        Design design = DesignFile.Read(Fixture("design.csv"));

        Assert.Equal(
            new Element
            {
                PositionWavelengths = 1.1,
                Amplitude = 1,
                PhaseDeg = 2.5,
                Start = 0.75,
                Duration = 0.8,
                Subarray = 2,
            },
            design.Elements[2]
        );
        Assert.Equal(File.ReadAllText(Fixture("design.csv")).ReplaceLineEndings("\n"), DesignFile.ToCsv(design));
    }

    [Fact]
    public void AResultKeepsEveryKeyAndValue()
    {
        Spec spec = SpecFile.Read(Fixture("spec.toml"));
        Design design = DesignFile.Read(Fixture("design.csv"));
        var result = new SynthesisResult(
            spec,
            new SynthesisOptions { Seed = 7, Evaluations = 500 },
            design,
            Judge.Assess(design, spec)
        )
        {
            Conflicts = ["harmonic 0 sll"],
            Impossibilities = [new Impossibility("harmonic 0 sll", -9, "A reason.")],
            StopReason = StopReason.EvaluationLimit,
            Evaluations = 500,
            Elapsed = TimeSpan.FromSeconds(1.5),
        };

        AssertKept(JsonNode.Parse(File.ReadAllText(Fixture("result.json"))), JsonNode.Parse(ResultFile.ToJson(result)));
    }

    internal static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Formats", "Version1", name);

    /// <summary>Keys may be added, and sentences for people reworded.</summary>
    internal static void AssertKept(JsonNode? kept, JsonNode? now)
    {
        Assert.Equal(kept?.GetValueKind(), now?.GetValueKind());
        if (kept is JsonObject table)
        {
            foreach ((string key, JsonNode? value) in table)
            {
                Assert.True(now!.AsObject().ContainsKey(key), $"{kept.GetPath()}.{key} is gone");
                if (key is not ("version" or "broken_details"))
                    AssertKept(value, now[key]);
            }
        }
        else if (kept is JsonArray items)
        {
            Assert.Equal(items.Count, now!.AsArray().Count);
            for (int i = 0; i < items.Count; i++)
                AssertKept(items[i], now[i]);
        }
        else if (kept is JsonValue scalar && scalar.TryGetValue(out double number))
        {
            Assert.Equal(number, (double)now!, 1e-3);
        }
        else
        {
            Assert.Equal(kept?.ToString(), now?.ToString());
        }
    }
}
