using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A place where a cap can bind: a lobe's top or a sector's edge.</summary>
internal struct Peak
{
    /// <summary>Its cap's place in the <see cref="CapSet"/>.</summary>
    public int Cap;

    public double ExcessDb;

    /// <summary>Until it is exact, only the direction is set, and that and the level are a parabola's.</summary>
    public FieldSample Sample;

    public bool IsExact;

    public bool IsEdge;
}

/// <summary>Finds the places where a cap can bind.</summary>
internal sealed class PeakFinder(FieldModel model)
{
    private const double ToleranceSteps = 1e-5;

    private readonly bool _isPeriodic = model.Layout is { Positions.IsEven: true, Gains: null, Plane: null };
    private readonly List<SampledTop> _tops = [];
    private readonly List<FieldSample> _narrowTops = [];

    /// <summary>Appends the cap's edges and the tops between them, each repeat of a periodic pattern once.</summary>
    public void Find(SoftCap soft, int index, List<Peak> peaks)
    {
        Cap cap = soft.Cap;
        (double from, double to) = cap.Outer(model.X);
        if (from <= to)
            AddExact(soft, index, soft.Field.SampleAt(from), isEdge: true, peaks);
        if (from < to)
            AddExact(soft, index, soft.Field.SampleAt(to), isEdge: true, peaks);

        // Where the main lobe may fill the sector, its far edge is still a sidelobe if the pattern climbs to it.
        if (from > to && cap.SectorV.Max > cap.SectorV.Min)
        {
            FieldSample far = soft.Field.SampleAt(cap.FarEdgeV);
            if (cap.MainLobe?.Side * far.Point.PowerSlope > 0)
                AddExact(soft, index, far, isEdge: true, peaks);
        }

        if (soft.Narrow is null)
        {
            AddSampledTops(soft, index, peaks);
            return;
        }

        _narrowTops.Clear();
        soft.Narrow.AddTops(soft.Field, _narrowTops);
        foreach (FieldSample top in _narrowTops)
            AddExact(soft, index, top, isEdge: false, peaks);
    }

    /// <summary>
    /// Moves a top to its exact place. Returns false if that is outside the sector, where the edge stands for it.
    /// </summary>
    public bool Refine(SoftCap soft, ref Peak peak)
    {
        if (peak.IsExact)
            return true;

        double step = model.Sampler.Step;
        double guess = peak.Sample.V;
        var top = TurningPoint.Refine(
            soft.Field.Excitation,
            Turn.Top,
            guess - step,
            guess + step,
            guess,
            ToleranceSteps * step
        );
        peak.Sample = new FieldSample(top.U, top.Nearby);
        peak.ExcessDb = ExcessDb(soft, top.Power);
        return top.U > soft.Cap.SectorV.Min && top.U < soft.Cap.SectorV.Max;
    }

    private static double ExcessDb(SoftCap soft, double power) =>
        Levels.Db(power) - soft.Reference.Db - soft.Cap.Member.Offset;

    private static void AddExact(SoftCap soft, int index, in FieldSample sample, bool isEdge, List<Peak> peaks) =>
        peaks.Add(
            new Peak
            {
                Cap = index,
                Sample = sample,
                IsExact = true,
                IsEdge = isEdge,
                ExcessDb = ExcessDb(soft, sample.Point.Power),
            }
        );

    [MethodImpl(Simd.Kernel)]
    private void AddSampledTops(SoftCap soft, int index, List<Peak> peaks)
    {
        Cap cap = soft.Cap;
        (double from, double to) = cap.SectorV;
        if (cap.MainLobe is { } edge)
        {
            double offTheTopV = new FlankSamples(model, soft.Field, edge).V(1);
            if (edge.Side > 0)
                from = offTheTopV;
            else
                to = offTheTopV;
        }

        if (from >= to)
            return;

        double periodV = 1 / model.Layout.Positions.Gap.Get(model.X, 0);
        if (_isPeriodic && cap.MainLobe is null)
            to = Math.Min(to, from + periodV);

        // A periodic carrier with real weights is even about half its period too.
        bool mirrors =
            _isPeriodic && cap.MainLobe is { AimV: 0 } && cap.Channel.Harmonic == 0 && model.Layout.HasRealWeights;
        PatternSamples samples = soft.Field.Samples;
        double step = samples.Step;
        samples.FindTops((int)Math.Floor(from / step), (int)Math.Ceiling(to / step), 0, _tops);
        foreach (SampledTop top in _tops)
        {
            double v = (top.Sample + top.Offset) * step;
            bool isOutside = v < from - (step / 2) || v > to + (step / 2);
            bool isMirrorImage = mirrors && v > (periodV + step) / 2 && v + from < periodV;
            if (!isOutside && !isMirrorImage)
            {
                peaks.Add(
                    new Peak
                    {
                        Cap = index,
                        Sample = new FieldSample(v, default),
                        ExcessDb = ExcessDb(soft, top.Power),
                    }
                );
            }
        }
    }
}
