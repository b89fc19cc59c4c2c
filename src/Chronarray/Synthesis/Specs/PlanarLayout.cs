using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Synthesis;

/// <summary>The kinds of <see cref="PlanarLayout"/>.</summary>
public enum LayoutKind
{
    /// <summary>Rows and columns.</summary>
    Grid,

    /// <summary>A grid with every second row moved by half a spacing.</summary>
    Triangular,

    /// <summary>One ring, or several round one centre.</summary>
    Ring,
}

/// <summary>
/// A rule that places elements in a plane, about the origin. A grid is numbered row by row with x rising, and rings one
/// by one, anticlockwise from the x axis. <see cref="ArraySpec.Of"/> makes an array of it.
/// </summary>
public sealed record PlanarLayout
{
    /// <summary>An element this far outside the boundary is on it, but for rounding.</summary>
    private const double BoundarySlackWavelengths = 1e-9;

    /// <summary>Which rule it is.</summary>
    public required LayoutKind Kind { get; init; }

    /// <summary>A lattice's columns and rows, or the elements of each ring.</summary>
    public required IReadOnlyList<int> Counts
    {
        get;
        init => field = ValueList<int>.Of(value)!;
    }

    /// <summary>Along a row, or along the arc of a ring that has no radius.</summary>
    public double SpacingWavelengths { get; init; } = 0.5;

    /// <summary>Between rows. By default it is the spacing, times √3/2 on a triangular lattice.</summary>
    public double? SpacingYWavelengths { get; init; }

    /// <summary>The radius of each ring; or for a lattice one radius, beyond which it has no elements.</summary>
    public IReadOnlyList<double>? RadiiWavelengths
    {
        get;
        init => field = ValueList<double>.Of(value);
    }

    /// <exception cref="InputException">With the key of the value at fault.</exception>
    internal (double X, double Y)[] Positions()
    {
        Require(Enum.IsDefined(Kind), "array.layout", "must be \"line\", \"grid\", \"triangular\" or \"ring\".");
        Require(
            Counts.Count > 0 && Counts.All(count => count > 0),
            "array.elements",
            "must count at least 1 in each place."
        );
        CheckSpacing(SpacingWavelengths, "array.spacing");
        CheckSpacing(SpacingYWavelengths, "array.spacing_y");
        foreach (double radius in RadiiWavelengths ?? [])
            RequireWithin(radius, 0, PlanarRules.WidestWavelengths, "array.radius", "Give it in wavelengths.");
        return Kind == LayoutKind.Ring ? OnRings() : OnLattice();
    }

    private static void CheckSpacing(double? spacing, string key)
    {
        RequireWithin(spacing, 0, PlanarRules.WidestWavelengths, key, "Give it in wavelengths.");
        Refuse(spacing == 0, key, "must be above 0. Give it in wavelengths, such as 0.5.");
    }

    private static void CheckCount(long elements, long most) =>
        Refuse(
            elements > most,
            "array.elements",
            $"makes {elements} elements, but a planar array may have {PlanarRules.MostElements}."
        );

    private (double X, double Y)[] OnLattice()
    {
        Require(Counts.Count == 2, "array.elements", "must be the columns and the rows, such as [8, 8].");
        Require(RadiiWavelengths is null or { Count: 1 }, "array.radius", "must be one number, that of the boundary.");
        (int columns, int rows) = (Counts[0], Counts[1]);

        // A boundary may cut most of a lattice away.
        CheckCount((long)columns * rows, (RadiiWavelengths is null ? 1 : 4) * PlanarRules.MostElements);
        bool isStaggered = Kind == LayoutKind.Triangular;
        double spacingY = SpacingYWavelengths ?? (SpacingWavelengths * (isStaggered ? Math.Sqrt(3) / 2 : 1));
        double middleColumn = (columns - 1 + (isStaggered && rows > 1 ? 0.5 : 0)) / 2;
        double boundary = (RadiiWavelengths?[0] ?? double.PositiveInfinity) + BoundarySlackWavelengths;
        List<(double X, double Y)> positions = [];
        for (int row = 0; row < rows; row++)
        {
            double shift = isStaggered && row % 2 == 1 ? 0.5 : 0;
            double y = (row - ((rows - 1) / 2.0)) * spacingY;
            for (int column = 0; column < columns; column++)
            {
                double x = (column + shift - middleColumn) * SpacingWavelengths;
                if (double.Hypot(x, y) <= boundary)
                    positions.Add((x, y));
            }
        }

        Require(positions.Count > 0, "array.radius", "leaves no element inside it. Give it in wavelengths.");
        return [.. positions];
    }

    private (double X, double Y)[] OnRings()
    {
        CheckCount(Counts.Sum(count => (long)count), PlanarRules.MostElements);
        Require(Counts.Max() >= 3, "array.elements", "must give some ring 3 elements or more. Fewer make a line.");
        Refuse(SpacingYWavelengths is not null, "array.spacing_y", "is between the rows of a lattice. Remove it.");
        Refuse(
            RadiiWavelengths is not null && RadiiWavelengths.Count != Counts.Count,
            "array.radius",
            Invariant(
                $"has {RadiiWavelengths?.Count} values, but elements has {Counts.Count} rings. Give one for each."
            )
        );

        List<(double X, double Y)> positions = [];
        foreach ((int ring, int count) in Counts.Index())
        {
            double radius = RadiiWavelengths?[ring] ?? (count * SpacingWavelengths / Math.Tau);
            for (int n = 0; n < count; n++)
            {
                // Adding 0 turns −0 into 0.
                (double sine, double cosine) = double.SinCosPi(2.0 * n / count);
                positions.Add(((radius * cosine) + 0.0, (radius * sine) + 0.0));
            }
        }

        return [.. positions];
    }
}
