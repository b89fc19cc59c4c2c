using System.Runtime.InteropServices;
using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A cap on the disc made smooth: a norm over its samples and its edges and, once the norm is sharp, its lobes' tops
/// too. The samples stay in it, since a ring of sidelobes is a ridge that a few tops don't stand for.
/// </summary>
internal sealed class SoftZone(Cap cap, FieldModel model, Reference reference) : SoftCap(cap, model, reference)
{
    private readonly DiscZone _zone = cap.Zone!;
    private readonly SoftRays? _flanks = cap.Zone!.MainLobe is { } lobe ? new SoftRays(lobe) : null;
    private readonly List<DiscSample> _points = [];
    private readonly List<PlaneTop> _tops = [];
    private SampleRun[] _runs = [];
    private DiscProbe[] _probes = [];

    protected override double FindTerms(NormStage stage)
    {
        DiscSamples samples = Field.Disc;
        ZoneGrid grid = _zone.On(samples);
        _runs = grid.Runs;
        _probes = grid.Probes;
        double highest = Math.Max(Levels.Tiny, grid.SampleEdges(samples, _points));
        highest = Math.Max(highest, _flanks?.Measure(samples) ?? 0);
        if (!stage.OnDiscTops)
            return highest;

        // A top with a term under e^−8 of the highest adds nothing that a descent could feel.
        double leastPower = highest * Math.Exp(-8.0 / (1 << stage.Squarings));
        return Math.Max(highest, grid.AddTops(samples, leastPower, _points, _tops));
    }

    [MethodImpl(Simd.Kernel)]
    protected override double SumNorm(double scale)
    {
        DiscSamples samples = Field.Disc;
        PowerNorm norm = Norm;
        double sum = samples.SumNorm(_runs, norm, scale) + (_flanks?.SumNorm(samples, norm, scale) ?? 0);
        Span<DiscSample> points = CollectionsMarshal.AsSpan(_points);
        for (int i = 0; i < points.Length; i++)
        {
            double power = points[i].Power;
            double term = norm.TermOf(power);
            sum += term;
            if (scale == 0 || term == 0)
                continue;

            double factor = 2 * scale * term / power;
            var byValue = new Complex(factor * points[i].Value.Real, -factor * points[i].Value.Imaginary);
            if (i < _probes.Length)
                samples.AddWeight(ref _probes[i], byValue);
            else
                samples.AddWeight(points[i].Direction, byValue);
        }

        return sum;
    }
}
