using System.Buffers.Binary;

namespace Chronarray.Reports.Print;

/// <summary>Records a PNG's resolution, which Skia leaves out, so that a document places it at its true width.</summary>
internal static class PngDensity
{
    /// <summary>The signature and the IHDR chunk, which must come first.</summary>
    private const int HeaderBytes = 33;

    public static byte[] Stamp(ReadOnlySpan<byte> png, int dpi)
    {
        // Length, type, pixels a unit across and down, the unit (1 is the metre), and a CRC-32 of all but the length.
        Span<byte> chunk = [0, 0, 0, 9, .. "pHYs"u8, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0];
        int perMetre = (int)Math.Round(dpi / 0.0254);
        BinaryPrimitives.WriteInt32BigEndian(chunk[8..], perMetre);
        BinaryPrimitives.WriteInt32BigEndian(chunk[12..], perMetre);
        uint crc = uint.MaxValue;
        foreach (byte value in chunk[4..17])
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }
        BinaryPrimitives.WriteUInt32BigEndian(chunk[17..], ~crc);
        return [.. png[..HeaderBytes], .. chunk, .. png[HeaderBytes..]];
    }
}
