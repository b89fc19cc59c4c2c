using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// The highest power of each port's main harmonic at the model's point, which levels are relative to.
/// </summary>
internal sealed class MainPeaks(FieldModel model)
{
    private readonly SectorPeak _sectorPeak = new();
    private readonly ZonePeak _zonePeak = new();
    private readonly DiscZone _wholeDisc = new(DiscRegion.Whole);
    private readonly (long Version, double Power)[] _known = new (long, double)[model.Layout.Spec.Array.Subarrays + 1];

    /// <summary>That of a subarray, or for 0 of all ports.</summary>
    public double PowerOf(int subarray)
    {
        if (_known[subarray].Version != model.Version)
            _known[subarray] = (model.Version, Measure(subarray));
        return _known[subarray].Power;
    }

    private double Measure(int subarray)
    {
        ChannelField main = model[new Channel(model.Layout.Spec.Main.Harmonic, subarray)];
        if (!model.Layout.IsInPhase(subarray))
        {
            return model.IsDisc
                ? _zonePeak.HighestIn(main.Disc, _wholeDisc)
                : _sectorPeak.HighestIn(main, model.Layout.Steering.VisibleV);
        }

        double field = main.Excitation.FieldBound();
        return field * field;
    }
}
