using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The directions at which a sector is capped: the grid's blocks that it touches, and then one block for its two edges.
/// A lane that is outside the sector, or spare, always has a field of 0.
/// </summary>
internal sealed class SectorSamples
{
    private readonly ConeGrid _grid;
    private readonly int _first;
    private readonly int _last;
    private readonly int _firstBlock;
    private readonly int _gridBlocks;
    private readonly SplitBuffer[] _edges;
    private readonly ComplexBuffer _spectrum;

    public SectorSamples(ConeGrid grid, Interval sectorV)
    {
        _grid = grid;
        _first = (int)Math.Floor(sectorV.Min / grid.Step) + 1;
        _last = Math.Min((int)Math.Ceiling(sectorV.Max / grid.Step), _first + grid.Fft.Size) - 1;
        _firstBlock = BlockOf(_first);
        _gridBlocks = _last < _first ? 0 : BlockOf(_last) - _firstBlock + 1;
        _edges = [.. new[] { sectorV.Min, sectorV.Max }.Distinct().Select(grid.PhasorsToward)];
        _spectrum = new ComplexBuffer(grid.Fft.Size);
    }

    public int Blocks => _gridBlocks + 1;

    /// <summary>The largest magnitude of a pattern at these directions.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Highest(Complex[] coefficients)
    {
        var inputs = new SplitBuffer(coefficients.Length);
        for (int n = 0; n < coefficients.Length; n++)
            inputs[n] = coefficients[n];
        var fields = new ComplexBuffer(Blocks * Simd.Width);
        Sample(inputs, fields);

        Lanes highest = Lanes.Zero;
        foreach (ComplexLanes block in fields.Blocks)
            highest = Vector512.MaxNative(highest, block.SquaredMagnitude());
        return Math.Sqrt(Simd.Largest(highest));
    }

    /// <summary>fields = Σ coefficients[n]·exp(j2π·n·spacing·v), in each direction.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Sample(SplitBuffer coefficients, ComplexBuffer fields)
    {
        _grid.Fft.Forward(coefficients, _spectrum);
        Span<ComplexLanes> spectrum = _spectrum.Blocks;
        Span<ComplexLanes> blocks = fields.Blocks;
        for (int block = 0; block < _gridBlocks; block++)
            blocks[block] = spectrum[(_firstBlock + block) & (spectrum.Length - 1)];
        ClearOutside(blocks);

        blocks[_gridBlocks] = default;
        for (int edge = 0; edge < _edges.Length; edge++)
        {
            SplitBuffer phasors = _edges[edge];
            fields[(_gridBlocks * Simd.Width) + edge] = new Complex(
                coefficients.Re.Dot(phasors.Re) - coefficients.Im.Dot(phasors.Im),
                coefficients.Re.Dot(phasors.Im) + coefficients.Im.Dot(phasors.Re)
            );
        }
    }

    /// <summary>
    /// sums[n] = Σ value·exp(j2π·n·spacing·v) over the directions, for n up to the number of elements or twice that.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Gather(ComplexBuffer values, SplitBuffer sums, int count)
    {
        Span<ComplexLanes> spectrum = _spectrum.Blocks;
        Span<ComplexLanes> blocks = values.Blocks;
        ClearOutside(blocks);
        spectrum.Clear();

        // A sector of a whole period begins and ends in one block.
        for (int block = 0; block < _gridBlocks; block++)
            spectrum[(_firstBlock + block) & (spectrum.Length - 1)] += blocks[block];
        (count > _grid.Elements ? _grid.DoubleFft : _grid.Fft).Transpose(_spectrum, sums);

        Span<double> re = sums.Re.Values[..count];
        Span<double> im = sums.Im.Values[..count];
        for (int edge = 0; edge < _edges.Length; edge++)
        {
            Complex value = values[(_gridBlocks * Simd.Width) + edge];
            Span<double> cos = _edges[edge].Re.Values[..count];
            Span<double> sin = _edges[edge].Im.Values[..count];
            for (int n = 0; n < count; n++)
            {
                re[n] += (value.Real * cos[n]) - (value.Imaginary * sin[n]);
                im[n] += (value.Real * sin[n]) + (value.Imaginary * cos[n]);
            }
        }
    }

    private static int BlockOf(int sample) => (int)Math.Floor(sample / (double)Simd.Width);

    [MethodImpl(Simd.Apart)]
    private void ClearOutside(Span<ComplexLanes> blocks)
    {
        if (_gridBlocks == 0)
            return;

        foreach (int block in (ReadOnlySpan<int>)[0, _gridBlocks - 1])
        {
            Lanes inside = Simd.LanesBetween(_firstBlock + block, _first, _last);
            blocks[block] = new ComplexLanes(blocks[block].Re & inside, blocks[block].Im & inside);
        }
    }
}
