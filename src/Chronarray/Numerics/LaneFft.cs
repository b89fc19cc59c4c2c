namespace Chronarray.Numerics;

/// <summary>
/// Y[k] = Σ c[i]·exp(+j2π(first + i)k/size), and its transpose. Output 8q + r is output q of lane r's own transform, an
/// eighth as long, so no butterfly shuffles lanes and zero padding costs nothing. Immutable, so threads may share one.
/// </summary>
internal sealed class LaneFft
{
    /// <summary>
    /// A leaf is a run of blocks that is filled and transformed together. This many fit in the L1 cache.
    /// </summary>
    private const int MostLeafBlocks = 128;

    private readonly int _leafBlocks;

    /// <summary>The inputs, leaf by leaf, so that a large transform writes its memory in order.</summary>
    private readonly Entry[] _entries;

    /// <summary>The factor exp(j2π(first + i)r/size) by which input i enters lane r, for each entry.</summary>
    private readonly ComplexBuffer _laneTurns;

    /// <summary>Where each leaf's entries end.</summary>
    private readonly int[] _leafEnds;
    private readonly Complex[] _twiddles;

    /// <param name="size">A power of two, at least 32.</param>
    /// <param name="first">The index of the first input; it may be negative.</param>
    /// <param name="count">How many inputs there are.</param>
    public LaneFft(int size, int first, int count)
    {
        if (size < 4 * Simd.Width || !int.IsPow2(size))
            throw new ArgumentOutOfRangeException(nameof(size));
        int blocks = size / Simd.Width;
        int bits = int.Log2(blocks);
        int leaves = 1;
        while (blocks / leaves > MostLeafBlocks)
            leaves *= 4;
        Size = size;
        _leafBlocks = blocks / leaves;
        _entries = new Entry[count];
        _leafEnds = new int[leaves];
        _laneTurns = new ComplexBuffer(count * Simd.Width);
        int entry = 0;
        for (int leaf = 0; leaf < leaves; leaf++)
        {
            // Inputs go to their blocks in bit-reversed order, so one leaf holds every leaves-th input.
            int firstInput = (Reversed(leaf, int.Log2(leaves)) - first) & (leaves - 1);
            for (int i = firstInput; i < count; i += leaves)
            {
                _entries[entry] = new Entry(i, Reversed(first + i, bits));
                _laneTurns.Blocks[entry] = Simd.Phasor(Lanes.Indices * ((first + i) / (double)size));
                entry++;
            }

            _leafEnds[leaf] = entry;
        }

        _twiddles = Twiddles(blocks);
    }

    public int Size { get; }

    public static int SizeFor(double atLeast) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4 * Simd.Width, Math.Ceiling(atLeast)));

    [MethodImpl(Simd.Kernel)]
    public void Forward(SplitBuffer inputs, ComplexBuffer spectrum)
    {
        Span<ComplexLanes> data = spectrum.Blocks[..(Size / Simd.Width)];
        Span<ComplexLanes> turns = _laneTurns.Blocks;
        Span<double> re = inputs.Re.Values;
        Span<double> im = inputs.Im.Values;
        Entry[] entries = _entries;
        int entry = 0;
        for (int leaf = 0; leaf < _leafEnds.Length; leaf++)
        {
            int start = leaf * _leafBlocks;
            foreach (ref ComplexLanes block in data.Slice(start, _leafBlocks))
                block = default;
            for (int end = _leafEnds[leaf]; entry < end; entry++)
            {
                (int input, int block) = entries[entry];
                data[block] += turns[entry] * new ComplexLanes(Simd.All(re[input]), Simd.All(im[input]));
            }

            Butterflies.Combine(data, start, _leafBlocks, _twiddles);
        }
    }

    /// <summary>outputs[i] = Σ Y[k]·exp(+j2π(first + i)k/size). Overwrites the spectrum.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Transpose(ComplexBuffer spectrum, SplitBuffer outputs)
    {
        Span<ComplexLanes> data = spectrum.Blocks[..(Size / Simd.Width)];
        Span<ComplexLanes> turns = _laneTurns.Blocks;
        Span<double> re = outputs.Re.Values;
        Span<double> im = outputs.Im.Values;
        Entry[] entries = _entries;
        int entry = 0;
        for (int leaf = 0; leaf < _leafEnds.Length; leaf++)
        {
            int start = leaf * _leafBlocks;
            Butterflies.Split(data, start, _leafBlocks, _twiddles);
            for (int end = _leafEnds[leaf]; entry < end; entry++)
            {
                (int output, int block) = entries[entry];
                Complex sum = (data[block] * turns[entry]).Sum();
                re[output] = sum.Real;
                im[output] = sum.Imaginary;
            }
        }
    }

    /// <summary>w, w² and w³ for each butterfly of each radix-4 pass, where w = exp(j2π·butterfly/length).</summary>
    public static Complex[] Twiddles(int blocks)
    {
        var twiddles = new Complex[3 * blocks / 2];
        for (int length = blocks; length >= 4; length /= 4)
        {
            for (int butterfly = 0; butterfly < length / 4; butterfly++)
            {
                ComplexLanes powers = Simd.Phasor(Lanes.Indices * (butterfly / (double)length));
                int first = 3 * ((length / 4) + butterfly);
                for (int power = 1; power <= 3; power++)
                    twiddles[first + power - 1] = new Complex(powers.Re[power], powers.Im[power]);
            }
        }

        return twiddles;
    }

    public static int Reversed(int index, int bits)
    {
        int reversed = 0;
        for (int bit = 0; bit < bits; bit++)
            reversed |= ((index >> bit) & 1) << (bits - 1 - bit);
        return reversed;
    }

    private readonly record struct Entry(int Input, int Block);
}
