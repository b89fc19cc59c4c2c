using Chronarray.Antennas;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Population;

/// <summary>Measures one beam at the probe's point, as <see cref="Verdict"/> defines it. Each figure is found once, when first asked for.</summary>
internal sealed class BeamGauge
{
    /// <summary>A little inside the tenth of the half-power width by which a peak may miss its aim.</summary>
    private const double MostStray = 0.0999;

    /// <summary>A first minimum above this share of the peak's power is rounding on a flat pattern.</summary>
    private const double FlatShare = 0.9999;

    private readonly ArrayProbe _probe;
    private readonly BeamSpec _beam;
    private readonly int _subarray;
    private readonly double _aimV, _widestV, _mainLobeReachV = double.PositiveInfinity;
    private readonly bool _peaksAtAim, _isEven;
    private readonly Interval? _maskV;
    private long _peakLoad, _minimaLoad, _halfLoad, _sidelobeLoad;
    private double _peakV, _peakPower, _aimedPower, _fnbwDeg, _hpbwDeg, _sllDb;
    private Interval _mainLobeV;

    public BeamGauge(ArrayProbe probe, BeamSpec beam)
    {
        (_probe, _beam, _subarray, _aimV) = (probe, beam, beam.Subarray ?? 0, probe.V(beam.AngleDeg));
        Spec spec = probe.Encoding.Spec;
        _peaksAtAim = beam.Harmonic == 0 && probe.Encoding.IsInPhase(_subarray) && beam.AngleDeg == spec.SteeringDeg(beam.Subarray ?? 1);
        _isEven = _peaksAtAim && _aimV == 0 && probe.Encoding.IsEven(0);
        _maskV = beam.MainlobeDeg is { } mask ? new Interval(probe.V(beam.AngleDeg - (mask / 2)), probe.V(beam.AngleDeg + (mask / 2))) : null;
        _widestV = _isEven && beam is { FnbwDeg: < 180 and double capDeg, MainlobeDeg: null } ? Units.Sine(capDeg / 2) : double.PositiveInfinity;
        bool isNarrowed = spec.Goal.Any(term => term.Figure is GoalFigure.FnbwDeg or GoalFigure.HpbwDeg && ReferenceEquals(term.BeamsIn(spec)[0], beam));
        if (!isNarrowed && beam is { FnbwDeg: null, HpbwDeg: null })
            _mainLobeReachV = BeamAngles.UncappedReachU(beam, spec.Array);
    }

    public BeamSpec Beam => _beam;

    public double LevelDb()
    {
        FindPeak();
        return ArrayProbe.Db(_aimedPower, _probe.CarrierPeak(_subarray));
    }

    public double FnbwDeg()
    {
        if (!IsStale(ref _minimaLoad))
            return _fnbwDeg;
        SampledPattern pattern = Sampled();
        (double rightV, double rightSidelobesV) = pattern.Descend(_peakV, 1, _isEven ? pattern.Reach : _probe.HighV);
        (double leftV, double leftSidelobesV) = _isEven ? (-rightV, -rightSidelobesV) : pattern.Descend(_peakV, -1, _probe.LowV);
        bool isFlat = IsNearPeak(leftV) && IsNearPeak(rightV);
        _mainLobeV = isFlat ? Interval.Exactly(_aimV) : new Interval(Math.Max(leftSidelobesV, _aimV - _mainLobeReachV), Math.Min(rightSidelobesV, _aimV + _mainLobeReachV));
        return _fnbwDeg = isFlat ? 180 : Degrees(rightV) - Degrees(leftV);

        bool IsNearPeak(double v) => pattern[(int)Math.Round(v / pattern.Step)] >= FlatShare * _peakPower;
    }

    public double HpbwDeg()
    {
        if (!IsStale(ref _halfLoad))
            return _hpbwDeg;
        SampledPattern pattern = Sampled();
        if (_peakPower == 0)
            return _hpbwDeg = 180;
        double rightV = pattern.HalfPower(_peakV, _peakPower, 1, _isEven ? pattern.Reach : _probe.HighV);
        return _hpbwDeg = Degrees(rightV) - Degrees(_isEven ? -rightV : pattern.HalfPower(_peakV, _peakPower, -1, _probe.LowV));
    }

    public double SllDb() => SllDb(double.PositiveInfinity);

    /// <summary>A level above the ceiling may be any that is too.</summary>
    public double SllDb(double ceilingDb)
    {
        if (!IsStale(ref _sidelobeLoad))
            return _sllDb;
        if (_maskV is null)
            FnbwDeg();
        SampledPattern pattern = Sampled();
        (double fromV, double toV) = _maskV ?? _mainLobeV;
        bool folds = _isEven && fromV == -toV;
        double edgeV = folds ? pattern.Reach : _probe.HighV, ceiling = ArrayProbe.Power(ceilingDb, _aimedPower);
        double highest = toV < edgeV - 1e-9 ? pattern.Highest(toV, edgeV, 0, ceiling) : 0;
        if (!folds && fromV > _probe.LowV + 1e-9)
            highest = pattern.Highest(_probe.LowV, fromV, highest, ceiling);
        return _sllDb = _aimedPower > 0 ? ArrayProbe.Db(highest, _aimedPower) : -Units.FloorDb;
    }

    /// <summary>Whether a sample outside the widest main lobe allowed is too high. Then either the width or the sidelobes fail, and neither need be found.</summary>
    public bool SurelyExceeds(double ceilingDb) =>
        _widestV < double.PositiveInfinity && Sampled().HighestSampleFrom(_widestV) > SampledPattern.SureExcess * ArrayProbe.Power(ceilingDb, _aimedPower);

    /// <summary>The summed shares by which the beam breaks its hard limits.</summary>
    public double Overshoot()
    {
        double sum = 0;
        // The cap on a skirt has no slack in the exact figures.
        if ((_beam.FnbwDeg ?? (_beam.SkirtDeg - 1e-4)) is { } nullCapDeg)
            sum += Math.Max(0, (FnbwDeg() / nullCapDeg) - 1);
        if (_beam.HpbwDeg is { } halfCapDeg)
            sum += Math.Max(0, (HpbwDeg() / halfCapDeg) - 1);
        if (!_peaksAtAim && HpbwDeg() is > 0 and double widthDeg)
            sum += Math.Max(0, (Math.Abs(Degrees(_peakV) - _beam.AngleDeg) / widthDeg) - MostStray);
        return sum;
    }

    private double Degrees(double v) => Units.Degrees(v + _probe.Encoding.SteeringU);

    private bool IsStale(ref long load)
    {
        bool isStale = load != _probe.Loads;
        load = _probe.Loads;
        return isStale;
    }

    private SampledPattern Sampled()
    {
        FindPeak();
        SampledPattern pattern = _probe.Pattern(_beam.Harmonic, _subarray);
        pattern.Sample();
        return pattern;
    }

    private void FindPeak()
    {
        if (!IsStale(ref _peakLoad))
            return;
        if (_peaksAtAim)
        {
            (_peakV, _peakPower) = (_aimV, _aimedPower = _probe.CarrierPeak(_subarray));
            return;
        }
        SampledPattern pattern = Sampled();
        _aimedPower = pattern.At(_aimV).Power;
        (_peakV, _peakPower) = _aimedPower > 0 ? pattern.Climb(_aimV, _probe.LowV, _probe.HighV) : (_aimV, 0);
    }
}
