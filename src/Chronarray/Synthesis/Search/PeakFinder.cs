using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>A lobe's top or a sector's edge. Until it is refined, a top's place and level are a parabola's.</summary>
internal struct Peak
{
    public int Cap;
    public double V, ExcessDb;
    public bool IsEdge;
    public FieldPoint Point;
}

/// <summary>Finds the places where a cap can bind.</summary>
internal sealed class PeakFinder(FieldModel model)
{
    private readonly bool _periodic = model.Encoding.Spec.Array.GapsWavelengths is null && model.Encoding.Shading is null;

    /// <summary>Appends the cap's edges and the tops between them, each repeat of a periodic pattern once.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Find(SoftCap soft, int index, List<Peak> peaks)
    {
        Cap cap = soft.Cap;
        double zeroDb = soft.Reference.Db + cap.LimitDb, step = model.Sampler.Step, spacing = model.Encoding.Gap.Get(model.X, 0);
        (double from, double to) = cap.Outer(model.X);
        // Where the main lobe may fill the sector, its far edge is still a sidelobe if the pattern climbs to it.
        if (from > to && cap.ToV > cap.FromV && cap.MainLobe?.Side * soft.Field.Excitation.At(cap.FarEdgeV).PowerSlope > 0)
            from = to = cap.FarEdgeV;
        for (int edge = 0; edge < (from < to ? 2 : from == to ? 1 : 0); edge++)
        {
            FieldPoint point = soft.Field.Excitation.At(edge == 0 ? from : to);
            peaks.Add(new Peak { Cap = index, V = edge == 0 ? from : to, IsEdge = true, Point = point, ExcessDb = Levels.Db(point.Power) - zeroDb });
        }
        (from, to) = (cap.FromV, cap.ToV);
        if (cap.MainLobe is { } flank)
        {
            double offTop = new Skirt(model, soft.Field, flank).V(1);
            (from, to) = flank.Side > 0 ? (offTop, to) : (from, offTop);
        }
        if (from >= to)
            return;
        if (_periodic && cap.MainLobe is null)
            to = Math.Min(to, from + (1 / spacing));
        bool mirrors = _periodic && cap.MainLobe is { AimV: 0 } && cap.Channel.Harmonic == 0 && model.Encoding.HasRealWeights;
        Span<double> power = soft.Field.Power.Values;
        for (int k = (int)Math.Floor(from / step), last = (int)Math.Ceiling(to / step), wrap = model.Sampler.Size - 1; k <= last; k++)
        {
            var lobe = new Parabola(power[(k - 1) & wrap], power[k & wrap], power[(k + 1) & wrap]);
            if (!lobe.IsTop)
                continue;
            double v = (k + lobe.Offset) * step;
            if (v < from - (step / 2) || v > to + (step / 2) || (mirrors && v * spacing > 0.5 + (step * spacing / 2) && v + from < 1 / spacing))
                continue;
            peaks.Add(new Peak { Cap = index, V = v, ExcessDb = Levels.Db(lobe.Height) - zeroDb });
        }
    }

    /// <summary>Moves a top to its exact place by Newton steps. Returns false if that is outside the sector, where the edge stands for it.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool Refine(SoftCap soft, ref Peak peak)
    {
        if (peak.IsEdge)
            return true;
        double step = model.Sampler.Step;
        for (int i = 0; i < 4; i++)
        {
            peak.Point = soft.Field.Excitation.At(peak.V);
            double move = -peak.Point.PowerSlope / peak.Point.PowerCurvature;
            if (i == 3 || !(peak.Point.PowerCurvature < 0) || Math.Abs(move) < 1e-5 * step)
                break;
            peak.V += Math.Clamp(move, -step / 2, step / 2);
        }
        peak.ExcessDb = Levels.Db(peak.Point.Power) - soft.Reference.Db - soft.Cap.LimitDb;
        return peak.V > soft.Cap.FromV && peak.V < soft.Cap.ToV;
    }
}
