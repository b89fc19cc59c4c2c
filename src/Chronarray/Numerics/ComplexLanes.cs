namespace Chronarray.Numerics;

/// <summary>Eight complex numbers.</summary>
internal readonly struct ComplexLanes
{
    public readonly Lanes Re;
    public readonly Lanes Im;

    [MethodImpl(Simd.Inline)]
    public ComplexLanes(Lanes re, Lanes im)
    {
        Re = re;
        Im = im;
    }

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes All(Complex value) => new(Simd.All(value.Real), Simd.All(value.Imaginary));

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(Simd.MulAdd(a.Re, b.Re, -(a.Im * b.Im)), Simd.MulAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, Lanes scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(Simd.Inline)]
    public Lanes SquaredMagnitude() => Simd.MulAdd(Re, Re, Im * Im);

    /// <summary>The real part of this times the other's conjugate.</summary>
    [MethodImpl(Simd.Inline)]
    public Lanes Dot(in ComplexLanes other) => Simd.MulAdd(Re, other.Re, Im * other.Im);

    [MethodImpl(Simd.Inline)]
    public Complex Sum() => new(Simd.Sum(Re), Simd.Sum(Im));
}

internal static class ComplexExtensions
{
    [MethodImpl(Simd.Inline)]
    public static double SquaredMagnitude(this Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);

    /// <summary>Re(conj(a)·b).</summary>
    [MethodImpl(Simd.Inline)]
    public static double Dot(this Complex a, Complex b) => (a.Real * b.Real) + (a.Imaginary * b.Imaginary);
}
