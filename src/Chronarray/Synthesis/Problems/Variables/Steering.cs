using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// Where the static phases point each subarray's carrier. The search works in v = u − <see cref="U"/>, where a steered
/// array with no other phases has real weights.
/// </summary>
internal sealed class Steering
{
    private readonly double[] _extraU;

    public Steering(Spec spec)
    {
        // Given phases are the whole phases, so nothing is added to them.
        bool steers = spec.Array.PhasesDeg is null;
        U = steers ? Units.Sine(spec.SteeringDeg(1)) : 0;
        _extraU = new double[spec.Array.Subarrays + 1];
        for (int port = 1; port < _extraU.Length; port++)
            _extraU[port] = steers ? Units.Sine(spec.SteeringDeg(port)) - U : 0;
        IsShared = _extraU.All(u => u == 0);
    }

    /// <summary>The sine of the first subarray's angle.</summary>
    public double U { get; }

    /// <summary>Whether all subarrays point the same way.</summary>
    public bool IsShared { get; }

    /// <summary>Visible space, in v.</summary>
    public Interval VisibleV => new(-1 - U, 1 - U);

    /// <summary>The largest |v| in visible space.</summary>
    public double ReachV => 1 + Math.Abs(U);

    /// <summary>The v at which a subarray points. Port 0 is no port, and gives 0.</summary>
    public double VOfPort(int port) => _extraU[port];

    public double V(double angleDeg) => Units.Sine(angleDeg) - U;

    public double Degrees(double v) => Units.Degrees(v + U);
}
