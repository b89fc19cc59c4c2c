using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Studies.Tolerances;

/// <summary>A design with one draw of its errors.</summary>
internal sealed record BuiltArray(Design Design, int FailedElements)
{
    /// <summary>No draw of <see cref="RandomStream.Normal"/> is farther from 0.</summary>
    public const double LargestDeviate = 9;

    /// <summary>The same array with its values in the middle of what a design may hold, so that errors can't push them out. No figure changes.</summary>
    public static Design Centred(Design design)
    {
        double largest = Math.Max(1, design.Elements.Max(e => e.Amplitude)),
            first = design.Elements[0].PositionWavelengths;
        return new Design(
            design.Elements.Select(e =>
                e with
                {
                    PositionWavelengths = e.PositionWavelengths - first,
                    Amplitude = e.Amplitude / largest,
                    PhaseDeg = e.PhaseDeg % 360,
                }
            )
        ).On(design.Hardware);
    }

    public static BuiltArray Draw(Design design, ToleranceOptions errors, int trial)
    {
        var random = new RandomStream(errors.Seed, trial);
        var elements = new Element[design.Elements.Count];
        int failures = 0;
        bool inOrder = true;
        for (int n = 0; n < elements.Length; n++)
        {
            // Every error is drawn, used or not, so that a change to one leaves the others' draws as they were.
            Element drawn = design.Elements[n];
            double gainDb = errors.AmplitudeDb * random.Normal(),
                phaseDeg = errors.PhaseDeg * random.Normal(),
                shift = errors.PositionWavelengths * random.Normal();
            double closesLate = errors.Timing * random.Normal(),
                opensLate = errors.Timing * random.Normal();
            bool failed = random.Chance(errors.FailurePercent / 100),
                toggles = drawn.Toggles;
            failures += failed ? 1 : 0;
            elements[n] = drawn with
            {
                PositionWavelengths = drawn.PositionWavelengths + shift,
                Amplitude = failed ? 0 : drawn.Amplitude * Units.Ratio(gainDb),
                PhaseDeg = drawn.PhaseDeg + phaseDeg,
                Start = toggles ? (drawn.Start + closesLate) % 1 : drawn.Start,
                Duration = toggles ? Math.Clamp(drawn.Duration + (opensLate - closesLate), 0, 1) : drawn.Duration,
            };
            inOrder &= n == 0 || elements[n - 1].PositionWavelengths <= elements[n].PositionWavelengths;
        }

        // A design sorts its elements by position, and one that has passed its neighbour keeps its own embedded pattern.
        Hardware hardware = inOrder
            ? design.Hardware
            : design.Hardware with
            {
                Pattern = design.Hardware.Pattern.Of(
                    Enumerable.Range(0, elements.Length).OrderBy(n => elements[n].PositionWavelengths)
                ),
            };
        return new BuiltArray(new Design(elements).On(hardware), failures);
    }
}
