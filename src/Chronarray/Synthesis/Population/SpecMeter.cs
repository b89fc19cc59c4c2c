using Chronarray.Antennas;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Population;

/// <summary>A spec's figures at a point, without gradients: what population methods see. It is for one thread, and allocates nothing for a point.</summary>
internal sealed class SpecMeter
{
    private readonly Spec _spec;
    private readonly ArrayProbe _probe;
    private readonly BeamGauge[] _beams;
    private readonly List<Func<double>> _margins = [];
    private readonly SidebandSpec[] _bands;

    public SpecMeter(SpecVariables variables)
    {
        (_spec, _probe, _bands) = (variables.Spec, new ArrayProbe(variables), [.. variables.Spec.Sidebands]);
        _beams = [.. _spec.AllBeams.Select(beam => new BeamGauge(_probe, beam))];
        foreach (BeamGauge gauge in _beams)
        {
            if (gauge.Beam.SllDb is { } sllDb)
                _margins.Add(() => sllDb - gauge.SllDb());
            if (gauge.Beam.LevelDb is { } levelDb)
                _margins.Add(() => gauge.LevelDb() - levelDb);
        }
        foreach (NullSpec sector in _spec.Nulls)
        {
            (double fromV, double toV, int subarray) = (_probe.V(sector.FromDeg), _probe.V(sector.ToDeg), sector.Subarray ?? 0);
            _margins.Add(() => sector.LevelDb - ArrayProbe.Db(_probe.Pattern(sector.Harmonic, subarray).Highest(fromV, toV), _probe.CarrierPeak(subarray)));
        }
    }

    public void Load(ReadOnlySpan<double> point) => _probe.Load(point);

    /// <summary>The smallest margin; infinite when the spec has no limit in dB. Below what is needed, it may be any value that is too.</summary>
    public double MarginDb(double neededDb = double.NegativeInfinity)
    {
        double least = double.PositiveInfinity;
        foreach (Func<double> margin in _margins)
            least = Math.Min(least, margin());
        // A sideband with more room than the worst limit so far can't matter. The floor is a hair lower, so that rounding can't make it count.
        foreach (SidebandSpec band in _bands)
        {
            if (least >= neededDb)
                least = Math.Min(least, band.LevelDb - _probe.SidebandDb(band.First, band.Last, band.Subarray ?? 0, band.LevelDb - least - 1e-6, band.LevelDb - neededDb));
        }
        return least;
    }

    /// <summary>The summed shares by which hard limits are broken; 0 when all hold. Where a margin is needed, any value above 0 will do for a point that breaks one or misses it.</summary>
    public double Overshoot(double neededDb = double.NegativeInfinity)
    {
        double sum = 0;
        foreach (BeamGauge gauge in _beams)
        {
            if (neededDb > double.NegativeInfinity && gauge.Beam.SllDb is { } limitDb && gauge.SurelyExceeds(limitDb - neededDb))
                return double.PositiveInfinity;
            sum += gauge.Overshoot();
            if (sum > 0 && neededDb > double.NegativeInfinity)
                return sum;
            // While its pattern is still the one sampled.
            if (gauge.Beam.SllDb is { } sllDb)
                gauge.SllDb(sllDb - neededDb);
        }
        if (_spec.Switching.MaxLossPercent is { } capPercent)
            sum += Math.Max(0, LossPercent() - capPercent) / 100;
        if (_probe.Encoding.Duration.Count > 0)
            sum += Math.Max(0, 1 - (_probe.LeastMeanDuration() / (CarrierFloor.LeastShare * _spec.Switching.DurationRange.Max)));
        return sum;
    }

    /// <summary>Reads a term's figure at whichever point is loaded.</summary>
    public Func<double> Reader(GoalTerm term)
    {
        BeamGauge Gauge() => _beams.First(gauge => ReferenceEquals(gauge.Beam, term.BeamsIn(_spec)[0]));
        return term.Figure switch
        {
            GoalFigure.SllDb => Gauge().SllDb,
            GoalFigure.FnbwDeg => Gauge().FnbwDeg,
            GoalFigure.HpbwDeg => Gauge().HpbwDeg,
            GoalFigure.LevelDb => Gauge().LevelDb,
            GoalFigure.SblDb => Sideband(Math.Abs(term.HarmonicOrDefault), term.Subarray ?? 0),
            GoalFigure.SidebandLossPercent => LossPercent,
            GoalFigure.DirectivityDbi => () => ArrayProbe.Db(_probe.CarrierPeak(0), _probe.Radiated.Total),
            _ => Drr,
        };
    }

    private double LossPercent() => _probe.Radiated is { Total: > 0 } power ? 100 * power.Sidebands / power.Total : 0;

    private double Drr()
    {
        double least = double.PositiveInfinity, most = 0;
        foreach (double amplitude in _probe.Elements.Amplitude.Values)
            (least, most) = (Math.Min(least, amplitude), Math.Max(most, amplitude));
        return most / least;
    }

    private Func<double> Sideband(int harmonic, int subarray)
    {
        (long load, double levelDb) = (0, Units.FloorDb);
        return () =>
        {
            if (load != _probe.Loads)
                (load, levelDb) = (_probe.Loads, _probe.SidebandDb(harmonic, harmonic, subarray, double.NegativeInfinity));
            return levelDb;
        };
    }
}
