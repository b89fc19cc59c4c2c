using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The most array gain that some elements can give a beam, whatever their weights and timing.</summary>
internal static class GainCeiling
{
    /// <summary>
    /// By Cauchy and Schwarz, |Σ w·c·g|² / Σ|w|² is at most Σ|c·g|², where c is a switch's coefficient and g its
    /// element's field.
    /// </summary>
    /// <param name="hardware">The switches and the elements.</param>
    /// <param name="plane">The aperture, unless it is a line.</param>
    /// <param name="cycle">The states that the switches visit.</param>
    /// <param name="elements">Which of those elements feed the beam.</param>
    /// <param name="beam">Its harmonic and its angle.</param>
    public static double Db(
        Hardware hardware,
        PlanarAperture? plane,
        SwitchCycle cycle,
        IEnumerable<int> elements,
        BeamSpec beam
    )
    {
        ElementGains? gains = plane is null ? ElementGains.Of(hardware.Pattern) : null;
        Direction aim = hardware.LooksRoundHorizon
            ? Direction.OnHorizon(beam.AngleDeg)
            : Direction.Of(beam.AngleDeg, beam.PhiDeg);
        double power = elements.Sum(n =>
            (plane?.Gains?.At(n, aim) ?? gains?.Gain(n, beam.AimU) ?? 1).SquaredMagnitude()
        );
        double largestField = Math.Sqrt(power) * cycle.LargestCoefficient(beam.Harmonic);
        return Units.Db(largestField, 1) - hardware.Switch.InsertionLossDb;
    }
}
