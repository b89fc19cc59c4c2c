using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// Measures a pencil beam on a line or round the horizon. Each figure is found once, when first asked for.
/// </summary>
internal sealed class AxisGauge : BeamGauge
{
    /// <summary>A first minimum above this share of the peak's power is rounding on a flat pattern.</summary>
    private const double FlatShare = 0.9999;

    /// <summary>A peak that is no more than this share above the aim is rounding on a flat pattern too.</summary>
    private const double FlatRounding = 1e-9;

    /// <summary>A sector narrower than this in v is empty.</summary>
    private const double NarrowestSectorV = 1e-9;

    private readonly FieldModel _model;
    private readonly MainPeaks _mainPeaks;
    private readonly SectorPeak _sectorPeak = new();
    private readonly Steering _steering;
    private readonly BeamSpec _beam;
    private readonly ChannelField _field;
    private readonly double _aimV;
    private readonly Interval _visibleV;
    private readonly Interval? _maskU;
    private readonly bool _peaksAtAim;

    /// <summary>Whether the pattern is even about the aim, so that one side stands for both.</summary>
    private readonly bool _isEven;

    /// <summary>Where a cap on an even lobe's null width lets its first minimum be, at the farthest.</summary>
    private readonly double? _widestV;

    /// <summary>Where nothing caps the lobe's width, whatever lies this far from the aim is sidelobe.</summary>
    private readonly double _mainLobeReachV = double.PositiveInfinity;

    private long _peakVersion;
    private long _minimaVersion;
    private long _halfPowerVersion;
    private long _sidelobeVersion;
    private double _peakV;
    private double _peakPower;
    private double _aimedPower;
    private double _shoulderPower;
    private double _fnbwDeg;
    private double _hpbwDeg;
    private double _sllDb;
    private Interval _mainLobeV;

    public AxisGauge(FieldModel model, int index, MainPeaks mainPeaks)
    {
        VariableLayout layout = model.Layout;
        _model = model;
        _mainPeaks = mainPeaks;
        _steering = layout.Steering;
        _beam = layout.Task.Beams[index];
        _field = model[new Channel(_beam.Harmonic, _beam.Subarray ?? 0)];
        _aimV = _steering.V(_beam.AngleDeg);
        _visibleV = _steering.VisibleFrom(_aimV);
        _maskU = layout.Spec.AnglesOf(_beam).RangeU(_beam.MaskDeg);
        _peaksAtAim = layout.PeaksAtAim(_beam);
        _isEven = _peaksAtAim && _aimV == 0 && layout.IsEven(0);
        if (_isEven && _beam is { FnbwDeg: < 180 and double capDeg, MainlobeDeg: null })
            _widestV = Units.Sine(capDeg / 2);

        bool isNarrowed = layout.Windows.Narrowed.Any(width => width.Beam == index);
        if (!isNarrowed && _beam is { FnbwDeg: null, HpbwDeg: null })
            _mainLobeReachV = BeamAngles.UncappedReachU(_beam, layout.Spec);
    }

    public override double AimedPower
    {
        get
        {
            FindPeak();
            return _aimedPower;
        }
    }

    private double UpperEdgeV => _isEven ? _steering.ReachV : _visibleV.Max;

    public override double AimError() =>
        !_peaksAtAim && HpbwDeg() is > 0 and double widthDeg && _peakPower > _aimedPower * (1 + FlatRounding)
            ? Math.Abs(_steering.Degrees(_peakV) - _beam.AngleDeg) / widthDeg
            : 0;

    public override double FnbwDeg()
    {
        if (!IsStale(ref _minimaVersion))
            return _fnbwDeg;

        FindPeak();
        Descent right = LobeWalk.Descend(_field, _peakV, _peakPower, 1, UpperEdgeV);
        Descent left = _isEven
            ? new Descent(-right.MinimumV, -right.SidelobesV, right.ShoulderPower)
            : LobeWalk.Descend(_field, _peakV, _peakPower, -1, _visibleV.Min);
        _shoulderPower = Math.Max(left.ShoulderPower, right.ShoulderPower);
        if (IsAsHighAsThePeak(left.MinimumV) && IsAsHighAsThePeak(right.MinimumV))
        {
            _mainLobeV = Interval.Exactly(_aimV);
            return _fnbwDeg = _steering.Axis.SpanDeg;
        }

        _mainLobeV = new Interval(
            Math.Max(left.SidelobesV, _aimV - _mainLobeReachV),
            Math.Min(right.SidelobesV, _aimV + _mainLobeReachV)
        );
        return _fnbwDeg = _steering.Degrees(right.MinimumV) - _steering.Degrees(left.MinimumV);
    }

    public override double HpbwDeg()
    {
        if (!IsStale(ref _halfPowerVersion))
            return _hpbwDeg;

        FindPeak();
        if (_peakPower == 0)
            return _hpbwDeg = _steering.Axis.SpanDeg;

        double rightV = LobeWalk.HalfPower(_field, _peakV, _peakPower, 1, UpperEdgeV);
        double leftV = _isEven ? -rightV : LobeWalk.HalfPower(_field, _peakV, _peakPower, -1, _visibleV.Min);
        return _hpbwDeg = _steering.Degrees(rightV) - _steering.Degrees(leftV);
    }

    public override double SllDb(double ceilingDb)
    {
        if (!IsStale(ref _sidelobeVersion))
            return _sllDb;
        if (AimedPower == 0)
            return _sllDb = -Units.FloorDb;

        double highest = 0;
        Interval mainRegionV;
        if (_maskU is { } maskU)
        {
            mainRegionV = new Interval(maskU.Min - _steering.U, maskU.Max - _steering.U);
        }
        else
        {
            FnbwDeg();
            mainRegionV = _mainLobeV;
            highest = _shoulderPower;
        }

        bool folds = _isEven && mainRegionV.Min == -mainRegionV.Max;
        double ceiling = _aimedPower * Levels.Power(ceilingDb);
        var above = new Interval(mainRegionV.Max, folds ? _steering.ReachV : _visibleV.Max);
        var below = new Interval(_visibleV.Min, mainRegionV.Min);
        if (above.Max - above.Min > NarrowestSectorV)
            highest = _sectorPeak.HighestIn(_field, above, highest, ceiling);
        if (!folds && below.Max - below.Min > NarrowestSectorV)
            highest = _sectorPeak.HighestIn(_field, below, highest, ceiling);
        return _sllDb = Levels.FlooredDb(highest, _aimedPower);
    }

    /// <summary>
    /// Whether a sample outside the widest main lobe allowed is too high. Then either the width or the sidelobes fail.
    /// </summary>
    public override bool SurelyExceeds(double ceilingDb)
    {
        if (_widestV is not { } widestV)
            return false;

        PatternSamples samples = _field.Samples;
        double highest = samples.HighestBetween(
            (int)(widestV / samples.Step) + 1,
            (int)Math.Ceiling(_steering.ReachV / samples.Step) - 1
        );
        return highest > SectorPeak.SureExcess * AimedPower * Levels.Power(ceilingDb);
    }

    private bool IsAsHighAsThePeak(double v) =>
        _field.Samples[(int)Math.Round(v / _field.Samples.Step)] >= FlatShare * _peakPower;

    private bool IsStale(ref long version)
    {
        bool isStale = version != _model.Version;
        version = _model.Version;
        return isStale;
    }

    private void FindPeak()
    {
        if (!IsStale(ref _peakVersion))
            return;

        _aimedPower = _peaksAtAim ? _mainPeaks.PowerOf(_beam.Subarray ?? 0) : _field.At(_aimV).Power;
        (_peakV, _peakPower) =
            _peaksAtAim || _aimedPower == 0 ? (_aimV, _aimedPower) : LobeWalk.Climb(_field, _aimV, _visibleV);
    }
}
