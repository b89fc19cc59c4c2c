using System.Runtime.Intrinsics.X86;

namespace Chronarray.Launcher;

internal enum Vectors
{
    /// <summary>What .NET needs of any processor: SSE4.2 on x64, and Neon on Arm.</summary>
    Baseline,

    /// <summary>The level x86-64-v3.</summary>
    Avx2,

    /// <summary>The level x86-64-v4.</summary>
    Avx512,
}

/// <summary>
/// Reads CPUID, as laid out in Intel's Software Developer's Manual. A native program can't ask Avx2.IsSupported, which
/// is fixed when it is compiled.
/// </summary>
internal static class Processor
{
    private const int BasicLeaf = 1;
    private const int ExtendedLeaf = 7;
    private const int SavedStateLeaf = 0xD;
    private const int AmdLeaf = unchecked((int)0x80000001);

    // In the basic leaf's ECX.
    private const int Fma = 1 << 12;
    private const int Movbe = 1 << 22;
    private const int SystemSavesState = 1 << 27;
    private const int Avx = 1 << 28;
    private const int F16c = 1 << 29;

    // In the extended leaf's EBX.
    private const int Bmi1 = 1 << 3;
    private const int Avx2 = 1 << 5;
    private const int Bmi2 = 1 << 8;
    private const int Avx512F = 1 << 16;
    private const int Avx512Dq = 1 << 17;
    private const int Avx512Cd = 1 << 28;
    private const int Avx512Bw = 1 << 30;
    private const int Avx512Vl = 1 << 31;

    // In the AMD leaf's ECX, which Intel has too.
    private const int Lzcnt = 1 << 5;

    // The parts of a thread's saved state that hold the last of the 256-bit and 512-bit registers.
    private const int AvxState = 2;
    private const int Avx512State = 7;

    public static Vectors WidestVectors()
    {
        if (!X86Base.IsSupported || X86Base.CpuId(0, 0).Eax < SavedStateLeaf)
            return Vectors.Baseline;

        int extended = X86Base.CpuId(ExtendedLeaf, 0).Ebx;
        bool hasAvx2 =
            HasAll(X86Base.CpuId(BasicLeaf, 0).Ecx, Fma | Movbe | SystemSavesState | Avx | F16c)
            && HasAll(extended, Bmi1 | Avx2 | Bmi2)
            && HasAll(X86Base.CpuId(AmdLeaf, 0).Ecx, Lzcnt)
            && IsSaved(AvxState);
        if (!hasAvx2)
            return Vectors.Baseline;

        bool hasAvx512 = HasAll(extended, Avx512F | Avx512Dq | Avx512Cd | Avx512Bw | Avx512Vl) && IsSaved(Avx512State);
        return hasAvx512 ? Vectors.Avx512 : Vectors.Avx2;
    }

    private static bool HasAll(int register, int bits) => (register & bits) == bits;

    /// <summary>Registers can be used only if the operating system saves them when it changes threads.</summary>
    private static bool IsSaved(int state)
    {
        int savedBytes = X86Base.CpuId(SavedStateLeaf, 0).Ebx;
        (int sizeBytes, int offsetBytes, _, _) = X86Base.CpuId(SavedStateLeaf, state);
        return sizeBytes > 0 && offsetBytes + sizeBytes <= savedBytes;
    }
}
