using Chronarray.Numerics;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>
/// The cones |Σ (fixed[n] + gain[n]·x[n])·exp(j2π·n·spacing·v)| ≤ radius + growth·t at the grid's samples in a sector
/// and at its edges, where x is the program's first N variables and t is its last. Their part of the normal matrix is
/// Toeplitz plus Hankel between the gains, so FFTs build it.
/// </summary>
internal sealed class PatternCones
{
    private readonly ConeGrid _grid;
    private readonly Complex[] _gain;
    private readonly double _growth;
    private readonly int _first;
    private readonly int _samples;
    private readonly Complex[][] _edges;
    private readonly ComplexBuffer _spectrum;
    private readonly SplitBuffer _sums;
    private readonly Complex[] _values;

    public PatternCones(ConeGrid grid, Interval sectorV, Complex[] gain, double growth)
    {
        _grid = grid;
        _gain = gain;
        _growth = growth;
        _first = (int)Math.Floor(sectorV.Min / grid.Step) + 1;
        _samples = Math.Clamp((int)Math.Ceiling(sectorV.Max / grid.Step) - _first, 0, grid.Fft.Size);
        _edges = [.. new[] { sectorV.Min, sectorV.Max }.Distinct().Select(grid.PhasorsToward)];
        _spectrum = new(grid.Fft.Size);
        _sums = new(grid.Elements);
        _values = new Complex[Count];
    }

    public int Count => _samples + _edges.Length;

    /// <summary>The largest magnitude of a pattern at a sector's samples and edges.</summary>
    public static double HighestSample(ConeGrid grid, Interval sectorV, Complex[] coefficients)
    {
        var cones = new PatternCones(grid, sectorV, new Complex[coefficients.Length], 0);
        double[] rows = new double[3 * cones.Count];
        cones.Fill(coefficients, 0, rows);
        double highest = 0;
        for (int row = 0; row < rows.Length; row += 3)
            highest = Math.Max(highest, new Complex(rows[row + 1], rows[row + 2]).SquaredMagnitude());
        return Math.Sqrt(highest);
    }

    /// <summary>Writes each cone's (radius, Re, Im) for these coefficients.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Fill(ReadOnlySpan<Complex> coefficients, double radius, Span<double> rows)
    {
        for (int n = 0; n < coefficients.Length; n++)
            _sums[n] = coefficients[n];
        Transform(radius, rows);
    }

    [MethodImpl(Simd.Kernel)]
    public void Multiply(ReadOnlySpan<double> x, Span<double> rows)
    {
        for (int n = 0; n < _gain.Length; n++)
            _sums[n] = _gain[n] * -x[n];
        Transform(-_growth * x[^1], rows);
    }

    [MethodImpl(Simd.Kernel)]
    public void AddTransposed(ReadOnlySpan<double> rows, Span<double> x)
    {
        for (int k = 0; k < Count; k++)
        {
            _values[k] = new Complex(rows[(3 * k) + 1], -rows[(3 * k) + 2]);
            x[^1] -= _growth * rows[3 * k];
        }

        Gather(_grid.Fft, _sums, _gain.Length);
        for (int n = 0; n < _gain.Length; n++)
            x[n] -= (_gain[n] * _sums[n]).Real;
    }

    /// <summary>
    /// A cone weighs its field F as α|F|² + Re(βF²), which couples elements by their difference and by their sum.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void AddNormalMatrix(ConeScaling scaling, int firstCone, RowMatrix matrix, int last)
    {
        AddLastRow(scaling, firstCone, matrix, last);
        SplitBuffer toeplitz = ToeplitzOf(scaling, firstCone);
        SplitBuffer hankel = HankelOf(scaling, firstCone);
        int count = _gain.Length;
        var gain = new ComplexBuffer(count);
        for (int n = 0; n < count; n++)
            gain[n] = _gain[n];

        // Entry (n, k) gains Re(gain[n]·(conj(gain[k])·toeplitz[n − k] + gain[k]·hankel[n + k])).
        Span<ComplexLanes> gains = gain.Blocks;
        for (int n = 0; n < count; n++)
        {
            Span<Lanes> row = matrix[n][..Simd.Blocks(n + 1)];
            for (int block = 0; block < row.Length; block++)
            {
                int k = block * Simd.Width;
                ComplexLanes other = gains[block];
                ComplexLanes byDifference = new ComplexLanes(other.Re, -other.Im) * At(toeplitz, count - 1 - n + k);
                ComplexLanes pair = byDifference + (other * At(hankel, n + k));
                row[block] += (pair.Re * _gain[n].Real) - (pair.Im * _gain[n].Imaginary);
            }
        }
    }

    /// <summary>The entries that couple t, the last variable, with itself and with each element.</summary>
    [MethodImpl(Simd.Kernel)]
    private void AddLastRow(ConeScaling scaling, int firstCone, RowMatrix matrix, int last)
    {
        int count = _gain.Length;
        for (int k = 0; k < Count; k++)
        {
            ConeBlock weight = scaling.ConeWeight(firstCone + k);
            _values[k] = new Complex(weight.RA, -weight.RB);
            matrix[last, last] += _growth * _growth * weight.RR;
        }

        Gather(_grid.Fft, _sums, count);
        for (int n = 0; n < count; n++)
            matrix[last, n] += _growth * (_gain[n] * _sums[n]).Real;
    }

    /// <summary>The transform of α, reversed, and padded so that a row's last block can be read whole.</summary>
    [MethodImpl(Simd.Kernel)]
    private SplitBuffer ToeplitzOf(ConeScaling scaling, int firstCone)
    {
        for (int k = 0; k < Count; k++)
        {
            ConeBlock weight = scaling.ConeWeight(firstCone + k);
            _values[k] = (weight.AA + weight.BB) / 2;
        }

        int count = _gain.Length;
        Gather(_grid.Fft, _sums, count);
        var toeplitz = new SplitBuffer(count + Simd.Width);
        for (int n = 0; n < count; n++)
            toeplitz[count - 1 - n] = _sums[n];
        return toeplitz;
    }

    /// <summary>The transform of β, padded likewise.</summary>
    [MethodImpl(Simd.Kernel)]
    private SplitBuffer HankelOf(ConeScaling scaling, int firstCone)
    {
        for (int k = 0; k < Count; k++)
        {
            ConeBlock weight = scaling.ConeWeight(firstCone + k);
            _values[k] = new Complex((weight.AA - weight.BB) / 2, -weight.AB);
        }

        var hankel = new SplitBuffer((2 * _gain.Length) + Simd.Width);
        Gather(_grid.DoubleFft, hankel, 2 * _gain.Length);
        return hankel;
    }

    [MethodImpl(Simd.Inline)]
    private static ComplexLanes At(SplitBuffer buffer, int index) =>
        new(Vector512.Create<double>(buffer.Re.Values[index..]), Vector512.Create<double>(buffer.Im.Values[index..]));

    [MethodImpl(Simd.Kernel)]
    private void Transform(double radius, Span<double> rows)
    {
        _grid.Fft.Forward(_sums, _spectrum);
        int wrap = _grid.Fft.Size - 1;
        for (int k = 0; k < Count; k++)
        {
            Complex field = k < _samples ? _spectrum[(_first + k) & wrap] : FieldAt(_edges[k - _samples]);
            rows[3 * k] = radius;
            rows[(3 * k) + 1] = field.Real;
            rows[(3 * k) + 2] = field.Imaginary;
        }
    }

    private Complex FieldAt(Complex[] edge)
    {
        Complex field = 0;
        for (int n = 0; n < _gain.Length; n++)
            field += _sums[n] * edge[n];
        return field;
    }

    /// <summary>sums[n] = Σ value·exp(j2π·n·spacing·v) over the cones.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Gather(LaneFft fft, SplitBuffer sums, int count)
    {
        _spectrum.Blocks.Clear();
        int wrap = fft.Size - 1;
        for (int k = 0; k < _samples; k++)
            _spectrum[(_first + k) & wrap] = _values[k];
        fft.Transpose(_spectrum, sums);
        for (int edge = 0; edge < _edges.Length; edge++)
        {
            for (int n = 0; n < count; n++)
                sums[n] += _values[_samples + edge] * _edges[edge][n];
        }
    }
}
