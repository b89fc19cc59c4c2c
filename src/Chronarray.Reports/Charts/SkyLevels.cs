using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Reports.Charts;

/// <summary>
/// One harmonic of a planar array on the grid of a picture, in dB from the main harmonic's peak. Each cell has the
/// highest of its samples and of the tops in it, so no lobe is missed, however narrow.
/// </summary>
/// <remarks>It borrows the evaluator's work space, so nothing else may be measured while it is in use.</remarks>
internal sealed class SkyLevels
{
    private const double SamplesPerLobe = 4;

    /// <summary>About the share of its power by which a top may be missed.</summary>
    private const double TopTolerance = 1e-4;

    /// <summary>Elements' own patterns have a kink at the rim, so beyond this sine they are summed directly.</summary>
    private const double SmoothSine = 0.85;

    private readonly double _mainPeak;
    private readonly DiscPattern _pattern;
    private readonly DiscSamples _samples;

    public SkyLevels(ExactPatterns patterns, int harmonic)
    {
        _mainPeak = patterns.MainPeak;
        _pattern = patterns.Pattern(harmonic).Disc!;
        _samples = patterns.SampleDisc(harmonic);
    }

    /// <summary>
    /// Square cells from −1 to 1 in u and v, row by row from the lowest v. Those beyond the rim are NaN.
    /// </summary>
    public double[] OverDisc(int columns)
    {
        double cellWidth = 2.0 / columns;
        int parts = PartsOf(cellWidth);
        double[] fields = new double[columns * columns];
        for (int cell = 0; cell < fields.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, columns);
            var middle = new Direction(((column + 0.5) * cellWidth) - 1, ((row + 0.5) * cellWidth) - 1);
            fields[cell] = middle.Radius > 1 + (cellWidth / 2) ? double.NaN : HighestRound(middle);
        }

        foreach ((Direction top, double field) in Tops())
        {
            int cell = (PlaceOf(top.V) * columns) + PlaceOf(top.U);
            fields[cell] = double.MaxNumber(fields[cell], field);
        }

        return Array.ConvertAll(fields, LevelDb);

        int PlaceOf(double sine) => Math.Clamp((int)((sine + 1) / cellWidth), 0, columns - 1);

        double HighestRound(Direction middle)
        {
            double highest = 0;
            for (int i = 0; i < parts; i++)
            {
                for (int k = 0; k < parts; k++)
                {
                    var at = new Direction(
                        middle.U + (cellWidth * OffsetOf(i, parts)),
                        middle.V + (cellWidth * OffsetOf(k, parts))
                    );
                    double pastRim = Math.Max(1, at.Radius);
                    highest = Math.Max(
                        highest,
                        FieldAt(new Direction(at.U / pastRim, at.V / pastRim), isBehind: false)
                    );
                }
            }

            return highest;
        }
    }

    /// <summary>Cells round even steps of θ from 0 to the last, each row once round from φ = 0.</summary>
    public double[] OverSphere(double lastThetaDeg, int rows, int columns)
    {
        double rowDeg = lastThetaDeg / (rows - 1);
        double columnDeg = 360.0 / columns;
        double[] fields = new double[rows * columns];
        for (int cell = 0; cell < fields.Length; cell++)
            fields[cell] = HighestRound(cell / columns * rowDeg, cell % columns * columnDeg);

        foreach ((Direction top, double field) in Tops())
        {
            int column = (int)Math.Round((top.PhiDeg + 360) / columnDeg) % columns;
            int cell = ((int)Math.Round(top.AngleDeg / rowDeg) * columns) + column;
            fields[cell] = Math.Max(fields[cell], field);
        }

        // All the cells round a pole are one direction.
        foreach (int first in lastThetaDeg == 180 ? [0, fields.Length - columns] : (int[])[0])
            Array.Fill(fields, fields.Skip(first).Take(columns).Max(), first, columns);

        return Array.ConvertAll(fields, LevelDb);

        double HighestRound(double thetaDeg, double phiDeg)
        {
            int thetaParts = PartsOf(double.DegreesToRadians(rowDeg));
            int phiParts = PartsOf(double.DegreesToRadians(columnDeg) * double.SinPi(thetaDeg / 180));
            double highest = 0;
            for (int i = 0; i < thetaParts; i++)
            {
                double atDeg = Math.Clamp(thetaDeg + (rowDeg * OffsetOf(i, thetaParts)), 0, lastThetaDeg);
                for (int k = 0; k < phiParts; k++)
                {
                    var front = Direction.Of(
                        Math.Min(atDeg, 180 - atDeg),
                        phiDeg + (columnDeg * OffsetOf(k, phiParts))
                    );
                    highest = Math.Max(highest, FieldAt(front, isBehind: atDeg > 90));
                }
            }

            return highest;
        }
    }

    /// <summary>The middle of one of a cell's equal parts, from the cell's own, in cells.</summary>
    private static double OffsetOf(int part, int parts) => ((part + 0.5) / parts) - 0.5;

    /// <summary>How many samples a cell of some width needs across it.</summary>
    private int PartsOf(double width) => 1 + (int)(SamplesPerLobe * width * _pattern.Plane.Diameter);

    private double FieldAt(Direction direction, bool isBehind)
    {
        PlanarGains? gains = _pattern.Plane.Gains;
        bool differsBehind = isBehind && gains is { RadiatesBehindAlike: false };
        if (differsBehind || (gains is { IsShared: false } && direction.Radius > SmoothSine))
            return _pattern.FieldAt(direction.U, direction.V, isBehind ? -direction.W : direction.W).Magnitude;

        return _samples.ValueAt(direction).Magnitude;
    }

    private IEnumerable<(Direction Direction, double Field)> Tops()
    {
        List<PlaneTop> tops = [];
        double leastPower = Math.Pow(_mainPeak * Units.Ratio(Units.FloorDb), 2);
        _samples.FindTops(
            DiscSamples.RunsOf(_samples.Shape, direction => direction.IsVisible),
            leastPower,
            TopTolerance,
            tops
        );
        return tops.Select(top => new Direction(top.U, top.V))
            .Where(direction => direction.IsVisible)
            .Select(direction => (direction, FieldAt(direction, isBehind: false)));
    }

    private double LevelDb(double field) =>
        double.IsNaN(field) ? field : Math.Round(Units.Db(field, _mainPeak), 1) + 0.0;
}
