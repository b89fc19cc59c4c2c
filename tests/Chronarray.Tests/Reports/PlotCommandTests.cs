using System.Xml.Linq;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Reports;

public sealed class PlotCommandTests : IDisposable
{
    private const string Spec =
        "[array]\nelements = 6\n[carrier]\nfnbw_deg = 55\nsll_db = -18\n[[sideband]]\nharmonic = 1\nlevel_db = -15\n";

    private const string PrintWidthAndDpi = """
        from PIL import Image
        picture = Image.open("p/pattern.png")
        picture.load()
        print(picture.width, round(picture.info["dpi"][0]))
        """;

    private readonly ScratchFolder _folder = new();

    public PlotCommandTests()
    {
        _folder.Write("s.toml", Spec);
        _folder.Write(
            "a.csv",
            "position,start,duration\n0,0,0.5\n0.5,0.2,0.8\n1,0,1\n1.5,0,1\n2,0.9,0.8\n2.5,0.5,0.5\n"
        );
        _folder.Write("b.csv", "position,amplitude\n0,1\n0.5,1\n1,1\n1.5,1\n2,1\n2.5,1\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryFormatIsAColumnWideByAnotherProgramsMeasure()
    {
        Assert.Equal(
            0,
            _folder.Run("plot a.csv --spec s.toml --kind pattern --format SVG,pdf,png --dpi 300 --out p").Status
        );

        Assert.Equal("252pt", XElement.Parse(_folder.Read("p/pattern.svg")).Attribute("width")!.Value);
        Assert.Matches(@"Page size: +252 x", Outside.Run(_folder, "pdfinfo", "p/pattern.pdf"));
        Assert.Contains("Angle from broadside (°)", Outside.Run(_folder, "pdftotext", "p/pattern.pdf", "-"));
        Assert.Matches(@"LiberationSans +CID TrueType +\S+ +yes", Outside.Run(_folder, "pdffonts", "p/pattern.pdf"));
        Assert.Equal("1050 300", Outside.RunPython(_folder, "-c", PrintWidthAndDpi).Trim());
    }

    [Fact]
    public void DesignsAreOverlaidAndTheirLabelsStayText()
    {
        Assert.Equal(
            0,
            _folder.Run("plot a.csv b.csv --spec s.toml --label <b>x_{1}&</b> --label y^{2} --out p").Status
        );

        string[] texts =
        [
            .. XElement
                .Parse(_folder.Read("p/pattern.svg"))
                .Descendants()
                .Where(part => part.Name.LocalName == "text")
                .Select(part => part.Value),
        ];
        Assert.Contains("<b>x_{1}&</b>", texts);
        Assert.Contains("y^{2}", texts);
    }

    [Theory]
    [InlineData(
        "synthesize s.toml --evaluations 2000",
        "amplitudes budget convergence gain harmonic-0 harmonic-1 levels map pattern polar power timing"
    )]
    [InlineData("front s.toml --over sll_db,fnbw_deg --evaluations 3000", "front")]
    [InlineData("tolerance a.csv --spec s.toml --phase-deg 3 --trials 20", "band-0 band-1 band-minus-1")]
    [InlineData("compare s.toml --methods de,pso --seeds 2 --evaluations 600", "convergence-1 scores-1")]
    public void EachCommandsFolderGivesItsPlots(string command, string names)
    {
        _folder.Run($"{command} --out run");

        ToolRun run = _folder.Run("plot run");

        Assert.True(run.Status == 0, run.Error);
        string[] pictures = Directory.GetFiles(_folder.PathOf("plots"), "*.svg");
        Assert.Equal(names.Split(' '), pictures.Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal));
        Assert.All(Directory.GetFiles(_folder.PathOf("plots")), path =>
            Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(path).Split("base64")[0])
        );
        Assert.Contains("<figure data-chart=", _folder.Read("run/report.html"));
    }

    [Theory]
    [InlineData("plot a.csv --kind patern", "Did you mean pattern?")]
    [InlineData("plot b.csv --kind timing", "nothing for a plot of the kind timing")]
    [InlineData("plot a.csv --format eps", "no picture format")]
    [InlineData("plot a.csv --angles 10..-10", "rising range")]
    [InlineData("plot a.csv --width 5000", "--width is")]
    [InlineData("plot a.csv --harmonics -1000..1000", "the limit")]
    [InlineData("plot a.csv b.csv --label one", "once for each")]
    [InlineData("plot .", "holds no result")]
    [InlineData("analyze a.csv --report b.csv", "must name an .html file")]
    public void BadInputIsNamedAndWritesNothing(string command, string message)
    {
        ToolRun run = _folder.Run(command);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Equal(3, Directory.GetFileSystemEntries(_folder.Root).Length);
    }

    [Fact]
    public void AComparisonLeavesAnotherResultsReportAlone()
    {
        _folder.Run("analyze a.csv --report report.html");
        string before = _folder.Read("report.html");

        _folder.Run("compare s.toml --methods de --seeds 1 --evaluations 300 --out .");

        Assert.Equal(before, _folder.Read("report.html"));
        Assert.Contains("a comparison of methods", _folder.Read("comparison.html"));
    }
}
