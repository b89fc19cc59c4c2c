using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>
/// Reads the quantities that a spec may give in Hz, mm or ns, and remembers how each was written, for messages.
/// </summary>
internal sealed class SpecUnits
{
    private const double WholeTicksTolerance = 1e-6;
    private const double WholePeriod = 1;
    private const double HzPerMhz = 1e6;

    /// <summary>For each key that was written in another unit, the key and the value that the file has.</summary>
    private readonly Dictionary<string, (string Path, Interval Value)> _writtenAs = [];

    /// <summary>The frequencies alone.</summary>
    public Hardware Frequencies { get; private set; } = Hardware.Ideal;

    public void ReadFrequencies(SpecTable table)
    {
        Frequencies = new Hardware
        {
            CarrierHz = Hertz(table, "carrier"),
            ModulationHz = Hertz(table, "modulation"),
            SignalBandwidthHz = Hertz(table, "bandwidth"),
        };
        Frequencies.Check(elements: 1);
    }

    /// <summary>A length or a range of lengths, from <paramref name="key"/> or its form in mm.</summary>
    public Interval? Wavelengths(SpecTable table, string key)
    {
        string mmKey = key + "_mm";
        if (table.OneOf(key, mmKey) != mmKey)
            return table.Range(key);

        double wavelengthMm = WavelengthMm(table, key);
        Interval lengthMm = table.Range(mmKey)!.Value;
        CheckOrder(table, mmKey, lengthMm);
        if (!(lengthMm.Min > 0 && double.IsFinite(lengthMm.Max)))
        {
            throw table.Error(
                mmKey,
                Invariant($"{mmKey} is {Text(lengthMm)}, but must be above 0 and finite. ")
                    + Invariant($"Half a wavelength is {wavelengthMm / 2:G6} mm.")
            );
        }

        return Convert(table, key, mmKey, lengthMm, 1 / wavelengthMm);
    }

    /// <summary>A range of times as fractions of the period, from <paramref name="key"/> or its form in ns.</summary>
    public Interval? Fractions(SpecTable table, string key)
    {
        string nsKey = key + "_ns";
        if (table.OneOf(key, nsKey) != nsKey)
            return table.Range(key);

        Interval timeNs = table.Range(nsKey)!.Value;
        return FromNs(table, key, timeNs, WholePeriod);
    }

    /// <summary>One time as a fraction of the period, from <paramref name="key"/> or its form in ns.</summary>
    public double? Fraction(SpecTable table, string key, double longestFraction = WholePeriod)
    {
        string nsKey = key + "_ns";
        if (table.OneOf(key, nsKey) != nsKey)
            return table.Number(key);

        double timeNs = table.Number(nsKey)!.Value;
        return FromNs(table, key, Interval.Exactly(timeNs), longestFraction).Min;
    }

    /// <summary>One value of a list that is written in mm, in wavelengths.</summary>
    public double FromMm(SpecTable table, string key, double millimetres) =>
        Scaled(millimetres, 1 / WavelengthMm(table, key));

    /// <summary>One value of a list that is written in ns, in periods.</summary>
    public double FromNs(SpecTable table, string key, double nanoseconds) =>
        FromNs(table, key, Interval.Exactly(nanoseconds), WholePeriod).Min;

    public int? ClockTicks(SpecTable table)
    {
        const string mhzKey = "clock_mhz";
        if (table.OneOf("clock_ticks", mhzKey) != mhzKey)
            return table.Integer("clock_ticks");

        double clockMhz = table.Number(mhzKey)!.Value;
        double modulationHz = Frequencies.ModulationHz ?? throw NeedsModulation(table, mhzKey, "clock_ticks");
        double ticks = clockMhz * HzPerMhz / modulationHz;
        if (ticks is not (>= 1 and < int.MaxValue))
        {
            throw table.Error(
                mhzKey,
                Invariant($"{mhzKey} is {clockMhz}, which makes {ticks:G6} ticks a modulation period. ")
                    + "Check the units of both frequencies."
            );
        }

        double wholeTicks = Math.Round(ticks);
        if (Math.Abs(ticks - wholeTicks) > WholeTicksTolerance * wholeTicks)
        {
            throw table.Error(
                mhzKey,
                Invariant($"{mhzKey} is {clockMhz}, which makes {ticks:G9} ticks a modulation period, ")
                    + "not a whole number. "
                    + Invariant($"For {wholeTicks} ticks, set modulation_mhz = {clockMhz / wholeTicks:G10}.")
            );
        }

        _writtenAs[table.PathOf("clock_ticks")] = (table.PathOf(mhzKey), Interval.Exactly(clockMhz));
        return (int)wholeTicks;
    }

    /// <summary>
    /// Rewords a complaint about a converted value, so that it begins with the key and the value that the user wrote.
    /// Null if the value was not converted.
    /// </summary>
    public (string Path, string Message)? Restate(string path, string message)
    {
        if (!_writtenAs.TryGetValue(path, out (string Path, Interval Value) written))
            return null;

        string complaint = message.Replace(path, SpecLines.LastPart(path));
        return (written.Path, $"{SpecLines.LastPart(written.Path)} is {Text(written.Value)}, so {complaint}");
    }

    private static string Text(Interval range) =>
        range.Min.Equals(range.Max) ? Invariant($"{range.Min}") : Invariant($"[{range.Min}, {range.Max}]");

    /// <summary>Drops the rounding of a change of unit, so that a whole period in ns is exactly 1.</summary>
    private static double Scaled(double value, double factor)
    {
        string rounded = (value * factor).ToString("G15", CultureInfo.InvariantCulture);
        return double.Parse(rounded, CultureInfo.InvariantCulture);
    }

    private static void CheckOrder(SpecTable table, string key, Interval range)
    {
        if (range.Min > range.Max)
        {
            throw table.Error(
                key,
                Invariant($"{key} is {Text(range)}, but the lower end comes first. Write [{range.Max}, {range.Min}].")
            );
        }
    }

    private static InputException NeedsModulation(SpecTable table, string key, string otherwise) =>
        NeedsFrequency(table, key, "modulation", "modulation_mhz = 1", otherwise);

    private static InputException NeedsFrequency(
        SpecTable table,
        string key,
        string frequency,
        string example,
        string otherwise
    ) =>
        table.Error(
            key,
            $"{key} needs the {frequency} frequency. "
                + $"Add a [frequency] table with a line such as {example}, or give {otherwise}."
        );

    /// <summary>The wavelength, without which <paramref name="key"/> can't be given in mm.</summary>
    private double WavelengthMm(SpecTable table, string key) =>
        Frequencies.WavelengthMm
        ?? throw NeedsFrequency(table, key + "_mm", "carrier", "carrier_ghz = 10", $"{key} in wavelengths");

    private double? Hertz(SpecTable table, string name)
    {
        string[] keys = SpecKeys.InHertz(name);
        if (table.OneOf(keys) is not { } key)
            return null;

        double value = table.Number(key)!.Value;
        if (!(value > 0 && double.IsFinite(value)))
            throw table.Error(key, Invariant($"{key} is {value}, but must be above 0 and finite."));

        string hzKey = keys[0];
        if (key == hzKey)
            return value;

        double hzPerUnit = Math.Pow(1000, Array.IndexOf(keys, key));
        return Convert(table, hzKey, key, Interval.Exactly(value), hzPerUnit).Min;
    }

    private Interval FromNs(SpecTable table, string key, Interval timeNs, double longestFraction)
    {
        string nsKey = key + "_ns";
        double periodNs = Frequencies.PeriodNs
            ?? throw NeedsModulation(table, nsKey, $"{key} as a fraction of the period");
        CheckOrder(table, nsKey, timeNs);
        Interval fractions = Convert(table, key, nsKey, timeNs, 1 / periodNs);
        if (fractions.Min >= 0 && fractions.Max <= longestFraction)
            return fractions;

        throw table.Error(
            nsKey,
            Invariant($"{nsKey} is {Text(timeNs)}, but must be from 0 to {longestFraction * periodNs:G15}, ")
                + Invariant($"since the modulation period is {periodNs:G6} ns. ")
                + "Check it, or lower the modulation frequency."
        );
    }

    private Interval Convert(SpecTable table, string key, string writtenKey, Interval written, double factor)
    {
        _writtenAs[table.PathOf(key)] = (table.PathOf(writtenKey), written);
        return new Interval(Scaled(written.Min, factor), Scaled(written.Max, factor));
    }
}
