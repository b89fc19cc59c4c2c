using System.Collections.Concurrent;
using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A direction on the disc and the interpolated field there.</summary>
internal readonly record struct DiscSample(Direction Direction, Complex Value)
{
    public double Power => Value.SquaredMagnitude();
}

/// <summary>The directions that a cap on the disc covers. Immutable but for what it keeps of each grid.</summary>
/// <param name="region">Where every direction counts.</param>
/// <param name="isMainLobe">
/// Whether the ellipse that the region leaves out is only a guess at a main lobe, so that other tops in it count too.
/// </param>
internal sealed class DiscZone(DiscRegion region, bool isMainLobe = false)
{
    /// <summary>A main lobe reaches this many lobes, and one more for each so many dB of its sidelobe level.</summary>
    private const double LeastReachLobes = 1.2;
    private const double DbPerLobe = 20;
    private const double UsualSllDb = -40;

    private readonly ConcurrentDictionary<GridShape, ZoneGrid> _grids = [];

    public DiscRegion Region => region;

    /// <summary>The guess at a main lobe; null where the zone is no more than its region.</summary>
    public Ellipse? MainLobe => isMainLobe ? region.Ellipse : null;

    /// <summary>Where a beam's sidelobes are: outside its mask or, without one, all round its main lobe.</summary>
    public static DiscZone OfSidelobes(BeamSpec beam, PlanarAperture plane)
    {
        if (beam.DiscMask is { } mask)
            return new DiscZone(DiscRegion.Outside(mask));

        double lobes =
            LeastReachLobes + ((DesignTask.EnoughMarginDb - Math.Min(beam.SllDb ?? UsualSllDb, 0)) / DbPerLobe);
        Ellipse reach = plane.MainLobe.Scaled(lobes) with { Centre = Direction.Of(beam.AngleDeg, beam.PhiDeg) };
        return new DiscZone(DiscRegion.Outside(reach), isMainLobe: true);
    }

    public ZoneGrid On(DiscSamples samples) =>
        _grids.GetOrAdd(
            samples.Shape,
            static (_, given) => new ZoneGrid(given.Zone, given.Samples),
            (Zone: this, Samples: samples)
        );
}

/// <summary>
/// A zone on one grid: the samples in it, and points along its edges, where a region's highest level so often is.
/// Immutable.
/// </summary>
internal sealed class ZoneGrid
{
    /// <summary>On the coarsest grid, a lobe's highest sample has at least this share of its top's power.</summary>
    public const double LeastSampledShare = 0.45;

    private const double LeastGain = 1e-6;
    private const int FewestPointsRound = 24;

    /// <summary>A null this many steps in radius may have lobes finer than the grid, so it gets inner rings.</summary>
    private const double WidestProbedSteps = 6;
    private const int ProbedRings = 5;

    /// <summary>A top this near a main lobe's centre, as a share of its reach, is that lobe's own.</summary>
    private const double OwnTopShare = 0.25;

    private readonly DiscZone _zone;
    private readonly SampleRun[] _nearRuns;
    private readonly Track[] _tracks;

    public ZoneGrid(DiscZone zone, DiscSamples samples)
    {
        _zone = zone;
        GridShape shape = samples.Shape;
        DiscRegion region = zone.Region;
        double step = Math.Min(shape.StepU, shape.StepV);
        Runs = DiscSamples.RunsOf(shape, region.Holds);

        // A top inside the zone may have its highest sample just outside.
        double reach = 1 + double.Hypot(shape.StepU, shape.StepV);
        _nearRuns = DiscSamples.RunsOf(shape, direction =>
            direction.Radius <= reach && (zone.MainLobe is not null || IsNear(direction))
        );

        List<Track> tracks = [.. region.Edges().Select(arc => new Track(arc, step, isInner: false))];
        if (
            region is { IsInside: true, Ellipse: { LongestRadius: > 0 } patch }
            && patch.LongestRadius < WidestProbedSteps * step
        )
        {
            for (int ring = 1; ring < ProbedRings; ring++)
            {
                List<Arc> arcs = DiscRegion
                    .Inside(patch.Scaled(double.SinPi((ring - 0.5) / (2 * ProbedRings))))
                    .Edges();
                tracks.AddRange(arcs.Select(arc => new Track(arc, step, isInner: true)));
            }
        }

        _tracks = [.. tracks];
        Probes = [.. tracks.SelectMany(track => track.Points).Select(samples.ProbeOf)];

        bool IsNear(Direction at) =>
            region.Ellipse is not { } ellipse
            || (region.IsInside ? 1 : -1) * (ellipse.ShareAt(at) - 1)
                <= (reach - 1) / Math.Min(ellipse.HalfU, ellipse.HalfV);
    }

    /// <summary>The samples in the zone's region.</summary>
    public SampleRun[] Runs { get; }

    /// <summary>The points along the edges, in the order in which they are listed.</summary>
    public DiscProbe[] Probes { get; }

    /// <summary>
    /// Lists the field at the points along the edges. Returns the highest power of those and the samples.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double SampleEdges(DiscSamples samples, List<DiscSample> points)
    {
        points.Clear();
        double highest = samples.HighestIn(Runs);
        foreach (Track track in _tracks)
        {
            foreach (Direction direction in track.Points)
            {
                var point = new DiscSample(direction, samples.ValueAt(ref Probes[points.Count]));
                points.Add(point);
                highest = double.MaxNative(highest, point.Power);
            }
        }

        return highest;
    }

    /// <summary>
    /// After <see cref="SampleEdges"/>, adds each top in the zone or along its edges that may be above a power. Returns
    /// the highest of their powers.
    /// </summary>
    /// <param name="samples">The pattern.</param>
    /// <param name="leastPower">Lower tops may be left out.</param>
    /// <param name="points">The list that the edges filled.</param>
    /// <param name="tops">Work space.</param>
    [MethodImpl(Simd.Kernel)]
    public double AddTops(DiscSamples samples, double leastPower, List<DiscSample> points, List<PlaneTop> tops)
    {
        int firstTop = points.Count;
        tops.Clear();
        samples.FindTops(_nearRuns, LeastSampledShare * leastPower, LeastGain, tops);
        int first = 0;
        foreach (Track track in _tracks)
        {
            AddTopsAlong(track, first, samples, LeastSampledShare * leastPower, points, tops);
            first += track.Points.Length;
        }

        foreach (PlaneTop top in tops)
        {
            var direction = new Direction(top.U, top.V);
            if (top.Power > leastPower && Counts(direction))
                points.Add(new DiscSample(direction, samples.ValueAt(direction)));
        }

        double highest = 0;
        for (int i = firstTop; i < points.Count; i++)
            highest = double.MaxNative(highest, points[i].Power);
        return highest;
    }

    private static void AddTopsAlong(
        Track track,
        int first,
        DiscSamples samples,
        double leastPower,
        List<DiscSample> points,
        List<PlaneTop> tops
    )
    {
        int last = track.Points.Length - 2;
        for (int i = 1; i <= last; i++)
        {
            var lobe = new Parabola(points[first + i - 1].Power, points[first + i].Power, points[first + i + 1].Power);
            bool isBesideAnEnd =
                !track.IsClosed
                && lobe.IsConcave
                && (i == 1 ? lobe.Offset is > -1 and < 0 : i == last && lobe.Offset is > 0 and < 1);
            if (!(lobe.IsTop || isBesideAnEnd) || lobe.Height <= leastPower)
                continue;

            Direction direction = track.At(i + lobe.Offset);
            if (track.IsInner)
                tops.Add(PlaneTop.Climb(samples, direction.U, direction.V, track.Radius / ProbedRings, LeastGain));
            else
                points.Add(new DiscSample(direction, samples.ValueAt(direction)));
        }
    }

    private bool Counts(Direction direction) =>
        _zone.MainLobe is { } lobe
            ? direction.IsVisible && lobe.ShareAt(direction) > OwnTopShare
            : _zone.Region.Holds(direction);

    /// <summary>
    /// Even points along an arc. Round a closed one the first two come again, so that each has two neighbours.
    /// </summary>
    private sealed class Track
    {
        private readonly Arc _arc;
        private readonly int _steps;

        public Track(Arc arc, double longestStep, bool isInner)
        {
            _arc = arc;
            IsInner = isInner;
            double round = Math.Max(FewestPointsRound, Math.Tau * Radius / longestStep);
            _steps = Radius == 0 ? 1 : Math.Max(3, (int)Math.Ceiling(round * (arc.To - arc.From) / 2));
            Points = [.. Enumerable.Range(0, _steps + (arc.IsClosed ? 2 : 1)).Select(i => At(i))];
        }

        public Direction[] Points { get; }

        /// <summary>Whether it crosses the region, and is no edge of it.</summary>
        public bool IsInner { get; }

        public bool IsClosed => _arc.IsClosed;

        public double Radius => _arc.Ellipse.LongestRadius;

        public Direction At(double index) => _arc.Ellipse.At(_arc.From + (index / _steps * (_arc.To - _arc.From)));
    }
}
