using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// A covariance matrix C with its Cholesky factor A, both as lower triangles; or just their diagonals.
/// </summary>
internal sealed class Covariance
{
    /// <summary>A pivot below this share of the largest variance is mostly rounding.</summary>
    private const double LeastPivotShare = 1e-14;

    private readonly int _size;
    private readonly RowMatrix _matrix;
    private readonly RowMatrix _factor;

    public Covariance(int size, bool isDiagonal)
    {
        _size = size;
        IsDiagonal = isDiagonal;
        _matrix = new RowMatrix(isDiagonal ? 1 : size, size);
        _factor = new RowMatrix(isDiagonal ? 1 : size, size);
        Reset();
    }

    public bool IsDiagonal { get; }

    /// <summary>The largest standard deviation of any one variable.</summary>
    public double Widest { get; private set; }

    public void Reset()
    {
        _matrix.Clear();
        for (int i = 0; i < _size; i++)
            _matrix[IsDiagonal ? 0 : i, i] = 1;
        Factor();
    }

    /// <summary>y = A·z.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Shape(ReadOnlySpan<Lanes> z, Span<Lanes> y)
    {
        if (IsDiagonal)
        {
            for (int i = 0; i < y.Length; i++)
                y[i] = _factor[0][i] * z[i];
            return;
        }

        for (int i = 0; i < _size; i++)
            y.Scalars()[i] = Simd.Dot(Triangle(_factor, i), z);
    }

    public void Scale(double factor)
    {
        for (int i = 0; i < _matrix.Rows; i++)
            Simd.Scale(_matrix[i], factor);
    }

    /// <summary>C += weight·y·yᵀ.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(double weight, Span<Lanes> y)
    {
        if (IsDiagonal)
        {
            for (int i = 0; i < y.Length; i++)
                _matrix[0][i] += y[i] * y[i] * weight;
            return;
        }

        for (int i = 0; i < _size; i++)
            Simd.AddScaled(Triangle(_matrix, i), weight * y.Scalars()[i], y);
    }

    /// <summary>Brings A up to date. False when C is too near singular to go on with.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool Factor()
    {
        _factor.Clear();
        double leastPivot = double.PositiveInfinity;
        double most = 0;
        for (int i = 0; i < _size; i++)
        {
            int row = IsDiagonal ? 0 : i;
            for (int j = 0; j < row; j++)
                _factor[i, j] = (_matrix[i, j] - Simd.Dot(Triangle(_factor, j), _factor[i])) / _factor[j, j];
            double pivot = _matrix[row, i] - (IsDiagonal ? 0 : Simd.Dot(Triangle(_factor, i), _factor[i]));
            _factor[row, i] = Math.Sqrt(pivot);
            leastPivot = Math.Min(leastPivot, pivot);
            most = Math.Max(most, _matrix[row, i]);
        }

        Widest = Math.Sqrt(most);
        return leastPivot > LeastPivotShare * most;
    }

    public void Persist(Snapshot snapshot)
    {
        for (int i = 0; i < _matrix.Rows; i++)
            snapshot.Keep(_matrix[i]);
        Factor();
    }

    [MethodImpl(Simd.Inline)]
    private static Span<Lanes> Triangle(RowMatrix matrix, int row) => matrix[row][..Simd.Blocks(row + 1)];
}
