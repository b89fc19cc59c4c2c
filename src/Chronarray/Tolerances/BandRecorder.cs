using Chronarray.Antennas;
using Chronarray.Optimization;

namespace Chronarray.Studies.Tolerances;

/// <summary>Keeps the first trials' levels by angle. Threads may record different trials at once.</summary>
internal sealed class BandRecorder
{
    /// <summary>Enough for a 5th percentile. Each trial that is kept takes up to 58 kB.</summary>
    public const int MostTrials = 1000;

    private const int SamplesPerLobe = 8;

    private static readonly int[] StepsPerDegree = [2, 4, 10, 20];

    private readonly int[] _harmonics;
    private readonly double[] _anglesDeg;

    /// <summary>
    /// By trial, then by harmonic and angle: power over the main peak. Null for a trial that radiates nothing.
    /// </summary>
    private readonly float[]?[] _powers;

    public BandRecorder(Design design, int[] harmonics, int trials)
    {
        _harmonics = harmonics;

        // Near broadside, a radian holds as many lobes as the aperture has wavelengths.
        double apertureWavelengths = design.Elements[^1].PositionWavelengths - design.Elements[0].PositionWavelengths;
        double samplesPerDegree = SamplesPerLobe * double.DegreesToRadians(apertureWavelengths);
        int steps = StepsPerDegree.FirstOrDefault(count => count >= samplesPerDegree, StepsPerDegree[^1]);
        _anglesDeg = [.. Enumerable.Range(-90 * steps, (180 * steps) + 1).Select(k => (double)k / steps)];
        _powers = new float[Math.Min(trials, MostTrials)][];
    }

    public void Record(int trial, ExactPatterns patterns)
    {
        if (trial < _powers.Length)
            _powers[trial] = PowersOf(patterns);
    }

    public PatternBand[] Bands(ExactPatterns nominal, int trials, Workforce workforce)
    {
        float[][] rows = [.. _powers.Take(trials).OfType<float[]>()];
        double[] nominalDb = Array.ConvertAll(PowersOf(nominal), power => Db(power));
        double[] lowDb = new double[nominalDb.Length];
        double[] medianDb = new double[nominalDb.Length];
        double[] highDb = new double[nominalDb.Length];
        workforce.Run(nominalDb.Length, (point, _) =>
        {
            Span<float> column = stackalloc float[rows.Length];
            for (int row = 0; row < rows.Length; row++)
                column[row] = rows[row][point];
            column.Sort();
            lowDb[point] = Db(Spread.Percentile<float>(column, 5));
            medianDb[point] = Db(Spread.Percentile<float>(column, 50));
            highDb[point] = Db(Spread.Percentile<float>(column, 95));
        });
        return [.. _harmonics.Select(BandOf)];

        PatternBand BandOf(int harmonic, int index)
        {
            Range points = (index * _anglesDeg.Length)..((index + 1) * _anglesDeg.Length);
            return new PatternBand(harmonic)
            {
                AnglesDeg = Array.AsReadOnly(_anglesDeg),
                NominalDb = [.. nominalDb[points]],
                LowDb = lowDb[points],
                MedianDb = medianDb[points],
                HighDb = highDb[points],
            };
        }
    }

    private static double Db(double power) => Units.Db(Math.Sqrt(power), 1);

    private float[] PowersOf(ExactPatterns patterns)
    {
        float[] powers = new float[_harmonics.Length * _anglesDeg.Length];
        double peak = patterns.MainPeak;
        for (int i = 0; i < _harmonics.Length; i++)
        {
            HarmonicPattern pattern = patterns.Pattern(_harmonics[i]);
            for (int k = 0; k < _anglesDeg.Length; k++)
            {
                double level = pattern.FieldAt(_anglesDeg[k]) / peak;
                powers[(i * _anglesDeg.Length) + k] = (float)(level * level);
            }
        }
        return powers;
    }
}
