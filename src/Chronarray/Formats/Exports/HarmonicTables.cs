using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>The complex fields of one port, or for null of all, by harmonic and then by angle.</summary>
internal sealed record PortPatterns(int? Subarray, Complex[][] Fields, double MainPeak)
{
    public double LevelDb(Complex field) => Units.Db(field.Magnitude, MainPeak);
}

/// <summary>The excitations and patterns of an export's harmonics, each computed once.</summary>
internal sealed class HarmonicTables(ExportJob job)
{
    /// <summary>Bounds the size of a file.</summary>
    private const long MostValues = 2_000_000;

    /// <summary>Bounds the time: each value of a pattern is a sum over the elements.</summary>
    private const long MostTerms = 20_000_000_000;

    private const double UsualStepDeg = 0.1;
    private const double FineStepDeg = 0.01;

    // With the first of these the usual step is fine enough. With fewer than the second, peaks are missed.
    private const int AmpleStepsPerLobe = 4;
    private const int FewestStepsPerLobe = 2;

    /// <summary>
    /// By harmonic and then by element. They hold the static weight and the switch, but not the element's pattern.
    /// </summary>
    public Complex[][] Excitations => field ??= ComputeExcitations();

    public double[] AnglesDeg => field ??= ChooseAnglesDeg();

    /// <summary>All ports together, and then each alone where there are several.</summary>
    public PortPatterns[] Patterns => field ??= ComputePatterns();

    private Design Design => job.Design;

    private Complex[][] ComputeExcitations()
    {
        if ((long)job.Harmonics.Length * Design.Elements.Count > MostValues)
        {
            throw new InputException(
                $"{job.Harmonics.Length} harmonics of {Design.Elements.Count} elements "
                    + $"are past the limit of {MostValues} excitations. Ask for fewer harmonics."
            );
        }

        var excitation = new Excitation(ArrayState.Of(Design));
        return Array.ConvertAll(job.Harmonics, CoefficientsOf);

        Complex[] CoefficientsOf(int harmonic)
        {
            excitation.Update(harmonic);
            return [.. Design.Elements.Select((_, n) => excitation.Coefficients[n])];
        }
    }

    private double[] ChooseAnglesDeg()
    {
        // Near broadside a sidelobe is 1 / aperture radians wide.
        double apertureWavelengths = Design.Elements[^1].PositionWavelengths - Design.Elements[0].PositionWavelengths;
        double lobeDeg = double.RadiansToDegrees(1 / apertureWavelengths);
        double stepDeg = job.StepDeg ?? (lobeDeg >= AmpleStepsPerLobe * UsualStepDeg ? UsualStepDeg : FineStepDeg);
        if (lobeDeg < FewestStepsPerLobe * stepDeg)
        {
            job.Note(
                Invariant($"The patterns' step of {stepDeg} degrees misses peaks: ")
                    + Invariant($"this array's lobes are as narrow as {lobeDeg:G2} degrees.")
            );
        }

        // Dividing last gives angles that print as short decimals.
        int steps = (int)Math.Round(180 / stepDeg);
        return [.. Enumerable.Range(0, steps + 1).Select(k => ((180.0 * k) - (90.0 * steps)) / steps)];
    }

    private PortPatterns[] ComputePatterns()
    {
        int?[] ports = Design.Subarrays.Count > 1 ? [null, .. Design.Subarrays] : [null];
        long values = (long)job.Harmonics.Length * AnglesDeg.Length;
        if (values * ports.Length > MostValues || values * Design.Elements.Count > MostTerms)
        {
            throw new InputException(
                $"Patterns of {job.Harmonics.Length} harmonics at {AnglesDeg.Length} angles "
                    + $"are past the limit of {MostValues} values, or of {MostTerms} values times elements. "
                    + "Ask for fewer harmonics or a coarser step."
            );
        }

        var whole = new ExactPatterns(Design, job.MainHarmonic);
        return Array.ConvertAll(ports, PatternsOf);

        PortPatterns PatternsOf(int? port)
        {
            ExactPatterns part = whole.Part(port);
            Complex[][] fields = Array.ConvertAll(job.Harmonics, harmonic => Fields(part, harmonic));
            return new PortPatterns(port, fields, part.MainPeak);
        }
    }

    private Complex[] Fields(ExactPatterns patterns, int harmonic) =>
        [.. AnglesDeg.Select(Units.Sine).Select(patterns.Field(harmonic))];
}
