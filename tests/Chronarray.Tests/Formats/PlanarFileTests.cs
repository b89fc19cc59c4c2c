using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Formats;

/// <summary>Planar arrays in specs and design files.</summary>
public sealed class PlanarFileTests
{
    private const string Grid = "[array];layout='grid';elements=[3,2]";

    [Theory]
    [InlineData("layout='grid';elements=[3,2];spacing=0.6;spacing_y=1", 6, 4, 0, 0.5)]
    [InlineData("layout='triangular';elements=[2,2];spacing=1", 4, 2, -0.25, 0.4330127019)]
    [InlineData("layout='grid';elements=[20,20];radius=5", 316, 0, -1.25, -4.75)]
    [InlineData("layout='ring';elements=[1,4];radius=[0,2]", 5, 2, 0, 2)]
    [InlineData("layout='ring';elements=4;spacing=3.141592653589793", 4, 2, -2, 0)]
    [InlineData("positions=[[0,0,3],[1,0,3],[0.5,2,3]]", 3, 2, 0.5, 2)]
    [InlineData("layout='ring';elements=4;radius_mm=60;[frequency];carrier_ghz=9.993081933333333", 4, 3, 0, -2)]
    public void ALayoutPlacesAndNumbersItsElements(string keys, int count, int index, double x, double y)
    {
        ArraySpec array = Specs.Of("[array];" + keys).Array;

        Assert.Equal(count, array.Elements);
        Assert.Equal(x, array.PositionsWavelengths![index], 1e-9);
        Assert.Equal(y, array.PositionsYWavelengths![index], 1e-9);
    }

    [Theory]
    [InlineData(
        Grid
            + ";radius=0.6;[carrier];angle_deg=20;phi_deg=-40;mainlobe_deg=[50,70];[[null]];angle_deg=50;phi_deg=9;width_deg=[4,8];level_db=-30"
    )]
    [InlineData("[array];layout='ring';elements=[1,6];radius=[0,0.5]")]
    [InlineData(
        "[array];layout='ring';elements=9;view='horizon';facing='outwards';[element];pattern='cosine';exponent=1;[[null]];from_deg=170;to_deg=200;level_db=-30"
    )]
    [InlineData("[array];positions=[[0,0],[0.5,0.1],[0.2,0.6]]")]
    public void ASpecIsWrittenAsItWasRead(string toml)
    {
        Spec spec = Specs.Of(toml);
        string written = SpecFile.ToToml(spec);

        Assert.Equal(spec.Array, SpecFile.Parse(written).Array);
        Assert.Equal(spec.Hardware, SpecFile.Parse(written).Hardware);
        Assert.Equal(spec.Main, SpecFile.Parse(written).Main);
        Assert.Equal(spec.Nulls, SpecFile.Parse(written).Nulls);
    }

    [Theory]
    [InlineData("[array];elements=[8,8]", "Add layout")]
    [InlineData("[array];layout='grid';elements=8", "columns and the rows")]
    [InlineData("[array];layout='grid';elements=[100000,100000]", "may have 40000")]
    [InlineData("[array];layout='grid';elements=[40,40];spacing=15", "wavelengths across")]
    [InlineData(Grid + ";spacing=[0.5,0.7]", "must be one number")]
    [InlineData(Grid + ";radius=0.1", "leaves no element")]
    [InlineData(Grid + ";[[null]];from_deg=10;to_deg=20;level_db=-30", "give angle_deg, phi_deg and width_deg")]
    [InlineData(Grid + ";facing='outwards'", "view = \"horizon\"")]
    [InlineData(Grid + ";view='line'", "the array is planar")]
    [InlineData("[array];layout='ring';elements=[6,6];radius=[1,1]", "elements 1 and 7 in one place")]
    [InlineData("[array];layout='ring';elements=[6,12];radius=1", "one for each")]
    [InlineData("[array];layout='ring';elements=8;symmetric=true", "not opposite each other")]
    [InlineData(
        "[array];layout='ring';elements=8;view='horizon';[element];pattern='cosine';exponent=1",
        "nothing along the horizon"
    )]
    [InlineData("[array];layout='ring';elements=8;view='horizon';[carrier];phi_deg=30", "angle_deg is the azimuth")]
    [InlineData(
        "[array];layout='ring';elements=8;view='horizon';[[null]];from_deg=170;to_deg=-170;level_db=-9",
        "write 190"
    )]
    [InlineData("[array];positions=[[0,0,0],[1,0,0],[0,1,0.2]]", "not in one plane")]
    [InlineData("[array];elements=8;[carrier];phi_deg=30", "needs a planar array")]
    [InlineData("[array];elements=8;[[null]];angle_deg=30;width_deg=5;level_db=-9", "give from_deg and to_deg")]
    public void ARefusalNamesTheLineAndTheCause(string toml, string words)
    {
        InputException error = Assert.Throws<InputException>(() => Specs.Of(toml));

        Assert.Contains(words, error.Message);
        Assert.NotNull(error.Line);
    }

    [Fact]
    public void ADesignKeepsItsOrderAndItsY()
    {
        const string csv =
            "position,position_y,amplitude,phase_deg,start,duration,subarray\n1,0,1,0,0,1,1\n0,1,0.5,10,0.25,0.5,1\n-1,0,1,0,0,1,1\n";

        Assert.Equal(csv, DesignFile.ToCsv(DesignFile.Parse(csv)));
    }

    [Theory]
    [InlineData("x,y,z\n0,2,7\n0.5,2,7\n", false)]
    [InlineData("X;Y;Z\n0;0;0\n0;0;0,5\n", false)]
    [InlineData("z\n0\n0.5\n", false)]
    [InlineData("x,y,z\n0,0,1\n0.5,0.5,1\n", true)]
    public void OnlyTheCoordinatesThatDifferCount(string csv, bool isPlanar)
    {
        Design design = DesignFile.Parse(csv);

        Assert.Equal(isPlanar ? ArrayView.Disc : ArrayView.Line, design.View);
        Assert.Equal(0.5, design.Elements[1].PositionWavelengths);
    }

    [Theory]
    [InlineData("site,kind,no,geo-a,geo-b\nS1,low,0,3.5,4.25\nS1,low,1,2.5,4.75\nS1,low,2,1.5,4.5\n", "No title here")]
    [InlineData("<?xml version=\"1.0\"?><array>\n<pos x=\"0\" y=\"0.5\"/>\n</array>\n", "This is XML")]
    public void AnotherProgramsPositionsAreRefusedAtTheirFirstLine(string text, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => DesignFile.Parse(text));

        Assert.Contains(cause, error.Message);
        Assert.Equal(1, error.Line);
    }

    [Theory]
    [InlineData("x,y,z\n0,0,0\n1,0,0\n0,1,0.1\n", "line 4", "Curved and tilted")]
    [InlineData("x,y,z\n0,0,0\n1,0,0\n0,0,1\n", "line 4", "upright plane")]
    public void PositionsOutOfThePlaneAreRefused(string csv, string line, string words)
    {
        InputException error = Assert.Throws<InputException>(() => DesignFile.Parse(csv));

        Assert.Contains(line, error.Message);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void PositionsComeFromAFileInItsOwnUnitAndOrder()
    {
        using var folder = new ScratchFolder();
        folder.Write("feed.csv", "Element;X (mm);Y (mm);Amplitude\n1;15;0;1\n2;0;7,5;0,5\n3;-15;0;0,8\n");
        const string frequency = "[frequency]\ncarrier_ghz=9.993081933333333\n";

        ArraySpec array = SpecFile
            .Read(folder.Write("s.toml", frequency + "[array]\npositions='feed.csv'\namplitudes='feed.csv'"))
            .Array;
        string mixed = folder.Write("m.toml", frequency + "[array]\nlayout='ring'\nelements=3\namplitudes='feed.csv'");

        Assert.Equal([0.5, 0, -0.5], array.PositionsWavelengths!, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(0.25, array.PositionsYWavelengths![1], 1e-9);
        Assert.Equal([1, 0.5, 0.8], array.Amplitudes!);
        Assert.Contains(
            "other positions than the array",
            Assert.Throws<InputException>(() => SpecFile.Read(mixed)).Message
        );
    }
}
