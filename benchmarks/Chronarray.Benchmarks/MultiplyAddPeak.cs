using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Chronarray.Numerics;

namespace Chronarray.Benchmarks;

/// <summary>
/// The time of one floating-point operation when a core does nothing but independent fused multiply-adds.
/// </summary>
public class MultiplyAddPeak
{
    private const int Chains = 12;
    private const int Rounds = 1000;

    private readonly double _factor = 0.5;

    [Benchmark(OperationsPerInvoke = 2 * Simd.Width * Chains * Rounds)]
    public double FlopOfMultiplyAdds() =>
        Vector512.IsHardwareAccelerated ? Spin<WholeBlock>(_factor) : Spin<HalfBlock>(_factor);

    [MethodImpl(Simd.Kernel)]
    private static double Spin<T>(double factor)
        where T : struct, IRegister<T>
    {
        T x = T.All(factor);
        T a = T.All(1);
        T b = T.All(2);
        T c = T.All(3);
        T d = T.All(4);
        T e = T.All(5);
        T f = T.All(6);
        T g = T.All(7);
        T h = T.All(8);
        T i = T.All(9);
        T j = T.All(10);
        T k = T.All(11);
        T l = T.All(12);
        for (int round = Rounds * Simd.Width / T.Count; round > 0; round--)
        {
            a = T.MulAdd(x, x, a);
            b = T.MulAdd(x, x, b);
            c = T.MulAdd(x, x, c);
            d = T.MulAdd(x, x, d);
            e = T.MulAdd(x, x, e);
            f = T.MulAdd(x, x, f);
            g = T.MulAdd(x, x, g);
            h = T.MulAdd(x, x, h);
            i = T.MulAdd(x, x, i);
            j = T.MulAdd(x, x, j);
            k = T.MulAdd(x, x, k);
            l = T.MulAdd(x, x, l);
        }

        T sum = a + b + c + d + e + f + g + h + i + j + k + l;
        return Unsafe.As<T, double>(ref sum);
    }
}
