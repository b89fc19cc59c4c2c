using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The most array gain that some elements can give a beam, whatever their weights and timing.</summary>
internal static class GainCeiling
{
    /// <summary>
    /// By Cauchy and Schwarz, |Σ w·c·g|² / Σ|w|² is at most Σ|c·g|², where c is a switch's coefficient and g its
    /// element's field. No harmonic m of a transmission between 0 and 1 exceeds 1/(πm), and no carrier exceeds 1.
    /// </summary>
    /// <param name="hardware">The switches and the elements.</param>
    /// <param name="elements">Which of those elements feed the beam.</param>
    /// <param name="beam">Its harmonic and its angle.</param>
    public static double Db(Hardware hardware, IEnumerable<int> elements, BeamSpec beam)
    {
        var gains = ElementGains.Of(hardware.Pattern);
        double power = elements.Sum(n => gains is null ? 1 : Math.Pow(gains.Gain(n, beam.AimU).Magnitude, 2));
        double largestField = Math.Sqrt(power) * LargestCoefficient(beam.Harmonic);
        return Units.Db(largestField, 1) - hardware.Switch.InsertionLossDb;
    }

    public static double LargestCoefficient(int harmonic) => harmonic == 0 ? 1 : 1 / (Math.PI * Math.Abs(harmonic));
}
