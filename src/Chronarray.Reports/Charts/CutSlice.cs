using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>A cut across the disc. A printed plot has no caption, so the axis's title says which cut it is.</summary>
internal sealed record CutSlice(StraightCut Cut) : Slice
{
    /// <summary>Two climbs that end this near each other have found one top.</summary>
    private const double SameTop = 1e-4;

    public override Interval WholeDeg => new(-Units.Degrees(Cut.Reach), Units.Degrees(Cut.Reach));

    /// <summary>Whether it lies in one plane, so that its angle is θ.</summary>
    public bool PassesBroadside => Cut.Passes(default);

    protected override string AxisTitle =>
        Cut.HeadingDeg switch
        {
            _ when PassesBroadside => $"θ at φ = {Deg(Cut.HeadingDeg)} (°)",
            0 => $"asin u at v = {Number(Cut.Through.V, 3)} (°)",
            90 => $"asin v at u = {Number(Cut.Through.U, 3)} (°)",
            _ => $"Angle toward φ {Deg(Cut.HeadingDeg)} through {Pivot} (°)",
        };

    private string Pivot => $"θ {Deg(Cut.Through.AngleDeg)}, φ {Deg(Cut.Through.PhiDeg)}";

    /// <summary>The chosen cuts, or else those along x and y through each of some beams.</summary>
    public static IEnumerable<CutSlice> Through(IReadOnlyList<Direction> beams, ChartChoices choices)
    {
        IReadOnlyList<Direction> pivots = choices.CutsThrough is { } chosen ? [chosen] : beams;
        IReadOnlyList<double> headingsDeg = choices.CutHeadingsDeg.Count > 0 ? choices.CutHeadingsDeg : [0, 90];
        foreach ((int index, Direction pivot) in pivots.Index())
        {
            foreach (double headingDeg in headingsDeg)
            {
                var cut = new StraightCut(pivot, headingDeg);
                string beam = pivots.Count > 1 ? $"-beam-{index + 1}" : "";
                if (cut.CrossesTheDisc)
                    yield return new CutSlice(cut) { Suffix = beam + SuffixOf(headingDeg) };
            }
        }
    }

    public static string SuffixOf(double headingDeg) =>
        headingDeg switch
        {
            0 => "-x",
            90 => "-y",
            < 0 => Invariant($"-phi-minus-{-headingDeg:0.###}"),
            _ => Invariant($"-phi-{headingDeg:0.###}"),
        };

    public override string Caption(string subject) =>
        Cut.HeadingDeg switch
        {
            _ when PassesBroadside => $"{subject} at φ = {Deg(Cut.HeadingDeg)}",
            0 => $"{subject} along x through {Pivot}",
            90 => $"{subject} along y through {Pivot}",
            _ => $"{subject} toward φ {Deg(Cut.HeadingDeg)} through {Pivot}",
        };

    public override PatternTrace Trace(ExactPatterns patterns, int harmonic) =>
        PatternTrace.Along(patterns, harmonic, Cut);

    public override double? AngleOf(BeamSpec beam)
    {
        var aim = Direction.Of(beam.AngleDeg, beam.PhiDeg);
        return Cut.Passes(aim) ? Units.Degrees(Cut.SineOf(aim)) : null;
    }

    public override IEnumerable<Interval> SidelobesOf(BeamResult beam, Exhibit exhibit)
    {
        Interval? lobeDeg = beam.Beam.DiscMask is { } mask ? AnglesInside(mask) : MainLobeDeg(beam, exhibit);
        return lobeDeg is { } lobe ? Beside(lobe) : [WholeDeg];
    }

    public override IEnumerable<Interval> SectorsOf(Measurand sector) =>
        (sector.Patch!.Ellipse, AnglesInside(sector.Patch.Ellipse)) switch
        {
            ({ LongestRadius: 0, Centre: var point }, _) => Cut.Passes(point)
                ? [Interval.Exactly(Units.Degrees(Cut.SineOf(point)))]
                : [],
            (_, { } inside) => [inside],
            _ => [],
        };

    private static string Deg(double angleDeg) => Number(angleDeg, 1) + "°";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string Number(double value, int places) =>
        Invariant($"{Math.Round(value, places) + 0.0}").Replace('-', '−');

    private Interval? AnglesInside(Ellipse ellipse) =>
        Cut.Inside(ellipse) is (double from, double to) ? new Interval(Units.Degrees(from), Units.Degrees(to)) : null;

    /// <summary>Between the first minima, if the cut crosses the lobe of a beam that has no mask.</summary>
    private Interval? MainLobeDeg(BeamResult beam, Exhibit exhibit)
    {
        DiscPattern pattern = exhibit.Patterns.Part(beam.Beam.Subarray).Pattern(beam.Beam.Harmonic).Disc!;
        Direction top = beam.MainLobe.Top!.Value;
        double nearest = Math.Clamp(Cut.SineOf(top) / Cut.Reach, -1, 1);
        var lobe = Lobe.Holding(Cut.CurveOf(pattern), AngleAxis.Line, nearest);
        if (pattern.TopAbove(Cut.At(lobe.PeakU * Cut.Reach)).Direction.DistanceTo(top) > SameTop)
            return null;

        return new Interval(
            Units.Degrees(lobe.Left.MinimumU * Cut.Reach),
            Units.Degrees(lobe.Right.MinimumU * Cut.Reach)
        );
    }
}
