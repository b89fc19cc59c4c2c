using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>One port's far field at one frequency, in the file's own directions.</summary>
/// <param name="Source">Its file.</param>
/// <param name="ThetaDeg">Each sample's angle from the z axis. Past a pole it may be negative.</param>
/// <param name="PhiDeg">Each one's angle round that axis, from the x axis.</param>
/// <param name="First">Eθ; or with a <see cref="Split"/>, the co-polar field.</param>
/// <param name="Second">Eφ; or the rest of the field.</param>
internal sealed record FarField(Source Source, double[] ThetaDeg, double[] PhiDeg, Complex[] First, Complex[] Second)
{
    /// <summary>
    /// Twice the impedance of free space over 4π. A peak rE of E volts from P watts has a gain of E² / (this · P).
    /// </summary>
    public const double OhmsPerGain = 59.9585;

    /// <summary>
    /// Names the polarisation where the file does not give both Eθ and Eφ, so that none other can be formed.
    /// </summary>
    public string? Split { get; init; }

    public bool HasPhase { get; init; } = true;

    public double? FrequencyHz { get; init; }

    /// <summary>The gain of a field of 1, where the file says.</summary>
    public double? GainScale { get; init; }

    /// <summary>Whether that rests on the usual incident power, which the file does not state.</summary>
    public bool GainIsAssumed { get; init; }

    /// <summary>The share of the incident power that is radiated, where the file says.</summary>
    public double? Efficiency { get; init; }

    /// <summary>Where the port is, in wavelengths, where the file says.</summary>
    public SpaceVector? Position { get; init; }

    /// <summary>Whether its phases are surely referred to the port.</summary>
    public bool IsReferredToItself { get; init; }

    /// <summary>The solver's name for the port.</summary>
    public string? PortName { get; init; }

    /// <summary>Where it begins in its file.</summary>
    public int Line { get; init; } = 1;

    public int Count => ThetaDeg.Length;

    public static string TooManyDirections(double count) =>
        Invariant($"The pattern has {count:F0} directions; the limit is {SizeLimits.PatternDirections}. ")
        + "Export it in coarser steps.";

    public static Complex[] Joined(double[] real, double[] imaginary) =>
        [.. real.Zip(imaginary, (re, im) => new Complex(re, im))];

    public double PowerAt(int sample) => First[sample].SquaredMagnitude() + Second[sample].SquaredMagnitude();

    public SpaceVector[] Directions() => [.. ThetaDeg.Zip(PhiDeg, SpaceVector.Towards)];

    /// <summary>Moves the phases' origin by an offset in wavelengths.</summary>
    public void ReferTo(SpaceVector offset, SpaceVector[] directions)
    {
        for (int k = 0; k < Count; k++)
        {
            (double sin, double cos) = double.SinCosPi(-2 * offset.Dot(directions[k]));
            First[k] *= new Complex(cos, sin);
            Second[k] *= new Complex(cos, sin);
        }
    }

    /// <summary>Several sets of directions of one port, as one.</summary>
    public static FarField Together(IReadOnlyList<FarField> parts) =>
        parts[0] with
        {
            ThetaDeg = [.. parts.SelectMany(part => part.ThetaDeg)],
            PhiDeg = [.. parts.SelectMany(part => part.PhiDeg)],
            First = [.. parts.SelectMany(part => part.First)],
            Second = [.. parts.SelectMany(part => part.Second)],
        };

    public InputException Error(string message) => Source.Error(Line, message);
}
