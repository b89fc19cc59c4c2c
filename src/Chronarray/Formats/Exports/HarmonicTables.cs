using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>The complex fields of one port, or for null of all, by harmonic and then by direction.</summary>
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

    /// <summary>
    /// By harmonic and then by element. They hold the static weight and the switch, but not the element's pattern.
    /// </summary>
    public Complex[][] Excitations => field ??= ComputeExcitations();

    public PatternGrid Grid => field ??= PatternGrid.For(job, MostDirections);

    /// <summary>All ports together, and then each alone where there are several.</summary>
    public PortPatterns[] Patterns => field ??= ComputePatterns();

    private Design Design => job.Design;

    private int?[] Ports => Design.Subarrays.Count > 1 ? [null, .. Design.Subarrays] : [null];

    private long MostDirections =>
        Math.Min(MostValues / Ports.Length, MostTerms / Design.Elements.Count) / job.Harmonics.Length;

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

    private PortPatterns[] ComputePatterns()
    {
        if (Grid.Count > MostDirections)
        {
            throw new InputException(
                $"Patterns of {job.Harmonics.Length} harmonics at {Grid.Count} angles "
                    + $"are past the limit of {MostValues} values, or of {MostTerms} values times elements. "
                    + "Ask for fewer harmonics or a coarser step."
            );
        }

        var whole = new ExactPatterns(Design, job.MainHarmonic);
        return Array.ConvertAll(Ports, PatternsOf);

        PortPatterns PatternsOf(int? port)
        {
            ExactPatterns part = whole.Part(port);
            Complex[][] fields = Array.ConvertAll(job.Harmonics, harmonic => Fields(part, harmonic));
            return new PortPatterns(port, fields, part.MainPeak);
        }
    }

    private Complex[] Fields(ExactPatterns patterns, int harmonic) =>
        [.. Grid.Directions.Select(patterns.FieldByDirection(harmonic))];
}
