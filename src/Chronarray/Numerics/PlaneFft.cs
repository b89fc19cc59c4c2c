namespace Chronarray.Numerics;

/// <summary>
/// Samples F(u, v) = Σ c[n]·exp(j2π(x[n]·u + y[n]·v)) by an FFT along each row of cells, and then down each block of
/// columns. Along an axis where the points are not on a lattice, it is a non-uniform FFT.
/// </summary>
internal sealed class PlaneFft : PlaneSampler
{
    private const double Rounding = 1e-9;

    private readonly TransformAxis _x;
    private readonly TransformAxis _y;
    private readonly LaneFft _rowFft;
    private readonly ColumnFft _columnFft;
    private readonly RealBuffer _columnGains;
    private readonly double[] _rowGains;

    /// <summary>By row of the grid, its entry in a column's spectrum.</summary>
    private readonly int[] _entryOfRow;

    /// <param name="x">The points' first coordinates, about 0.</param>
    /// <param name="y">Their second ones.</param>
    /// <param name="reach">The largest |u| and |v| that are wanted.</param>
    /// <param name="longestStep">In u and in v.</param>
    /// <param name="kernel">Sets the accuracy off a lattice.</param>
    /// <param name="keepsPhase">False allows a phase that is linear in u and v, which a lattice needs.</param>
    public PlaneFft(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        (double U, double V) reach,
        (double U, double V) longestStep,
        SpreadingKernel kernel,
        bool keepsPhase = false
    )
    {
        _x = new TransformAxis(x, reach.U + (GridShape.Margin * longestStep.U), longestStep.U, kernel, keepsPhase);
        _y = new TransformAxis(y, reach.V + (GridShape.Margin * longestStep.V), step: null, kernel, keepsPhase);
        _rowFft = new LaneFft(LaneFft.SizeFor((1 - Rounding) / (_x.Pitch * longestStep.U)), -(_x.Cells / 2), _x.Cells);
        _columnFft = new ColumnFft(1 / (_y.Pitch * longestStep.V), -(_y.Cells / 2), _y.Cells);
        Shape = GridShape.Covering(reach.U, reach.V, 1 / (_x.Pitch * _rowFft.Size), 1 / (_y.Pitch * _columnFft.Size));

        _columnGains = new RealBuffer([.. Enumerable.Range(0, Shape.Columns).Select(Shape.UOf).Select(_x.GainAt)]);
        _rowGains = [.. Enumerable.Range(0, Shape.Rows).Select(Shape.VOf).Select(_y.GainAt)];
        _entryOfRow = [.. Enumerable.Range(-Shape.HalfRows, Shape.Rows).Select(_columnFft.EntryOf)];
    }

    public override GridShape Shape { get; }

    public override IPlaneTransform NewTransform() => new Transform(this);

    private sealed class Transform(PlaneFft plan) : IPlaneTransform
    {
        private readonly CellRows _cells = new(plan._x, plan._y);
        private readonly ComplexBuffer[] _rowSpectra =
        [
            .. Enumerable.Range(0, plan._y.Cells).Select(_ => new ComplexBuffer(plan._rowFft.Size)),
        ];
        private readonly ComplexBuffer _column = new(plan._y.Cells * Simd.Width);
        private readonly ComplexBuffer _columnSpectrum = new(plan._columnFft.Size * Simd.Width);
        private readonly int _blocksPerRow = plan.Shape.Columns / Simd.Width;

        [MethodImpl(Simd.Kernel)]
        public void Forward(ComplexBuffer coefficients, PlaneGrid samples)
        {
            _cells.Fill(coefficients);
            for (int row = 0; row < _rowSpectra.Length; row++)
                plan._rowFft.Forward(_cells[row], _rowSpectra[row]);

            Span<ComplexLanes> column = _column.Blocks;
            for (int block = 0; block < _blocksPerRow; block++)
            {
                int source = SpectrumBlockOf(block);
                Lanes gains = plan._columnGains.Blocks[block];
                for (int row = 0; row < column.Length; row++)
                    column[row] = _rowSpectra[row].Blocks[source] * gains;
                plan._columnFft.Forward(column, _columnSpectrum.Blocks);
                WriteColumn(block, samples);
            }
        }

        [MethodImpl(Simd.Kernel)]
        public void Transpose(PlaneGrid weights, ComplexBuffer byCoefficient)
        {
            foreach (ComplexBuffer spectrum in _rowSpectra)
                spectrum.Blocks.Clear();

            Span<ComplexLanes> column = _column.Blocks;
            for (int block = 0; block < _blocksPerRow; block++)
            {
                TakeColumn(block, weights);
                plan._columnFft.Transpose(_columnSpectrum.Blocks, column);
                int source = SpectrumBlockOf(block);
                Lanes gains = plan._columnGains.Blocks[block];
                for (int row = 0; row < column.Length; row++)
                    _rowSpectra[row].Blocks[source] += column[row] * gains;
            }

            for (int row = 0; row < _rowSpectra.Length; row++)
                plan._rowFft.Transpose(_rowSpectra[row], _cells[row]);
            _cells.Gather(byCoefficient);
        }

        /// <summary>A row's spectrum repeats, so the grid's blocks wrap round it.</summary>
        private int SpectrumBlockOf(int block) =>
            (block - (_blocksPerRow / 2)) & ((plan._rowFft.Size / Simd.Width) - 1);

        [MethodImpl(Simd.Apart)]
        private void WriteColumn(int block, PlaneGrid samples)
        {
            Span<ComplexLanes> spectrum = _columnSpectrum.Blocks;
            Span<Lanes> re = samples.Re.Blocks;
            Span<Lanes> im = samples.Im.Blocks;
            int[] entryOfRow = plan._entryOfRow;
            double[] gains = plan._rowGains;
            for (int row = 0; row < entryOfRow.Length; row++)
            {
                int place = (row * _blocksPerRow) + block;
                re[place] = spectrum[entryOfRow[row]].Re * gains[row];
                im[place] = spectrum[entryOfRow[row]].Im * gains[row];
            }
        }

        [MethodImpl(Simd.Apart)]
        private void TakeColumn(int block, PlaneGrid weights)
        {
            Span<ComplexLanes> spectrum = _columnSpectrum.Blocks;
            Span<Lanes> re = weights.Re.Blocks;
            Span<Lanes> im = weights.Im.Blocks;
            int[] entryOfRow = plan._entryOfRow;
            double[] gains = plan._rowGains;
            spectrum.Clear();
            for (int row = 0; row < entryOfRow.Length; row++)
            {
                int place = (row * _blocksPerRow) + block;
                spectrum[entryOfRow[row]] += new ComplexLanes(re[place] * gains[row], im[place] * gains[row]);
                re[place] = Lanes.Zero;
                im[place] = Lanes.Zero;
            }
        }
    }
}
