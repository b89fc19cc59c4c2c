using Chronarray.Formats.Tables;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Angles from broadside, rising, and the table's row for each.</summary>
internal sealed record PatternCut(double[] AnglesDeg, int[] Rows)
{
    /// <summary>Radians that are rounded to four places must still reach ±90°.</summary>
    private const double RoundedRadianDeg = 0.005;

    /// <summary>A little over 2π. Angles that span less may be in radians.</summary>
    private const double WidestSpanRad = 7;

    /// <summary>Rounding to these places makes one direction one number, however it was converted.</summary>
    private const int DecimalPlaces = 9;

    /// <summary>A power ratio of 3 dB. An element that much stronger along the axis than ahead is not likely.</summary>
    private const double MuchStronger = 2;

    private const string Naming =
        $"Name the column {PatternTitles.FromBroadside}_deg if 0 is broadside, "
        + $"or {PatternTitles.FromAxis}_deg if 0 is along the array and 90 is broadside.";

    private bool IsOneSided => AnglesDeg[0] >= 0 || AnglesDeg[^1] <= 0;

    /// <summary>A column's angles in degrees, as the file measures them.</summary>
    public static double[] Degrees(Table table, Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        double[] degrees = unit switch
        {
            Unit.Degree or Unit.Unstated => values,
            Unit.Radian => Array.ConvertAll(values, FromRoundedRadians),
            _ => throw table.Numbers.WrongUnit(column, "deg or rad"),
        };

        int row = Array.FindIndex(degrees, deg => Math.Abs(deg) > 360);
        if (row >= 0)
        {
            throw table.Source.Error(
                column.Cells[row].Line,
                $"The angle {Source.Quote(column.Cells[row].Text)} is more than a turn. "
                    + "Give angles from -360 to 360 degrees."
            );
        }

        return degrees;
    }

    /// <summary>The cut that some rows of the table make.</summary>
    public static PatternCut Of(int[] rows, double[] degrees, Column column, Source source)
    {
        bool fromAxis = column.Meaning.Quantity == PatternTitles.FromAxis;
        List<int> kept = [];
        foreach (int row in rows.OrderBy(FromBroadside))
        {
            // A whole turn has one direction at both of its ends.
            if (kept.Count == 0 || FromBroadside(kept[^1]) != FromBroadside(row))
            {
                kept.Add(row);
            }
            else if (degrees[kept[^1]] == degrees[row])
            {
                throw source.Error(
                    column.Cells[row].Line,
                    Invariant($"The angle {degrees[row]} stands twice. ")
                        + "Give one cut at one frequency; for embedded patterns, add an element column."
                );
            }
        }

        return new PatternCut([.. kept.Select(FromBroadside)], [.. kept]);

        double FromBroadside(int row)
        {
            double angleDeg = fromAxis ? 90 - degrees[row] : degrees[row];

            // Adding 0 turns −0 into 0.
            return Math.Round(Math.IEEERemainder(angleDeg, 360), DecimalPlaces) + 0.0;
        }
    }

    /// <summary>Mirrors half of a symmetric cut, and refuses a cut whose 0 may not be broadside.</summary>
    /// <param name="power">Each row's power.</param>
    /// <param name="mayMirror">False for embedded patterns, which are not symmetric.</param>
    /// <param name="column">The angles.</param>
    /// <param name="source">The file.</param>
    public PatternCut Completed(Func<int, double> power, bool mayMirror, Column column, Source source)
    {
        if (AnglesDeg[^1] - AnglesDeg[0] < WidestSpanRad && column.Meaning.Unit == Unit.Unstated)
        {
            throw source.Error(
                column.Line,
                Invariant($"The angles go only from {AnglesDeg[0]} to {AnglesDeg[^1]}. ")
                    + "If they are radians, name the column angle_rad; if not, give -90 to 90 degrees."
            );
        }

        if (column.Meaning.Quantity == PatternTitles.Angle)
            RequireBroadsideAtZero(power, column, source);
        if (!IsOneSided)
            return this;
        if (!mayMirror)
        {
            throw source.Error(
                column.Line,
                "The angles are all on one side of broadside, but embedded patterns are not symmetric. "
                    + "Give -90 to 90 degrees."
            );
        }

        return Mirrored();
    }

    private static double FromRoundedRadians(double radians)
    {
        double degrees = double.RadiansToDegrees(radians);
        return Math.Abs(Math.IEEERemainder(degrees, 90)) < RoundedRadianDeg ? Math.Round(degrees) : degrees;
    }

    /// <summary>Where the title does not say what 0 is, the pattern must be strong there.</summary>
    private void RequireBroadsideAtZero(Func<int, double> power, Column column, Source source)
    {
        double firstDeg = AnglesDeg[0];
        double lastDeg = AnglesDeg[^1];
        double spanDeg = lastDeg - firstDeg;

        // One end of a one-sided cut is at or near 0, so the sum of the ends is at or past the other.
        if (IsOneSided && (spanDeg > 90 || PowerNear(0) <= PowerNear(firstDeg + lastDeg)))
        {
            throw source.Error(
                column.Line,
                Invariant($"Angles from {firstDeg} to {lastDeg} degrees may be half of a symmetric cut, ")
                    + $"or measured from the array's axis. {Naming}"
            );
        }

        if (spanDeg > 180 && Math.Max(PowerNear(90), PowerNear(-90)) > MuchStronger * PowerNear(0))
        {
            throw source.Error(
                column.Line,
                "The pattern is much stronger at 90 degrees than at 0, "
                    + $"so its angles may be measured from the array's axis. {Naming}"
            );
        }

        double PowerNear(double angleDeg)
        {
            int nearest = Enumerable.Range(0, Rows.Length).MinBy(k => Math.Abs(AnglesDeg[k] - angleDeg));
            return power(Rows[nearest]);
        }
    }

    private PatternCut Mirrored()
    {
        (double AngleDeg, int Row)[] given = [.. AnglesDeg.Zip(Rows)];
        var images = given.Where(point => point.AngleDeg != 0).Select(point => (AngleDeg: -point.AngleDeg, point.Row));
        (double AngleDeg, int Row)[] both = [.. given.Concat(images).OrderBy(point => point.AngleDeg)];
        return new PatternCut([.. both.Select(point => point.AngleDeg)], [.. both.Select(point => point.Row)]);
    }
}
