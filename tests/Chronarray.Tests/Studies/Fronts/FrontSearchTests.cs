using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Studies.Fronts;

public sealed class FrontSearchTests
{
    private const string ThreeFigures = "sll_db,fnbw_deg,sbl_db";

    private static readonly FrontOptions Brief = new()
    {
        Settings = new Dictionary<string, double> { ["effort"] = 0.02 },
    };

    public static TheoryData<string> Methods => [.. FrontMethods.All.Select(method => method.Name)];

    [Fact]
    public void AStaticFrontFollowsDolphAndChebyshev()
    {
        Spec spec = Specs.Of(
            "[array];elements = 16;max_drr = 1000;[switching];scheme = 'none';[carrier];sll_db = -15;fnbw_deg = 30"
        );

        IReadOnlyList<FrontPoint> points = Find(
            spec,
            "sll_db,fnbw_deg",
            Brief with
            {
                Settings = new Dictionary<string, double> { ["effort"] = 0.1 },
            }
        ).Points;

        Assert.All(points, point => Assert.InRange(point.Values[0] - DolphDb(16, point.Values[1]), -0.001, 0.05));
        Assert.Equal(30, points[0].Values[1], 0.01);
        Assert.Equal(-15, points[^1].Values[0], 0.01);
        Assert.All(points.Zip(points.Skip(1)), pair =>
            Assert.InRange(pair.Second.Values[0] - pair.First.Values[0], 0, 1)
        );
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryPointIsExactUndominatedAndWithinTheLimits(string method)
    {
        Spec spec = Specs.Example("front-16") with
        {
            Nulls =
            [
                new NullSpec
                {
                    FromDeg = 40,
                    ToDeg = 45,
                    LevelDb = -30,
                },
            ],
        };
        var options = new FrontOptions
        {
            Method = method,
            Evaluations = 6000,
            MaxPoints = 50,
        };

        Front front = Find(spec, ThreeFigures, options);

        Assert.InRange(front.Points.Count, 2, 50);
        Assert.InRange(front.Evaluations, 1, 6000);
        Assert.All(front.Points, point =>
        {
            Assessment exact = Judge.Assess(point.Design, spec);
            Assert.True(exact.Holds);
            Assert.Equal(
                [exact.Beams[0].SllDb, exact.Beams[0].FnbwDeg, Math.Max(-80, exact.Figures.SblDb[1])],
                point.Values
            );
            Assert.True(point.Values[0] > DolphDb(16, point.Values[1]) - 0.001);
            Assert.Single(front.Points, other => other.Values.Zip(point.Values).All(pair => pair.First <= pair.Second));
        });
        Assert.Equal(FrontFile.ToCsv(front), FrontFile.ToCsv(Find(spec, ThreeFigures, options with { Threads = 1 })));
    }

    [Fact]
    public void TheSweepBeatsEvolutionOnEqualEvaluations()
    {
        var options = new FrontOptions { Evaluations = 40_000 };

        Front swept = Find(Specs.Example("front-16"), ThreeFigures, options);
        Front evolved = Find(Specs.Example("front-16"), ThreeFigures, options with { Method = "moead-de" });

        Assert.True(swept.Hypervolume > evolved.Hypervolume);
        Assert.True(swept.R2 < evolved.R2);
    }

    [Theory]
    [InlineData("directivity_dbi,sll_db")]
    [InlineData("hpbw_deg,drr,sideband_loss_percent")]
    [InlineData("level_db,sbl_db:2")]
    [InlineData("sll_db:1,sll_db,level_db:1,directivity_dbi")]
    public void AnyFiguresCanBeTraded(string over)
    {
        Spec spec = Specs.Of(
            "[array];elements = 8;max_drr = 3;[carrier];sll_db = -14;fnbw_deg = 50;"
                + "[[beam]];harmonic = 1;angle_deg = 20;fnbw_deg = 50;level_db = -20;sll_db = -8"
        );

        Front front = Find(spec, over, Brief);

        Assert.InRange(front.Points.Count, 5, 1000);
        Assert.True(front.Hypervolume > 0);
        Assert.All(front.Points, point => Assert.True(Judge.Assess(point.Design, spec).Holds));
    }

    /// <summary>
    /// At half-wave spacing, no weights give more than N, which equal ones reach with sidelobes of −13.15 dB.
    /// </summary>
    [Fact]
    public void HigherIsBetterForDirectivity()
    {
        Front front = Find(
            Specs.Of("[array];elements = 16;max_drr = 4;[switching];scheme = 'none';[carrier];sll_db = -13"),
            "directivity_dbi,sll_db",
            Brief
        );

        Assert.Equal(10 * Math.Log10(16), front.Points[0].Values[0], 0.002);
        Assert.True(front.Points[^1].Values[1] < -28);
    }

    [Fact]
    public void LevelsStopAtTheFloor()
    {
        Front front = Find(Specs.Example("front-16"), ThreeFigures, Brief with { FloorDb = -25 });

        Assert.Equal(
            (-25, -25),
            (front.Points.Min(point => point.Values[0]), front.Points.Min(point => point.Values[2]))
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("moead-de")]
    public void AnArrayWithNothingFreeIsItsOwnFront(string method)
    {
        Front front = Find(
            Specs.Of("[array];elements = 8;[switching];scheme = 'none'"),
            "sll_db,fnbw_deg",
            new FrontOptions { Method = method }
        );

        Assert.Equal(2 * Units.Degrees(0.25), Assert.Single(front.Points).Values[1], 1e-3);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void CancellingThrowsNothing(string method) =>
        Assert.Equal(
            StopReason.Interrupted,
            FrontSearch
                .Run(
                    Specs.Example("front-16"),
                    ThreeFigures.Split(','),
                    new FrontOptions { Method = method },
                    new CancellationToken(canceled: true)
                )
                .StopReason
        );

    private static Front Find(Spec spec, string over, FrontOptions options) =>
        FrontSearch.Run(spec, over.Split(','), options, TestContext.Current.CancellationToken);

    /// <summary>The sidelobe level of the half-wave Chebyshev array with this null width.</summary>
    private static double DolphDb(int elements, double fnbwDeg)
    {
        double stretch = Math.Cos(Math.PI / (2 * (elements - 1))) / Math.Cos(Math.PI / 2 * double.SinPi(fnbwDeg / 360));
        return -20 * Math.Log10(Math.Cosh((elements - 1) * Math.Acosh(stretch)));
    }
}
