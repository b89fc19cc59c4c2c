using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Close views of shaped beams. Each design has its own plots.</summary>
internal sealed class ShapeCharts(PatternSet set)
{
    private const int FewestSteps = 240;
    private const double StepsPerLobe = 12;

    /// <summary>
    /// A ratio is drawn this many of the sum beam's half-power widths to each side, short of its nulls.
    /// </summary>
    private const double RatioWidths = 0.75;

    /// <summary>Each sector's level less its shape, where the ripple can be seen.</summary>
    public IEnumerable<Chart> Ripples() =>
        from pair in Beams()
        where pair.Beam.Beam.HasProfile
        from cut in CutsOf(pair.Exhibit, pair.Beam.Beam, bothAxes: true)
        select RippleOf(pair.Exhibit, pair.Beam, cut).OfOneAmong(set.Exhibits, pair.Design);

    /// <summary>Each difference beam over the pencil beam that points where it does.</summary>
    public IEnumerable<Chart> Ratios() =>
        from pair in Beams()
        where pair.Beam.Beam.Shape is DifferenceShape
        let sum = SumBeamFor(pair.Exhibit, pair.Beam.Beam)
        where sum is not null
        from cut in CutsOf(pair.Exhibit, pair.Beam.Beam, bothAxes: false)
        select RatioOf(pair.Exhibit, pair.Beam.Beam, sum, cut).OfOneAmong(set.Exhibits, pair.Design);

    private static BeamResult? SumBeamFor(Exhibit exhibit, BeamSpec difference) =>
        exhibit.Assessment!.Beams.FirstOrDefault(other =>
            other.Beam.Shape is null && exhibit.Spec!.DirectionOf(other.Beam) == exhibit.Spec.DirectionOf(difference)
        );

    /// <summary>
    /// On the disc, the cuts along x and y through a beam; elsewhere only null, for the view's own angle.
    /// </summary>
    private static IEnumerable<CutSlice?> CutsOf(Exhibit exhibit, BeamSpec beam, bool bothAxes)
    {
        if (exhibit.Design.View != ArrayView.Disc)
            return [null];

        double[] headingsDeg = bothAxes ? [0, 90] : [beam.Shape is DifferenceShape { IsAlongY: true } ? 90 : 0];
        return CutSlice.Through([exhibit.Spec!.DirectionOf(beam)], new ChartChoices { CutHeadingsDeg = headingsDeg });
    }

    private static Func<double, Complex> FieldOf(Exhibit exhibit, BeamSpec beam, CutSlice? cut)
    {
        HarmonicPattern pattern = exhibit.Patterns.Part(beam.Subarray).Pattern(beam.Harmonic);
        return cut is null
            ? pattern.ComplexFieldAt
            : angleDeg => pattern.Disc!.FieldAt(cut.Cut.At(Units.Sine(angleDeg)));
    }

    private static double[] Angles(Exhibit exhibit, Interval rangeDeg)
    {
        double lobes =
            double.DegreesToRadians(rangeDeg.Max - rangeDeg.Min)
            * double.Hypot(exhibit.Design.Extent.X, exhibit.Design.Extent.Y);
        int steps = Math.Max(FewestSteps, (int)Math.Min(StepsPerLobe * lobes, 20 * FewestSteps));
        return
        [
            .. Enumerable.Range(0, steps + 1).Select(i => double.Lerp(rangeDeg.Min, rangeDeg.Max, i / (double)steps)),
        ];
    }

    private static Axis AngleAxisOf(Exhibit exhibit, CutSlice? cut, Interval rangeDeg)
    {
        Slice slice = cut ?? Slice.WholeViewOf(exhibit, new ChartChoices());
        return new Axis(slice.AxisFor(new ChartChoices()).Title, rangeDeg.Min, rangeDeg.Max);
    }

    private static Chart RippleOf(Exhibit exhibit, BeamResult measured, CutSlice? cut)
    {
        BeamSpec beam = measured.Beam;
        Measurand place = ProfileMask.PlaceOf(beam);
        Interval rangeDeg = cut?.SectorsOf(place).First() ?? place.SectorDeg;
        double[] anglesDeg = Angles(exhibit, rangeDeg);
        Func<double, Complex> field = FieldOf(exhibit, beam, cut);
        ExactPatterns ports = exhibit.Patterns.Part(beam.Subarray);
        double[] straysDb = Array.ConvertAll(anglesDeg, deg =>
            ports.LevelDb(field(deg).Magnitude) - ProfileMask.UpperDbAt(measured, deg)
        );

        double rippleDb = beam.RippleDb!.Value;
        var band = new ProfileMask([rangeDeg.Min, rangeDeg.Max], [0, 0], [-rippleDb, -rippleDb]);
        var levels = Axis.Around("Deviation from the shape (dB)", [.. straysDb, rippleDb / 4, -1.25 * rippleDb]);
        var subject = new Subject(beam.Subarray, beam.Harmonic);
        string title = $"Ripple on the {subject.Label}".Replace("the harmonic", "harmonic");
        return new Chart(
            $"ripple-{subject.FileName}{cut?.Suffix}",
            cut?.Caption(title) ?? title,
            AngleAxisOf(exhibit, cut, rangeDeg),
            levels,
            [
                .. band.Shades(levels),
                band.Edges(Palette.Neutral) with
                {
                    Label = "mask",
                },
                new Line(anglesDeg, straysDb) { Label = subject.Label },
            ]
        );
    }

    /// <summary>
    /// The two beams differ by a fixed phase, which a receiver takes out. That leaves a part in phase, which tells the
    /// angle, and a part in quadrature, which does not.
    /// </summary>
    private static Chart RatioOf(Exhibit exhibit, BeamSpec difference, BeamResult sum, CutSlice? cut)
    {
        double aimDeg = cut?.AngleOf(difference) ?? difference.AngleDeg;
        double reachDeg =
            RatioWidths * (difference.Shape is DifferenceShape { IsAlongY: true } ? sum.HpbwYDeg!.Value : sum.HpbwDeg);
        Interval wholeDeg = cut?.WholeDeg
            ?? (
                exhibit.Design.View == ArrayView.Line ? new Interval(-90, 90) : new Interval(aimDeg - 180, aimDeg + 180)
            );
        var rangeDeg = new Interval(
            Math.Max(wholeDeg.Min, aimDeg - reachDeg),
            Math.Min(wholeDeg.Max, aimDeg + reachDeg)
        );
        double[] anglesDeg = Angles(exhibit, rangeDeg);
        Func<double, Complex> above = FieldOf(exhibit, difference, cut);
        Func<double, Complex> below = FieldOf(exhibit, sum.Beam, cut);
        Complex[] ratios = Array.ConvertAll(anglesDeg, deg => below(deg) == 0 ? 0 : above(deg) / below(deg));

        int middle = ratios.Length / 2;
        var turn = Complex.FromPolarCoordinates(1, -(ratios[middle + 1] - ratios[middle - 1]).Phase);
        double[] inPhase = Array.ConvertAll(ratios, ratio => (ratio * turn).Real);
        double[] quadrature = Array.ConvertAll(ratios, ratio => (ratio * turn).Imaginary);
        var subject = new Subject(difference.Subarray, difference.Harmonic);
        string title = $"{subject.Title} over the sum beam";
        return new Chart(
            $"ratio-{subject.FileName}{cut?.Suffix}",
            cut?.Caption(title) ?? title,
            AngleAxisOf(exhibit, cut, rangeDeg),
            Axis.Around("Difference / sum (field ratio)", [.. inPhase, .. quadrature]),
            [
                new Line(anglesDeg, inPhase) { Label = "in phase" },
                new Line(anglesDeg, quadrature) { Ink = 1, Label = "in quadrature" },
            ]
        );
    }

    private IEnumerable<(Exhibit Exhibit, int Design, BeamResult Beam)> Beams() =>
        set.Exhibits.SelectMany(
            (exhibit, design) => (exhibit.Assessment?.Beams ?? []).Select(beam => (exhibit, design, beam))
        );
}
