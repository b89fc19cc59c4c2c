namespace Chronarray.Formats.Exports;

/// <summary>The schedule and the static weights as a header for C99 and C++.</summary>
internal static class CHeader
{
    public static ExportedFile Of(ExportJob job) =>
        new(
            "chronarray_schedule.h",
            $"""
            {CTables.Comment(job.ControlComment)}
            #ifndef CHRONARRAY_SCHEDULE_H
            #define CHRONARRAY_SCHEDULE_H

            #include <stdint.h>

            {CTables.Defines(job.Title, job.Schedule)}
            {(job.Design.IsPlain ? PlainPulses(job.Schedule) : Sequence(job.Schedule, job.Codes))}

            #endif

            """
        );

    private static string PlainPulses(Schedule schedule)
    {
        string order = CTables.Order(schedule.Design);
        const string SinceOn = "tick % CHRONARRAY_TICKS + CHRONARRAY_TICKS - chronarray_on_ticks[element]";
        return $$"""
            // {{order}}. A switch closes at its on tick, and a pulse that passes the period's end wraps round.
            {{CTables.Row("uint32_t", "on_ticks", schedule.Pulses.Select(pulses => $"{pulses[0].On}"))}}
            {{CTables.Row("uint32_t", "width_ticks", schedule.Pulses.Select(pulses => $"{pulses[0].Width}"))}}
            {{CTables.StaticWeights(schedule.Design)}}

            // Whether an element's switch is closed during a tick. Both count from 0.
            static inline int chronarray_is_on(uint32_t element, uint32_t tick)
            {
                return ({{SinceOn}}) % CHRONARRAY_TICKS < chronarray_width_ticks[element];
            }
            """;
    }

    private static string Sequence(Schedule schedule, StateCodes codes)
    {
        string order = CTables.Order(schedule.Design);
        return $$"""
            {{CTables.States(codes, schedule.Design.PulsesAPeriod)}}

            // {{order}}. A pulse that passes the period's end wraps round, and between pulses a switch is off.
            {{CTables.Pulses(codes, ["ELEMENTS", "PULSES"], value => CTables.LinePerElement(schedule, value))}}
            {{CTables.StaticWeights(schedule.Design)}}

            // The code of an element's switch during a tick. Both count from 0.
            static inline uint8_t chronarray_code_at(uint32_t element, uint32_t tick)
            {
            {{CTables.CodeSearch("[element]")}}
            }

            // Whether the switch is in any state but off.
            static inline int chronarray_is_on(uint32_t element, uint32_t tick)
            {
                return chronarray_code_at(element, tick) != CHRONARRAY_OFF;
            }
            """;
    }
}
