using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>Reads the quantities that a spec may give in Hz, mm or ns, and remembers how each was written, for messages.</summary>
internal sealed class SpecUnits
{
    private const double WholeTicksTolerance = 1e-6;

    private readonly Dictionary<string, (string Key, Interval Value)> _writtenAs = [];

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
        string inMm = key + "_mm";
        if (table.OneOf(key, inMm) != inMm)
            return table.Range(key);
        double wavelengthMm = Frequencies.WavelengthMm
            ?? throw Needs(table, inMm, "carrier", "carrier_ghz = 10", $"{key} in wavelengths");
        Interval mm = Ordered(table, inMm, table.Range(inMm)!.Value);
        return mm.Min > 0 && double.IsFinite(mm.Max)
            ? Convert(table, key, inMm, mm, 1 / wavelengthMm)
            : throw table.Error(
                inMm,
                Invariant(
                    $"{inMm} is {Text(mm)}, but must be above 0 and finite. Half a wavelength is {wavelengthMm / 2:G6} mm."
                )
            );
    }

    /// <summary>A range of times as fractions of the period, from <paramref name="key"/> or its form in ns.</summary>
    public Interval? Fractions(SpecTable table, string key) =>
        table.OneOf(key, key + "_ns") is { } given && given != key
            ? FromNs(table, key, table.Range(given)!.Value, 1)
            : table.Range(key);

    /// <summary>One time likewise, of at most <paramref name="longest"/> periods.</summary>
    public double? Fraction(SpecTable table, string key, double longest) =>
        table.OneOf(key, key + "_ns") is { } given && given != key
            ? FromNs(table, key, Interval.Exactly(table.Number(given)!.Value), longest).Min
            : table.Number(key);

    /// <summary>One value of a list that is written in mm, in wavelengths.</summary>
    public double FromMm(SpecTable table, string key, double millimetres) =>
        Scaled(
            millimetres,
            1
                / (
                    Frequencies.WavelengthMm
                    ?? throw Needs(table, key + "_mm", "carrier", "carrier_ghz = 10", $"{key} in wavelengths")
                )
        );

    /// <summary>One value of a list that is written in ns, in periods.</summary>
    public double FromNs(SpecTable table, string key, double nanoseconds) =>
        FromNs(table, key, Interval.Exactly(nanoseconds), 1).Min;

    public int? ClockTicks(SpecTable table)
    {
        const string InMhz = "clock_mhz";
        if (table.OneOf("clock_ticks", InMhz) != InMhz)
            return table.Integer("clock_ticks");
        double mhz = table.Number(InMhz)!.Value;
        double ticks =
            mhz
            * 1e6
            / (
                Frequencies.ModulationHz ?? throw Needs(table, InMhz, "modulation", "modulation_mhz = 1", "clock_ticks")
            );
        if (ticks is not (>= 1 and < int.MaxValue))
        {
            throw table.Error(
                InMhz,
                Invariant(
                    $"{InMhz} is {mhz}, which makes {ticks:G6} ticks a modulation period. Check the units of both frequencies."
                )
            );
        }

        double whole = Math.Round(ticks);
        if (Math.Abs(ticks - whole) > WholeTicksTolerance * whole)
        {
            throw table.Error(
                InMhz,
                Invariant(
                    $"{InMhz} is {mhz}, which makes {ticks:G9} ticks a modulation period, not a whole number. For {whole} ticks, set modulation_mhz = {mhz / whole:G10}."
                )
            );
        }

        _writtenAs[table.PathOf("clock_ticks")] = (table.PathOf(InMhz), Interval.Exactly(mhz));
        return (int)whole;
    }

    /// <summary>Where a value that was given in another unit stands, and a message about it that begins with what the user wrote.</summary>
    public (string Key, string Message)? Restate(string key, string message)
    {
        if (!_writtenAs.TryGetValue(key, out (string Key, Interval Value) written))
            return null;
        return (
            written.Key,
            $"{LastPart(written.Key)} is {Text(written.Value)}, so {message.Replace(key, LastPart(key))}"
        );

        static string LastPart(string dotted) => dotted[(dotted.LastIndexOf('.') + 1)..];
    }

    private static string Text(Interval range) =>
        range.Min.Equals(range.Max) ? Invariant($"{range.Min}") : Invariant($"[{range.Min}, {range.Max}]");

    /// <summary>Drops the rounding of a change of unit, so that a whole period in ns is exactly 1.</summary>
    private static double Scaled(double value, double factor) =>
        double.Parse((value * factor).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Interval Ordered(SpecTable table, string key, Interval range) =>
        range.Min > range.Max
            ? throw table.Error(
                key,
                Invariant($"{key} is {Text(range)}, but the lower end comes first. Write [{range.Max}, {range.Min}].")
            )
            : range;

    private static InputException Needs(
        SpecTable table,
        string key,
        string frequency,
        string example,
        string otherwise
    ) =>
        table.Error(
            key,
            $"{key} needs the {frequency} frequency. Add a [frequency] table with a line such as {example}, or give {otherwise}."
        );

    private double? Hertz(SpecTable table, string name)
    {
        string[] keys = SpecKeys.InHertz(name);
        if (table.OneOf(keys) is not { } key)
            return null;
        double value = table.Number(key)!.Value;
        if (!(value > 0 && double.IsFinite(value)))
            throw table.Error(key, Invariant($"{key} is {value}, but must be above 0 and finite."));
        return key == keys[0]
            ? value
            : Convert(table, keys[0], key, Interval.Exactly(value), Math.Pow(1000, Array.IndexOf(keys, key))).Min;
    }

    private Interval FromNs(SpecTable table, string key, Interval ns, double longest)
    {
        string inNs = key + "_ns";
        double periodNs = Frequencies.PeriodNs
            ?? throw Needs(table, inNs, "modulation", "modulation_mhz = 1", $"{key} as a fraction of the period");
        Interval fractions = Convert(table, key, inNs, Ordered(table, inNs, ns), 1 / periodNs);
        return fractions.Min >= 0 && fractions.Max <= longest
            ? fractions
            : throw table.Error(
                inNs,
                Invariant(
                    $"{inNs} is {Text(ns)}, but must be from 0 to {longest * periodNs:G15}, since the modulation period is {periodNs:G6} ns. Check it, or lower the modulation frequency."
                )
            );
    }

    private Interval Convert(SpecTable table, string key, string writtenKey, Interval written, double factor)
    {
        _writtenAs[table.PathOf(key)] = (table.PathOf(writtenKey), written);
        return new Interval(Scaled(written.Min, factor), Scaled(written.Max, factor));
    }
}
