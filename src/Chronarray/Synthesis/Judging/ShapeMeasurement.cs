using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The figures of a sector, a flat top or a difference beam. A pencil's widths mean nothing for those.
/// </summary>
internal static class ShapeMeasurement
{
    private const double SamplesPerLobe = 8;
    private const int MostHollows = 12;

    public static BeamResult Of(HarmonicPattern pattern, BeamSpec beam) =>
        beam.Shape switch
        {
            SectorShape sector => OfSector(pattern, beam, sector),
            FlatTopShape top => OfFlatTop(pattern, beam, top),
            _ => pattern.View == ArrayView.Disc ? OfDifferenceOnDisc(pattern.Disc!, beam) : OfDifference(pattern, beam),
        };

    private static BeamResult OfSector(HarmonicPattern pattern, BeamSpec beam, SectorShape sector)
    {
        (AngleAxis axis, Curve curve) = (pattern.Axis, pattern.Curve);
        double fromU = axis.UOf(sector.FromDeg);
        double toU = axis.UOf(sector.ToDeg);
        (double topU, double topPower) = TopSearch.Find(curve, fromU, toU).MaxBy(top => top.Power);
        double own = Math.Sqrt(topPower);
        double[] cornersU = [.. sector.CornersDeg.Select(axis.UOf)];
        (double lowestDb, double highestDb) = Extremes.Of(
            u => LevelDbAt(u) - sector.LevelDbAt(axis.DegreesOf(u)),
            fromU,
            toU,
            curve.Step,
            cornersU
        );
        return WithinMask(pattern, beam, own) with
        {
            PeakDeg = axis.DegreesOf(topU),
            RippleDb = highestDb - lowestDb,
            OvershootDb = BeamMeasurement.RelativeDb(pattern.Peak, own),
            LowestField = own * Units.Ratio(Extremes.Of(LevelDbAt, fromU, toU, curve.Step, corners: []).Lowest),
            ProfileTopDb = highestDb,
        };

        double LevelDbAt(double u) => Units.Db(curve.At(u).Magnitude, own);
    }

    private static BeamResult OfDifference(HarmonicPattern pattern, BeamSpec beam)
    {
        AngleAxis axis = pattern.Axis;
        // A line's curve is right only up to a linear phase, so what needs the phase comes from direct sums.
        double aimU = axis.UOf(beam.AngleDeg);
        (double fromDeg, double toDeg) = beam.MaskDeg!.Value;
        const double littleDeg = 1e-4;
        double aimedSlope =
            (
                pattern.FieldAboutMiddle(beam.AngleDeg + littleDeg)
                - pattern.FieldAboutMiddle(beam.AngleDeg - littleDeg)
            ).Magnitude / (2 * littleDeg);
        LobePair lobes = LobePair.Of(pattern.Curve, axis.UOf(fromDeg), aimU, axis.UOf(toDeg));

        double phaseDeg = lobes.PhaseDeg(u => pattern.FieldAboutMiddle(axis.DegreesOf(u)));
        return WithinMask(pattern, beam, lobes.Lower) with
        {
            PeakDeg = axis.DegreesOf(lobes.LowerPlace),
            DepthDb = BeamMeasurement.RelativeDb(pattern.FieldAt(beam.AngleDeg), lobes.Lower),
            SlopePerDeg = lobes.Lower > 0 ? aimedSlope / lobes.Lower : 0,
            LobePhaseDeg = phaseDeg,
        };
    }

    private static BeamResult OfDifferenceOnDisc(DiscPattern pattern, BeamSpec beam)
    {
        var aim = Direction.Of(beam.AngleDeg, beam.PhiDeg);
        Ellipse mask = beam.DiscMask!.Value;
        var cut = new DiscCut(aim, ((DifferenceShape)beam.Shape!).IsAlongY);
        Curve curve = pattern.Along(cut.Middle, cut.Half);
        double half = (cut.IsAlongV ? mask.HalfV : mask.HalfU) / cut.Reach;
        LobePair lobes = LobePair.Of(curve, Math.Max(-1, cut.Start - half), cut.Start, Math.Min(1, cut.Start + half));

        // The cut is a circle whose radius is its reach, and a place on it is the sine of the angle round that.
        double placesPerDeg = double.DegreesToRadians(Math.Sqrt(1 - (cut.Start * cut.Start)) / cut.Reach);
        FieldPoint aimed = curve.At(cut.Start);
        return WithinMask(pattern, beam, lobes.Lower, cut.At(lobes.LowerPlace)) with
        {
            DepthDb = BeamMeasurement.RelativeDb(aimed.Magnitude, lobes.Lower),
            SlopePerDeg = lobes.Lower > 0 ? aimed.Slope.Magnitude * placesPerDeg / lobes.Lower : 0,
            LobePhaseDeg = lobes.PhaseDeg(place => curve.At(place).Value),
        };
    }

    private static BeamResult OfFlatTop(HarmonicPattern pattern, BeamSpec beam, FlatTopShape shape)
    {
        var aim = Direction.Of(beam.AngleDeg, beam.PhiDeg);
        var region = DiscRegion.Inside(shape.TopAround(aim));
        double own = pattern.Disc!.HighestIn(region);
        double lowest = LowestIn(pattern.Disc, region);
        return WithinMask(pattern.Disc, beam, own, aim) with
        {
            RippleDb = -Units.Db(lowest, own),
            OvershootDb = BeamMeasurement.RelativeDb(pattern.Peak, own),
            LowestField = lowest,
        };
    }

    /// <summary>
    /// Along the edges, and from the lowest points of a grid inside by climbing the field's reciprocal.
    /// </summary>
    private static double LowestIn(DiscPattern pattern, DiscRegion region)
    {
        Ellipse top = region.Ellipse!.Value;
        double step = 1 / (SamplesPerLobe * pattern.Plane.Diameter);
        double onEdges = region
            .Edges()
            .Min(arc =>
                Extremes
                    .Of(
                        a => pattern.FieldAt(arc.Ellipse.At(a)).Magnitude,
                        arc.From,
                        arc.To,
                        step / (Math.PI * arc.Ellipse.LongestRadius),
                        corners: []
                    )
                    .Lowest
            );

        (int columns, int rows) = ((int)(top.HalfU / step) + 1, (int)(top.HalfV / step) + 1);
        Dictionary<(int I, int J), double> fields = (
            from i in Enumerable.Range(-columns, (2 * columns) + 1)
            from j in Enumerable.Range(-rows, (2 * rows) + 1)
            where region.Holds(NodeAt(i, j))
            select (i, j)
        ).ToDictionary(node => node, node => pattern.FieldAt(NodeAt(node.i, node.j)).Magnitude);
        IEnumerable<double> hollows = fields
            .Where(node => IsBelowItsNeighbours(node.Key.I, node.Key.J))
            .OrderBy(node => node.Value)
            .Take(MostHollows)
            .Select(node => Math.Min(node.Value, BottomNear(NodeAt(node.Key.I, node.Key.J))));
        return hollows.Append(onEdges).Min();

        Direction NodeAt(int i, int j) => new(top.Centre.U + (i * step), top.Centre.V + (j * step));

        bool IsBelowItsNeighbours(int i, int j) =>
            Enumerable
                .Range(0, 9)
                .All(k =>
                    fields.GetValueOrDefault((i + (k % 3) - 1, j + (k / 3) - 1), double.PositiveInfinity)
                    >= fields[(i, j)]
                );

        double BottomNear(Direction start)
        {
            var bottom = PlaneTop.Climb(new Reciprocal(pattern), start.U, start.V, step, leastGain: 1e-9);
            return region.Holds(new Direction(bottom.U, bottom.V)) && bottom.Power > 0
                ? 1 / Math.Sqrt(bottom.Power)
                : double.PositiveInfinity;
        }
    }

    private static BeamResult WithinMask(HarmonicPattern pattern, BeamSpec beam, double own)
    {
        Interval maskDeg = beam.MaskDeg!.Value;
        double fromU = pattern.Axis.UOf(maskDeg.Min);
        double toU = Math.Min(pattern.Axis.UOf(maskDeg.Max), fromU + 2);
        return Blank(beam, own, pattern.HighestOutside(fromU, toU) ?? 0) with
        {
            MainLobe = new WantedLobe(beam.Harmonic, beam.Subarray, fromU, toU),
            MainRegionDeg = new Interval(pattern.Axis.DegreesOf(fromU), pattern.Axis.DegreesOf(toU)),
        };
    }

    private static BeamResult WithinMask(DiscPattern pattern, BeamSpec beam, double own, Direction top) =>
        Blank(beam, own, pattern.HighestIn(DiscRegion.Outside(beam.DiscMask!.Value))) with
        {
            PeakDeg = top.AngleDeg,
            PeakPhiDeg = top.PhiDeg,
            MainLobe = new WantedLobe(beam.Harmonic, beam.Subarray, 0, 0)
            {
                Top = beam.DiscMask.Value.Centre,
                Mask = beam.DiscMask,
            },
            MainRegionDeg = new Interval(-90, 90),
        };

    private static BeamResult Blank(BeamSpec beam, double own, double sidelobe) =>
        new(beam)
        {
            OwnField = own,
            FnbwDeg = double.NaN,
            HpbwDeg = double.NaN,
            SllDb = BeamMeasurement.RelativeDb(sidelobe, own),
        };

    /// <summary>The highest points on the two sides of an aim.</summary>
    private sealed record LobePair((double U, double Power) Left, (double U, double Power) Right)
    {
        public double Lower => Math.Sqrt(Math.Min(Left.Power, Right.Power));

        public double LowerPlace => Left.Power < Right.Power ? Left.U : Right.U;

        public static LobePair Of(Curve curve, double from, double aim, double to) =>
            new(
                TopSearch.Find(curve, from, aim).MaxBy(top => top.Power),
                TopSearch.Find(curve, aim, to).MaxBy(top => top.Power)
            );

        public double PhaseDeg(Func<double, Complex> fieldAt) =>
            double.RadiansToDegrees(Math.Abs((fieldAt(Left.U) * Complex.Conjugate(fieldAt(Right.U))).Phase));
    }

    /// <summary>1/F, whose tops are the hollows of F.</summary>
    private sealed class Reciprocal(IPlaneField field) : IPlaneField
    {
        public PlanePoint At(double u, double v)
        {
            PlanePoint point = field.At(u, v);
            Complex inverse = 1 / point.Value;
            Complex first = -inverse * inverse;
            Complex second = -2 * first * inverse;
            return new PlanePoint(
                inverse,
                first * point.ByU,
                first * point.ByV,
                (first * point.ByUU) + (second * point.ByU * point.ByU),
                (first * point.ByUV) + (second * point.ByU * point.ByV),
                (first * point.ByVV) + (second * point.ByV * point.ByV)
            );
        }
    }
}
