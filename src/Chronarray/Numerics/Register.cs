using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Chronarray.Numerics;

/// <summary>
/// One machine register of doubles. On AVX2 a block of lanes takes two of only sixteen, so a kernel that keeps many
/// values is written for any register, and goes through each block in as many parts as that takes.
/// </summary>
internal interface IRegister<T>
    where T : struct, IRegister<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T All(double value);

    /// <summary>c + a·b.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>c − a·b.</summary>
    static abstract T MulSub(T a, T b, T c);
}

/// <summary>A whole block, for AVX-512.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct WholeBlock(Lanes value) : IRegister<WholeBlock>
{
    private readonly Lanes _value = value;

    public Lanes Value => _value;

    public static int Count => Simd.Width;

    [MethodImpl(Simd.Inline)]
    public static WholeBlock operator +(WholeBlock a, WholeBlock b) => new(a._value + b._value);

    [MethodImpl(Simd.Inline)]
    public static WholeBlock operator -(WholeBlock a, WholeBlock b) => new(a._value - b._value);

    [MethodImpl(Simd.Inline)]
    public static WholeBlock operator *(WholeBlock a, WholeBlock b) => new(a._value * b._value);

    [MethodImpl(Simd.Inline)]
    public static WholeBlock All(double value) => new(Simd.All(value));

    [MethodImpl(Simd.Inline)]
    public static WholeBlock MulAdd(WholeBlock a, WholeBlock b, WholeBlock c) =>
        new(Simd.MulAdd(a._value, b._value, c._value));

    [MethodImpl(Simd.Inline)]
    public static WholeBlock MulSub(WholeBlock a, WholeBlock b, WholeBlock c) =>
        new(
            Avx512F.IsSupported
                ? Avx512F.FusedMultiplyAddNegated(a._value, b._value, c._value)
                : Simd.MulAdd(-a._value, b._value, c._value)
        );
}

/// <summary>Half a block, for AVX2. It rounds as <see cref="WholeBlock"/> does.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct HalfBlock(Vector256<double> value) : IRegister<HalfBlock>
{
    private readonly Vector256<double> _value = value;

    public Vector256<double> Value => _value;

    public static int Count => Simd.Width / 2;

    [MethodImpl(Simd.Inline)]
    public static HalfBlock operator +(HalfBlock a, HalfBlock b) => new(a._value + b._value);

    [MethodImpl(Simd.Inline)]
    public static HalfBlock operator -(HalfBlock a, HalfBlock b) => new(a._value - b._value);

    [MethodImpl(Simd.Inline)]
    public static HalfBlock operator *(HalfBlock a, HalfBlock b) => new(a._value * b._value);

    [MethodImpl(Simd.Inline)]
    public static HalfBlock All(double value) => new(Vector256.Create(value));

    [MethodImpl(Simd.Inline)]
    public static HalfBlock MulAdd(HalfBlock a, HalfBlock b, HalfBlock c) =>
        new(Fma.MultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Simd.Inline)]
    public static HalfBlock MulSub(HalfBlock a, HalfBlock b, HalfBlock c) =>
        new(Fma.MultiplyAddNegated(a._value, b._value, c._value));
}

/// <summary>A quarter of a block, for Arm and for x64 without AVX2.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct QuarterBlock(Vector128<double> value) : IRegister<QuarterBlock>
{
    private readonly Vector128<double> _value = value;

    public static int Count => Simd.Width / 4;

    [MethodImpl(Simd.Inline)]
    public static QuarterBlock operator +(QuarterBlock a, QuarterBlock b) => new(a._value + b._value);

    [MethodImpl(Simd.Inline)]
    public static QuarterBlock operator -(QuarterBlock a, QuarterBlock b) => new(a._value - b._value);

    [MethodImpl(Simd.Inline)]
    public static QuarterBlock operator *(QuarterBlock a, QuarterBlock b) => new(a._value * b._value);

    [MethodImpl(Simd.Inline)]
    public static QuarterBlock All(double value) => new(Vector128.Create(value));

    [MethodImpl(Simd.Inline)]
    public static QuarterBlock MulAdd(QuarterBlock a, QuarterBlock b, QuarterBlock c) =>
        new(
            AdvSimd.Arm64.IsSupported
                ? AdvSimd.Arm64.FusedMultiplyAdd(c._value, a._value, b._value)
                : (a._value * b._value) + c._value
        );

    [MethodImpl(Simd.Inline)]
    public static QuarterBlock MulSub(QuarterBlock a, QuarterBlock b, QuarterBlock c) =>
        new(
            AdvSimd.Arm64.IsSupported
                ? AdvSimd.Arm64.FusedMultiplySubtract(c._value, a._value, b._value)
                : c._value - (a._value * b._value)
        );
}
