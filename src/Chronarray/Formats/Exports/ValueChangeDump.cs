using System.Globalization;
using System.Text;

namespace Chronarray.Formats.Exports;

/// <summary>One period of the control signals as a VCD file (IEEE 1364), a wire a switch.</summary>
internal static class ValueChangeDump
{
    private const int FinestExponent = 15,
        CodeCharacters = 26;

    private static readonly string[] UnitNames = ["s", "ms", "us", "ns", "ps", "fs"];

    public static ExportedFile Of(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        if (schedule.TickNs is null)
            job.Note("No modulation frequency is given, so a tick lasts 1 ns in the VCD file.");
        (string timescale, double unitsPerTick) = Timescale((schedule.TickNs ?? 1) * 1e-9);
        TickPulse[] wires = [.. schedule.Pulses, new(On: 0, Width: 1)];
        var text = new StringBuilder("$comment\n");

        // A dollar sign could end the comment.
        foreach (string line in job.ScheduleComment)
            text.Append("  ").Append(line.Replace("$", "(dollar)")).Append('\n');
        text.Append(
            CultureInfo.InvariantCulture,
            $"$end\n$timescale {timescale} $end\n$scope module chronarray_controller $end\n"
        );
        for (int n = 0; n < wires.Length; n++)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"$var wire 1 {Code(n)} {(n < schedule.Pulses.Length ? $"rf_on_{n}" : "sync")} $end\n"
            );
        }

        text.Append("$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n");
        AppendValues(0, Enumerable.Range(0, wires.Length));
        text.Append("$end\n");

        // The edges of tick 0 stand at the period's end, which so is always marked.
        ILookup<int, int> edges = wires
            .Index()
            .Where(wire => wire.Item.Width % schedule.Ticks != 0)
            .SelectMany(
                wire => new[] { wire.Item.On == 0 ? schedule.Ticks : wire.Item.On, schedule.Off(wire.Item) },
                (wire, tick) => (Tick: tick, wire.Index)
            )
            .ToLookup(edge => edge.Tick, edge => edge.Index);
        foreach (int tick in edges.Select(edge => edge.Key).Union([schedule.Ticks]).Order())
        {
            text.Append(CultureInfo.InvariantCulture, $"#{Math.Round(tick * unitsPerTick):F0}\n");
            AppendValues(tick % schedule.Ticks, edges[tick]);
        }
        return new ExportedFile("schedule.vcd", text.ToString());

        void AppendValues(int tick, IEnumerable<int> changed)
        {
            foreach (int n in changed)
                text.Append(schedule.IsHigh(wires[n], tick) ? '1' : '0').Append(Code(n)).Append('\n');
        }
    }

    /// <summary>The coarsest unit in which a tick is whole, or is so long that rounding an edge does not show.</summary>
    private static (string Timescale, double UnitsPerTick) Timescale(double tickSeconds)
    {
        for (int exponent = 0; exponent <= FinestExponent; exponent++)
        {
            double units = tickSeconds * Math.Pow(10, exponent);
            int unit = (exponent + 2) / 3;
            if (units >= (exponent == FinestExponent ? 1 : 1e4) || Math.Abs(units - Math.Round(units)) < 1e-9 * units)
                return ($"1{new string('0', (3 * unit) - exponent)} {UnitNames[unit]}", units);
        }
        throw new InputException(
            "A tick is shorter than 1 fs, the finest time in a VCD file. Check the modulation frequency and the ticks."
        );
    }

    private static string Code(int wire) =>
        (wire < CodeCharacters ? "" : Code((wire / CodeCharacters) - 1)) + (char)('A' + (wire % CodeCharacters));
}
