namespace Chronarray.Numerics;

/// <summary>
/// <see cref="Simd.Phasor"/>, a register at a time. On split lanes its series would use up all that the compiler is
/// willing to inline in one method.
/// </summary>
internal static class Phasors
{
    [MethodImpl(Simd.Inline)]
    public static ComplexLanes OfWhole(Lanes turns)
    {
        Series(new WholeBlock(turns - Vector512.Round(turns)), out WholeBlock cos, out WholeBlock sin);
        return new ComplexLanes(cos.Value, sin.Value);
    }

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes OfHalves(Lanes turns)
    {
        Lanes rest = turns - Vector512.Round(turns);
        Series(new HalfBlock(rest.GetLower()), out HalfBlock lowerCos, out HalfBlock lowerSin);
        Series(new HalfBlock(rest.GetUpper()), out HalfBlock upperCos, out HalfBlock upperSin);
        return new ComplexLanes(
            Vector512.Create(lowerCos.Value, upperCos.Value),
            Vector512.Create(lowerSin.Value, upperSin.Value)
        );
    }

    [MethodImpl(Simd.Apart)]
    public static ComplexLanes OfQuarters(Lanes turns)
    {
        Unsafe.SkipInit(out ComplexLanes phasors);
        ref Vector128<double> quarters = ref Unsafe.As<Lanes, Vector128<double>>(ref turns);
        ref QuarterBlock parts = ref Unsafe.As<ComplexLanes, QuarterBlock>(ref phasors);
        for (int i = 0; i < 4; i++)
        {
            Vector128<double> quarter = Unsafe.Add(ref quarters, i);
            var rest = new QuarterBlock(quarter - Vector128.Round(quarter));
            Series(rest, out Unsafe.Add(ref parts, i), out Unsafe.Add(ref parts, 4 + i));
        }

        return phasors;
    }

    /// <summary>
    /// For up to half a turn: the Taylor series of sin and cos at half the angle, which lies within ±π/2, and then the
    /// double-angle formulas. The coefficients are ±1/n!.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static void Series<T>(T turns, out T cos, out T sin)
        where T : struct, IRegister<T>
    {
        T x = turns * T.All(Math.PI);
        T z = x * x;
        T s = T.MulAdd(z, T.All(1 / 51090942171709440000.0), T.All(-1 / 121645100408832000.0));
        T c = T.MulAdd(z, T.All(1 / 2432902008176640000.0), T.All(-1 / 6402373705728000.0));
        s = T.MulAdd(s, z, T.All(1 / 355687428096000.0));
        c = T.MulAdd(c, z, T.All(1 / 20922789888000.0));
        s = T.MulAdd(s, z, T.All(-1 / 1307674368000.0));
        c = T.MulAdd(c, z, T.All(-1 / 87178291200.0));
        s = T.MulAdd(s, z, T.All(1 / 6227020800.0));
        c = T.MulAdd(c, z, T.All(1 / 479001600.0));
        s = T.MulAdd(s, z, T.All(-1 / 39916800.0));
        c = T.MulAdd(c, z, T.All(-1 / 3628800.0));
        s = T.MulAdd(s, z, T.All(1 / 362880.0));
        c = T.MulAdd(c, z, T.All(1 / 40320.0));
        s = T.MulAdd(s, z, T.All(-1 / 5040.0));
        c = T.MulAdd(c, z, T.All(-1 / 720.0));
        s = T.MulAdd(s, z, T.All(1 / 120.0));
        c = T.MulAdd(c, z, T.All(1 / 24.0));
        s = T.MulAdd(s, z, T.All(-1 / 6.0));
        c = T.MulAdd(c, z, T.All(-0.5));
        s = T.MulAdd(s * z, x, x);
        c = T.MulAdd(c, z, T.All(1));
        T twice = s + s;
        cos = T.MulSub(twice, s, T.All(1));
        sin = twice * c;
    }
}
