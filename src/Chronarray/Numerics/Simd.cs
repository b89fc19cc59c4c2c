using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Chronarray.Numerics;

/// <summary>
/// Kernels on eight doubles at a time. The runtime splits the lanes on AVX2 and Arm, so one source serves every
/// processor.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>Compiles a kernel fully at its first call, for this processor.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A kernel kept out of its caller. Where lanes are split, the compiler stops inlining their operators in a large
    /// method.
    /// </summary>
    public const MethodImplOptions Apart = Kernel | MethodImplOptions.NoInlining;

    public static int Blocks(int count) => (count + Width - 1) / Width;

    public static int Padded(int count) => Blocks(count) * Width;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>a·b + c: rounded once where the processor can fuse them, and twice elsewhere.</summary>
    [MethodImpl(Inline)]
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) =>
        Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Vector512.FusedMultiplyAdd(a, b, c) : (a * b) + c;

    /// <summary>
    /// exp(j·2π·turns), to a few units in the last place. Whole turns drop out exactly, so large phases lose nothing.
    /// </summary>
    [MethodImpl(Inline)]
    public static ComplexLanes Phasor(Lanes turns)
    {
        if (Vector512.IsHardwareAccelerated)
            return Phasors.OfWhole(turns);
        return Fma.IsSupported ? Phasors.OfHalves(turns) : Phasors.OfQuarters(turns);
    }

    /// <summary>
    /// How often each entry of a block counts in a sum over a symmetric matrix's lower triangle: twice left of the
    /// diagonal, once on it, and not at all beyond.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes TriangleWeights(int row, int block) =>
        Vector512.ClampNative(All(row + 1 - (block * Width)) - Lanes.Indices, Lanes.Zero, All(2));

    /// <summary>A mask of a block's lanes whose indices are from first to last.</summary>
    [MethodImpl(Inline)]
    public static Lanes LanesBetween(int block, int first, int last)
    {
        Lanes k = Lanes.Indices + All(block * Width);
        return Vector512.GreaterThanOrEqual(k, All(first)) & Vector512.LessThanOrEqual(k, All(last));
    }

    /// <summary>Adds halves first, which takes three steps where the runtime's own sum takes seven.</summary>
    [MethodImpl(Inline)]
    public static double Sum(Lanes value)
    {
        Vector256<double> half = value.GetLower() + value.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }

    [MethodImpl(Inline)]
    public static double Largest(Lanes value)
    {
        Vector256<double> half = Vector256.MaxNative(value.GetLower(), value.GetUpper());
        Vector128<double> quarter = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        return double.MaxNative(quarter[0], quarter[1]);
    }

    /// <summary>The dot product of two rows padded to whole blocks.</summary>
    [MethodImpl(Inline)]
    public static double Dot(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        ref Lanes other = ref MemoryMarshal.GetReference(b[..a.Length]);
        Lanes even = Lanes.Zero;
        Lanes odd = Lanes.Zero;
        int i = 0;
        for (; i + 1 < a.Length; i += 2)
        {
            even = MulAdd(a[i], Unsafe.Add(ref other, i), even);
            odd = MulAdd(a[i + 1], Unsafe.Add(ref other, i + 1), odd);
        }

        if (i < a.Length)
            even = MulAdd(a[i], Unsafe.Add(ref other, i), even);
        return Sum(even + odd);
    }

    /// <summary>sum += scale·row.</summary>
    [MethodImpl(Inline)]
    public static void AddScaled(Span<Lanes> sum, double scale, ReadOnlySpan<Lanes> row)
    {
        ref Lanes other = ref MemoryMarshal.GetReference(row[..sum.Length]);
        Lanes factor = All(scale);
        for (int i = 0; i < sum.Length; i++)
            sum[i] = MulAdd(factor, Unsafe.Add(ref other, i), sum[i]);
    }

    [MethodImpl(Inline)]
    public static void Scale(Span<Lanes> row, double scale)
    {
        Lanes factor = All(scale);
        for (int i = 0; i < row.Length; i++)
            row[i] *= factor;
    }

    [MethodImpl(Inline)]
    public static Span<double> Scalars(this Span<Lanes> row) => MemoryMarshal.Cast<Lanes, double>(row);
}
