using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

/// <summary>The textbook's designs for switches with several states.</summary>
internal static class SteppedDesigns
{
    /// <summary>
    /// Half a wavelength apart, each switch gives its states equal turns, delayed so that harmonic 1 points at the aim.
    /// Each pulse fills a share of its turn.
    /// </summary>
    public static Design Of(IReadOnlyList<SwitchState> states, int elements, double aimDeg, double share = 1)
    {
        double turn = 1.0 / states.Count;
        SwitchPulse[] pulses = [.. states.Select((state, k) => new SwitchPulse(k * turn, share * turn, state))];
        return new Design(Enumerable.Range(0, elements).Select(n => At(n / 2.0)));

        Element At(double position) =>
            new Element { PositionWavelengths = position }
                .WithPulses(pulses)
                .Delayed(position * double.SinPi(aimDeg / 180));
    }

    public static Complex GainOf(SwitchState state) =>
        Complex.FromPolarCoordinates(Math.Pow(10, state.LevelDb / 20), double.DegreesToRadians(state.PhaseDeg));
}
