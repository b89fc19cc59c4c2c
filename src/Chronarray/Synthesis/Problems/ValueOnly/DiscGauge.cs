using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Measures a pencil beam on the disc, from the interpolated grid.</summary>
internal sealed class DiscGauge : BeamGauge
{
    /// <summary>A walk along a cut takes strides of up to a quarter of this share of a lobe.</summary>
    private const double CutStepLobes = 0.5;

    /// <summary>Features of the interpolated field below this share of the beam's mean nothing.</summary>
    private const double NoiseShare = 1e-7;

    private readonly FieldModel _model;
    private readonly ChannelField _field;
    private readonly Direction _aim;
    private readonly DiscZone _sidelobes;
    private readonly ZonePeak _zonePeak = new();
    private readonly bool _peaksAtAim;
    private (long Version, double Power) _aimed;
    private (long Version, CutLobe[] Lobes) _cuts = (0, []);

    public DiscGauge(FieldModel model, int index)
    {
        VariableLayout layout = model.Layout;
        BeamSpec beam = layout.Task.Beams[index];
        _model = model;
        _field = model[new Channel(beam.Harmonic, beam.Subarray ?? 0)];
        _aim = layout.Spec.DirectionOf(beam);
        _sidelobes = DiscZone.OfSidelobes(beam, layout.Plane!);
        _peaksAtAim = layout.PeaksAtAim(beam);
    }

    public override double AimedPower
    {
        get
        {
            if (_aimed.Version != _model.Version)
                _aimed = (_model.Version, _field.SampleAt(_aim).Point.Power);
            return _aimed.Power;
        }
    }

    private CutLobe[] Cuts
    {
        get
        {
            if (_cuts.Version != _model.Version)
                _cuts = (_model.Version, Array.ConvertAll(DiscCut.Both(_aim), LobeOn));
            return _cuts.Lobes;
        }
    }

    public override double AimError() => _peaksAtAim ? 0 : Math.Max(Cuts[0].AimError, Cuts[1].AimError);

    public override double FnbwDeg() => Math.Max(Cuts[0].FnbwDeg, Cuts[1].FnbwDeg);

    public override double HpbwDeg() => Math.Max(Cuts[0].HpbwDeg, Cuts[1].HpbwDeg);

    public override double SllDb(double ceilingDb) =>
        AimedPower == 0
            ? -Units.FloorDb
            : Levels.FlooredDb(
                _zonePeak.HighestIn(_field.Disc, _sidelobes, ceiling: AimedPower * Levels.Power(ceilingDb)),
                AimedPower
            );

    private CutLobe LobeOn(DiscCut cut)
    {
        DiscSamples samples = _field.Disc;
        double reach = cut.Reach;
        double step = Math.Min(CutStepLobes, CutStepLobes / (reach * _model.Layout.Plane!.Diameter));
        return new CutLobe(
            cut,
            Lobe.Holding(new PathCurve(PointAt, step, NoiseShare * Math.Sqrt(AimedPower)), AngleAxis.Line, cut.Start)
        );

        FieldPoint PointAt(double place)
        {
            Direction direction = cut.At(place);
            PlanePoint point = samples.At(direction.U, direction.V);
            return cut.IsAlongV
                ? new FieldPoint(point.Value, reach * point.ByV, reach * reach * point.ByVV)
                : new FieldPoint(point.Value, reach * point.ByU, reach * reach * point.ByUU);
        }
    }
}
