using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A switch's whole period as a list of stays: each pulse, and after it a gap where the switch may be off.
/// </summary>
internal sealed class SwitchCycle
{
    private const int HullDirections = 3600;
    private const int Slots = 2048;

    private SwitchCycle(List<SwitchState> stays)
    {
        Stays = stays;
        States = stays.FindAll(state => !state.IsOff);
        PulseStays = [.. Enumerable.Range(0, stays.Count).Where(stay => !stays[stay].IsOff)];
        GapStays = [.. Enumerable.Range(0, stays.Count).Where(stay => stays[stay].IsOff)];
    }

    /// <summary>The state of each stay. The first is a pulse, and no gap follows another.</summary>
    public IReadOnlyList<SwitchState> Stays { get; }

    /// <summary>The state of each pulse.</summary>
    public IReadOnlyList<SwitchState> States { get; }

    /// <summary>Which of the stays are pulses, and which are gaps.</summary>
    public int[] PulseStays { get; }

    /// <inheritdoc cref="PulseStays"/>
    public int[] GapStays { get; }

    /// <summary>Whether it is one pulse of an on-off switch.</summary>
    public bool IsPlain => Stays.SequenceEqual(Sequences.OnOff);

    /// <summary>Then the carriers of all switches have one phase, whatever their timing.</summary>
    public bool HasOnePhase => States.All(state => (state.PhaseDeg - States[0].PhaseDeg) % 360 == 0);

    /// <summary>Whether the states lie on one line through 0. Then harmonic −m is as strong as harmonic m.</summary>
    public bool IsReal => States.All(state => (state.PhaseDeg - States[0].PhaseDeg) % 180 == 0);

    /// <summary>
    /// A sequence that begins with off has that gap at its end, which is the same place in a period that repeats.
    /// </summary>
    public static SwitchCycle Of(IReadOnlyList<SwitchState> sequence, int repeats)
    {
        List<SwitchState> stays = [];
        foreach (SwitchState state in Enumerable.Repeat(sequence, repeats).SelectMany(states => states))
        {
            if (!state.IsOff || stays is [.., { IsOff: false }])
                stays.Add(state);
        }

        if (sequence[0].IsOff && stays is [.., { IsOff: false }])
            stays.Add(SwitchState.Off);
        return new SwitchCycle(stays);
    }

    /// <summary>What a design's switches seem able to do.</summary>
    public static SwitchCycle Of(Design design) =>
        Of(Sequences.WithOff(design.Elements[0].Pulses.Select(pulse => pulse.State)), repeats: 1);

    public bool HasGapAfter(int pulse) => Stays[(PulseStays[pulse] + 1) % Stays.Count].IsOff;

    /// <summary>
    /// No timing gives a harmonic more than this. A sideband is at most the length of the path through the states over
    /// 2πm. It is also at most the perimeter of their convex hull over 2π, which is reached by always taking the state
    /// nearest a turning phasor. The order of the states may forbid that, as rising phases do for harmonic −1.
    /// </summary>
    public double LargestCoefficient(int harmonic)
    {
        Complex[] gains = [.. Stays.Select(state => state.Gain)];
        if (harmonic == 0)
            return gains.Max(gain => gain.Magnitude);

        double path = gains.Select((gain, stay) => (gain - gains[(stay + 1) % gains.Length]).Magnitude).Sum();
        double ofPath = path / (Math.Tau * Math.Abs(harmonic));
        if (IsPlain)
            return ofPath;

        // Moving every edge to the nearest slot changes a coefficient by at most the path times half a slot.
        double inOrder = LargestOnSlots(gains, harmonic) + (path / (2 * Slots));
        return Math.Min(inOrder, Math.Min(ofPath, HullReach(gains)));
    }

    /// <summary>By Cauchy's formula, the perimeter over 2π is the hull's mean reach over all directions.</summary>
    private static double HullReach(Complex[] gains)
    {
        double sum = 0;
        for (int step = 0; step < HullDirections; step++)
        {
            Complex direction = Complex.FromPolarCoordinates(1, Math.Tau * (step + 0.5) / HullDirections);
            double reach = double.NegativeInfinity;
            foreach (Complex gain in gains)
                reach = Math.Max(reach, gain.Dot(direction));
            sum += reach;
        }

        return sum / HullDirections;
    }

    /// <summary>
    /// The largest coefficient with every edge on a slot, by dynamic programming. A delay can make any sideband real,
    /// so the real part is what is raised.
    /// </summary>
    private static double LargestOnSlots(Complex[] gains, int harmonic)
    {
        double halfSlotTurns = harmonic / (2.0 * Slots);
        double slotSize = Math.Sin(Math.Tau * halfSlotTurns) / (Math.PI * harmonic);
        Complex[] slots = [.. Enumerable.Range(0, Slots).Select(HarmonicOfSlot)];
        return Enumerable.Range(0, gains.Length).Max(BeginningIn);

        Complex HarmonicOfSlot(int slot) =>
            Complex.FromPolarCoordinates(slotSize, -Math.Tau * halfSlotTurns * ((2 * slot) + 1));

        // The period begins in one stay, and may end in that stay again.
        double BeginningIn(int first)
        {
            Complex[] inOrder = [.. gains[first..], .. gains[..(first + 1)]];
            double[] bestEndingIn = new double[inOrder.Length];
            foreach (Complex slot in slots)
            {
                double before = double.NegativeInfinity;
                for (int stay = 0; stay < inOrder.Length; stay++)
                {
                    before = double.MaxNative(before, bestEndingIn[stay]);
                    bestEndingIn[stay] = before + (inOrder[stay] * slot).Real;
                }
            }

            return bestEndingIn.Max();
        }
    }
}
