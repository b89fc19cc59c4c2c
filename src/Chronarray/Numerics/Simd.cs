using System.Runtime.InteropServices;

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
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>
    /// exp(j·2π·turns), to a few units in the last place. Whole turns drop out exactly, so large phases lose nothing.
    /// </summary>
    [MethodImpl(Inline)]
    public static ComplexLanes Phasor(Lanes turns) =>
        Vector256.IsHardwareAccelerated ? PhasorBySeries(turns) : PhasorApart(turns);

    /// <summary>In 128-bit registers the series alone uses up most of what the compiler will inline.</summary>
    [MethodImpl(Apart)]
    private static ComplexLanes PhasorApart(Lanes turns) => PhasorBySeries(turns);

    [MethodImpl(Inline)]
    private static ComplexLanes PhasorBySeries(Lanes turns)
    {
        // The Taylor series of sin and cos at half the angle, which lies within ±π/2, and then the double-angle
        // formulas. The coefficients are ±1/n!.
        Lanes x = (turns - Vector512.Round(turns)) * Math.PI;
        Lanes z = x * x;
        Lanes s = MulAdd(z, All(1 / 51090942171709440000.0), All(-1 / 121645100408832000.0));
        Lanes c = MulAdd(z, All(1 / 2432902008176640000.0), All(-1 / 6402373705728000.0));
        s = MulAdd(s, z, All(1 / 355687428096000.0));
        c = MulAdd(c, z, All(1 / 20922789888000.0));
        s = MulAdd(s, z, All(-1 / 1307674368000.0));
        c = MulAdd(c, z, All(-1 / 87178291200.0));
        s = MulAdd(s, z, All(1 / 6227020800.0));
        c = MulAdd(c, z, All(1 / 479001600.0));
        s = MulAdd(s, z, All(-1 / 39916800.0));
        c = MulAdd(c, z, All(-1 / 3628800.0));
        s = MulAdd(s, z, All(1 / 362880.0));
        c = MulAdd(c, z, All(1 / 40320.0));
        s = MulAdd(s, z, All(-1 / 5040.0));
        c = MulAdd(c, z, All(-1 / 720.0));
        s = MulAdd(s, z, All(1 / 120.0));
        c = MulAdd(c, z, All(1 / 24.0));
        s = MulAdd(s, z, All(-1 / 6.0));
        c = MulAdd(c, z, All(-0.5));
        s = MulAdd(s * z, x, x);
        c = MulAdd(c, z, Lanes.One);
        Lanes twice = s + s;
        return new ComplexLanes(MulAdd(-twice, s, Lanes.One), twice * c);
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
