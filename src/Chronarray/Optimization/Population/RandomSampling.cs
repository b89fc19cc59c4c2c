using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>The random draws that the engines share.</summary>
internal static class RandomSampling
{
    /// <summary>An index below the count that is none of those given.</summary>
    [MethodImpl(Simd.Inline)]
    public static int Other(this RandomStream random, int count, int a, int b = -1, int c = -1)
    {
        int index;
        do index = random.Below(count);
        while (index == a || index == b || index == c);
        return index;
    }

    [MethodImpl(Simd.Kernel)]
    public static void FillUniform(this RandomStream random, Span<double> values)
    {
        int i = 0;
        for (; i + Simd.Width <= values.Length; i += Simd.Width)
            random.NextLanes().CopyTo(values[i..]);
        for (; i < values.Length; i++)
            values[i] = random.Next();
    }

    /// <summary>Standard normal numbers by Box and Muller's transform, two blocks at a time.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void FillNormal(this RandomStream random, Span<Lanes> blocks)
    {
        for (int i = 0; i < blocks.Length; i += 2)
        {
            ComplexLanes direction = Simd.Phasor(random.NextLanes());
            Lanes radius = Vector512.Sqrt(Vector512.Log(Lanes.One - random.NextLanes()) * -2.0);
            ComplexLanes pair = direction * radius;
            blocks[i] = pair.Re;
            if (i + 1 < blocks.Length)
                blocks[i + 1] = pair.Im;
        }
    }

    /// <summary>
    /// Binomial crossover, in place. Each of the donor's values stays with the given chance, and the forced one always;
    /// the rest become the target's.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static void Cross(this RandomStream random, double[] donor, double[] target, double rate, int forced)
    {
        double kept = donor[forced];
        int d = 0;
        for (; d + Simd.Width <= donor.Length; d += Simd.Width)
        {
            Lanes keepsDonor = Vector512.LessThan(random.NextLanes(), Simd.All(rate));
            Lanes crossed = Vector512.ConditionalSelect(
                keepsDonor,
                Vector512.Create(donor, d),
                Vector512.Create(target, d)
            );
            crossed.CopyTo(donor, d);
        }

        for (; d < donor.Length; d++)
            donor[d] = random.Next() < rate ? donor[d] : target[d];
        donor[forced] = kept;
    }
}
