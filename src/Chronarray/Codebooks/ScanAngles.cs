using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Codebooks;

/// <summary>The angles of a scan.</summary>
internal static class ScanAngles
{
    /// <summary>A beam-select input of 10 bits.</summary>
    public const int MostEntries = 1024;

    /// <summary>Every entry's pulses are held in memory, and measured exactly even when a search is stopped.</summary>
    public const int MostPulses = 1_000_000;

    private const string Form = "Give FROM..TO:STEP in degrees, such as -50..50:5.";

    /// <summary>Reads FROM..TO:STEP. It ends at TO, or at the last step before it.</summary>
    /// <exception cref="InputException">The text is no such range.</exception>
    public static double[] Parse(string text, ArrayView view)
    {
        if (text.Split(':') is not [string ends, string stepText] || ends.Split("..") is not [var first, var last])
            throw new InputException($"The angles are not a range with a step. {Form}");

        // "0...5" could be 0 to 5, or 0 to 0.5.
        if (last.StartsWith('.'))
            throw new InputException($"The angles have three dots in a row, where two belong. {Form}");

        // Decimals keep steps such as 0.1 exact, so that the last angle is not lost to rounding.
        decimal from = Angle(first, view);
        decimal to = Angle(last, view);
        decimal step = Math.Abs(Number(stepText));
        if (step == 0)
            throw new InputException($"The step between the angles is 0. {Form}");

        decimal span = Math.Abs(to - from);
        if (span / MostEntries >= step)
            throw TooMany();

        decimal signedStep = to < from ? -step : step;
        return
        [
            .. Enumerable.Range(0, (int)(span / step) + 1).Select(index => (double)(from + (index * signedStep)) + 0.0),
        ];
    }

    /// <exception cref="InputException">There are none or too many, or one is out of range or given twice.</exception>
    public static void Check(IReadOnlyList<double> anglesDeg, Spec spec)
    {
        if (anglesDeg.Count == 0)
            throw new InputException("A codebook needs at least one angle.");
        if (anglesDeg.Count > MostEntries)
            throw TooMany();

        HashSet<double> seen = [];
        foreach (double angleDeg in anglesDeg)
        {
            CheckRange(angleDeg, spec.View);
            if (!seen.Add(angleDeg))
                throw new InputException(Invariant($"The angle {angleDeg} is given twice. Give each once."));
        }

        int pulsesAnEntry = spec.Array.Elements * spec.Switching.Cycle.States.Count;
        if ((long)pulsesAnEntry * anglesDeg.Count > MostPulses)
        {
            throw new InputException(
                $"{anglesDeg.Count} entries of {pulsesAnEntry} pulses each pass the limit of {MostPulses} pulses in a "
                    + $"codebook. Give at most {MostPulses / pulsesAnEntry} angles."
            );
        }
    }

    private static InputException TooMany() =>
        new($"A codebook has at most {MostEntries} entries, and these angles are more. Give a larger step.");

    private static decimal Angle(string text, ArrayView view)
    {
        decimal angleDeg = Number(text);
        CheckRange((double)angleDeg, view);
        return angleDeg;
    }

    private static void CheckRange(double angleDeg, ArrayView view)
    {
        (int mostDeg, string meaning) =
            view == ArrayView.Horizon
                ? (360, "Round the horizon, angles are azimuths from the x axis.")
                : (90, "Angles are degrees from broadside, not from the array's axis.");
        if (!(Math.Abs(angleDeg) <= mostDeg))
            throw new InputException(Invariant($"The angle {angleDeg} is not from -{mostDeg} to {mostDeg}. {meaning}"));
    }

    private static decimal Number(string text)
    {
        string plain = text.Replace('\u2212', '-').Replace("°", "", StringComparison.Ordinal);
        if (decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            return number;

        string cause = text.Contains(',') ? "have a comma, where a decimal point belongs" : "are not all numbers";
        throw new InputException($"The angles {cause}. {Form}");
    }
}
