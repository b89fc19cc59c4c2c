using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Studies.Tolerances;

/// <summary>A design with one draw of its errors.</summary>
internal sealed record BuiltArray(Design Design, int FailedElements)
{
    /// <summary>No draw of <see cref="RandomStream.Normal"/> is farther from 0.</summary>
    public const double LargestDeviate = 9;

    /// <summary>
    /// The same array with its values well within what a design may hold, so that errors can't push them out. No figure
    /// changes.
    /// </summary>
    public static Design Normalised(Design design)
    {
        double largestAmplitude = Math.Max(1, design.Elements.Max(e => e.Amplitude));
        Element first = design.Elements[0];
        return new Design(design.Elements.Select(Normalise)).On(design.Hardware);

        Element Normalise(Element element) =>
            element with
            {
                PositionWavelengths = element.PositionWavelengths - first.PositionWavelengths,
                PositionYWavelengths = element.PositionYWavelengths - first.PositionYWavelengths,
                Amplitude = element.Amplitude / largestAmplitude,
                PhaseDeg = element.PhaseDeg % 360,
            };
    }

    public static BuiltArray Draw(Design design, ToleranceOptions errors, int trial)
    {
        var random = new RandomStream(errors.Seed, trial);
        var elements = new Element[design.Elements.Count];
        bool isPlain = design.IsPlain;
        int failures = 0;
        for (int n = 0; n < elements.Length; n++)
        {
            // Every error is drawn, used or not, so that a change to one leaves the others' draws as they were.
            double gainDb = errors.AmplitudeDb * random.Normal();
            double phaseDeg = errors.PhaseDeg * random.Normal();
            double shiftWavelengths = errors.PositionWavelengths * random.Normal();
            double shiftYWavelengths = design.View == ArrayView.Line ? 0 : errors.PositionWavelengths * random.Normal();
            var delays = EdgeDelays.Draw(errors, random);
            bool hasFailed = random.Chance(errors.FailurePercent / 100);
            if (hasFailed)
                failures++;

            Element nominal = design.Elements[n];
            Element switched = isPlain
                ? BuiltSwitch.OfOnePulse(nominal, delays)
                : BuiltSwitch.OfASequence(nominal, delays, errors, random);
            elements[n] = switched with
            {
                PositionWavelengths = nominal.PositionWavelengths + shiftWavelengths,
                PositionYWavelengths = nominal.PositionYWavelengths + shiftYWavelengths,
                Amplitude = hasFailed ? 0 : nominal.Amplitude * Units.Ratio(gainDb),
                PhaseDeg = nominal.PhaseDeg + phaseDeg,
            };
        }

        var built = new Design(elements);
        Hardware hardware = built.IsPlanar ? design.Hardware : InOrderOfPosition(design.Hardware, elements);
        return new BuiltArray(built.On(hardware), failures);
    }

    /// <summary>
    /// A line sorts its elements by position. One that has passed its neighbour must keep its own embedded pattern.
    /// </summary>
    private static Hardware InOrderOfPosition(Hardware hardware, Element[] elements)
    {
        IEnumerable<int> indices = Enumerable.Range(0, elements.Length);
        if (indices.Skip(1).All(n => elements[n - 1].PositionWavelengths <= elements[n].PositionWavelengths))
            return hardware;

        IEnumerable<int> order = indices.OrderBy(n => elements[n].PositionWavelengths);
        return hardware with { Pattern = hardware.Pattern.Of(order) };
    }
}
