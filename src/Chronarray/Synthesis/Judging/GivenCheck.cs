using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Checks that a design keeps the values that its spec gives for each element.</summary>
internal static class GivenCheck
{
    /// <summary>Room for two numbers that were each rounded in a file.</summary>
    private const double Slack = 1e-5;

    /// <summary>The same for a phase, as the chord that its error spans on the unit circle.</summary>
    private const double PhaseSlack = 1e-4;

    public static IEnumerable<BrokenLimit> Broken(Design design, Spec spec)
    {
        IReadOnlyList<Element> elements = design.Elements;
        ArraySpec array = spec.Array;
        if (elements.Count != array.Elements)
            yield break;

        // Where the array lies, and a factor or a phase common to all its weights, change no figure.
        if (
            array.PositionsWavelengths is { } positions
            && FirstOff(n =>
                elements[n].PositionWavelengths - elements[0].PositionWavelengths - (positions[n] - positions[0])
            )
                is { } moved
        )
        {
            yield return new("positions", $"Element {moved} is not where the spec's positions put it.");
        }

        if (array.Amplitudes is { } amplitudes)
        {
            double largest = elements.Max(e => e.Amplitude);
            double largestGiven = amplitudes.Max();
            if (FirstOff(n => (elements[n].Amplitude / largest) - (amplitudes[n] / largestGiven)) is { } reweighted)
            {
                yield return new(
                    "amplitudes",
                    $"Element {reweighted} does not have the amplitude that the spec gives it."
                );
            }
        }

        if (
            array.PhasesDeg is { } phases
            && FirstOff(
                n => 2 * double.SinPi((elements[n].PhaseDeg - phases[n] - (elements[0].PhaseDeg - phases[0])) / 360),
                PhaseSlack
            )
                is { } turned
        )
        {
            yield return new("phases_deg", $"Element {turned} does not have the phase that the spec gives it.");
        }

        if (
            array.Failed.Count > 0
            && FirstOff(n => array.HasFailed(n) ? elements[n].Duration : 0, slack: 0) is { } revived
        )
        {
            yield return new("failed", $"Element {revived} has failed, but its switch closes.");
        }

        if (
            spec.Switching.Durations is { } durations
            && FirstOff(n => array.HasFailed(n) ? 0 : elements[n].Duration - durations[n]) is { } retimed
        )
        {
            yield return new(
                "durations",
                Invariant(
                    $"Element {retimed} is on for {elements[retimed - 1].Duration:G7}; the spec gives {durations[retimed - 1]}."
                )
            );
        }

        int? FirstOff(Func<int, double> errorOf, double slack = Slack)
        {
            for (int n = 0; n < elements.Count; n++)
            {
                if (!(Math.Abs(errorOf(n)) <= slack))
                    return n + 1;
            }

            return null;
        }
    }
}
