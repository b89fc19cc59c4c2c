using System.Runtime.Intrinsics.X86;

namespace Chronarray.Numerics;

/// <summary>The passes below, in this processor's registers.</summary>
internal static class Butterflies
{
    [MethodImpl(Simd.Inline)]
    public static void Combine(Span<ComplexLanes> data, int start, int leafBlocks, Complex[] twiddles)
    {
        if (Vector512.IsHardwareAccelerated)
            Butterflies<WholeBlock>.Combine(data, start, leafBlocks, twiddles);
        else if (Fma.IsSupported)
            Butterflies<HalfBlock>.Combine(data, start, leafBlocks, twiddles);
        else
            Butterflies<QuarterBlock>.Combine(data, start, leafBlocks, twiddles);
    }

    [MethodImpl(Simd.Inline)]
    public static void Split(Span<ComplexLanes> data, int start, int leafBlocks, Complex[] twiddles)
    {
        if (Vector512.IsHardwareAccelerated)
            Butterflies<WholeBlock>.Split(data, start, leafBlocks, twiddles);
        else if (Fma.IsSupported)
            Butterflies<HalfBlock>.Split(data, start, leafBlocks, twiddles);
        else
            Butterflies<QuarterBlock>.Split(data, start, leafBlocks, twiddles);
    }
}

/// <summary>The passes of <see cref="LaneFft"/> over blocks of complex lanes, a register at a time.</summary>
internal static class Butterflies<T>
    where T : struct, IRegister<T>
{
    /// <summary>How many registers hold a block's real parts. As many again hold its imaginary parts.</summary>
    private static int Parts
    {
        [MethodImpl(Simd.Inline)]
        get => Simd.Width / T.Count;
    }

    /// <summary>
    /// Decimation in time of one leaf, and then of each larger part that this leaf completes. Leaves are taken in
    /// order.
    /// </summary>
    /// <param name="data">A power of four of leaves.</param>
    /// <param name="start">The leaf's first block.</param>
    /// <param name="leafBlocks">A power of two, at least 4.</param>
    /// <param name="twiddles">w, w² and w³ for each butterfly of a pass of length n, from index 3n/4.</param>
    [MethodImpl(Simd.Kernel)]
    public static void Combine(Span<ComplexLanes> data, int start, int leafBlocks, Complex[] twiddles)
    {
        int end = start + leafBlocks;
        int length = FirstPass(data[start..end], isSplit: false);
        while (length <= leafBlocks || (end & (length - 1)) == 0)
        {
            CombinePass(data[(end - Math.Max(length, leafBlocks))..end], length, twiddles);
            length *= 4;
        }
    }

    /// <summary>
    /// The transpose of <see cref="Combine"/>: each larger part that begins with this leaf, and then the leaf.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static void Split(Span<ComplexLanes> data, int start, int leafBlocks, Complex[] twiddles)
    {
        for (int length = data.Length; length > 4; length /= 4)
        {
            if ((start & (length - 1)) == 0)
                SplitPass(data.Slice(start, Math.Max(length, leafBlocks)), length, twiddles);
        }

        FirstPass(data.Slice(start, leafBlocks), isSplit: true);
    }

    [MethodImpl(Simd.Inline)]
    private static ref T Im(ref T re) => ref Unsafe.Add(ref re, Parts);

    [MethodImpl(Simd.Inline)]
    private static ref T Next(ref T register, nint blocks) => ref Unsafe.Add(ref register, blocks * (2 * Parts));

    /// <summary>The pass of length 2 or 4, which needs no twiddle. Returns the next one's length.</summary>
    [MethodImpl(Simd.Kernel)]
    private static int FirstPass(Span<ComplexLanes> data, bool isSplit)
    {
        if (int.Log2(data.Length) % 2 == 1)
        {
            for (int i = 0; i + 1 < data.Length; i += 2)
            {
                ref T a = ref Unsafe.As<ComplexLanes, T>(ref data[i]);
                for (int part = 0; part < 2 * Parts; part++, a = ref Unsafe.Add(ref a, 1))
                {
                    T first = a;
                    T second = Next(ref a, 1);
                    a = first + second;
                    Next(ref a, 1) = first - second;
                }
            }

            return 8;
        }

        // The transpose only trades the two middle places.
        (nint even, nint odd) = isSplit ? (2, 1) : (1, 2);
        for (int i = 0; i + 3 < data.Length; i += 4)
        {
            ref T p0 = ref Unsafe.As<ComplexLanes, T>(ref data[i]);
            for (int part = 0; part < Parts; part++, p0 = ref Unsafe.Add(ref p0, 1))
            {
                ref T p1 = ref Next(ref p0, even);
                ref T p2 = ref Next(ref p0, odd);
                ref T p3 = ref Next(ref p0, 3);
                T sumRe = p0 + p1;
                T sumIm = Im(ref p0) + Im(ref p1);
                T restRe = p0 - p1;
                T restIm = Im(ref p0) - Im(ref p1);
                T oddRe = p2 + p3;
                T oddIm = Im(ref p2) + Im(ref p3);
                T turnedRe = Im(ref p3) - Im(ref p2);
                T turnedIm = p2 - p3;
                p0 = sumRe + oddRe;
                Im(ref p0) = sumIm + oddIm;
                p1 = restRe + turnedRe;
                Im(ref p1) = restIm + turnedIm;
                p2 = sumRe - oddRe;
                Im(ref p2) = sumIm - oddIm;
                p3 = restRe - turnedRe;
                Im(ref p3) = restIm - turnedIm;
            }
        }

        return 16;
    }

    [MethodImpl(Simd.Kernel)]
    private static void CombinePass(Span<ComplexLanes> data, int length, Complex[] twiddles)
    {
        nint quarter = length / 4;
        for (int start = 0; start < data.Length; start += length)
        {
            ref double w = ref Unsafe.As<Complex, double>(ref twiddles[3 * quarter]);
            ref T p0 = ref Unsafe.As<ComplexLanes, T>(ref data[start]);
            for (nint j = 0; j < quarter; j++, w = ref Unsafe.Add(ref w, 6), p0 = ref Next(ref p0, 1))
            {
                CombineOne(ref p0, quarter, ref w);
                if (Parts > 1)
                    CombineOne(ref Unsafe.Add(ref p0, 1), quarter, ref w);
                if (Parts > 2)
                {
                    CombineOne(ref Unsafe.Add(ref p0, 2), quarter, ref w);
                    CombineOne(ref Unsafe.Add(ref p0, 3), quarter, ref w);
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void CombineOne(ref T p0, nint quarter, ref double w)
    {
        ref T p1 = ref Next(ref p0, quarter);
        ref T p2 = ref Next(ref p1, quarter);
        ref T p3 = ref Next(ref p2, quarter);
        Turn(p1, Im(ref p1), ref Unsafe.Add(ref w, 2), out T bRe, out T bIm);
        Turn(p2, Im(ref p2), ref w, out T cRe, out T cIm);
        Turn(p3, Im(ref p3), ref Unsafe.Add(ref w, 4), out T dRe, out T dIm);
        T aRe = p0;
        T aIm = Im(ref p0);
        T sumRe = aRe + bRe;
        T sumIm = aIm + bIm;
        T restRe = aRe - bRe;
        T restIm = aIm - bIm;
        T oddRe = cRe + dRe;
        T oddIm = cIm + dIm;
        T turnedRe = dIm - cIm;
        T turnedIm = cRe - dRe;
        p0 = sumRe + oddRe;
        Im(ref p0) = sumIm + oddIm;
        p1 = restRe + turnedRe;
        Im(ref p1) = restIm + turnedIm;
        p2 = sumRe - oddRe;
        Im(ref p2) = sumIm - oddIm;
        p3 = restRe - turnedRe;
        Im(ref p3) = restIm - turnedIm;
    }

    [MethodImpl(Simd.Kernel)]
    private static void SplitPass(Span<ComplexLanes> data, int length, Complex[] twiddles)
    {
        nint quarter = length / 4;
        for (int start = 0; start < data.Length; start += length)
        {
            ref double w = ref Unsafe.As<Complex, double>(ref twiddles[3 * quarter]);
            ref T p0 = ref Unsafe.As<ComplexLanes, T>(ref data[start]);
            for (nint j = 0; j < quarter; j++, w = ref Unsafe.Add(ref w, 6), p0 = ref Next(ref p0, 1))
            {
                SplitOne(ref p0, quarter, ref w);
                if (Parts > 1)
                    SplitOne(ref Unsafe.Add(ref p0, 1), quarter, ref w);
                if (Parts > 2)
                {
                    SplitOne(ref Unsafe.Add(ref p0, 2), quarter, ref w);
                    SplitOne(ref Unsafe.Add(ref p0, 3), quarter, ref w);
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void SplitOne(ref T p0, nint quarter, ref double w)
    {
        ref T p1 = ref Next(ref p0, quarter);
        ref T p2 = ref Next(ref p1, quarter);
        ref T p3 = ref Next(ref p2, quarter);
        T aRe = p0;
        T aIm = Im(ref p0);
        T cRe = p2;
        T cIm = Im(ref p2);
        T sumRe = aRe + cRe;
        T sumIm = aIm + cIm;
        T restRe = aRe - cRe;
        T restIm = aIm - cIm;
        T bRe = p1;
        T bIm = Im(ref p1);
        T dRe = p3;
        T dIm = Im(ref p3);
        T oddRe = bRe + dRe;
        T oddIm = bIm + dIm;
        T turnedRe = dIm - bIm;
        T turnedIm = bRe - dRe;
        p0 = sumRe + oddRe;
        Im(ref p0) = sumIm + oddIm;
        Turn(sumRe - oddRe, sumIm - oddIm, ref Unsafe.Add(ref w, 2), out p1, out Im(ref p1));
        Turn(restRe + turnedRe, restIm + turnedIm, ref w, out p2, out Im(ref p2));
        Turn(restRe - turnedRe, restIm - turnedIm, ref Unsafe.Add(ref w, 4), out p3, out Im(ref p3));
    }

    /// <summary>Multiplies by the complex number whose real part is <paramref name="w"/>.</summary>
    [MethodImpl(Simd.Inline)]
    private static void Turn(T re, T im, ref double w, out T turnedRe, out T turnedIm)
    {
        T cos = T.All(w);
        T sin = T.All(Unsafe.Add(ref w, 1));
        turnedRe = T.MulSub(im, sin, re * cos);
        turnedIm = T.MulAdd(re, sin, im * cos);
    }
}
