using Chronarray.Numerics;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>
/// The cones |Σ (fixed[n] + gain[n]·x[n])·exp(j2π·n·spacing·v)| ≤ radius + growth·t over a sector, where x is the
/// program's first N variables and t is its last. Their part of the normal matrix is Toeplitz plus Hankel between the
/// gains, so FFTs build it.
/// </summary>
internal sealed class PatternCones : IConeGroup
{
    private readonly SectorSamples _sector;
    private readonly ComplexBuffer _gain;
    private readonly double _growth;
    private readonly int _last;

    /// <summary>A number for each element, and one for each cone.</summary>
    private readonly SplitBuffer _sums;
    private readonly ComplexBuffer _values;

    // The normal matrix's parts. The first is reversed, and both are padded so that a row's last block can be read.
    private readonly SplitBuffer _toeplitz;
    private readonly SplitBuffer _hankel;
    private readonly RealBuffer _lastRow;

    public PatternCones(
        SectorSamples sector,
        int variables,
        Complex[] fixedPart,
        Complex[] gain,
        double radius,
        double growth
    )
    {
        _sector = sector;
        _growth = growth;
        _last = variables - 1;
        _gain = new ComplexBuffer(gain.Length);
        _sums = new SplitBuffer(gain.Length);
        _values = new ComplexBuffer(sector.Blocks * Simd.Width);
        _toeplitz = new SplitBuffer(gain.Length + Simd.Width);
        _hankel = new SplitBuffer((2 * gain.Length) + Simd.Width);
        _lastRow = new RealBuffer(variables);
        for (int n = 0; n < gain.Length; n++)
        {
            _gain[n] = gain[n];
            _sums[n] = fixedPart[n];
        }

        Offset = new RealBuffer(3 * _values.Count);
        Transform(radius, Offset.Blocks);
    }

    public RealBuffer Offset { get; }

    private int Elements => _gain.Count;

    [MethodImpl(Simd.Kernel)]
    public void Multiply(ReadOnlySpan<double> x, Span<Lanes> rows)
    {
        for (int n = 0; n < Elements; n++)
            _sums[n] = _gain[n] * -x[n];
        Transform(-_growth * x[_last], rows);
    }

    [MethodImpl(Simd.Kernel)]
    public void MultiplyTransposed(ReadOnlySpan<Lanes> rows, Span<double> x)
    {
        Span<ComplexLanes> values = _values.Blocks;
        Lanes radii = Lanes.Zero;
        for (int block = 0; block < values.Length; block++)
        {
            radii += rows[3 * block];
            values[block] = new ComplexLanes(rows[(3 * block) + 1], -rows[(3 * block) + 2]);
        }

        GatherByGain(-1, x);
        x[_last] = -_growth * Simd.Sum(radii);
    }

    /// <summary>
    /// A cone weighs its field F as α|F|² + Re(βF²), which couples elements by their difference and by their sum.
    /// </summary>
    public void PrepareNormalMatrix(ConeScaling scaling)
    {
        PrepareLastRow(scaling);
        PrepareToeplitz(scaling);
        PrepareHankel(scaling);
    }

    /// <summary>Entry (n, k) is Re(gain[n]·(conj(gain[k])·toeplitz[n − k] + gain[k]·hankel[n + k])).</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddNormalRow(int variable, Span<Lanes> row)
    {
        if (variable == _last)
            Simd.AddScaled(row, 1, _lastRow.Blocks);
        if (variable >= Elements)
            return;

        Span<ComplexLanes> gains = _gain.Blocks[..row.Length];
        ref double differenceRe = ref _toeplitz.Re[Elements - 1 - variable];
        ref double differenceIm = ref _toeplitz.Im[Elements - 1 - variable];
        ref double sumRe = ref _hankel.Re[variable];
        ref double sumIm = ref _hankel.Im[variable];
        var own = ComplexLanes.All(Complex.Conjugate(_gain[variable]));
        for (int block = 0; block < row.Length; block++)
        {
            nuint k = (nuint)block * Simd.Width;
            var byDifference = new ComplexLanes(
                Vector512.LoadUnsafe(ref differenceRe, k),
                Vector512.LoadUnsafe(ref differenceIm, k)
            );
            var bySum = new ComplexLanes(Vector512.LoadUnsafe(ref sumRe, k), Vector512.LoadUnsafe(ref sumIm, k));

            // The bracket is Re(gain[k])·(hankel + toeplitz) + j·Im(gain[k])·(hankel − toeplitz).
            Lanes byRe = own.Dot(bySum + byDifference);
            Lanes byIm = (own.Im * (bySum.Re - byDifference.Re)) - (own.Re * (bySum.Im - byDifference.Im));
            row[block] = Simd.MulAdd(gains[block].Re, byRe, Simd.MulAdd(gains[block].Im, byIm, row[block]));
        }
    }

    /// <summary>The entries that couple t with each element and with itself.</summary>
    [MethodImpl(Simd.Apart)]
    private void PrepareLastRow(ConeScaling scaling)
    {
        Span<ComplexLanes> values = _values.Blocks;
        Lanes corner = Lanes.Zero;
        for (int block = 0; block < values.Length; block++)
        {
            ConeWeights weights = scaling.Weights(block);
            values[block] = new ComplexLanes(weights.RA, -weights.RB);
            corner += weights.RR;
        }

        GatherByGain(_growth, _lastRow.Values);
        _lastRow[_last] = _growth * _growth * Simd.Sum(corner);
    }

    /// <summary>The transform of α.</summary>
    [MethodImpl(Simd.Apart)]
    private void PrepareToeplitz(ConeScaling scaling)
    {
        Span<ComplexLanes> values = _values.Blocks;
        for (int block = 0; block < values.Length; block++)
        {
            ConeWeights weights = scaling.Weights(block);
            values[block] = new ComplexLanes((weights.AA + weights.BB) * 0.5, Lanes.Zero);
        }

        _sector.Gather(_values, _sums, Elements);
        for (int n = 0; n < Elements; n++)
            _toeplitz[Elements - 1 - n] = _sums[n];
    }

    /// <summary>The transform of β.</summary>
    [MethodImpl(Simd.Apart)]
    private void PrepareHankel(ConeScaling scaling)
    {
        Span<ComplexLanes> values = _values.Blocks;
        for (int block = 0; block < values.Length; block++)
        {
            ConeWeights weights = scaling.Weights(block);
            values[block] = new ComplexLanes((weights.AA - weights.BB) * 0.5, -weights.AB);
        }

        _sector.Gather(_values, _hankel, 2 * Elements);
    }

    /// <summary>x[n] = scale·Re(gain[n]·Σ value·exp(j2π·n·spacing·v)) over the cones.</summary>
    [MethodImpl(Simd.Kernel)]
    private void GatherByGain(double scale, Span<double> x)
    {
        _sector.Gather(_values, _sums, Elements);
        for (int n = 0; n < Elements; n++)
            x[n] = scale * (_gain[n] * _sums[n]).Real;
    }

    /// <summary>Writes each cone's (radius, Re, Im) for the coefficients in _sums.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Transform(double radius, Span<Lanes> rows)
    {
        _sector.Sample(_sums, _values);
        Span<ComplexLanes> fields = _values.Blocks;
        for (int block = 0; block < fields.Length; block++)
        {
            rows[3 * block] = Simd.All(radius);
            rows[(3 * block) + 1] = fields[block].Re;
            rows[(3 * block) + 2] = fields[block].Im;
        }
    }
}
