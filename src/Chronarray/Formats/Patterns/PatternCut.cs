using Chronarray.Formats.Tables;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Angles from broadside, rising, and the table's row for each.</summary>
internal sealed record PatternCut(double[] AnglesDeg, int[] Rows)
{
    private const string Naming =
        $"Name the column {PatternColumns.FromBroadside}_deg if 0 is broadside, or {PatternColumns.FromAxis}_deg if 0 is along the array and 90 is broadside.";

    /// <summary>A column's angles in degrees, as the file measures them.</summary>
    public static double[] Degrees(Table table, Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);

        // Radians that are rounded to a few digits must still reach ±90°.
        if (unit == Unit.Radian)
        {
            values = Array.ConvertAll(Array.ConvertAll(values, double.RadiansToDegrees), deg =>
                Math.Abs(Math.IEEERemainder(deg, 90)) < 0.005 ? Math.Round(deg) : deg
            );
        }
        else if (unit is not (Unit.Degree or Unit.Unstated))
        {
            throw table.Numbers.WrongUnit(column, "deg or rad");
        }

        return Array.FindIndex(values, deg => Math.Abs(deg) > 360) is >= 0 and var row
            ? throw table.Source.Error(
                column.Cells[row].Line,
                $"The angle {Source.Quote(column.Cells[row].Text)} is more than a turn. Give angles from -360 to 360 degrees."
            )
            : values;
    }

    /// <summary>The cut that some rows of the table make.</summary>
    public static PatternCut Of(int[] rows, double[] degrees, Column column, Source source)
    {
        bool fromAxis = column.Meaning.Quantity == PatternColumns.FromAxis;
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
                    Invariant(
                        $"The angle {degrees[row]} stands twice. Give one cut at one frequency; for embedded patterns, add an element column."
                    )
                );
            }
        }

        return new PatternCut([.. kept.Select(FromBroadside)], [.. kept]);

        double FromBroadside(int row) =>
            Math.Round(Math.IEEERemainder(fromAxis ? 90 - degrees[row] : degrees[row], 360), 9) + 0.0;
    }

    /// <summary>Mirrors half of a symmetric cut, and refuses a cut whose 0 may not be broadside.</summary>
    /// <param name="power">Each row's power.</param>
    /// <param name="mayMirror">False for embedded patterns, which are not symmetric.</param>
    /// <param name="column">The angles.</param>
    /// <param name="source">The file.</param>
    public PatternCut Completed(Func<int, double> power, bool mayMirror, Column column, Source source)
    {
        (double first, double last) = (AnglesDeg[0], AnglesDeg[^1]);
        bool stated = column.Meaning.Quantity != "angle",
            oneSided = first >= 0 || last <= 0;
        if (last - first < 7 && column.Meaning.Unit == Unit.Unstated)
        {
            throw source.Error(
                column.Line,
                Invariant(
                    $"The angles go only from {first} to {last}. If they are radians, name the column angle_rad; if not, give -90 to 90 degrees."
                )
            );
        }

        if (!stated && oneSided && (last - first > 90 || Near(0) <= Near(first + last)))
        {
            throw source.Error(
                column.Line,
                Invariant(
                    $"Angles from {first} to {last} degrees may be half of a symmetric cut, or measured from the array's axis. {Naming}"
                )
            );
        }

        if (!stated && last - first > 180 && Math.Max(Near(90), Near(-90)) > 2 * Near(0))
        {
            throw source.Error(
                column.Line,
                $"The pattern is much stronger at 90 degrees than at 0, so its angles may be measured from the array's axis. {Naming}"
            );
        }

        if (!oneSided)
            return this;
        if (!mayMirror)
        {
            throw source.Error(
                column.Line,
                "The angles are all on one side of broadside, but embedded patterns are not symmetric. Give -90 to 90 degrees."
            );
        }

        (double Angle, int Row)[] both =
        [
            .. AnglesDeg
                .Zip(Rows)
                .Concat(AnglesDeg.Select(deg => -deg).Zip(Rows).Where(pair => pair.First != 0))
                .OrderBy(pair => pair.First),
        ];
        return new PatternCut([.. both.Select(pair => pair.Angle)], [.. both.Select(pair => pair.Row)]);

        double Near(double deg) =>
            power(Rows[Enumerable.Range(0, Rows.Length).MinBy(k => Math.Abs(AnglesDeg[k] - deg))]);
    }
}
