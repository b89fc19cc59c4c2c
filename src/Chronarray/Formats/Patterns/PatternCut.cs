using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Angles from broadside, rising, and the table's rows at each.</summary>
internal sealed record PatternCut(double[] AnglesDeg, int[][] Rows)
{
    public bool IsOneSided => AnglesDeg[0] >= 0 || AnglesDeg[^1] <= 0;

    /// <summary>The cut that some rows of the table make.</summary>
    public static PatternCut Of(IEnumerable<int> rows, AngleColumn angles)
    {
        var groups = rows.GroupBy(angles.FromBroadside).OrderBy(group => group.Key).ToList();

        // A whole turn has one direction at both of its ends. That is no repeat, and the first stands.
        return new PatternCut(
            [.. groups.Select(group => group.Key)],
            [
                .. groups.Select(group =>
                    group.Where(row => angles.Degrees[row] == angles.Degrees[group.First()]).ToArray()
                ),
            ]
        );
    }

    public static InputException StandsTwice(AngleColumn angles, int row) =>
        angles.Source.Error(
            angles.LineOf(row),
            Invariant($"The angle {angles.Degrees[row]} stands twice, with fields that can't be one reading. ")
                + "Give one cut, or add a column for what differs: element, frequency or polarization."
        );
}
