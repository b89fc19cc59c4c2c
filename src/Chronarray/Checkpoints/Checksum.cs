namespace Chronarray.Checkpoints;

/// <summary>64-bit FNV-1a. It guards against accidents only, and needs no cryptographic library to be loaded.</summary>
internal static class Checksum
{
    private const ulong OffsetBasis = 0xCBF29CE484222325;
    private const ulong Prime = 0x100000001B3;

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        ulong hash = OffsetBasis;
        foreach (byte value in bytes)
            hash = (hash ^ value) * Prime;
        return hash;
    }
}
