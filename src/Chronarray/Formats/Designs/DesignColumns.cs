using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Reads a design's columns in the model's units: wavelengths, periods and field ratios.</summary>
internal sealed class DesignColumns(Table table, DesignReadOptions options)
{
    /// <summary>A whole period that is printed to four digits may come out this long.</summary>
    private const double LongestRoundedPeriod = 1.0005;

    public double[] Wavelengths(Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (unit is Unit.Unstated or Unit.Wavelength)
            return values;

        double unitMm = unit switch
        {
            Unit.Micrometre => 1e-3,
            Unit.Millimetre => 1,
            Unit.Centimetre => 10,
            Unit.Metre => 1e3,
            _ => throw table.Numbers.WrongUnit(column, "lambda, mm, cm or m"),
        };
        double wavelengthMm = options.Hardware.WavelengthMm
            ?? throw Needs(column, "the carrier's frequency", "--carrier 2.4GHz");
        return Divided(values, wavelengthMm / unitMm);
    }

    /// <summary>Times as fractions of the period.</summary>
    public double[] Fractions(Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (unit is Unit.Unstated or Unit.Period or Unit.Percent)
            return values;

        double unitsPerPeriod = unit switch
        {
            Unit.Degree => 360,
            Unit.Tick => ClockTicks(column),
            Unit.Picosecond => 1e12 / ModulationHz(column),
            Unit.Nanosecond => 1e9 / ModulationHz(column),
            Unit.Microsecond => 1e6 / ModulationHz(column),
            Unit.Millisecond => 1e3 / ModulationHz(column),
            Unit.Second => 1 / ModulationHz(column),
            _ => throw table.Numbers.WrongUnit(column, "a fraction of the period, %, ticks, ns, us or ms"),
        };
        double[] fractions = Divided(values, unitsPerPeriod);
        return Array.ConvertAll(fractions, fraction => fraction is > 1 and < LongestRoundedPeriod ? 1 : fraction);
    }

    /// <summary>Field ratios, from a column of amplitudes or of attenuations; null without either.</summary>
    public double[]? Amplitudes()
    {
        Column? amplitude = table.Find("amplitude");
        Column? attenuation = table.Find("attenuation");
        if (amplitude is not null && attenuation is not null)
        {
            throw table.Source.Error(
                attenuation.Line,
                $"{Source.Quote(amplitude.Title)} and {Source.Quote(attenuation.Title)} both give the amplitude. "
                    + "Keep one of the two."
            );
        }

        if (attenuation is not null)
            return FromAttenuations(attenuation);
        if (amplitude is null)
            return null;

        (double[] values, Unit unit) = table.Numbers.Read(amplitude);
        return unit switch
        {
            Unit.Unstated or Unit.Linear or Unit.Percent => values,
            Unit.Decibel => Array.ConvertAll(values, Units.Ratio),
            _ => throw table.Numbers.WrongUnit(amplitude, "a field ratio, % or dB"),
        };
    }

    public double[]? PhasesDeg() => table.Find("phase") is { } column ? table.Numbers.ReadPhasesDeg(column) : null;

    public double[]? Subarrays()
    {
        if (table.Find("subarray") is not { } column)
            return null;

        (double[] values, Unit unit) = table.Numbers.Read(column);
        for (int row = 0; row < values.Length; row++)
        {
            if (unit != Unit.Unstated || !double.IsInteger(values[row]) || Math.Abs(values[row]) > int.MaxValue)
            {
                throw table.Source.Error(
                    column.Cells[row].Line,
                    $"subarray must be a whole number from 1 to {SizeLimits.Subarrays}. Number the feed ports from 1."
                );
            }
        }

        return values;
    }

    private static double[] Divided(double[] values, double by) => Array.ConvertAll(values, value => value / by);

    private double[] FromAttenuations(Column column)
    {
        (double[] lossesDb, Unit unit) = table.Numbers.Read(column);
        if (unit != Unit.Decibel)
            throw table.Numbers.WrongUnit(column, "dB, as in attenuation_db");

        int negativeRow = Array.FindIndex(lossesDb, lossDb => lossDb < 0);
        if (negativeRow >= 0)
        {
            throw table.Source.Error(
                column.Cells[negativeRow].Line,
                "A negative attenuation may mean a loss or a gain. "
                    + "Give losses as positive, or name the column amplitude_db."
            );
        }

        return Array.ConvertAll(lossesDb, lossDb => Units.Ratio(-lossDb));
    }

    private int ClockTicks(Column column) =>
        options.ClockTicks
        ?? options.Spec?.Switching.ClockTicks
        ?? throw Needs(column, "the ticks in a period", "--period-ticks 64");

    private double ModulationHz(Column column) =>
        options.Hardware.ModulationHz ?? throw Needs(column, "the modulation frequency", "--modulation 1MHz");

    private InputException Needs(Column column, string what, string option) =>
        table.Source.Error(
            column.Line,
            $"The unit of {Source.Quote(column.Title)} needs {what}. "
                + $"Give it as in {option}, or give a spec that has it."
        );
}
