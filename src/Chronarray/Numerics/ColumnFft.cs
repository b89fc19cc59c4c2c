namespace Chronarray.Numerics;

/// <summary>
/// Y[k] = Σ c[i]·exp(+j2π(first + i)k/size) for eight columns at once, one to a lane, and its transpose. The size is
/// any whole number of short transforms: part r gives the outputs r, r + parts, and so on. So it fits the density that
/// is asked for closely, and zero padding costs little. Immutable.
/// </summary>
internal sealed class ColumnFft
{
    private readonly int _parts;
    private readonly int _partSize;

    /// <summary>Where each input goes in a part, which takes them in bit-reversed order.</summary>
    private readonly int[] _placeOf;

    /// <summary>By part and then by input, exp(j2π(first + i)r/size).</summary>
    private readonly Complex[] _turns;

    private readonly Complex[] _twiddles;

    public ColumnFft(double leastSize, int first, int count)
    {
        _partSize = Math.Max(4, (int)BitOperations.RoundUpToPowerOf2((uint)count) / 2);
        _parts = (int)Math.Ceiling(leastSize / _partSize);
        _placeOf = [.. Enumerable.Range(first, count).Select(index => LaneFft.Reversed(index, int.Log2(_partSize)))];
        _twiddles = LaneFft.Twiddles(_partSize);
        _turns = new Complex[_parts * count];
        for (int part = 0; part < _parts; part++)
        {
            for (int i = 0; i < count; i++)
                _turns[(part * count) + i] = Complex.FromPolarCoordinates(1, Math.Tau * (first + i) * part / Size);
        }
    }

    public int Size => _parts * _partSize;

    /// <summary>Where the spectrum holds output k, for any k.</summary>
    public int EntryOf(int k)
    {
        int wrapped = ((k % Size) + Size) % Size;
        return (wrapped % _parts * _partSize) + (wrapped / _parts);
    }

    [MethodImpl(Simd.Apart)]
    public void Forward(ReadOnlySpan<ComplexLanes> inputs, Span<ComplexLanes> spectrum)
    {
        int[] placeOf = _placeOf;
        for (int part = 0; part < _parts; part++)
        {
            Span<ComplexLanes> data = spectrum.Slice(part * _partSize, _partSize);
            ReadOnlySpan<Complex> turns = _turns.AsSpan(part * placeOf.Length, placeOf.Length);
            foreach (ref ComplexLanes block in data)
                block = default;
            for (int i = 0; i < turns.Length; i++)
                data[placeOf[i]] += inputs[i] * ComplexLanes.All(turns[i]);

            Butterflies.Combine(data, 0, _partSize, _twiddles);
        }
    }

    /// <summary>It overwrites the spectrum.</summary>
    [MethodImpl(Simd.Apart)]
    public void Transpose(Span<ComplexLanes> spectrum, Span<ComplexLanes> outputs)
    {
        int[] placeOf = _placeOf;
        outputs.Clear();
        for (int part = 0; part < _parts; part++)
        {
            Span<ComplexLanes> data = spectrum.Slice(part * _partSize, _partSize);
            Butterflies.Split(data, 0, _partSize, _twiddles);

            ReadOnlySpan<Complex> turns = _turns.AsSpan(part * placeOf.Length, placeOf.Length);
            for (int i = 0; i < turns.Length; i++)
                outputs[i] += data[placeOf[i]] * ComplexLanes.All(turns[i]);
        }
    }
}
