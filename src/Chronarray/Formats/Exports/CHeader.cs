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
        (IReadOnlyList<Element> elements, Hardware hardware) = (schedule.Design.Elements, schedule.Design.Hardware);
        (string Name, double? Value)[] physical =
        [
            ("CARRIER_HZ", hardware.CarrierHz),
            ("MODULATION_HZ", hardware.ModulationHz),
            ("CLOCK_HZ", schedule.ClockHz),
            ("TICK_NS", schedule.TickNs),
        ];

        // The title's line ends in a quotation mark, so no backslash in it can continue the comment.
        return new ExportedFile(
            "chronarray_schedule.h",
            $$"""
            {{string.Join('\n', job.ScheduleComment.Select(line => "// " + line))}}
            #ifndef CHRONARRAY_SCHEDULE_H
            #define CHRONARRAY_SCHEDULE_H

            #include <stdint.h>

            #define CHRONARRAY_TITLE "{{string.Concat(Encoding.UTF8.GetBytes(job.Title).Select(Escaped))}}"
            #define CHRONARRAY_ELEMENTS {{elements.Count}}u
            #define CHRONARRAY_TICKS {{schedule.Ticks}}u
            {{string.Concat(
                physical.Where(quantity => quantity.Value is not null).Select(quantity =>
                    $"#define CHRONARRAY_{quantity.Name} {Real(quantity.Value!.Value)}\n"
                )
            )}}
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
                return (tick % CHRONARRAY_TICKS + CHRONARRAY_TICKS - chronarray_on_ticks[element]) % CHRONARRAY_TICKS < chronarray_width_ticks[element];
            }

            #endif

            """
        );
    }

    /// <summary>Octal, since a hexadecimal escape would swallow the digits after it. Question marks could make a trigraph.</summary>
    private static string Escaped(byte code) =>
        code is >= 32 and < 127 && (char)code is not ('"' or '\\' or '?')
            ? $"{(char)code}"
            : "\\" + Convert.ToString(code, 8).PadLeft(3, '0');

    private static string Real(double value) =>
        Invariant($"{value}") is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";

    private static string Array(string type, string name, IEnumerable<string> values) =>
        $"static const {type} chronarray_{name}[CHRONARRAY_ELEMENTS] = {{\n{string.Concat(values.Chunk(ValuesInALine).Select(line => $"    {string.Join(", ", line)},\n"))}}};";
}
