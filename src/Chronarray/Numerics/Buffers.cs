using System.Runtime.InteropServices;

namespace Chronarray.Numerics;

/// <summary>Doubles that start on a cache line, padded with zeros to whole blocks.</summary>
internal sealed class RealBuffer
{
    private const int CacheLineBytes = 64;

    private readonly double[] _memory;
    private readonly int _offset;
    private readonly int _blocks;

    public unsafe RealBuffer(int count)
    {
        Count = count;
        _blocks = Simd.Blocks(count);
        _memory = GC.AllocateArray<double>((_blocks + 1) * Simd.Width, pinned: true);
        long address = (long)Unsafe.AsPointer(ref _memory[0]);
        long bytesToNextLine = -address & (CacheLineBytes - 1);
        _offset = (int)(bytesToNextLine / sizeof(double));
    }

    public RealBuffer(IReadOnlyList<double> values)
        : this(values.Count)
    {
        for (int i = 0; i < Count; i++)
            this[i] = values[i];
    }

    public int Count { get; }

    public Span<double> Values
    {
        [MethodImpl(Simd.Inline)]
        get => MemoryMarshal.CreateSpan(ref First, Count);
    }

    public Span<Lanes> Blocks
    {
        [MethodImpl(Simd.Inline)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<double, Lanes>(ref First), _blocks);
    }

    private ref double First
    {
        [MethodImpl(Simd.Inline)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_memory), _offset);
    }

    public ref double this[int index]
    {
        [MethodImpl(Simd.Inline)]
        get => ref _memory[_offset + index];
    }

    [MethodImpl(Simd.Inline)]
    public void Clear() => Values.Clear();

    public void CopyFrom(RealBuffer other) => other.Values.CopyTo(Values);

    [MethodImpl(Simd.Kernel)]
    public double Dot(RealBuffer other) => Simd.Dot(Blocks, other.Blocks);

    /// <summary>this = keep·this + scale·other.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Blend(double keep, double scale, RealBuffer other)
    {
        Span<Lanes> own = Blocks;
        Span<Lanes> added = other.Blocks[..own.Length];
        for (int i = 0; i < own.Length; i++)
            own[i] = Simd.MulAdd(added[i], Simd.All(scale), own[i] * keep);
    }
}

/// <summary>Complex numbers in blocks of eight real parts, then eight imaginary ones.</summary>
internal sealed class ComplexBuffer(int count)
{
    private readonly RealBuffer _parts = new(2 * Simd.Padded(count));

    public int Count => count;

    public Span<ComplexLanes> Blocks
    {
        [MethodImpl(Simd.Inline)]
        get => MemoryMarshal.Cast<Lanes, ComplexLanes>(_parts.Blocks);
    }

    public Complex this[int index]
    {
        [MethodImpl(Simd.Inline)]
        get => new(_parts[Place(index)], _parts[Place(index) + Simd.Width]);
        [MethodImpl(Simd.Inline)]
        set
        {
            _parts[Place(index)] = value.Real;
            _parts[Place(index) + Simd.Width] = value.Imaginary;
        }
    }

    [MethodImpl(Simd.Kernel)]
    public double MagnitudeSum()
    {
        Lanes sum = Lanes.Zero;
        foreach (ComplexLanes block in Blocks)
            sum += Vector512.Sqrt(block.SquaredMagnitude());
        return Simd.Sum(sum);
    }

    /// <summary>
    /// Where a number's real part is: its index, plus the imaginary parts of the blocks before its own.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static int Place(int index) => index + (index & -Simd.Width);
}

/// <summary>Complex numbers as two plain runs, so that a vector can start at any of them.</summary>
internal sealed class SplitBuffer(int count)
{
    public RealBuffer Re { get; } = new(count);

    public RealBuffer Im { get; } = new(count);

    public Complex this[int index]
    {
        get => new(Re[index], Im[index]);
        set
        {
            Re[index] = value.Real;
            Im[index] = value.Imaginary;
        }
    }
}
