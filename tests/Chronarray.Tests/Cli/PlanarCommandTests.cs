using System.Xml.Linq;
using Chronarray.Formats;
using Chronarray.Tests.Formats;
using Chronarray.Tests.Reports;

namespace Chronarray.Tests.Cli;

public sealed class PlanarCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public PlanarCommandTests()
    {
        _folder.Write("panel.csv", DesignFile.ToCsv(Panels.Grid(5, 4, u: 0.3, v: 0.4)));
        _folder.Write("ring.csv", DesignFile.ToCsv(Panels.Ring(12, 0.8, 140)));
        _folder.Write("line.csv", DesignFile.ToCsv(Panels.Grid(5, 1)));
        _folder.Write("panel.toml", "array = { layout = 'grid', elements = [5, 4] }\ncarrier.sll_db = -10\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void WithoutASpecAnalyzeTakesAViewAndAnAim()
    {
        // Columns a wavelength apart repeat the beam at both ends of the x axis.
        _folder.Write("sparse.csv", "position,position_y\n0,0\n1,0\n0,0.5\n1,0.5\n");

        ToolRun ring = _folder.Run("analyze ring.csv --view Horizon --json");
        ToolRun sparse = _folder.Run("analyze sparse.csv --aim 80,170 --json");

        Assert.Equal("horizon", (string?)ring.Json["view"]);
        Assert.Equal(140, (double)ring.Json["peak_deg"]!, 1e-3);
        Assert.Equal(90, (double)sparse.Json["peak_deg"]!, 0.1);
        Assert.Equal(180, Math.Abs((double)sparse.Json["peak_phi_deg"]!), 0.1);
    }

    [Theory]
    [InlineData("panel.toml", "fnbw_deg")]
    [InlineData("ring.toml", "hpbw_deg")]
    public void APointOfAFrontHasTheFiguresThatTheFrontRecords(string spec, string width)
    {
        _folder.Write(
            "ring.toml",
            "array = { layout = 'ring', elements = 8, view = 'horizon' }\ncarrier.angle_deg = 200\n"
        );

        ToolRun front = _folder.Run($"front {spec} --over sll_db,{width} --evaluations 3000 --points 8 --out f --json");
        ToolRun pick = _folder.Run("pick f --point 1 --json");

        Assert.Equal((0, 0), (front.Status, pick.Status));
        Assert.True(front.Json["points"]!.AsArray().Count > 1);
        Assert.Equal(
            (double)front.Json["points"]![0]!["sll_db"]!,
            (double)
                pick.Json["limits"]!.AsArray().Select(limit => limit!["value_db"]).FirstOrDefault(pick.Json["sll_db"])!,
            0.01
        );
        Assert.DoesNotContain("Dolph", _folder.Read("f/report.html"));
    }

    [Theory]
    [InlineData(
        "panel.csv",
        "3d-0 budget gain-x gain-y harmonic-0-x harmonic-0-y layout-amplitude layout-phase "
            + "pattern-x pattern-y polar-phi-53.13 uv-0"
    )]
    [InlineData("ring.csv --view horizon", "3d-0 budget gain harmonic-0 layout-amplitude layout-phase pattern polar")]
    [InlineData(
        "panel.csv --kind pattern,polar --phi 0,-45",
        "pattern-phi-minus-45 pattern-x polar-phi-minus-45 polar-x"
    )]
    public void PlotDrawsWhatTheViewHas(string arguments, string names)
    {
        Assert.Equal(0, _folder.Run($"plot {arguments} --out p").Status);

        string[] pictures = Directory.GetFiles(_folder.PathOf("p"), "*.svg");
        Assert.Equal(names.Split(' '), pictures.Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal));
        Assert.All(pictures, path => Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(path).Split("base64")[0]));
    }

    [Fact]
    public void APrintedCutNamesItselfAndTheEyeTurnsTheAxes()
    {
        const string Options = "--kind 3d,harmonic --phi 45 --through beam --eye 90,0 --format svg,pdf --out p";

        Assert.Equal(0, _folder.Run($"plot panel.csv {Options}").Status);

        Assert.Contains(
            "toward φ 45° through θ 30°, φ 53.1°",
            Outside.Run(_folder, "pdftotext", "p/harmonic-0-phi-45.pdf", "-")
        );

        // Seen from the y axis, x points to the left and z up.
        XElement[] labels = [.. XElement.Parse(_folder.Read("p/3d-0.svg")).Descendants()];
        Assert.True(PlaceOf("x", "x") < PlaceOf("y", "x") - 50);
        Assert.Equal(PlaceOf("y", "y"), PlaceOf("x", "y"), 0.1);
        Assert.True(PlaceOf("z", "y") < PlaceOf("y", "y") - 50);

        double PlaceOf(string axis, string coordinate) =>
            (double)
                labels.Single(label => label.Name.LocalName == "text" && label.Value == axis).Attribute(coordinate)!;
    }

    [Fact]
    public void MethodsAreComparedOnAPanel()
    {
        ToolRun run = _folder.Run("compare panel.toml --methods auto,de --seeds 2 --evaluations 500 --out study");

        Assert.Equal(0, run.Status);
        Assert.Equal(0, _folder.Run("analyze study/best/panel/auto.csv --spec panel.toml").Status);
    }

    [Theory]
    [InlineData("plot panel.csv --kind map", "Use uv")]
    [InlineData("plot panel.csv --kind amplitudes", "Use layout")]
    [InlineData("plot panel.csv --kind polar --through 30,10", "a plane through broadside")]
    [InlineData("plot panel.csv line.csv --kind pattern", "different views")]
    [InlineData("plot ring.csv --view horizon --kind uv", "half-space in front")]
    [InlineData("plot panel.csv --phi 90 --through 90,0", "only grazes")]
    [InlineData("plot line.csv --phi 45", "no source is one")]
    [InlineData("plot line.csv --eye 45,10", "no source is one")]
    [InlineData("plot line.csv --angles 0..180", "within -90..90")]
    [InlineData("plot panel.csv --through 30", "a comma and φ")]
    [InlineData("plot panel.csv --phi 0,x", "angles from -360 to 360")]
    [InlineData("plot panel.csv --eye 0,95", "an elevation from -90 to 90")]
    [InlineData("analyze panel.csv --view sky", "must be horizon, disc or line")]
    [InlineData("analyze line.csv --view disc", "the design is a line")]
    [InlineData("analyze panel.csv --spec panel.toml --view horizon", "the spec's view is disc")]
    [InlineData("analyze panel.csv --spec panel.toml --aim 10", "the spec says where")]
    [InlineData("analyze panel.csv --aim 100,0", "from -90 to 90")]
    [InlineData("analyze ring.csv --view horizon --aim 10,20", "an azimuth")]
    public void BadInputIsNamedAndWritesNothing(string command, string message)
    {
        ToolRun run = _folder.Run(command);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Equal(4, _folder.Entries.Length);
    }
}
