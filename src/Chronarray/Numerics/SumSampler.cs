namespace Chronarray.Numerics;

/// <summary>
/// Samples F(v) = Σ c[n]·exp(j2π·x[n]·v) at v = k·Step in O(N log N): by an FFT where the positions lie on a lattice,
/// and by a non-uniform one elsewhere. On a lattice the samples are right up to a phase that is linear in k.
/// </summary>
internal sealed class SumSampler : GridSampler
{
    // A lattice that is finer or emptier than this needs a longer FFT than the non-uniform transform does.
    private const double LeastLatticePitch = 0.05;
    private const int MostCellsPerPoint = 16;

    // A position may miss its lattice point by rounding alone: a fixed error, and one that grows with the length.
    private const double AbsoluteRounding = 1e-13;
    private const double RelativeRounding = 1e-15;

    /// <summary>Cells beyond the window's reach, so that the outermost points still fall inside the grid.</summary>
    private const int SpareCells = 4;

    private readonly LaneFft _fft;
    private readonly int[] _cellOf;
    private readonly int _cellCount;
    private readonly double _pitch;
    private readonly Spreading? _spreading;

    private SumSampler(int[] cellOf, int cellCount, double pitch, double longestStep, SpreadingKernel? kernel)
    {
        _cellOf = cellOf;
        _cellCount = cellCount;
        _pitch = pitch;
        _fft = new LaneFft(LaneFft.SizeFor(1 / (pitch * longestStep)), -cellCount / 2, cellCount);
        Size = _fft.Size;
        Step = 1 / (pitch * Size);
        IsFull = kernel is null && cellCount == cellOf.Length;
        if (kernel is null)
            return;
        _spreading = new Spreading(
            kernel,
            new RowMatrix(cellOf.Length, kernel.Cells),
            new RowMatrix(cellOf.Length, kernel.Cells)
        );
        Gain = new RealBuffer(Size);
        for (int k = 0; k <= (Size * kernel.Band) + 1; k++)
        {
            double gain = 1 / kernel.Transform(k / (double)Size);
            Gain[k] = gain;
            Gain[EntryOf(-k)] = gain;
        }
    }

    /// <summary>Whether the points fill a lattice, so that cell n is point n.</summary>
    private bool IsFull { get; }

    /// <summary>A sampler for these rising positions, centred on 0, good for |v| up to the reach.</summary>
    public static SumSampler ForFixed(
        ReadOnlySpan<double> positions,
        double reach,
        double longestStep,
        SpreadingKernel kernel
    )
    {
        if (FindLattice(positions) is var (cellOf, pitch))
            return new SumSampler(cellOf, cellOf[^1] + 1, pitch, longestStep, null);
        SumSampler sampler = ForMoving(
            positions.Length,
            Math.Max(-positions[0], positions[^1]),
            reach,
            longestStep,
            kernel
        );
        sampler.Place(positions);
        return sampler;
    }

    /// <summary>
    /// A sampler for positions within ±<paramref name="farthest"/>, which <see cref="Place"/> gives later.
    /// </summary>
    public static SumSampler ForMoving(
        int count,
        double farthest,
        double reach,
        double longestStep,
        SpreadingKernel kernel
    )
    {
        double pitch = kernel.Band / reach;
        int cellCount = (2 * (int)Math.Ceiling(farthest / pitch)) + kernel.Cells + SpareCells;
        return new SumSampler(new int[count], cellCount, pitch, longestStep, kernel);
    }

    public override SplitBuffer NewCells() => new(_cellCount);

    [MethodImpl(Simd.Kernel)]
    public override void Place(ReadOnlySpan<double> positions)
    {
        (SpreadingKernel kernel, RowMatrix weights, RowMatrix slopes) = _spreading
            ?? throw new InvalidOperationException("A lattice can't move.");
        for (int n = 0; n < _cellOf.Length; n++)
            _cellOf[n] = kernel.Spread(positions[n] / _pitch, weights[n], slopes[n]) + (_cellCount / 2);
    }

    [MethodImpl(Simd.Kernel)]
    public override void Forward(ComplexBuffer coefficients, SplitBuffer cells, ComplexBuffer spectrum)
    {
        if (IsFull)
        {
            Span<ComplexLanes> blocks = coefficients.Blocks;
            for (int i = 0; i < blocks.Length; i++)
            {
                cells.Re.Blocks[i] = blocks[i].Re;
                cells.Im.Blocks[i] = blocks[i].Im;
            }
        }
        else
        {
            SpreadOverCells(coefficients, cells);
        }

        _fft.Forward(cells, spectrum);
    }

    [MethodImpl(Simd.Kernel)]
    public override void Transpose(
        ComplexBuffer spectrum,
        SplitBuffer cells,
        ComplexBuffer coefficients,
        ComplexBuffer byCoefficient,
        RealBuffer? byPosition
    )
    {
        _fft.Transpose(spectrum, cells);
        if (IsFull)
        {
            Span<ComplexLanes> blocks = byCoefficient.Blocks;
            for (int i = 0; i < blocks.Length; i++)
                blocks[i] = new ComplexLanes(cells.Re.Blocks[i], cells.Im.Blocks[i]);
            return;
        }

        Span<double> re = cells.Re.Values;
        Span<double> im = cells.Im.Values;
        for (int n = 0; n < _cellOf.Length; n++)
        {
            if (_spreading is null)
            {
                byCoefficient[n] = cells[_cellOf[n]];
                continue;
            }

            Span<Lanes> weights = _spreading.Weights[n];
            Span<Lanes> slopes = _spreading.Slopes[n];
            ComplexLanes sum = default;
            ComplexLanes slope = default;
            int firstCell = _cellOf[n];
            for (int i = 0; i < weights.Length; i++)
            {
                int cell = firstCell + (i * Simd.Width);
                var near = new ComplexLanes(Vector512.Create<double>(re[cell..]), Vector512.Create<double>(im[cell..]));
                sum += near * weights[i];
                slope += near * slopes[i];
            }

            byCoefficient[n] = sum.Sum();
            byPosition?[n] += Simd.Sum((slope * ComplexLanes.All(coefficients[n])).Re) / _pitch;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void SpreadOverCells(ComplexBuffer coefficients, SplitBuffer cells)
    {
        Span<double> re = cells.Re.Values;
        Span<double> im = cells.Im.Values;
        re.Clear();
        im.Clear();
        for (int n = 0; n < _cellOf.Length; n++)
        {
            Complex c = coefficients[n];
            int cell = _cellOf[n];
            if (_spreading is null)
            {
                cells[cell] = c;
                continue;
            }

            foreach (Lanes weights in _spreading.Weights[n])
            {
                Simd.MulAdd(weights, Simd.All(c.Real), Vector512.Create<double>(re[cell..])).CopyTo(re[cell..]);
                Simd.MulAdd(weights, Simd.All(c.Imaginary), Vector512.Create<double>(im[cell..])).CopyTo(im[cell..]);
                cell += Simd.Width;
            }
        }
    }

    private static (int[] CellOf, double Pitch)? FindLattice(ReadOnlySpan<double> positions)
    {
        double length = positions[^1] - positions[0];
        double pitch = double.PositiveInfinity;
        for (int n = 1; n < positions.Length; n++)
            pitch = Math.Min(pitch, positions[n] - positions[n - 1]);
        if (positions.Length < 2 || pitch < LeastLatticePitch || length / pitch > MostCellsPerPoint * positions.Length)
            return null;
        pitch = length / Math.Round(length / pitch);
        int[] cellOf = new int[positions.Length];
        for (int n = 0; n < positions.Length; n++)
        {
            cellOf[n] = (int)Math.Round((positions[n] - positions[0]) / pitch);
            double miss = Math.Abs(positions[0] + (cellOf[n] * pitch) - positions[n]);
            if (miss > AbsoluteRounding + (RelativeRounding * length))
                return null;
        }

        return (cellOf, pitch);
    }

    private sealed record Spreading(SpreadingKernel Kernel, RowMatrix Weights, RowMatrix Slopes);
}
