using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Where the static phases point each subarray's carrier. On a line the search works in v = u − <see cref="U"/>, where
/// a steered array with no other phases has real weights. On a planar array the steering is part of each element's
/// phase.
/// </summary>
internal sealed class Steering
{
    private readonly Spec _spec;
    private readonly PlanarAperture? _plane;

    /// <summary>By port, where it points beyond <see cref="U"/>. Port 0 is no port.</summary>
    private readonly Direction[] _extra;

    public Steering(Spec spec, PlanarAperture? plane)
    {
        _spec = spec;
        _plane = plane;
        Axis = spec.Axis;

        // Given phases are the whole phases, so nothing is added to them.
        bool steers = spec.Array.PhasesDeg is null;
        U = steers && plane is null ? spec.SteeringOf(1).U : 0;
        _extra = new Direction[spec.Array.Subarrays + 1];
        for (int port = 1; steers && port < _extra.Length; port++)
            _extra[port] = spec.SteeringOf(port) with { U = spec.SteeringOf(port).U - U };
        AddsNoPhase = Array.TrueForAll(_extra, extra => extra == default);
        PortsAgree = _extra.Skip(1).All(extra => extra == _extra[1]);
    }

    public AngleAxis Axis { get; }

    /// <summary>On a line, the sine of the first subarray's angle.</summary>
    public double U { get; }

    /// <summary>Whether <see cref="U"/> is all the steering that there is.</summary>
    public bool AddsNoPhase { get; }

    /// <summary>Whether all subarrays point the same way.</summary>
    public bool PortsAgree { get; }

    /// <summary>Visible space, in v.</summary>
    public Interval VisibleV => new(-1 - U, 1 - U);

    /// <summary>The largest |v| in visible space.</summary>
    public double ReachV => 1 + Math.Abs(U);

    /// <summary>Visible space as seen from one direction. The horizon is cut open behind it.</summary>
    public Interval VisibleFrom(double v) => Axis.Wraps ? new Interval(v - 1, v + 1) : VisibleV;

    /// <summary>On a line, the v at which a subarray points.</summary>
    public double VOfPort(int port) => _extra[port].U;

    /// <summary>The phase that steers an element on a port, beyond <see cref="U"/>, in turns and negated.</summary>
    [MethodImpl(Simd.Inline)]
    public double PortTurns(int element, double position, int port) => PathTurns(element, position, _extra[port]);

    /// <summary>The phase of an element's path toward a beam, less the steering of its port.</summary>
    public double TurnsToward(BeamSpec beam, int element, double position, int port)
    {
        (double u, double v) = _spec.DirectionOf(beam);
        return PathTurns(element, position, new Direction(u - U - _extra[port].U, v - _extra[port].V));
    }

    public double V(double angleDeg) => Axis.UOf(angleDeg) - U;

    public double Degrees(double v) => Axis.DegreesOf(v + U);

    [MethodImpl(Simd.Inline)]
    private double PathTurns(int element, double position, Direction direction) =>
        _plane is null ? position * direction.U : (_plane.X[element] * direction.U) + (_plane.Y[element] * direction.V);
}
