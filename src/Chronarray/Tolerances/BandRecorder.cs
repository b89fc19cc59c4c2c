using Chronarray.Antennas;
using Chronarray.Optimization;

namespace Chronarray.Studies.Tolerances;

/// <summary>Keeps the first trials' levels by angle. Threads may record different trials at once.</summary>
internal sealed class BandRecorder
{
    /// <summary>Enough for a 5th percentile. Each trial that is kept takes up to 116 kB.</summary>
    public const int MostTrials = 1000;

    private readonly BandPath[] _paths;

    /// <summary>
    /// By trial, then by path and angle: power over the main peak. Null for a trial that radiates nothing.
    /// </summary>
    private readonly float[]?[] _powers;

    public BandRecorder(BandPath[] paths, int trials)
    {
        _paths = paths;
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
        return [.. _paths.Select(BandOf)];

        PatternBand BandOf(BandPath path, int index)
        {
            int first = _paths.Take(index).Sum(earlier => earlier.AnglesDeg.Length);
            Range points = first..(first + path.AnglesDeg.Length);
            return new PatternBand(path.Harmonic)
            {
                Cut = path.Cut,
                AnglesDeg = Array.AsReadOnly(path.AnglesDeg),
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
        float[] powers = new float[_paths.Sum(path => path.AnglesDeg.Length)];
        double peak = patterns.MainPeak;
        int point = 0;
        foreach (BandPath path in _paths)
        {
            HarmonicPattern pattern = patterns.Pattern(path.Harmonic);
            foreach (double angleDeg in path.AnglesDeg)
            {
                double level = path.FieldAt(pattern, angleDeg) / peak;
                powers[point++] = (float)(level * level);
            }
        }

        return powers;
    }
}
