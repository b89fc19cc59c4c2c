using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The points of a task's patterns that its levels are of, or are relative to.</summary>
internal sealed class BeamPoints(VariableLayout layout)
{
    /// <summary>A difference beam's lobes are about this many sidelobe widths from its aim.</summary>
    private const double LobeOffset = 0.7;

    private readonly Dictionary<BeamSpec, PatternPoint[]> _ownPoints = [];
    private readonly Dictionary<BeamSpec, PeakRange> _highest = [];

    public PatternPoint AimOf(BeamSpec beam) => Toward(beam, new Channel(beam.Harmonic, beam.Subarray ?? 0));

    /// <summary>
    /// The peak of a port's main harmonic. The top of its beam is never higher than the highest, so a level relative to
    /// that errs safe.
    /// </summary>
    public PatternPoint MainPeakOf(int? subarray)
    {
        Spec spec = layout.Spec;
        int steeredPort = subarray ?? (layout.Steering.PortsAgree ? 1 : 0);
        BeamSpec beam = spec.MainBeamOf(spec.Main.Harmonic == 0 ? steeredPort : subarray);
        PatternPoint aim = Toward(beam, new Channel(spec.Main.Harmonic, subarray ?? 0));
        if (beam.Shape is null)
            return aim with { IsNearbyPeak = !layout.IsInPhase(subarray ?? 0) };

        if (!_highest.TryGetValue(beam, out PeakRange? range))
            _highest[beam] = range = PeakRange.HighestOf(layout, beam);
        return GuessedTop(aim, beam, side: 1) with { Range = range };
    }

    /// <summary>
    /// Where a beam has its own level. Of several points that is the lowest, so a limit must hold for each.
    /// </summary>
    public PatternPoint[] OwnOf(BeamSpec beam)
    {
        if (beam.Shape is null)
            return [AimOf(beam)];

        if (!_ownPoints.TryGetValue(beam, out PatternPoint[]? points))
        {
            PeakRange[] ranges = PeakRange.OwnOf(layout, beam);
            _ownPoints[beam] = points = [
                .. ranges.Select((range, i) => GuessedTop(AimOf(beam), beam, (2 * i) - 1) with { Range = range }),
            ];
        }

        return points;
    }

    private PatternPoint Toward(BeamSpec beam, Channel channel)
    {
        (double u, double v) = layout.Spec.DirectionOf(beam);
        return layout.IsDisc
            ? new PatternPoint(channel, u) { Across = v }
            : new PatternPoint(channel, layout.Steering.V(beam.CentreDeg));
    }

    /// <summary>A difference beam has a null at its aim, so the guess at its top is to one side.</summary>
    private PatternPoint GuessedTop(PatternPoint aim, BeamSpec beam, int side)
    {
        if (beam.Shape is not DifferenceShape difference)
            return aim;
        if (!layout.IsDisc)
            return aim with { V = aim.V + (side * LobeOffset * layout.LobeU) };

        Direction offset = layout.Plane!.MainLobe.At(difference.IsAlongY ? 0.5 : 0, side * LobeOffset);
        return aim with { V = aim.V + offset.U, Across = aim.Across + offset.V };
    }
}
