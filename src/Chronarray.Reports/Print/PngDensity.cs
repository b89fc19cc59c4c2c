using System.Buffers.Binary;

namespace Chronarray.Reports.Print;

/// <summary>
/// Records a PNG's resolution, which Skia leaves out, so that a document places it at its true width.
/// </summary>
internal static class PngDensity
{
    /// <summary>The signature and the IHDR chunk, which must come first.</summary>
    private const int HeaderBytes = 33;

    private const double MetresPerInch = 0.0254;
    private const byte UnitIsTheMetre = 1;
    private const uint CrcPolynomial = 0xEDB88320;

    public static byte[] Stamp(ReadOnlySpan<byte> png, int dpi)
    {
        byte[] pixelsPerMetre = BigEndian((uint)Math.Round(dpi / MetresPerInch));
        byte[] data = [.. pixelsPerMetre, .. pixelsPerMetre, UnitIsTheMetre];
        byte[] typeAndData = [.. "pHYs"u8, .. data];
        byte[] chunk = [.. BigEndian((uint)data.Length), .. typeAndData, .. BigEndian(Crc32(typeAndData))];
        return [.. png[..HeaderBytes], .. chunk, .. png[HeaderBytes..]];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc32(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * CrcPolynomial);
        }

        return ~crc;
    }
}
