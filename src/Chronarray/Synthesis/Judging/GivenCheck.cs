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

    /// <summary>
    /// Where the array lies, and a factor or a phase common to all its weights, change no figure. So positions,
    /// amplitudes and phases are compared as relative values.
    /// </summary>
    public static IEnumerable<BrokenLimit> Broken(Design design, Spec spec)
    {
        IReadOnlyList<Element> elements = design.Elements;
        ArraySpec array = spec.Array;
        if (elements.Count != array.Elements)
            yield break;

        if (array.PositionsWavelengths is not null && FirstMoved(elements, array) is { } moved)
            yield return new("positions", $"Element {moved} is not where the spec's positions put it.");
        if (array.Amplitudes is { } amplitudes && FirstReweighted(elements, amplitudes) is { } reweighted)
            yield return new("amplitudes", $"Element {reweighted} does not have the amplitude that the spec gives it.");
        if (array.PhasesDeg is { } phasesDeg && FirstRephased(elements, phasesDeg) is { } rephased)
            yield return new("phases_deg", $"Element {rephased} does not have the phase that the spec gives it.");
        if (array.Failed.Count > 0 && FirstFailedButOn(elements, array) is { } failed)
            yield return new("failed", $"Element {failed} has failed, but its switch closes.");
        if (spec.Switching.Durations is { } durations && FirstRetimed(elements, array, durations) is { } retimed)
        {
            double found = elements[retimed - 1].TimeOn;
            double given = durations[retimed - 1];
            yield return new(
                "durations",
                Invariant($"Element {retimed} is on for {found:G7}; the spec gives {given}.")
            );
        }
    }

    /// <summary>The number, from 1, of the first element that is not where a spec puts it.</summary>
    public static int? FirstMoved(IReadOnlyList<Element> elements, ArraySpec array)
    {
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = array.FixedPositions();
        double shiftX = elements[0].PositionWavelengths - x[0];
        double shiftY = elements[0].PositionYWavelengths - y[0];
        return FirstInError(elements, Slack, n =>
            double.Hypot(
                elements[n].PositionWavelengths - shiftX - x[n],
                elements[n].PositionYWavelengths - shiftY - y[n]
            )
        );
    }

    private static int? FirstReweighted(IReadOnlyList<Element> elements, IReadOnlyList<double> amplitudes)
    {
        double largest = elements.Max(element => element.Amplitude);
        double largestGiven = amplitudes.Max();
        return FirstInError(elements, Slack, n => (elements[n].Amplitude / largest) - (amplitudes[n] / largestGiven));
    }

    private static int? FirstRephased(IReadOnlyList<Element> elements, IReadOnlyList<double> phasesDeg)
    {
        double commonDeg = elements[0].PhaseDeg - phasesDeg[0];
        return FirstInError(elements, PhaseSlack, n =>
        {
            double errorDeg = elements[n].PhaseDeg - phasesDeg[n] - commonDeg;
            return 2 * double.SinPi(errorDeg / 360);
        });
    }

    private static int? FirstFailedButOn(IReadOnlyList<Element> elements, ArraySpec array) =>
        FirstInError(elements, slack: 0, n => array.HasFailed(n) ? elements[n].TimeOn : 0);

    private static int? FirstRetimed(
        IReadOnlyList<Element> elements,
        ArraySpec array,
        IReadOnlyList<double> durations
    ) => FirstInError(elements, Slack, n => array.HasFailed(n) ? 0 : elements[n].TimeOn - durations[n]);

    /// <summary>The number, from 1, of the first element whose error is more than the slack.</summary>
    private static int? FirstInError(IReadOnlyList<Element> elements, double slack, Func<int, double> errorOf)
    {
        for (int n = 0; n < elements.Count; n++)
        {
            if (!(Math.Abs(errorOf(n)) <= slack))
                return n + 1;
        }

        return null;
    }
}
