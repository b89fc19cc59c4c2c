using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>The order in which a file lists half of a symmetric array.</summary>
public enum HalfOrder
{
    /// <summary>From the centre to one end.</summary>
    CentreOut,

    /// <summary>From one end to the centre.</summary>
    EdgeIn,
}

/// <summary>
/// What a design's file may leave unsaid. Messages call these by the tool's options, such as <c>--spacing</c>.
/// </summary>
public sealed record DesignReadOptions
{
    /// <summary>Beyond visible light, so a higher frequency is a slip.</summary>
    private const double HighestHz = 1e16;

    /// <summary>Two values that differ by a smaller share are one value, written in two units.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Gives the design its hardware, and stands in for the spacing, the elements, the frequencies and the ticks where
    /// they are not given.
    /// </summary>
    public Spec? Spec { get; init; }

    /// <summary>The spacing, for a file with no positions.</summary>
    public double? SpacingWavelengths { get; init; }

    /// <summary>
    /// When given, the file holds half of the array. The other half mirrors it, with phases of the opposite sign.
    /// </summary>
    public HalfOrder? Half { get; init; }

    /// <summary>How many elements the whole array has, which tells whether a half includes a middle one.</summary>
    public int? Elements { get; init; }

    /// <summary>The carrier's frequency, for positions in mm and the like.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The modulation frequency, for times in ns and the like.</summary>
    public double? ModulationHz { get; init; }

    /// <summary>The ticks in a period, for times in ticks.</summary>
    public int? ClockTicks { get; init; }

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>The spec's hardware, with the frequencies given here.</summary>
    internal Hardware Hardware
    {
        get
        {
            Hardware stated = Spec?.Hardware ?? Hardware.Ideal;
            return CarrierHz is null && ModulationHz is null
                ? stated
                : stated with
                {
                    CarrierHz = CarrierHz ?? stated.CarrierHz,
                    ModulationHz = ModulationHz ?? stated.ModulationHz,
                };
        }
    }

    /// <exception cref="InputException">A value is out of range, or contradicts the spec.</exception>
    internal void Check()
    {
        Require("--carrier", CarrierHz, Spec?.Hardware.CarrierHz, HighestHz);
        Require("--modulation", ModulationHz, Spec?.Hardware.ModulationHz, HighestHz);
        Require("--period-ticks", ClockTicks, Spec?.Switching.ClockTicks, int.MaxValue);
        Require("--spacing", SpacingWavelengths, inSpec: null, SizeLimits.ApertureWavelengths);
        Require("--elements", Elements, inSpec: null, SizeLimits.Elements);
    }

    private static void Require(string option, double? value, double? inSpec, double most)
    {
        if (value is { } given && !(given > 0 && given <= most))
            throw new InputException(Invariant($"{option} is {given}, but must be above 0 and at most {most}."));
        if (value / inSpec is < 1 - Rounding or > 1 + Rounding)
        {
            throw new InputException(
                Invariant($"{option} is {value}, but the spec has {inSpec}. Leave out the option, or change the spec.")
            );
        }
    }
}
