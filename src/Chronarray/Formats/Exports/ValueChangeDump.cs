using System.Globalization;
using System.Text;

namespace Chronarray.Formats.Exports;

/// <summary>One period of the control signals as a VCD file (IEEE 1364), a wire or a bus for each switch.</summary>
internal static class ValueChangeDump
{
    /// <summary>The finest unit of time is 10⁻¹⁵ s.</summary>
    private const int FinestExponent = 15;

    /// <summary>In a tick of this many units, rounding an edge to a whole unit does not show.</summary>
    private const double AmpleUnitsPerTick = 1e4;

    private const double Rounding = 1e-9;
    private const int Letters = 26;

    private static readonly string[] UnitNames = ["s", "ms", "us", "ns", "ps", "fs"];

    public static ExportedFile Of(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        if (schedule.TickNs is null)
            job.Note("No modulation frequency is given, so a tick lasts 1 ns in the VCD file.");
        (string timescale, double unitsPerTick) = Timescale((schedule.TickNs ?? 1) * 1e-9);
        IEnumerable<Change> ofSwitches = schedule.Pulses.SelectMany(
            (_, n) => ChangesOf(n, schedule.StaysOf(n, job.Codes))
        );
        Change[] changes = [.. ofSwitches, .. ChangesOf(schedule.Pulses.Length, SyncStays(schedule.Ticks))];
        ILookup<int, Change> changesByTick = changes.ToLookup(change => change.Tick);

        var text = new StringBuilder();
        AppendHeader(text, job, timescale);
        text.Append("#0\n$dumpvars\n");
        AppendValues(tick: 0);
        text.Append("$end\n");

        // The period's end is marked even if no wire changes there.
        foreach (int tick in changes.Select(change => change.Tick).Union([schedule.Ticks]).Order().Skip(1))
        {
            text.Append(CultureInfo.InvariantCulture, $"#{Math.Round(tick * unitsPerTick):F0}\n");
            AppendValues(tick);
        }

        return new ExportedFile("schedule.vcd", text.ToString());

        void AppendValues(int tick)
        {
            foreach ((_, int wire, int value) in changesByTick[tick])
            {
                bool isBus = wire < schedule.Pulses.Length && !job.Codes.IsOnOff;
                text.Append(isBus ? $"b{job.Codes.Binary(value)} " : $"{value}").Append(ShortName(wire)).Append('\n');
            }
        }
    }

    private static void AppendHeader(StringBuilder text, ExportJob job, string timescale)
    {
        // A dollar sign could end the comment.
        text.Append("$comment\n");
        foreach (string line in job.ControlComment)
            text.Append("  ").Append(line.Replace("$", "(dollar)")).Append('\n');
        text.Append("$end\n");

        text.Append(CultureInfo.InvariantCulture, $"$timescale {timescale} $end\n");
        text.Append("$scope module chronarray_controller $end\n");
        int switches = job.Schedule.Pulses.Length;
        StateCodes codes = job.Codes;
        string range = codes.IsOnOff ? "" : $" [{codes.Bits - 1}:0]";
        for (int n = 0; n < switches; n++)
        {
            string name = $"{codes.Signal}_{n}{range}";
            text.Append(CultureInfo.InvariantCulture, $"$var wire {codes.Bits} {ShortName(n)} {name} $end\n");
        }

        text.Append(CultureInfo.InvariantCulture, $"$var wire 1 {ShortName(switches)} sync $end\n");
        text.Append("$upscope $end\n$enddefinitions $end\n");
    }

    private static List<TickStay> SyncStays(int ticks) =>
        ticks == 1 ? [new(First: 0, End: 1, Code: 1)] : [new(First: 0, End: 1, Code: 1), new(First: 1, ticks, Code: 0)];

    /// <summary>The first values hold the edges of tick 0, so these come again at the period's end.</summary>
    private static IEnumerable<Change> ChangesOf(int wire, List<TickStay> stays)
    {
        foreach (TickStay stay in stays)
            yield return new Change(stay.First, wire, stay.Code);
        if (stays[^1].Code != stays[0].Code)
            yield return new Change(stays[^1].End, wire, stays[0].Code);
    }

    /// <summary>The coarsest unit in which a tick is whole, or is so long that rounding does not show.</summary>
    private static (string Timescale, double UnitsPerTick) Timescale(double tickSeconds)
    {
        for (int exponent = 0; exponent <= FinestExponent; exponent++)
        {
            double units = tickSeconds * Math.Pow(10, exponent);
            bool isWhole = Math.Abs(units - Math.Round(units)) < Rounding * units;
            double enough = exponent == FinestExponent ? 1 : AmpleUnitsPerTick;
            if (isWhole || units >= enough)
                return (TimescaleOf(exponent), units);
        }

        throw new InputException(
            "A tick is shorter than 1 fs, the finest time in a VCD file. Check the modulation frequency and the ticks."
        );
    }

    /// <summary>10 to the power of minus the exponent, in seconds: 7 gives "100 ns".</summary>
    private static string TimescaleOf(int exponent)
    {
        int unit = (exponent + 2) / 3;
        int zeros = (3 * unit) - exponent;
        return $"1{new string('0', zeros)} {UnitNames[unit]}";
    }

    /// <summary>A wire's short name: A to Z, then AA, AB and so on.</summary>
    private static string ShortName(int wire)
    {
        string leading = wire < Letters ? "" : ShortName((wire / Letters) - 1);
        return leading + (char)('A' + (wire % Letters));
    }

    private readonly record struct Change(int Tick, int Wire, int Value);
}
