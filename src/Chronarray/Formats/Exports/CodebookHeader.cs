using Chronarray.Codebooks;

namespace Chronarray.Formats.Exports;

/// <summary>A codebook's schedules and its static weights as a header for C99 and C++.</summary>
internal static class CodebookHeader
{
    public static ExportedFile Of(CodebookJob job)
    {
        Schedule first = job.Schedules[0];
        string order = CTables.Order(first.Design);
        return new ExportedFile(
            "chronarray_codebook.h",
            $$"""
            {{CTables.Comment(job.Comment)}}
            #ifndef CHRONARRAY_CODEBOOK_H
            #define CHRONARRAY_CODEBOOK_H

            #include <stdint.h>

            {{CTables.Defines(job.Title, first)}}
            #define CHRONARRAY_BEAMS {{job.Schedules.Length}}u
            {{CTables.States(job.Codes, first.Design.PulsesAPeriod)}}

            // Where each beam points.
            {{string.Join('\n', CodebookJob.Aims(job.Codebook).Select(aim => AimRow(aim.Name, aim.Value)))}}

            // {{order}}. A pulse that passes the period's end wraps round, and between pulses a switch is off.
            {{CTables.Pulses(job.Codes, ["BEAMS", "ELEMENTS", "PULSES"], BlockPerBeam)}}
            {{CTables.StaticWeights(first.Design)}}

            // The code of an element's switch during a tick. All count from 0. Change beam only at tick 0.
            // For a beam that the table lacks, every switch is off.
            static inline uint8_t chronarray_code_at(uint32_t beam, uint32_t element, uint32_t tick)
            {
                if (beam >= CHRONARRAY_BEAMS)
                    return CHRONARRAY_OFF;
            {{CTables.CodeSearch("[beam][element]")}}
            }

            #endif

            """
        );

        string AimRow(string name, Func<CodebookEntry, double> value) =>
            CTables.Row("double", "beam_" + name, job.Codebook.Entries.Select(value).Select(CTables.Real), "BEAMS");

        IEnumerable<string> BlockPerBeam(Func<TickPulse, int> value)
        {
            foreach ((int beam, Schedule schedule) in job.Schedules.Index())
            {
                yield return $"{{ // beam {beam}";
                foreach (string line in CTables.LinePerElement(schedule, value))
                    yield return "    " + line;
                yield return "},";
            }
        }
    }
}
