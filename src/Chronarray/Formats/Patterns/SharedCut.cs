using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Makes the one pattern for all elements of a single cut, as a solver or a turntable gives it.</summary>
internal static class SharedCut
{
    // Readings at one angle that are 6 dB apart, within 10 dB of the peak, differ by more than noise.
    private const double ClashingRatio = 2;
    private const double StrongShare = 0.3;

    /// <summary>
    /// 1 dB. Where every angle has as many readings, and most are this far apart, several cuts are interleaved.
    /// </summary>
    private const double InterleavedRatio = 1.12;

    /// <summary>
    /// A turntable that logs as it turns has readings closer than this, and their noise would be steep.
    /// </summary>
    private const double DenseStepDeg = 0.5;

    /// <param name="column">The angles, by row.</param>
    /// <param name="fields">The field's size, by row.</param>
    /// <param name="options">What the user says.</param>
    public static ElementPattern Read(AngleColumn column, double[] fields, PatternReadOptions options)
    {
        AngleColumn angles = column.As(options);
        var cut = PatternCut.Of(Enumerable.Range(0, fields.Length), angles);
        if (Array.Exists(cut.Rows, rows => rows.Length > 1))
            cut = WithRepeats(cut, angles, fields);

        double[] anglesDeg = cut.AnglesDeg;
        double[] means = Array.ConvertAll(cut.Rows, rows =>
            rows is [int only] ? fields[only] : Math.Sqrt(rows.Average(row => fields[row] * fields[row]))
        );
        BeamCheck.Run(cut, means, angles);
        if (cut.IsOneSided)
        {
            angles.Source.Note("The file has the cut on one side of broadside only, so it is mirrored.");
            var given = anglesDeg.Zip(means, (deg, field) => (Deg: deg, Field: field)).ToList();
            var images = given.Where(point => point.Deg != 0).Select(point => (Deg: -point.Deg, point.Field));
            var both = given.Concat(images).OrderBy(point => point.Deg).ToList();
            (anglesDeg, means) = ([.. both.Select(point => point.Deg)], [.. both.Select(point => point.Field)]);
        }

        return angles.Source.Naming(() => ElementPattern.Measured(anglesDeg, means));
    }

    private static PatternCut WithRepeats(PatternCut cut, AngleColumn angles, double[] fields)
    {
        double strong = StrongShare * fields.Max();
        int[][] repeated = Array.FindAll(cut.Rows, rows => rows.Length > 1);
        int[][] apart = Array.FindAll(repeated, rows => rows[^1] - rows[0] >= rows.Length);
        bool isInterleaved =
            cut.Rows.All(rows => rows.Length == cut.Rows[0].Length)
            && repeated.Count(rows => Differ(rows, InterleavedRatio)) > repeated.Length / 2;
        int[]? clash = Array.Find(repeated, rows =>
            Differ(rows, ClashingRatio) && rows.Max(row => fields[row]) > strong
        );

        // A turntable dwells on an angle, or comes back to its start. A second sweep is another cut.
        if (
            (
                clash
                ?? (isInterleaved ? repeated[0] : null)
                ?? (apart.Length > 1 + (cut.Rows.Length / 10) ? apart[0] : null)
            ) is
            { } culprit
        )
        {
            throw PatternCut.StandsTwice(angles, culprit[1]);
        }

        bool isDense =
            cut.AnglesDeg.Zip(cut.AnglesDeg.Skip(1)).Count(pair => pair.Second - pair.First < DenseStepDeg)
            > cut.Rows.Length / 10;
        angles.Source.Note(
            isDense
                ? Invariant($"The {fields.Length} readings are uneven and repeat, so their powers are averaged over ")
                    + "each degree."
                : "Readings at one angle are averaged by their power."
        );
        if (!isDense)
            return cut;

        var degrees = cut
            .AnglesDeg.Zip(cut.Rows)
            .GroupBy(point => Math.Round(point.First) + 0.0, point => point.Second)
            .ToList();
        return new PatternCut(
            [.. degrees.Select(degree => degree.Key)],
            [.. degrees.Select(degree => degree.SelectMany(rows => rows).ToArray())]
        );

        bool Differ(int[] rows, double ratio) => rows.Max(row => fields[row]) >= ratio * rows.Min(row => fields[row]);
    }
}
