using System.Text.Json.Nodes;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class HardwareOutputTests : IDisposable
{
    private const string OneCut = "Only one cut of the element pattern is known";

    private readonly ScratchFolder _folder = new();

    public HardwareOutputTests()
    {
        _folder.Write(
            "patch.csv",
            "angle_deg,gain_db\n" + string.Concat(Enumerable.Range(-3, 7).Select(k => $"{30 * k},{-k * k}\n"))
        );
        _folder.Write(
            "s.toml",
            """
            [frequency]
            carrier_ghz = 2.99792458
            modulation_mhz = 2
            [array]
            elements = 4
            spacing_mm = 55
            [switching]
            rise_ns = 5
            leakage_db = -40
            [element]
            file = "patch.csv"
            [carrier]
            fnbw_deg = 80
            sll_db = -15
            [[sideband]]
            harmonic = 1
            level_db = -10
            """
        );
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryOutputShowsBothUnitsAndTheModel()
    {
        ToolRun run = _folder.Run("synthesize s.toml --out run --evaluations 300 --details");

        foreach (
            string text in new[]
            {
                run.Unwrapped,
                _folder.Read("run/report.html"),
                _folder.Run("analyze run/design.csv --spec s.toml --details").Unwrapped,
            }
        )
        {
            Assert.All(
                [
                    "165 mm",
                    "1.65 λ",
                    "500 ns",
                    "2.99992458 GHz",
                    "rise 0.01 T = 5 ns",
                    "leakage -40 dB",
                    "one measured pattern",
                    OneCut,
                ],
                words => Assert.Contains(words, text)
            );
        }

        foreach (
            JsonNode json in new[]
            {
                JsonNode.Parse(_folder.Read("run/result.json"))!,
                _folder.Run("analyze run/design.csv --spec s.toml --json").Json,
            }
        )
        {
            JsonNode last = json["physical"]!["elements"]![3]!;
            Assert.Equal(165, (double)json["physical"]!["aperture_mm"]!, 1e-9);
            Assert.Equal(500 * (double)last["duration"]!, (double)last["duration_ns"]!, 1e-9);
            Assert.Equal(5, (double)json["model"]!["rise_ns"]!, 1e-9);
            Assert.StartsWith(OneCut, (string)json["power_assumption"]!);
        }
        Assert.StartsWith("position,amplitude,phase_deg,start,duration,subarray\n", _folder.Read("run/design.csv"));
        Assert.Contains("Elements: isotropic. Switches: ideal.", _folder.Run("analyze run/design.csv --details").Out);
    }

    [Fact]
    public void AResultStandsWithoutItsPatternFile()
    {
        Spec spec = SpecFile.Read(_folder.PathOf("s.toml"));
        _folder.Run("synthesize s.toml --out run --evaluations 300");
        File.Delete(_folder.PathOf("patch.csv"));
        JsonNode element = JsonNode.Parse(_folder.Read("run/result.json"))!["spec"]!["element"]!;
        Spec stored = SpecFile.Parse(
            $"[array]\nelements = 4\n[element]\npattern = \"{element["pattern"]}\"\ntable = '''{element["table"]}'''"
        );

        Assert.Equal(spec.Hardware.Pattern, stored.Hardware.Pattern);
        Assert.Equal(
            CheckpointFile.Fingerprint(spec, new SynthesisOptions()),
            CheckpointFile.Fingerprint(SpecFile.Parse(SpecFile.ToToml(spec)), new SynthesisOptions())
        );
    }
}
