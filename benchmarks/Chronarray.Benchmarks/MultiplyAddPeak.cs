using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Chronarray.Numerics;

namespace Chronarray.Benchmarks;

/// <summary>The time of one floating-point operation when a core does nothing but independent fused multiply-adds.</summary>
public class MultiplyAddPeak
{
    private const int Chains = 12,
        Rounds = 1000;

    private readonly double _factor = 0.5;

    [Benchmark(OperationsPerInvoke = 2 * Simd.Width * Chains * Rounds)]
    public double FlopOfMultiplyAdds() =>
        Vector512.IsHardwareAccelerated ? Spin<WholeBlock>(_factor) : Spin<HalfBlock>(_factor);

    [MethodImpl(Simd.Kernel)]
    private static double Spin<T>(double factor)
        where T : struct, IRegister<T>
    {
        T x = T.All(factor),
            a = T.All(1),
            b = T.All(2),
            c = T.All(3),
            d = T.All(4),
            e = T.All(5),
            f = T.All(6);
        T g = T.All(7),
            h = T.All(8),
            i = T.All(9),
            j = T.All(10),
            k = T.All(11),
            l = T.All(12);
        for (int round = Rounds * Simd.Width / T.Count; round > 0; round--)
        {
            (a, b, c, d) = (T.MulAdd(x, x, a), T.MulAdd(x, x, b), T.MulAdd(x, x, c), T.MulAdd(x, x, d));
            (e, f, g, h) = (T.MulAdd(x, x, e), T.MulAdd(x, x, f), T.MulAdd(x, x, g), T.MulAdd(x, x, h));
            (i, j, k, l) = (T.MulAdd(x, x, i), T.MulAdd(x, x, j), T.MulAdd(x, x, k), T.MulAdd(x, x, l));
        }
        T sum = a + b + c + d + e + f + g + h + i + j + k + l;
        return Unsafe.As<T, double>(ref sum);
    }
}
