using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>When each switch does what: the lengths of its pulses, and where in the period they lie.</summary>
internal abstract class TimingBlock : VariableBlock
{
    /// <summary>
    /// Where pulses wrap, the middle of an element's pulses. Else it is how far they have slid along the room that they
    /// have, from 0 to 1.
    /// </summary>
    public abstract VariableRun Slide { get; }

    public abstract int PulsesAPeriod { get; }

    /// <summary>The longest that a switch may be on in a period; null where the variables can't turn it off.</summary>
    public abstract double? LongestTimeOn { get; }

    public abstract Waveform NewWaveform();

    /// <summary>The pulses to write in a design, with starts from 0 to below 1.</summary>
    public abstract SwitchPulse[] PulsesOf(RealBuffer x, int element);

    /// <summary>The mean of the centres of an element's pulses.</summary>
    public abstract double CentreOf(RealBuffer x, int element);

    /// <summary>Moves that as near an instant as the scheme allows. Set the lengths first.</summary>
    public abstract void SetCentre(RealBuffer x, int element, double centre);
}
