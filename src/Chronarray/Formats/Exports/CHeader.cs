using System.Text;
using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>The schedule and the static weights as a header for C99 and C++.</summary>
internal static class CHeader
{
    private const int ValuesInALine = 8;

    public static ExportedFile Of(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        IReadOnlyList<Element> elements = schedule.Design.Elements;
        string title = string.Concat(Encoding.UTF8.GetBytes(job.Title).Select(Escaped));
        const string SinceOn = "tick % CHRONARRAY_TICKS + CHRONARRAY_TICKS - chronarray_on_ticks[element]";

        // The title's line ends in a quotation mark, so no backslash in it can continue the comment.
        return new ExportedFile(
            "chronarray_schedule.h",
            $$"""
            {{string.Join('\n', job.ScheduleComment.Select(line => "// " + line))}}
            #ifndef CHRONARRAY_SCHEDULE_H
            #define CHRONARRAY_SCHEDULE_H

            #include <stdint.h>

            #define CHRONARRAY_TITLE "{{title}}"
            #define CHRONARRAY_ELEMENTS {{elements.Count}}u
            #define CHRONARRAY_TICKS {{schedule.Ticks}}u
            {{PhysicalDefines(schedule)}}
            // By rising position. A switch closes at its on tick, and a pulse that passes the period's end wraps round.
            {{Array("uint32_t", "on_ticks", schedule.Pulses.Select(pulse => $"{pulse.On}"))}}
            {{Array("uint32_t", "width_ticks", schedule.Pulses.Select(pulse => $"{pulse.Width}"))}}
            {{Array("uint8_t", "subarray", elements.Select(e => $"{e.Subarray}"))}}
            {{Array("double", "position_wavelengths", elements.Select(e => Real(e.PositionWavelengths)))}}
            {{Array("double", "amplitude", elements.Select(e => Real(e.Amplitude)))}}
            {{Array("double", "phase_deg", elements.Select(e => Real(e.PhaseDeg)))}}

            // Whether an element's switch is closed during a tick. Both count from 0.
            static inline int chronarray_is_on(uint32_t element, uint32_t tick)
            {
                return ({{SinceOn}}) % CHRONARRAY_TICKS < chronarray_width_ticks[element];
            }

            #endif

            """
        );
    }

    /// <summary>A line for each frequency or time that is known.</summary>
    private static string PhysicalDefines(Schedule schedule)
    {
        Hardware hardware = schedule.Design.Hardware;
        return Define("CARRIER_HZ", hardware.CarrierHz)
            + Define("MODULATION_HZ", hardware.ModulationHz)
            + Define("CLOCK_HZ", schedule.ClockHz)
            + Define("TICK_NS", schedule.TickNs);

        static string Define(string name, double? value) =>
            value is { } known ? $"#define CHRONARRAY_{name} {Real(known)}\n" : "";
    }

    /// <summary>Escapes are octal, since a hexadecimal one would swallow the digits after it.</summary>
    private static string Escaped(byte code)
    {
        // Question marks could make a trigraph.
        bool isPlain = (char)code is >= ' ' and <= '~' and not ('"' or '\\' or '?');
        return isPlain ? $"{(char)code}" : "\\" + Convert.ToString(code, 8).PadLeft(3, '0');
    }

    /// <summary>A literal that C takes for a double, even where the value is whole.</summary>
    private static string Real(double value)
    {
        string text = Invariant($"{value}");
        return text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";
    }

    private static string Array(string type, string name, IEnumerable<string> values)
    {
        IEnumerable<string> lines = values.Chunk(ValuesInALine).Select(line => $"    {string.Join(", ", line)},\n");
        return $"static const {type} chronarray_{name}[CHRONARRAY_ELEMENTS] = {{\n{string.Concat(lines)}}};";
    }
}
