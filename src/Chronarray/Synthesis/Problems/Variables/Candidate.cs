using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// One design under search: its variables, each element's feed port, and what its descent has learnt so far.
/// </summary>
internal sealed class Candidate(RealBuffer x, byte[] ports)
{
    public RealBuffer X => x;

    public byte[] Ports => ports;

    /// <summary>Its objective and its worst violation of a hard limit, at its last stage.</summary>
    public Fitness Fitness { get; set; } = Fitness.Unknown;

    /// <summary>An estimate of its margin that errs low.</summary>
    public double MarginDb { get; set; } = double.NegativeInfinity;

    /// <summary>What candidates at the same stage are ranked by; lower is better.</summary>
    public double Score { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// The Lagrange multipliers of the hard limits, and last that of the limits in dB where they are held too.
    /// </summary>
    public double[] Multipliers { get; set; } = [];

    /// <summary>Sidebands of long runs that have come near their cap, and so join every evaluation.</summary>
    public List<(int Run, int Harmonic)> Watched { get; private init; } = [];

    /// <summary>The same design, ready for a new descent.</summary>
    public Candidate Copy()
    {
        var copy = new Candidate(new RealBuffer(x.Count), [.. ports]) { Watched = [.. Watched] };
        copy.X.CopyFrom(x);
        return copy;
    }
}
