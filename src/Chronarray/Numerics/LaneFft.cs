namespace Chronarray.Numerics;

/// <summary>
/// Y[k] = Σ c[i]·exp(+j2π(first + i)k/size), and its transpose. Output 8q + r is output q of lane r's own transform, an
/// eighth as long, so no butterfly shuffles lanes and zero padding costs nothing. Immutable, so threads may share one.
/// </summary>
internal sealed class LaneFft
{
    private readonly ComplexBuffer _laneTurns;
    private readonly int _count;

    /// <summary>The block of each input, and after those, the blocks that get none.</summary>
    private readonly int[] _slots;
    private readonly Complex[] _twiddles;

    /// <param name="size">A power of two, at least 32.</param>
    /// <param name="first">The index of the first input; it may be negative.</param>
    /// <param name="count">How many inputs there are.</param>
    public LaneFft(int size, int first, int count)
    {
        if (size < 4 * Simd.Width || !int.IsPow2(size))
            throw new ArgumentOutOfRangeException(nameof(size));
        (Size, _count) = (size, count);
        int blocks = size / Simd.Width, bits = int.Log2(blocks);
        _laneTurns = new ComplexBuffer(count * Simd.Width);
        _slots = new int[Math.Max(count, blocks)];
        for (int i = 0; i < count; i++)
            _laneTurns.Blocks[i] = Simd.Phasor(Lanes.Indices * ((first + i) / (double)size));
        for (int i = 0; i < _slots.Length; i++)
            _slots[i] = Reversed((first + i) & (blocks - 1), bits);
        _twiddles = new Complex[3 * blocks / 2];
        for (int length = blocks; length >= 4; length /= 4)
        {
            for (int j = 0; j < length / 4; j++)
            {
                ComplexLanes powers = Simd.Phasor(Lanes.Indices * (j / (double)length));
                for (int power = 1; power <= 3; power++)
                    _twiddles[(3 * ((length / 4) + j)) + power - 1] = new Complex(powers.Re[power], powers.Im[power]);
            }
        }
    }

    public int Size { get; }

    public static int SizeFor(double atLeast) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4 * Simd.Width, Math.Ceiling(atLeast)));

    [MethodImpl(Simd.Kernel)]
    public void Forward(SplitBuffer inputs, ComplexBuffer spectrum)
    {
        Span<ComplexLanes> data = spectrum.Blocks[..(Size / Simd.Width)], turns = _laneTurns.Blocks;
        Span<double> re = inputs.Re.Values, im = inputs.Im.Values;
        int[] slots = _slots;
        int distinct = Math.Min(_count, data.Length);
        for (int i = 0; i < distinct; i++)
            data[slots[i]] = turns[i] * new ComplexLanes(Simd.All(re[i]), Simd.All(im[i]));
        for (int i = distinct; i < _count; i++)
            data[slots[i]] += turns[i] * new ComplexLanes(Simd.All(re[i]), Simd.All(im[i]));
        for (int i = distinct; i < data.Length; i++)
            data[slots[i]] = default;
        if (Vector512.IsHardwareAccelerated)
            Butterflies<WholeBlock>.Combine(data, _twiddles);
        else
            Butterflies<HalfBlock>.Combine(data, _twiddles);
    }

    /// <summary>outputs[i] = Σ Y[k]·exp(+j2π(first + i)k/size). Overwrites the spectrum.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Transpose(ComplexBuffer spectrum, SplitBuffer outputs)
    {
        Span<ComplexLanes> data = spectrum.Blocks[..(Size / Simd.Width)], turns = _laneTurns.Blocks;
        if (Vector512.IsHardwareAccelerated)
            Butterflies<WholeBlock>.Split(data, _twiddles);
        else
            Butterflies<HalfBlock>.Split(data, _twiddles);
        Span<double> re = outputs.Re.Values, im = outputs.Im.Values;
        int[] slots = _slots;
        for (int i = 0; i < _count; i++)
        {
            Complex sum = (data[slots[i]] * turns[i]).Sum();
            (re[i], im[i]) = (sum.Real, sum.Imaginary);
        }
    }

    private static int Reversed(int index, int bits)
    {
        int reversed = 0;
        for (int bit = 0; bit < bits; bit++)
            reversed |= ((index >> bit) & 1) << (bits - 1 - bit);
        return reversed;
    }
}
