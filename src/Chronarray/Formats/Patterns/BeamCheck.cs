using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Checks that a single cut is strong at broadside, and otherwise says where its beam is.</summary>
internal static class BeamCheck
{
    /// <summary>A little over 2π. Angles that span less may be in radians.</summary>
    private const double WidestSpanRad = 7;

    // A beam this far above broadside is remarked on. It is refused if it is past the side, or else far stronger still.
    private const double RemarkableDb = 3;
    private const double UnlikelyDb = 10;
    private const double SideDeg = 80;

    /// <summary>Levels this close are alike.</summary>
    private const double AlikeDb = 0.5;

    public static void Run(PatternCut cut, double[] fields, AngleColumn angles)
    {
        double[] anglesDeg = cut.AnglesDeg;
        double spanDeg = anglesDeg[^1] - anglesDeg[0];
        if (spanDeg < WidestSpanRad && !angles.StatesItsUnit)
        {
            throw angles.Error(
                Invariant($"The angles go only from {anglesDeg[0]} to {anglesDeg[^1]}. ")
                    + "If they are radians, name the column angle_rad; if not, give -90 to 90 degrees."
            );
        }

        double ahead = fields[Enumerable.Range(0, fields.Length).MinBy(k => Math.Abs(anglesDeg[k]))];
        double excessDb = Units.Db(fields.Max(), ahead);
        double beamDeg = BeamOf(anglesDeg, fields);
        double inFileDeg = Math.Round(angles.InFile(beamDeg), 1);
        bool isWeakestAhead = Units.Db(ahead, fields.Min()) < AlikeDb && excessDb > RemarkableDb;
        string finding = isWeakestAhead
            ? Invariant(
                $"The pattern is weakest at broadside, {excessDb:0.#} dB under its level at {inFileDeg} degrees."
            )
            : Invariant(
                $"The pattern is strongest at {inFileDeg} degrees, {excessDb:0.#} dB above its level at broadside."
            );
        const string losses =
            "Losses may have been taken for gains, or gains for losses: "
            + "name the column loss_db if its values grow away from the beam, and gain_db if they fall.";

        if (angles.BroadsideDeg is null)
        {
            // Losses are counted from 0 dB at the beam.
            if (isWeakestAhead && Math.Abs(Units.Db(ahead, 1)) < AlikeDb)
                throw angles.Error($"{finding} {losses} If the pattern truly is so, set broadside = 0.");

            string faces = Invariant($"If the element faces its beam, set broadside = {inFileDeg}.");
            if (cut.IsOneSided && (spanDeg > 90 || Math.Abs(beamDeg) > spanDeg / 2))
            {
                throw angles.Error(
                    Invariant($"Angles from {angles.Degrees.Min()} to {angles.Degrees.Max()} degrees may be half of ")
                        + "a symmetric cut, "
                        + "or measured from the array's axis. "
                        + Invariant($"The pattern is strongest at {inFileDeg} degrees. {faces}")
                );
            }

            bool isBeside = spanDeg > 180 && Math.Abs(beamDeg) >= SideDeg;
            if (excessDb > (isBeside ? RemarkableDb : UnlikelyDb))
            {
                string[] remedies =
                [
                    spanDeg > 180 ? faces : "",
                    isWeakestAhead ? losses : "",
                    "If the pattern truly is so, set broadside = 0.",
                ];
                throw angles.Error(string.Join(' ', remedies.Prepend(finding).Where(sentence => sentence.Length > 0)));
            }
        }

        if (excessDb > RemarkableDb)
            angles.Source.Note(angles.Line, isWeakestAhead ? $"{finding} {losses}" : finding);
    }

    /// <summary>The middle of the top of the strongest lobe. Of equal ones, it takes that nearest broadside.</summary>
    private static double BeamOf(double[] anglesDeg, double[] fields)
    {
        int peak = Enumerable.Range(0, fields.Length).MaxBy(k => (fields[k], -Math.Abs(anglesDeg[k])));
        double least = fields[peak] * Units.Ratio(-AlikeDb);
        bool wraps = anglesDeg[^1] - anglesDeg[0] >= 360 - SphereGrid.WidestThetaStepDeg;
        return Reach(1) is { } up && Reach(-1) is { } down
            ? Math.IEEERemainder(anglesDeg[peak] + ((up + down) / 2), 360)
            : anglesDeg[peak];

        // How far the top goes on to one side; null if it meets an end of the cut.
        double? Reach(int side)
        {
            for (int steps = 1; steps < fields.Length; steps++)
            {
                int k = peak + (side * steps);
                if (!wraps && (k < 0 || k >= fields.Length))
                    return null;
                if (fields[(k + fields.Length) % fields.Length] < least)
                {
                    return Math.IEEERemainder(
                        anglesDeg[(k - side + fields.Length) % fields.Length] - anglesDeg[peak],
                        360
                    );
                }
            }

            return null;
        }
    }
}
