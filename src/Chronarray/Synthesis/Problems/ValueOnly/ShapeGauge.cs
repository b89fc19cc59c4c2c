using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Measures a sector, a flat top or a difference beam, in any view.</summary>
internal sealed class ShapeGauge : BeamGauge
{
    private readonly FieldModel _model;
    private readonly BeamSpec _beam;
    private readonly ChannelField _field;
    private readonly PeakRange[] _own;
    private readonly PatternCells? _profile;
    private readonly SectorPeak _sectorPeak = new();
    private readonly ZonePeak _zonePeak = new();
    private readonly DiscZone _wholeDisc = new(DiscRegion.Whole);
    private readonly DiscZone? _sidelobes;

    public ShapeGauge(FieldModel model, int index)
    {
        VariableLayout layout = model.Layout;
        _model = model;
        _beam = layout.Task.Beams[index];
        _field = model[new Channel(_beam.Harmonic, _beam.Subarray ?? 0)];
        _own = PeakRange.OwnOf(layout, _beam);
        _profile = _beam.HasProfile ? PatternCells.Inside(layout, _beam) : null;
        _sidelobes = model.IsDisc ? DiscZone.OfSidelobes(_beam, layout.Plane!) : null;
    }

    public override double AimedPower =>
        Math.Min(_field.PeakIn(_own[0]).Point.Power, _field.PeakIn(_own[^1]).Point.Power);

    private Steering Steering => _model.Layout.Steering;

    public override double AimError() => 0;

    public override double FnbwDeg() => double.NaN;

    public override double HpbwDeg() => double.NaN;

    public override double SllDb(double ceilingDb)
    {
        double ceiling = AimedPower * Levels.Power(ceilingDb);
        if (_sidelobes is not null)
            return RelativeDb(_zonePeak.HighestIn(_field.Disc, _sidelobes, floor: 0, ceiling));

        Interval visibleV = Steering.VisibleFrom(Steering.V(_beam.CentreDeg));
        double belowV = Steering.V(_beam.MaskDeg!.Value.Min);
        double aboveV = Steering.V(_beam.MaskDeg.Value.Max);
        double highest =
            belowV > visibleV.Min ? _sectorPeak.HighestIn(_field, visibleV with { Max = belowV }, 0, ceiling) : 0;
        return RelativeDb(
            aboveV < visibleV.Max
                ? _sectorPeak.HighestIn(_field, visibleV with { Min = aboveV }, highest, ceiling)
                : highest
        );
    }

    public double RippleDb()
    {
        double lowest = _profile!.Extreme(_field, Turn.Minimum);
        return lowest > 0
            ? Levels.FlooredDb(_profile.Extreme(_field, Turn.Top), lowest) / (1 - _profile.UnseenShare)
            : -Units.FloorDb;
    }

    public double OvershootDb() =>
        RelativeDb(
            _model.IsDisc
                ? _zonePeak.HighestIn(_field.Disc, _wholeDisc)
                : _sectorPeak.HighestIn(_field, Steering.VisibleV)
        );

    public double DepthDb()
    {
        FieldSample aimed = _model.IsDisc
            ? _field.SampleAt(_model.Layout.Spec.DirectionOf(_beam))
            : _field.SampleAt(Steering.V(_beam.AngleDeg));
        return RelativeDb(aimed.Point.Power);
    }

    public double LobePhaseDeg() =>
        double.RadiansToDegrees(
            Math.Abs((_field.PeakIn(_own[0]).Point.Value * Complex.Conjugate(_field.PeakIn(_own[1]).Point.Value)).Phase)
        );

    private double RelativeDb(double power) => AimedPower > 0 ? Levels.FlooredDb(power, AimedPower) : -Units.FloorDb;
}
