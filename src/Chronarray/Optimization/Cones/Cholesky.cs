using System.Runtime.InteropServices;
using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>Solves with a dense positive definite matrix, of which the caller fills the lower triangle.</summary>
internal sealed class Cholesky(int size, Workforce? helpers = null)
{
    /// <summary>
    /// A pivot below this share of its diagonal entry is rounding; its direction is then left out of every solution.
    /// </summary>
    private const double LeastPivot = 1e-14;

    /// <summary>Takes the place of such a pivot. Dividing by it makes that direction's part of a solution 0.</summary>
    private const double HugePivot = 1e64;

    /// <summary>This many rows are updated together, since their sums just fill the registers of AVX2.</summary>
    private const int RowsAtOnce = 6;

    /// <summary>A thread takes this many rows at a time. </summary>
    private const int StripeRows = 4 * RowsAtOnce;

    /// <summary>So much of the panel stays in the L1 cache while a stripe's rows pass over it.</summary>
    private const int ColumnsAtOnce = 192;

    private readonly int _padded = Simd.Padded(size);
    private readonly RealBuffer _work = new(size);

    /// <summary>The finished part of the panel's own rows, transposed and negated: a block for each column.</summary>
    private readonly RealBuffer _panel = new(Simd.Padded(size) * Simd.Width);

    /// <summary>
    /// The corner's columns under its diagonal, each over its pivot and negated, and then one over each pivot.
    /// </summary>
    private readonly RealBuffer _corner = new((Simd.Width + 1) * Simd.Width);

    /// <summary>It has spare rows of zeros, so that the last group of rows is whole.</summary>
    public RowMatrix Matrix { get; } = new(Simd.Padded(size) + RowsAtOnce, size);

    /// <summary>Overwrites the matrix with L, a panel of eight columns at a time.</summary>
    public void Factor()
    {
        for (int panel = 0; panel < _padded; panel += Simd.Width)
        {
            int firstBelow = BeginPanel(panel);
            int stripes = (_padded - firstBelow + StripeRows - 1) / StripeRows;
            helpers.Share(stripes, stripe => FinishStripe(firstBelow + (stripe * StripeRows), panel));
        }
    }

    [MethodImpl(Simd.Kernel)]
    public void Solve(Span<double> rightSide)
    {
        Span<Lanes> work = _work.Blocks;
        work.Clear();
        for (int i = 0; i < size; i++)
            _work[i] = (rightSide[i] - Simd.Dot(Matrix[i][..Simd.Blocks(i)], work)) / Matrix[i, i];
        for (int i = size - 1; i >= 0; i--)
        {
            rightSide[i] = _work[i] / Matrix[i, i];
            Simd.AddScaled(work[..Simd.Blocks(i)], -rightSide[i], Matrix[i]);
        }
    }

    /// <summary>Does the rows that hold the panel's corner, and returns the first of the others.</summary>
    [MethodImpl(Simd.Kernel)]
    private int BeginPanel(int panel)
    {
        Span<double> diagonal = stackalloc double[Simd.Width];
        Span<double> packed = _panel.Values;
        for (int j = 0; j < Simd.Width; j++)
        {
            Span<double> own = Matrix[panel + j].Scalars();
            diagonal[j] = own[panel + j];
            for (int k = 0; k < panel; k++)
                packed[(k * Simd.Width) + j] = -own[k];
        }

        int end = Math.Min(_padded, panel + (2 * RowsAtOnce));
        for (int row = panel; row < end; row += RowsAtOnce)
            SubtractProducts(row, panel, 0, panel);
        FactorCorner(panel, diagonal);
        DivideByCorner(panel + Simd.Width, end, panel);
        return end;
    }

    private void FinishStripe(int first, int panel)
    {
        int end = Math.Min(_padded, first + StripeRows);
        for (int from = 0; from < panel; from += ColumnsAtOnce)
        {
            for (int row = first; row < end; row += RowsAtOnce)
                SubtractProducts(row, panel, from, Math.Min(panel, from + ColumnsAtOnce));
        }

        DivideByCorner(first, end, panel);
    }

    /// <summary>
    /// A[i, j] −= Σ L[i, k]·L[j, k] over some finished columns k, for six rows i and the panel's columns j.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private void SubtractProducts(int row, int panel, int from, int to)
    {
        ref double a = ref Matrix[row, 0];
        ref double b = ref Matrix[row + 1, 0];
        ref double c = ref Matrix[row + 2, 0];
        ref double d = ref Matrix[row + 3, 0];
        ref double e = ref Matrix[row + 4, 0];
        ref double f = ref Matrix[row + 5, 0];
        Span<Lanes> columns = _panel.Blocks[..to];
        ref Lanes firstColumn = ref MemoryMarshal.GetReference(columns);
        Lanes sumA = default;
        Lanes sumB = default;
        Lanes sumC = default;
        Lanes sumD = default;
        Lanes sumE = default;
        Lanes sumF = default;
        for (nint k = from; k < columns.Length; k++)
        {
            Lanes column = Unsafe.Add(ref firstColumn, k);
            sumA = Simd.MulAdd(Simd.All(Unsafe.Add(ref a, k)), column, sumA);
            sumB = Simd.MulAdd(Simd.All(Unsafe.Add(ref b, k)), column, sumB);
            sumC = Simd.MulAdd(Simd.All(Unsafe.Add(ref c, k)), column, sumC);
            sumD = Simd.MulAdd(Simd.All(Unsafe.Add(ref d, k)), column, sumD);
            sumE = Simd.MulAdd(Simd.All(Unsafe.Add(ref e, k)), column, sumE);
            sumF = Simd.MulAdd(Simd.All(Unsafe.Add(ref f, k)), column, sumF);
        }

        Unsafe.As<double, Lanes>(ref Unsafe.Add(ref a, panel)) += sumA;
        Unsafe.As<double, Lanes>(ref Unsafe.Add(ref b, panel)) += sumB;
        Unsafe.As<double, Lanes>(ref Unsafe.Add(ref c, panel)) += sumC;
        Unsafe.As<double, Lanes>(ref Unsafe.Add(ref d, panel)) += sumD;
        Unsafe.As<double, Lanes>(ref Unsafe.Add(ref e, panel)) += sumE;
        Unsafe.As<double, Lanes>(ref Unsafe.Add(ref f, panel)) += sumF;
    }

    /// <summary>Factors the panel's 8 × 8 block on the diagonal, and clears the entries above its diagonal.</summary>
    private void FactorCorner(int panel, Span<double> diagonal)
    {
        for (int i = panel; i < panel + Simd.Width; i++)
        {
            for (int j = panel; j < i; j++)
                Matrix[i, j] = Remainder(i, j, panel) / Matrix[j, j];

            double pivot = Remainder(i, i, panel);
            Matrix[i, i] = pivot > LeastPivot * diagonal[i - panel] ? Math.Sqrt(pivot) : HugePivot;
            for (int j = i + 1; j < panel + Simd.Width; j++)
                Matrix[i, j] = 0;
        }

        for (int j = 0; j < Simd.Width; j++)
        {
            double inverse = 1 / Matrix[panel + j, panel + j];
            _corner[(Simd.Width * Simd.Width) + j] = inverse;
            for (int i = j + 1; i < Simd.Width; i++)
                _corner[(j * Simd.Width) + i] = -Matrix[panel + i, panel + j] * inverse;
        }
    }

    /// <summary>A[i, j] − Σ L[i, k]·L[j, k], over the panel's columns k before j.</summary>
    [MethodImpl(Simd.Inline)]
    private double Remainder(int i, int j, int panel)
    {
        double value = Matrix[i, j];
        for (int k = panel; k < j; k++)
            value -= Matrix[i, k] * Matrix[j, k];
        return value;
    }

    /// <summary>Solves for the panel's entries in rows below the corner, by substitution within each row's block.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DivideByCorner(int first, int end, int panel)
    {
        Span<Lanes> corner = _corner.Blocks;
        int stride = _padded / Simd.Width;
        int length = (end - first) * stride;
        ref Lanes top = ref Matrix[first][panel / Simd.Width];

        // One row's steps wait for each other, so the rows take each step together.
        for (int j = 0; j < Simd.Width - 1; j++)
        {
            Lanes column = corner[j];
            for (int offset = 0; offset < length; offset += stride)
            {
                ref Lanes block = ref Unsafe.Add(ref top, offset);
                double entry = Unsafe.Add(ref Unsafe.As<Lanes, double>(ref block), j);
                block = Simd.MulAdd(Simd.All(entry), column, block);
            }
        }

        for (int offset = 0; offset < length; offset += stride)
            Unsafe.Add(ref top, offset) *= corner[Simd.Width];
    }
}
