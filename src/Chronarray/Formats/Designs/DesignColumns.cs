using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>The names that people give a design's columns, and their values in the model's units.</summary>
internal sealed class DesignColumns(Table table, DesignReadOptions options)
{
    public static readonly string[] Written = ["position", "amplitude", "phase_deg", "start", "duration", "subarray"];

    public static readonly Vocabulary Vocabulary = new(
        "a design",
        title => Titles.Read(title, QuantityOf),
        Written,
        "position,amplitude,phase_deg,start,duration",
        "Choose one with --sheet."
    );

    public double[] Wavelengths(Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (unit is Unit.Unstated or Unit.Wavelength)
            return values;
        double millimetres = unit switch
        {
            Unit.Micrometre => 1e-3,
            Unit.Millimetre => 1,
            Unit.Centimetre => 10,
            Unit.Metre => 1e3,
            _ => throw table.Numbers.WrongUnit(column, "lambda, mm, cm or m"),
        };
        return Divided(
            values,
            (options.Hardware.WavelengthMm ?? throw Needs(column, "the carrier's frequency", "--carrier 2.4GHz"))
                / millimetres
        );
    }

    /// <summary>Times as fractions of the period.</summary>
    public double[] Fractions(Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (unit is Unit.Unstated or Unit.Period or Unit.Percent)
            return values;
        double period = unit switch
        {
            Unit.Degree => 360,
            Unit.Tick => options.ClockTicks
                ?? options.Spec?.Switching.ClockTicks
                ?? throw Needs(column, "the ticks in a period", "--period-ticks 64"),
            Unit.Picosecond => Period(1e12),
            Unit.Nanosecond => Period(1e9),
            Unit.Microsecond => Period(1e6),
            Unit.Millisecond => Period(1e3),
            Unit.Second => Period(1),
            _ => throw table.Numbers.WrongUnit(column, "a fraction of the period, %, ticks, ns, us or ms"),
        };

        // A whole period that is rounded to a few digits may come out a little too long.
        return Array.ConvertAll(Divided(values, period), fraction => fraction is > 1 and < 1.0005 ? 1 : fraction);

        double Period(double perSecond) =>
            perSecond
            / (options.Hardware.ModulationHz ?? throw Needs(column, "the modulation frequency", "--modulation 1MHz"));
    }

    public double[]? Amplitudes()
    {
        (Column? amplitude, Column? attenuation) = (table.Find("amplitude"), table.Find("attenuation"));
        if (amplitude is not null && attenuation is not null)
        {
            throw table.Source.Error(
                attenuation.Line,
                $"{Source.Quote(amplitude.Title)} and {Source.Quote(attenuation.Title)} both give the amplitude. Keep one of the two."
            );
        }

        if ((amplitude ?? attenuation) is not { } column)
            return null;
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (attenuation is null && unit is Unit.Unstated or Unit.Linear or Unit.Percent)
            return values;
        if (unit != Unit.Decibel)
        {
            throw table.Numbers.WrongUnit(
                column,
                attenuation is null ? "a field ratio, % or dB" : "dB, as in attenuation_db"
            );
        }

        if (attenuation is not null && Array.FindIndex(values, db => db < 0) is >= 0 and var row)
        {
            throw table.Source.Error(
                column.Cells[row].Line,
                "A negative attenuation may mean a loss or a gain. Give losses as positive, or name the column amplitude_db."
            );
        }

        return Array.ConvertAll(values, db => Math.Pow(10, (attenuation is null ? db : -db) / 20));
    }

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

    /// <summary>"on" and "off" are the names that may mean an instant or a length of time.</summary>
    private static string? QuantityOf(string name) =>
        name switch
        {
            "position"
            or "positions"
            or "pos"
            or "x"
            or "z"
            or "xn"
            or "xpos"
            or "xposition"
            or "positionx"
            or "location"
            or "coordinate" => "position",
            "amplitude"
            or "amplitudes"
            or "amp"
            or "ampl"
            or "a"
            or "an"
            or "w"
            or "wn"
            or "in"
            or "weight"
            or "weights"
            or "magnitude"
            or "mag"
            or "gain"
            or "excitation"
            or "excitationamplitude"
            or "amplitudeweight"
            or "taper"
            or "current" => "amplitude",
            "attenuation" or "atten" or "att" => "attenuation",
            "phase" or "phases" or "phi" or "varphi" or "phaseshift" or "excitationphase" => "phase",
            "start"
            or "starttime"
            or "startinstant"
            or "startinginstant"
            or "tstart"
            or "pulsestart"
            or "oninstant"
            or "switchoninstant"
            or "turnoninstant"
            or "delay"
            or "pulseshift"
            or "timeshift" => "start",
            "duration"
            or "durations"
            or "dur"
            or "tau"
            or "taun"
            or "width"
            or "pulsewidth"
            or "pulselength"
            or "pulseduration"
            or "onduration"
            or "ontimeduration"
            or "switchonduration"
            or "switchontimeduration"
            or "duty"
            or "dutycycle" => "duration",
            "end"
            or "stop"
            or "endtime"
            or "stoptime"
            or "tend"
            or "tstop"
            or "pulseend"
            or "offinstant"
            or "switchoffinstant"
            or "turnoffinstant" => "end",
            "on" or "ton" or "tauon" or "ontime" or "switchon" or "switchontime" or "turnon" => "on",
            "off" or "toff" or "tauoff" or "offtime" or "switchoff" or "switchofftime" or "turnoff" => "off",
            "subarray" or "port" or "feed" or "feedport" => "subarray",
            _ => null,
        };

    private InputException Needs(Column column, string what, string option) =>
        table.Source.Error(
            column.Line,
            $"The unit of {Source.Quote(column.Title)} needs {what}. Give it as in {option}, or give a spec that has it."
        );
}
