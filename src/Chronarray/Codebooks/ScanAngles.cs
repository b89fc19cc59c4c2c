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

    private const string Form = "Give FROM..TO:STEP in degrees, such as -50..50:5, or one number.";

    /// <summary>Angles that agree to this many places of a degree are one.</summary>
    private const int SamePlaces = 9;

    private static readonly Bounds FromBroadside = new(
        90,
        "Angles are degrees from broadside, not from the array's axis."
    );
    private static readonly Bounds Azimuths = new(360, "Round the horizon, angles are azimuths from the x axis.");
    private static readonly Bounds Phis = new(360, "Phi is in degrees from the x axis.");

    /// <summary>Reads one angle, or FROM..TO:STEP. That ends at TO, or at the last step before it.</summary>
    /// <exception cref="InputException">The text is no such range.</exception>
    public static double[] Parse(string text, ArrayView view) => Parse(text, BoundsOf(view));

    /// <summary>The same for φ.</summary>
    /// <exception cref="InputException">The text is no such range, or the view has no φ.</exception>
    public static double[] ParsePhis(string text, ArrayView view) =>
        view == ArrayView.Disc ? Parse(text, Phis) : throw HasNoPhi(view);

    /// <summary>
    /// Every angle at each φ in turn, or without any at the beam's own. A direction that comes again, as broadside does
    /// or 360° after 0°, is left out.
    /// </summary>
    public static ScanAim[] Grid(Scan scan, double[] anglesDeg, double[]? phisDeg) =>
        [
            .. (phisDeg ?? [scan.Beam.PhiDeg])
                .SelectMany(_ => anglesDeg, (phiDeg, angleDeg) => new ScanAim(angleDeg, phiDeg))
                .DistinctBy(aim => Canonical(aim, scan.View)),
        ];

    /// <exception cref="InputException">There are none or too many, or one is out of range or given twice.</exception>
    public static void Check(IReadOnlyList<ScanAim> aims, Spec spec)
    {
        if (aims.Count == 0)
            throw new InputException("A codebook needs at least one angle.");
        if (aims.Count > MostEntries)
            throw TooMany();

        HashSet<ScanAim> seen = [];
        foreach (ScanAim aim in aims)
        {
            BoundsOf(spec.View).Check(aim.AngleDeg);
            if (aim.PhiDeg != 0 && spec.View != ArrayView.Disc)
                throw HasNoPhi(spec.View);
            Phis.Check(aim.PhiDeg);
            if (!seen.Add(aim))
            {
                string phi = spec.View == ArrayView.Disc ? Invariant($" at phi {aim.PhiDeg}") : "";
                throw new InputException(Invariant($"The angle {aim.AngleDeg}{phi} is given twice. Give each once."));
            }
        }

        int pulsesAnEntry = spec.Array.Elements * spec.Switching.Cycle.States.Count;
        if ((long)pulsesAnEntry * aims.Count > MostPulses)
        {
            throw new InputException(
                $"{aims.Count} entries of {pulsesAnEntry} pulses each pass the limit of {MostPulses} pulses in a "
                    + $"codebook. Give at most {MostPulses / pulsesAnEntry} angles."
            );
        }
    }

    private static double[] Parse(string text, Bounds bounds)
    {
        if (!text.Contains(':') && !text.Contains("..", StringComparison.Ordinal))
            return [(double)Angle(text, bounds) + 0.0];
        if (text.Split(':') is not [string ends, string stepText] || ends.Split("..") is not [var first, var last])
            throw new InputException($"The angles are not a range with a step. {Form}");

        // "0...5" could be 0 to 5, or 0 to 0.5.
        if (last.StartsWith('.'))
            throw new InputException($"The angles have three dots in a row, where two belong. {Form}");

        // Decimals keep steps such as 0.1 exact, so that the last angle is not lost to rounding.
        decimal from = Angle(first, bounds);
        decimal to = Angle(last, bounds);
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

    /// <summary>One name for each direction.</summary>
    private static ScanAim Canonical(ScanAim aim, ArrayView view)
    {
        return (view, aim.AngleDeg) switch
        {
            (ArrayView.Horizon, _) => new ScanAim(WithinATurn(aim.AngleDeg)),
            (ArrayView.Line, _) => aim,
            (_, > 0) => new ScanAim(aim.AngleDeg, WithinATurn(aim.PhiDeg)),
            (_, < 0) => new ScanAim(-aim.AngleDeg, WithinATurn(aim.PhiDeg + 180)),
            _ => default,
        };

        static double WithinATurn(double angleDeg) => Math.Round((angleDeg + 720) % 360, SamePlaces);
    }

    private static Bounds BoundsOf(ArrayView view) => view == ArrayView.Horizon ? Azimuths : FromBroadside;

    private static InputException HasNoPhi(ArrayView view) =>
        new(
            view == ArrayView.Horizon
                ? "Round the horizon a beam has one angle, its azimuth. Give that as the angle, and no phi."
                : "A line steers in one angle only, so it takes no phi. For two angles, give a planar layout."
        );

    private static InputException TooMany() =>
        new($"A codebook has at most {MostEntries} entries, and these angles are more. Give a larger step.");

    private static decimal Angle(string text, Bounds bounds)
    {
        decimal angleDeg = Number(text);
        bounds.Check((double)angleDeg);
        return angleDeg;
    }

    private static decimal Number(string text)
    {
        string plain = text.Replace('\u2212', '-').Replace("°", "", StringComparison.Ordinal);
        if (decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            return number;

        string cause = text.Contains(',') ? "have a comma, where a decimal point belongs" : "are not all numbers";
        throw new InputException($"The angles {cause}. {Form}");
    }

    /// <summary>How far an angle may be from 0, and what it means.</summary>
    private sealed record Bounds(int MostDeg, string Meaning)
    {
        public void Check(double angleDeg)
        {
            if (!(Math.Abs(angleDeg) <= MostDeg))
            {
                throw new InputException(
                    Invariant($"The angle {angleDeg} is not from -{MostDeg} to {MostDeg}. {Meaning}")
                );
            }
        }
    }
}
