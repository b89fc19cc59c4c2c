using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>
/// Planar arrays' patterns in every direction at once. Each design has its own plots, all on one scale.
/// </summary>
internal sealed class SkyCharts(PatternSet set)
{
    // A map has an odd number of columns, so that broadside is the middle of a cell.
    private const int FewestColumns = 201;
    private const int MostColumns = 301;
    private const double ColumnsPerWavelength = 5;

    private const int BalloonColumns = 180;
    private const int RowsInFront = 46;
    private const int RowsAllRound = 61;
    private const int MostBalloons = 4;

    private const int OutlineSteps = 180;

    /// <summary>A smaller null gets a dot, since its outline would not show.</summary>
    private const double SmallestOutline = 0.01;

    private const int MaskInk = 2;
    private const int NullInk = 1;
    private const int AimInk = 7;

    /// <summary>A peak that rounding puts just above a whole dB does not raise the scale to the next.</summary>
    private const double TopSlackDb = 0.05;

    private static readonly double[] GuideThetasDeg = [30, 60];

    private static readonly Line Guides = Outlines(
        GuideThetasDeg.Select(thetaDeg => Ellipse.Rim.Scaled(Units.Sine(thetaDeg)))
    ) with
    {
        Stroke = Stroke.Guide,
    };

    /// <summary>A line that is shown beside planar designs has no say in their scale.</summary>
    private double FloorDb
    {
        get
        {
            Exhibit[] planar = [.. set.Exhibits.Where(exhibit => exhibit.Design.View != ArrayView.Line)];
            PatternSet scaled = planar.Length > 0 ? new PatternSet(planar, set.Choices) : set;
            return scaled.LevelAxis(scaled.Apart).Min;
        }
    }

    /// <summary>Each pattern over the disc of u and v, with its limits drawn on it.</summary>
    public IEnumerable<Chart> Maps()
    {
        double highestDb = Pairs(set.Apart).Select(pair => set.Exhibits[pair.Design].PeakDbOf(pair.Subject)).Max();
        Axis scale = ScaleUpTo(highestDb);
        return Pairs(set.Apart)
            .Where(pair => set.Exhibits[pair.Design].Design.View == ArrayView.Disc)
            .Select(pair =>
                MapOf(set.Exhibits[pair.Design], pair.Subject, scale).OfOneAmong(set.Exhibits, pair.Design)
            );
    }

    /// <summary>The chosen harmonics in three dimensions, or else the first patterns that have a beam.</summary>
    public IEnumerable<Chart> Balloons()
    {
        IEnumerable<Subject> withBeams = set.Apart.Where(subject =>
            set.Exhibits.Any(exhibit => PatternSet.HasABeam(subject, exhibit))
        );
        return Pairs(set.HarmonicsAreChosen ? set.Apart : withBeams.Take(MostBalloons))
            .Where(pair => set.Exhibits[pair.Design].Design.View != ArrayView.Line)
            .Select(pair => BalloonOf(set.Exhibits[pair.Design], pair.Subject).OfOneAmong(set.Exhibits, pair.Design));
    }

    private static Chart MapOf(Exhibit exhibit, Subject subject, Axis scale)
    {
        (double widthX, double widthY) = exhibit.Design.Extent;
        int columns = Math.Clamp(
            (int)(ColumnsPerWavelength * Math.Max(widthX, widthY)) | 1,
            FewestColumns,
            MostColumns
        );
        double[] levelsDb = new SkyLevels(exhibit.Patterns.Part(subject.Subarray), subject.Harmonic).OverDisc(columns);
        var map = new Map(new Interval(-1, 1), columns, new Shading(scale, levelsDb)) { IsOfDirections = true };
        var u = new Axis("u = sin θ cos φ", -1, 1) { Step = 0.5 };
        Axis v = u with { Title = "v = sin θ sin φ" };
        Layer[] demands = [.. Demands(subject, exhibit)];
        IEnumerable<Line> casings = demands.OfType<Line>().Select(line => new Line(line.X, line.Y, Stroke.Casing));
        Layer[] layers = [map, Guides, .. casings, .. demands];
        return new Chart($"uv-{subject.FileName}", $"{subject.Title} over u and v", u, v, layers)
        {
            HasEqualScales = true,
        };
    }

    /// <summary>The edge of each mask and null, the rim for a cap on every direction, and the aims.</summary>
    private static IEnumerable<Layer> Demands(Subject subject, Exhibit exhibit)
    {
        foreach (
            IGrouping<FigureScope, LevelCap> caps in subject.CapsIn(exhibit).GroupBy(cap => cap.Place.Figure.Scope)
        )
        {
            if (caps.Key == FigureScope.Sector)
            {
                Ellipse[] patches = [.. caps.Select(cap => cap.Place.Patch!.Ellipse)];
                yield return Outlines(patches) with
                {
                    Ink = NullInk,
                    Label = Labelled("null", caps),
                };

                yield return Marks(
                    patches.Where(patch => patch.LongestRadius < SmallestOutline).Select(patch => patch.Centre)
                ) with
                {
                    Ink = NullInk,
                };
            }
            else if (caps.Key == FigureScope.Beam)
            {
                Ellipse[] masks = [.. caps.Select(cap => cap.Beam!.Beam.DiscMask).OfType<Ellipse>()];

                // Without a mask, every other lobe within the rim is a sidelobe.
                yield return Outlines(masks.DefaultIfEmpty(Ellipse.Rim)) with
                {
                    Ink = MaskInk,
                    Label = Labelled(masks.Length > 0 ? "mask" : "sidelobe limit", caps),
                };
            }
            else
            {
                string label = Labelled("limit", [caps.MinBy(cap => cap.LevelDb)!]);
                yield return Outlines([Ellipse.Rim]) with
                {
                    Ink = MaskInk,
                    Label = label,
                };
            }
        }

        Ellipse[] tops =
        [
            .. subject
                .BeamsIn(exhibit)
                .Where(beam => beam.Beam.HasProfile)
                .Select(beam => ProfileMask.PlaceOf(beam.Beam).Patch!.Ellipse),
        ];
        if (tops.Length > 0)
        {
            yield return Outlines(tops) with
            {
                Ink = AimInk,
                Label = "flat top",
            };
        }

        if (subject.BeamsIn(exhibit).Any())
        {
            yield return Marks(subject.PivotsIn(exhibit)) with
            {
                Ink = AimInk,
                AreRings = true,
                Label = "aim",
            };
        }
    }

    /// <summary>A name, with the caps' level if they share one.</summary>
    private static string Labelled(string name, IEnumerable<LevelCap> caps) =>
        caps.Select(cap => Math.Round(cap.LevelDb, 1)).Distinct().ToArray() is [double levelDb]
            ? Invariant($"{name}, {levelDb} dB").Replace('-', '−')
            : $"{name}s";

    private static Dots Marks(IEnumerable<Direction> directions) =>
        new([.. directions.Select(direction => direction.U)], [.. directions.Select(direction => direction.V)]);

    /// <summary>The visible parts of some ellipses.</summary>
    private static Line Outlines(IEnumerable<Ellipse> ellipses)
    {
        var gap = new Direction(double.NaN, double.NaN);
        List<Direction> points = [];
        foreach (Ellipse ellipse in ellipses)
        {
            IEnumerable<Direction> edge = Enumerable
                .Range(0, OutlineSteps + 1)
                .Select(step => ellipse.At(2.0 * step / OutlineSteps));
            points.AddRange(edge.Select(point => point.IsVisible ? point : gap).Append(gap));
        }

        Dots marks = Marks(points);
        return new Line(marks.X, marks.Y);
    }

    private IEnumerable<(Subject Subject, int Design)> Pairs(IEnumerable<Subject> subjects) =>
        subjects.SelectMany(subject =>
            Enumerable
                .Range(0, set.Exhibits.Count)
                .Where(design => set.Exhibits[design].Has(subject))
                .Select(design => (subject, design))
        );

    private Axis ScaleUpTo(double highestDb) =>
        new("Level (dB)", FloorDb, Math.Max(0, Math.Ceiling(highestDb - TopSlackDb)));

    /// <summary>The half-space in front, or of an array that looks round the horizon, the whole sphere.</summary>
    private Chart BalloonOf(Exhibit exhibit, Subject subject)
    {
        (int lastThetaDeg, int rows) =
            exhibit.Design.View == ArrayView.Horizon ? (180, RowsAllRound) : (90, RowsInFront);
        var levels = new SkyLevels(exhibit.Patterns.Part(subject.Subarray), subject.Harmonic);
        double[] levelsDb = levels.OverSphere(lastThetaDeg, rows, BalloonColumns);
        var balloon = new Balloon(BalloonColumns, new Shading(ScaleUpTo(levelsDb.Max()), levelsDb), set.Choices.Eye);
        var phis = new Axis("φ (°)", 0, 360);
        var thetas = new Axis("θ (°)", 0, lastThetaDeg);
        return new Chart($"3d-{subject.FileName}", $"{subject.Title} in 3-D", phis, thetas, [balloon]);
    }
}
