using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>The swept angle of a single cut, by row, as its file measures it.</summary>
internal sealed record AngleColumn(Source Source, double[] Degrees, Func<int, int> LineOf)
{
    /// <summary>Radians that are rounded to four places must still reach ±90°.</summary>
    private const double RoundedRadianDeg = 0.005;

    /// <summary>Where broadside is, if the title or the user says.</summary>
    public double? BroadsideDeg { get; init; }

    /// <summary>−1 where the file's angles grow away from the array's x axis.</summary>
    public int Sign { get; init; } = 1;

    public bool StatesItsUnit { get; init; } = true;

    /// <summary>Where its title is.</summary>
    public int Line { get; init; } = 1;

    public static AngleColumn Of(Table table, Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        double[] degrees = unit switch
        {
            Unit.Degree or Unit.Unstated => values,
            Unit.Radian => Array.ConvertAll(values, FromRoundedRadians),
            _ => throw table.Numbers.WrongUnit(column, "deg or rad"),
        };

        // A turntable may run a little past its turn.
        int row = Array.FindIndex(degrees, deg => Math.Abs(deg) > 370);
        if (row >= 0)
        {
            throw table.Source.Error(
                column.Cells[row].Line,
                $"The angle {Source.Quote(column.Cells[row].Text)} is more than a turn. "
                    + "Give angles from -360 to 360 degrees."
            );
        }

        string quantity = column.Meaning.Quantity;
        return new AngleColumn(table.Source, degrees, at => column.Cells[at].Line)
        {
            BroadsideDeg = quantity switch
            {
                PatternTitles.FromAxis => 90,
                PatternTitles.FromBroadside => 0,
                _ => null,
            },
            Sign = quantity == PatternTitles.FromAxis ? -1 : 1,
            StatesItsUnit = column.Meaning.Unit != Unit.Unstated,
            Line = column.Line,
        };
    }

    /// <summary>With broadside where the user says that it is.</summary>
    public AngleColumn As(PatternReadOptions options)
    {
        Bearing? broadside = Bearing.Parse(options.Broadside, "broadside", Source);
        if (broadside is { AngleDeg: null } || options.Axis is not null)
        {
            throw Source.Error(
                "This file is a single cut, with no axes. "
                    + "Give broadside as an angle of that cut, such as 180, and no axis."
            );
        }

        return this with
        {
            BroadsideDeg = broadside?.AngleDeg ?? BroadsideDeg,
        };
    }

    /// <summary>Rounding makes one direction one number, however it was converted. Adding 0 turns −0 into 0.</summary>
    public double FromBroadside(int row) =>
        Math.Round(Math.IEEERemainder(Sign * (Degrees[row] - (BroadsideDeg ?? 0)), 360), 9) + 0.0;

    /// <summary>An angle from broadside as the file would write it.</summary>
    public double InFile(double fromBroadsideDeg)
    {
        double deg = Math.IEEERemainder((Sign * fromBroadsideDeg) + (BroadsideDeg ?? 0), 360);
        return (deg < Degrees.Min() && deg + 360 <= Degrees.Max() ? deg + 360 : deg) + 0.0;
    }

    public InputException Error(string message) => Source.Error(Line, message);

    private static double FromRoundedRadians(double radians)
    {
        double degrees = double.RadiansToDegrees(radians);
        return Math.Abs(Math.IEEERemainder(degrees, 90)) < RoundedRadianDeg ? Math.Round(degrees) : degrees;
    }
}
