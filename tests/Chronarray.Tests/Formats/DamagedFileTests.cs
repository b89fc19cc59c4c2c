using System.Text;
using Chronarray.Formats;
using Chronarray.Studies;
using CsCheck;
using static Chronarray.Tests.Formats.Damage;

namespace Chronarray.Tests.Formats;

/// <summary>Each reader takes a damaged file or refuses it with a message. It never crashes and never hangs.</summary>
public sealed class DamagedFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Specs() =>
        AssertReadOrRefused(
            Copies(Fixture("Formats/Version1/spec.toml"), 3000),
            text => SpecFile.Parse(text, "file"),
            "file"
        );

    [Fact]
    public Task SpecsOfRealHardware()
    {
        const string Clean =
            "[array]\nelements = 4\n[switching]\nclock_ticks = 64\n[element]\npattern = \"measured\"\ntable = \"\"\"\n-90 0.1\n-60 0.5\n-30 0.8\n0 1\n30 0.8\n60 0.5\n90 0.1\n\"\"\"\n";
        return AssertReadOrRefused(Copies(Clean, 1000), text => SpecFile.Parse(text, "file"), "file");
    }

    [Fact]
    public Task WrittenDesigns() =>
        AssertReadOrRefused(
            Copies(Fixture("Formats/Version1/design.csv"), 3000),
            text => DesignFile.Parse(text, "file"),
            "file"
        );

    [Theory]
    [InlineData(
        "Table 1\nn;x (mm);Amplitude (dB);t_on (ns);t_off (ns)\n1;25;0;0;1000\n2;75;-3,5;100;400\n3;125;-9;900;200",
        HalfOrder.CentreOut
    )]
    [InlineData(
        "Element 1 2 3\nτ 10% 20% 30%\nPhase (°) 0 10 20\nElement 4 5\nτ 40% 50%\nPhase (°) 30 40",
        HalfOrder.EdgeIn
    )]
    [InlineData("n & τ & n & τ \\\\\n±1 & 1 & ±3 & 0.5 \\\\\n±2 & 0.8 & - & - \\\\", null)]
    [InlineData("Part,x,duration,Remarks\nleft,0,1,\"seen,\ntwice\"\nmiddle,0.5,1,\nright,1,0.5,loose,see log", null)]
    public Task PastedDesigns(string clean, HalfOrder? half)
    {
        var options = new DesignReadOptions
        {
            Half = half,
            Spec = SpecFile.Parse("[array]\nelements = 10"),
            CarrierHz = 3e9,
            ModulationHz = 1e6,
        };
        return AssertReadOrRefused(
            Copies(clean, 3000),
            text => DesignFile.Load(Encoding.UTF8.GetBytes(text), "file", options),
            "file"
        );
    }

    [Fact]
    public Task MeasuredPatterns() =>
        AssertReadOrRefused(
            Copies("angle_deg,gain_db\n0,0\n30,-1\n60,-6\n90,-20", 2000),
            text => ElementPatternFile.Load(Encoding.UTF8.GetBytes(text), "file"),
            "file"
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task EmbeddedPatterns(bool wide) =>
        AssertReadOrRefused(
            Copies(ElementPatternFileTests.Embedded(PatternPhase.First, wide), 1000),
            text => ElementPatternFile.Load(Encoding.UTF8.GetBytes(text), "file", PatternPhase.First, 0.6),
            "file"
        );

    [Theory]
    [InlineData("xl/worksheets/sheet3.xml")]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/styles.xml")]
    public Task WorkbookParts(string name)
    {
        byte[] clean = WorkbookTests.Bytes("titled");
        string xml = "";
        WorkbookTests.WithPart(clean, name, (text, _) => xml = text);
        return AssertReadOrRefused(
            Copies(xml, 200),
            text =>
                DesignFile.Load(
                    WorkbookTests.WithPart(clean, name, (_, part) => part.Write(Encoding.UTF8.GetBytes(text))),
                    "file",
                    new()
                ),
            "file"
        );
    }

    [Fact]
    public Task WorkbookArchives() =>
        AssertReadOrRefused(
            Flipped(WorkbookTests.Bytes("titled"), 400),
            bytes => DesignFile.Load(bytes, "file", new()),
            "file"
        );

    [Fact]
    public Task Fronts() =>
        AssertReadOrRefused(
            Copies(Fixture("Formats/Version1/front.json"), 1000),
            text => FrontFile.Read(_folder.Write("front.json", text)),
            _folder.Root
        );

    [Fact]
    public Task Studies() => AssertReadOrRefused(Copies(Fixture("Studies/Version1/study.json"), 1000), text =>
        {
            _folder.Write(StudyFolder.PlanName, text);
            StudyFolder.Open(_folder.Root);
        });

    [Fact]
    public Task RunsOfAStudy()
    {
        _folder.Write(StudyFolder.PlanName, Fixture("Studies/Version1/study.json"));
        Directory.CreateDirectory(_folder.PathOf(StudyFolder.RunsName));
        var study = StudyFolder.Open(_folder.Root);
        return AssertReadOrRefused(Copies(Fixture("Studies/Version1/runs/1.json"), 1000), text =>
        {
            _folder.Write("runs/1.json", text);
            _ = study.Load(0) ?? throw new InputException("The run is to be done again.");
        });
    }

    [Fact]
    public Task Checkpoints()
    {
        byte[] clean = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats/Version1/checkpoint.bin"));
        return AssertReadOrRefused([clean, .. Flipped(clean, 300)], bytes =>
            Assert.Equal(
                "state"u8.ToArray(),
                (
                    CheckpointFile.Read(_folder.Write("checkpoint.bin", bytes))
                    ?? throw new InputException("The search begins anew.")
                ).State
            )
        );
    }

    private static List<byte[]> Flipped(byte[] clean, int count) =>
        Draw(
            Gen.Select(Gen.Int[0, clean.Length - 1], Gen.Byte, AnyOf(0, 0, 0, 1, 100), (at, value, lost) =>
                (byte[])[.. clean[..at], value, .. clean[Math.Min(at + 1 + lost, clean.Length)..]]
            ),
            count
        );

    private static string Fixture(string path) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, path));
}
