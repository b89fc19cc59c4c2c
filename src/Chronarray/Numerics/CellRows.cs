namespace Chronarray.Numerics;

/// <summary>The cells that a <see cref="PlaneFft"/> transforms, and the way between them and its points.</summary>
internal sealed class CellRows(TransformAxis x, TransformAxis y)
{
    private static readonly double[] OneCell = [1];

    private readonly SplitBuffer[] _rows = [.. Enumerable.Range(0, y.Cells).Select(_ => new SplitBuffer(x.Cells))];

    public SplitBuffer this[int row] => _rows[row];

    [MethodImpl(Simd.Kernel)]
    public void Fill(ComplexBuffer coefficients)
    {
        foreach (SplitBuffer row in _rows)
        {
            row.Re.Clear();
            row.Im.Clear();
        }

        for (int n = 0; n < x.FirstCell.Length; n++)
        {
            Complex coefficient = coefficients[n];
            ReadOnlySpan<double> shares = RowSharesOf(n);
            for (int i = 0; i < shares.Length; i++)
                AddToRow(_rows[y.FirstCell[n] + i], n, coefficient.Real * shares[i], coefficient.Imaginary * shares[i]);
        }
    }

    /// <summary>The transpose of <see cref="Fill"/>.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Gather(ComplexBuffer byCoefficient)
    {
        for (int n = 0; n < x.FirstCell.Length; n++)
            byCoefficient[n] = x.IsLattice ? GatherColumn(n) : GatherPatch(n);
    }

    [MethodImpl(Simd.Inline)]
    private ReadOnlySpan<double> RowSharesOf(int point) => y.IsLattice ? OneCell : y.WeightsOf(point).Scalars();

    [MethodImpl(Simd.Inline)]
    private void AddToRow(SplitBuffer row, int point, double real, double imaginary)
    {
        Span<double> re = row.Re.Values[x.FirstCell[point]..];
        Span<double> im = row.Im.Values[x.FirstCell[point]..];
        if (x.IsLattice)
        {
            re[0] += real;
            im[0] += imaginary;
            return;
        }

        foreach (Lanes weights in x.WeightsOf(point))
        {
            Simd.MulAdd(weights, Simd.All(real), Vector512.Create<double>(re)).CopyTo(re);
            Simd.MulAdd(weights, Simd.All(imaginary), Vector512.Create<double>(im)).CopyTo(im);
            re = re[Simd.Width..];
            im = im[Simd.Width..];
        }
    }

    [MethodImpl(Simd.Inline)]
    private Complex GatherColumn(int point)
    {
        ReadOnlySpan<double> shares = RowSharesOf(point);
        double re = 0;
        double im = 0;
        for (int i = 0; i < shares.Length; i++)
        {
            SplitBuffer row = _rows[y.FirstCell[point] + i];
            re += shares[i] * row.Re[x.FirstCell[point]];
            im += shares[i] * row.Im[x.FirstCell[point]];
        }

        return new Complex(re, im);
    }

    [MethodImpl(Simd.Apart)]
    private Complex GatherPatch(int point)
    {
        ReadOnlySpan<double> shares = RowSharesOf(point);
        Span<Lanes> weights = x.WeightsOf(point);
        ComplexLanes sum = default;
        for (int i = 0; i < shares.Length; i++)
        {
            SplitBuffer row = _rows[y.FirstCell[point] + i];
            for (int block = 0; block < weights.Length; block++)
            {
                int cell = x.FirstCell[point] + (block * Simd.Width);
                var near = new ComplexLanes(
                    Vector512.Create<double>(row.Re.Values[cell..]),
                    Vector512.Create<double>(row.Im.Values[cell..])
                );
                sum += near * (weights[block] * shares[i]);
            }
        }

        return sum.Sum();
    }
}
