using Chronarray.Formats.Tables;
using static System.FormattableString;

namespace Chronarray.Formats.Designs;

/// <summary>
/// Tells from a table's x, y and z columns whether its elements lie along a line, or in the plane of x and y.
/// </summary>
internal static class PositionColumns
{
    /// <summary>Coordinates this close are the same: a millionth of a turn of phase is nothing to any figure.</summary>
    private const double RoundingWavelengths = 1e-6;

    public static bool AreIn(Table table) =>
        (table.Find("position") ?? table.Find("position_y") ?? table.Find("position_z")) is not null;

    /// <summary>The column along which the elements spread, and each one's y if they differ in that too.</summary>
    /// <exception cref="InputException">
    /// The elements are not in one plane, or in another than that of x and y.
    /// </exception>
    public static (Column? Along, double[]? Y) Read(Table table, DesignColumns columns)
    {
        Column? x = table.Find("position");
        Column? y = table.Find("position_y");
        Column? z = table.Find("position_z");
        if (y is null && (x is null || z is null))
            return (x ?? z, null);

        if (z is not null && Varies(z))
        {
            if (Varies(x) || Varies(y))
                throw NotFlat(table, z, isUpright: !Varies(x) || !Varies(y));
            return (z, null);
        }

        if (x is null)
        {
            throw table.Source.Error(
                y!.Line,
                "There is a y column but no x. Add one, or for a line name its one column position."
            );
        }

        return (x, Varies(y) ? columns.Wavelengths(y!) : null);

        bool Varies(Column? column) =>
            column is not null
            && columns.Wavelengths(column) is var values
            && values.Max() - values.Min() > RoundingWavelengths;
    }

    private static InputException NotFlat(Table table, Column z, bool isUpright)
    {
        int row = Math.Max(0, z.Cells.FindIndex(cell => cell.Text != z.Cells[0].Text));
        string remedy = isUpright
            ? "They lie in an upright plane: name its two columns x and y, in the order that makes broadside their z."
            : "Curved and tilted arrays are not supported. Give x and y in the array's own plane.";
        return table.Source.Error(
            z.Cells[row].Line,
            Invariant($"The elements are not in one plane of x and y, since {Source.Quote(z.Title)} differs. {remedy}")
        );
    }
}
