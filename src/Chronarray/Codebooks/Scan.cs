using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>Which beam of a spec a codebook moves, and what moving it does to the spec and to a design.</summary>
internal sealed class Scan
{
    /// <summary>Directions this close in u and v differ only by rounding.</summary>
    private const double SameDirection = 1e-9;

    private readonly Spec _spec;
    private readonly BeamSpec[] _beams;

    /// <exception cref="InputException">The spec has no beam that timing can steer.</exception>
    public Scan(Spec spec)
    {
        _spec = spec;
        _beams = [.. spec.AllBeams];
        BeamIndex = Array.FindIndex(_beams, beam => beam.Harmonic != 0);
        if (BeamIndex < 0)
        {
            throw new InputException(
                "A codebook steers a beam by the switches' timing, which can't move the carrier, and the spec has no "
                    + "beam on another harmonic. Add a [[beam]] with harmonic = 1, or put a [main] table with "
                    + "harmonic = 1 in place of [carrier]."
            );
        }

        if (Beam.Shape is not null)
        {
            throw new InputException(
                $"A codebook steers a pencil beam, but the beam on harmonic {Beam.Harmonic} has a shape, "
                    + "which steering would distort. Remove its shape, or design each direction with synthesize."
            );
        }

        if (spec.Switching.IsStatic)
        {
            throw new InputException(
                "A codebook steers a beam by the switches' timing, but this spec's switches never move. "
                    + "Under [switching], set scheme = \"shifted\", and let duration go below 1."
            );
        }
    }

    /// <summary>The moved beam's place among all the spec's beams.</summary>
    public int BeamIndex { get; }

    public BeamSpec Beam => _beams[BeamIndex];

    /// <summary>Whether the spec also has the beam's mirror image, which then moves the opposite way.</summary>
    public bool HasMirror => _beams.Any(IsMirror);

    /// <summary>Whether each element's pulses may be delayed by any time, which steers the beam exactly.</summary>
    public bool DelaysFreely =>
        _spec is { Switching: { Scheme: SwitchingScheme.Shifted, Wrap: true }, Array.Symmetric: false };

    public ArrayView View => _spec.View;

    /// <summary>An angle in the plane of the beam's own φ.</summary>
    public ScanAim AimAt(double angleDeg) => new(angleDeg, Beam.PhiDeg);

    public Direction DirectionOf(ScanAim aim) => _spec.DirectionOf(BeamAt(aim));

    /// <summary>The spec with the beam moved.</summary>
    public Spec At(ScanAim aim)
    {
        Spec moved = _spec.WithBeam(BeamIndex, BeamAt(aim));

        // Subtracting from 0 never gives −0.
        double oppositeDeg = View == ArrayView.Horizon ? _spec.Axis.PrincipalDeg(aim.AngleDeg + 180) : 0 - aim.AngleDeg;
        foreach ((int index, BeamSpec beam) in _beams.Index())
        {
            if (IsMirror(beam))
                moved = moved.WithBeam(index, beam with { AngleDeg = oppositeDeg, PhiDeg = aim.PhiDeg });
        }

        return moved;
    }

    /// <summary>
    /// A design with delays that rise across the array. A delay d turns harmonic m by −2π·m·d and leaves the carrier
    /// alone, so the beam's whole pattern slides in u and v from one aim to the other.
    /// </summary>
    public Design Steered(Design design, ScanAim fromAim, ScanAim toAim)
    {
        Direction from = DirectionOf(fromAim);
        Direction to = DirectionOf(toAim);
        return new Design(design.Elements.Select(element => IsSteered(element) ? Delayed(element) : element));

        bool IsSteered(Element element) => element.Toggles && (Beam.Subarray ?? element.Subarray) == element.Subarray;

        Element Delayed(Element element)
        {
            double turns =
                (element.PositionWavelengths * (to.U - from.U)) + (element.PositionYWavelengths * (to.V - from.V));
            return element.Delayed(turns / Beam.Harmonic);
        }
    }

    private BeamSpec BeamAt(ScanAim aim) => Beam with { AngleDeg = aim.AngleDeg, PhiDeg = aim.PhiDeg };

    private bool IsMirror(BeamSpec other)
    {
        Direction aim = _spec.DirectionOf(Beam);
        return other.Harmonic == -Beam.Harmonic
            && other.Subarray == Beam.Subarray
            && _spec.DirectionOf(other).DistanceTo(new Direction(-aim.U, -aim.V)) < SameDirection;
    }
}
