using System.Runtime.InteropServices;

namespace Chronarray.Numerics;

/// <summary>Where the samples of a <see cref="PlaneGrid"/> are: at whole steps to each side of the origin.</summary>
/// <param name="StepU">Between columns.</param>
/// <param name="StepV">Between rows.</param>
/// <param name="HalfColumns">The columns left of the origin, which are a whole number of blocks.</param>
/// <param name="HalfRows">The rows below the origin.</param>
internal sealed record GridShape(double StepU, double StepV, int HalfColumns, int HalfRows)
{
    /// <summary>The samples needed beyond a place, to interpolate there and a step farther out.</summary>
    public const int Margin = 6;

    public int Columns => 2 * HalfColumns;

    public int Rows => (2 * HalfRows) + 1;

    public int Count => Columns * Rows;

    public static GridShape Covering(double reachU, double reachV, double stepU, double stepV) =>
        new(stepU, stepV, Simd.Padded((int)(reachU / stepU) + Margin + 1), (int)(reachV / stepV) + Margin);

    public double UOf(int column) => (column - HalfColumns) * StepU;

    public double VOf(int row) => (row - HalfRows) * StepV;

    /// <summary>The place of an entry. Entries run row by row.</summary>
    public (double U, double V) PlaceOf(int entry) => (UOf(entry % Columns), VOf(entry / Columns));
}

/// <summary>
/// A place between a grid's samples: the first of the 8 by 8 round it, and their weights along each axis.
/// </summary>
internal struct GridPlace
{
    public Lanes ColumnWeights;
    public Lanes RowWeights;
    public int First;
}

/// <summary>
/// A complex function on an even grid, and between its samples by Lagrange's polynomial through 8 by 8 of them. At 4
/// samples to the shortest half period that is right to about 1e-4, and at 8 to 1e-6.
/// </summary>
internal sealed class PlaneGrid(GridShape shape) : IPlaneField
{
    /// <summary>Of the eight samples along an axis, so many lie before the interval that holds the place.</summary>
    private const int Before = 3;

    /// <summary>Block p has the coefficient of t^p in each sample's weight, for t from the interval's middle.</summary>
    private static readonly RealBuffer Basis = BuildBasis();

    private readonly int _columns = shape.Columns;

    public GridShape Shape => shape;

    public RealBuffer Re { get; } = new(shape.Count);

    public RealBuffer Im { get; } = new(shape.Count);

    /// <summary>What every grid of a shape needs to interpolate at a place.</summary>
    [MethodImpl(Simd.Apart)]
    public static GridPlace PlaceOf(GridShape shape, double u, double v)
    {
        (int first, double tu, double tv) = Locate(shape, u, v);
        return new GridPlace
        {
            First = first,
            ColumnWeights = WeightsAt(tu),
            RowWeights = WeightsAt(tv),
        };
    }

    public Complex ValueAt(double u, double v)
    {
        GridPlace place = PlaceOf(shape, u, v);
        return ValueAt(ref place);
    }

    [MethodImpl(Simd.Apart)]
    public Complex ValueAt(ref GridPlace place) =>
        (SumOfRows(place.First, ref place.RowWeights) * place.ColumnWeights).Sum();

    [MethodImpl(Simd.Apart)]
    public PlanePoint At(double u, double v)
    {
        (int first, double tu, double tv) = Locate(shape, u, v);
        WeightsAt(tu, 1 / shape.StepU, out Lanes alongU, out Lanes slopeU, out Lanes curvatureU);
        WeightsAt(tv, 1 / shape.StepV, out Lanes alongV, out Lanes slopeV, out Lanes curvatureV);
        ComplexLanes values = SumOfRows(first, ref alongV);
        ComplexLanes slopes = SumOfRows(first, ref slopeV);
        ComplexLanes curvatures = SumOfRows(first, ref curvatureV);
        return new PlanePoint(
            Weighted(values, alongU),
            Weighted(values, slopeU),
            Weighted(slopes, alongU),
            Weighted(values, curvatureU),
            Weighted(slopes, slopeU),
            Weighted(curvatures, alongU)
        );
    }

    /// <summary>The transpose of interpolation: spreads a number over the samples round a place.</summary>
    [MethodImpl(Simd.Apart)]
    public void AddAt(ref GridPlace place, Complex amount)
    {
        ComplexLanes along = ComplexLanes.All(amount) * place.ColumnWeights;
        ref double rowWeight = ref Unsafe.As<Lanes, double>(ref place.RowWeights);
        ref double re = ref Patch(Re, place.First);
        ref double im = ref Patch(Im, place.First);
        for (int row = 0; row < Simd.Width; row++)
        {
            Lanes weight = Simd.All(Unsafe.Add(ref rowWeight, row));
            nuint offset = (nuint)(row * _columns);
            Simd.MulAdd(along.Re, weight, Vector512.LoadUnsafe(ref re, offset)).StoreUnsafe(ref re, offset);
            Simd.MulAdd(along.Im, weight, Vector512.LoadUnsafe(ref im, offset)).StoreUnsafe(ref im, offset);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static Complex Weighted(in ComplexLanes values, Lanes weights) => (values * weights).Sum();

    [MethodImpl(Simd.Inline)]
    private static Lanes WeightsAt(double t)
    {
        Lanes place = Simd.All(t);
        Span<Lanes> basis = Basis.Blocks;
        Lanes value = basis[Simd.Width - 1];
        for (int power = Simd.Width - 2; power >= 0; power--)
            value = Simd.MulAdd(value, place, basis[power]);
        return value;
    }

    [MethodImpl(Simd.Apart)]
    private static void WeightsAt(double t, double rate, out Lanes values, out Lanes slopes, out Lanes curvatures)
    {
        Lanes place = Simd.All(t);
        Span<Lanes> basis = Basis.Blocks;
        Lanes value = basis[Simd.Width - 1];
        Lanes slope = Lanes.Zero;
        Lanes halfCurvature = Lanes.Zero;
        for (int power = Simd.Width - 2; power >= 0; power--)
        {
            halfCurvature = Simd.MulAdd(halfCurvature, place, slope);
            slope = Simd.MulAdd(slope, place, value);
            value = Simd.MulAdd(value, place, basis[power]);
        }

        values = value;
        slopes = slope * rate;
        curvatures = halfCurvature * (2 * rate * rate);
    }

    private static RealBuffer BuildBasis()
    {
        var basis = new RealBuffer(Simd.Width * Simd.Width);
        double[] nodes = [.. Enumerable.Range(0, Simd.Width).Select(node => node - Before - 0.5)];
        for (int node = 0; node < nodes.Length; node++)
        {
            double[] values = new double[nodes.Length];
            values[node] = 1;
            foreach ((int power, double coefficient) in Polynomial.Through(nodes, values).Index())
                basis[(power * Simd.Width) + node] = coefficient;
        }

        return basis;
    }

    [MethodImpl(Simd.Apart)]
    private ComplexLanes SumOfRows(int first, ref Lanes rowWeights)
    {
        ref double rowWeight = ref Unsafe.As<Lanes, double>(ref rowWeights);
        ref double re = ref Patch(Re, first);
        ref double im = ref Patch(Im, first);
        Lanes sumRe = Lanes.Zero;
        Lanes sumIm = Lanes.Zero;
        for (int row = 0; row < Simd.Width; row++)
        {
            Lanes weight = Simd.All(Unsafe.Add(ref rowWeight, row));
            sumRe = Simd.MulAdd(Vector512.LoadUnsafe(ref re, (nuint)(row * _columns)), weight, sumRe);
            sumIm = Simd.MulAdd(Vector512.LoadUnsafe(ref im, (nuint)(row * _columns)), weight, sumIm);
        }

        return new ComplexLanes(sumRe, sumIm);
    }

    /// <summary>The first of 8 by 8 samples. The slice checks that all of them are in the buffer.</summary>
    [MethodImpl(Simd.Inline)]
    private ref double Patch(RealBuffer part, int first) =>
        ref MemoryMarshal.GetReference(part.Values.Slice(first, ((Simd.Width - 1) * _columns) + Simd.Width));

    /// <summary>
    /// The first sample round a place, and the place in steps from the middle of those samples. Beyond the grid the
    /// function keeps its values at the edge.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static (int First, double U, double V) Locate(GridShape shape, double u, double v)
    {
        double column = Inside((u / shape.StepU) + shape.HalfColumns, shape.Columns);
        double row = Inside((v / shape.StepV) + shape.HalfRows, shape.Rows);
        int first = (((int)row - Before) * shape.Columns) + (int)column - Before;
        return (first, column - (int)column - 0.5, row - (int)row - 0.5);

        // Written so that a place which is not a number lands on the grid too.
        static double Inside(double place, int count) =>
            place > Before ? double.MinNative(place, count - Before - 2) : Before;
    }
}
