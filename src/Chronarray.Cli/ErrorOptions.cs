using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Cli;

/// <summary>The options of the tolerance command that give the errors' sizes.</summary>
internal sealed class ErrorOptions
{
    private readonly Option<string> _amplitude = new("--amplitude-db")
    {
        HelpName = "RMS",
        Description = "The error of each amplitude, in dB. Every error is normal, with this standard deviation.",
    };
    private readonly Option<string> _phase = new("--phase-deg")
    {
        HelpName = "RMS",
        Description = "The error of each phase, in degrees.",
    };
    private readonly Option<string> _position = new("--position")
    {
        HelpName = "RMS",
        Description = "The error of each position, in wavelengths: along a line, or else in x and in y.",
    };
    private readonly Option<string> _positionMm = new("--position-mm")
    {
        HelpName = "RMS",
        Description = "The same in mm; it needs the carrier frequency.",
    };
    private readonly Option<string> _timing = new("--timing")
    {
        HelpName = "RMS",
        Description = "The error of each switch edge, as a fraction of the period.",
    };
    private readonly Option<string> _timingNs = new("--timing-ns")
    {
        HelpName = "RMS",
        Description = "The same in ns; it needs the modulation frequency.",
    };
    private readonly Option<string> _stateLevel = new("--state-db")
    {
        HelpName = "RMS",
        Description = "The error of the level of each state of each switch, in dB; for switches with several states.",
    };
    private readonly Option<string> _statePhase = new("--state-deg")
    {
        HelpName = "RMS",
        Description = "The error of each such state's phase, in degrees.",
    };
    private readonly Option<string> _failure = new("--failure-percent")
    {
        HelpName = "PERCENT",
        Description = "The chance that an element is dead, and radiates nothing.",
    };

    public Option<string>[] All =>
        [_amplitude, _phase, _position, _positionMm, _timing, _timingNs, _stateLevel, _statePhase, _failure];

    public void RequireAny(ParseResult parsed)
    {
        if (All.Any(option => parsed.GetValue(option) is not null))
            return;
        throw new InputException(
            "No error is given, so every array would be the design itself. "
                + $"Give at least one of {string.Join(", ", All.Select(option => option.Name))}."
        );
    }

    /// <summary>The errors, with every other option at its default.</summary>
    public ToleranceOptions Read(ParseResult parsed, Hardware hardware)
    {
        var millimetres = new PhysicalUnit(_positionMm, hardware.WavelengthMm, "carrier");
        var nanoseconds = new PhysicalUnit(_timingNs, hardware.PeriodNs, "modulation");
        return new ToleranceOptions
        {
            AmplitudeDb = parsed.Number(_amplitude, ToleranceOptions.MostAmplitudeDb) ?? 0,
            PhaseDeg = parsed.Number(_phase, ToleranceOptions.MostPhaseDeg) ?? 0,
            PositionWavelengths = Either(parsed, _position, millimetres, ToleranceOptions.MostPositionWavelengths),
            Timing = Either(parsed, _timing, nanoseconds, ToleranceOptions.MostTiming),
            StateLevelDb = parsed.Number(_stateLevel, ToleranceOptions.MostAmplitudeDb) ?? 0,
            StatePhaseDeg = parsed.Number(_statePhase, ToleranceOptions.MostPhaseDeg) ?? 0,
            FailurePercent = parsed.Number(_failure, most: 100) ?? 0,
        };
    }

    /// <summary>An error in wavelengths or periods, from its own option or from the one in mm or ns.</summary>
    private static double Either(ParseResult parsed, Option<string> relative, PhysicalUnit physical, double most)
    {
        if (parsed.GetValue(physical.Option) is null)
            return parsed.Number(relative, most) ?? 0;
        if (parsed.GetValue(relative) is not null)
        {
            throw new InputException(
                $"{relative.Name} and {physical.Option.Name} are both given, and say the same thing. "
                    + "Keep one of the two."
            );
        }

        if (physical.Scale is not { } scale)
        {
            throw new InputException(
                $"{physical.Option.Name} needs the {physical.Frequency} frequency. "
                    + $"Give a --spec with a [frequency] table that has it, or use {relative.Name}."
            );
        }

        // Dividing may round the largest value past the limit.
        double given = parsed.Number(physical.Option, most * scale)!.Value;
        return Math.Min(most, given / scale);
    }

    /// <param name="Option">The option that gives an error in this unit.</param>
    /// <param name="Scale">How many of the unit make a wavelength or a period; null without the frequency.</param>
    /// <param name="Frequency">Which frequency that is.</param>
    private sealed record PhysicalUnit(Option<string> Option, double? Scale, string Frequency);
}
