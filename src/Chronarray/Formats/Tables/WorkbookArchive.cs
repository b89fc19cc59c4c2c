using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Chronarray.Formats.Tables;

/// <summary>Checks an xlsx file's archive, and prepares it for the package that reads its cells.</summary>
internal static partial class WorkbookArchive
{
    public const int MostParts = 2000;

    /// <summary>
    /// A copy in which failed and uncalculated formulas are text. The package reads them as empty cells, so a row of them would be
    /// passed over, and an element lost.
    /// </summary>
    public static MemoryStream Open(byte[] bytes, Source source)
    {
        if (bytes[0] != 'P')
            throw source.Error("This is an old xls workbook, or one with a password. Save it as xlsx with no password, or as CSV.");
        using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));

        // A part never unpacks past its stated size, so the sum of those bounds the work.
        if (archive.Entries.Count > MostParts || archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > SizeLimits.UnpackedWorkbookBytes)
            throw source.Error($"The workbook unpacks to more than {SizeLimits.UnpackedWorkbookBytes >> 20} MiB or {MostParts} parts, the limits. Save the one sheet as CSV.");
        if (archive.GetEntry("content.xml") is not null || archive.GetEntry("xl/workbook.bin") is not null)
            throw source.Error("This is an OpenDocument file or a binary workbook. Save it as xlsx or CSV.");
        var copy = new MemoryStream();
        using (var prepared = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                using Stream from = entry.Open(), to = prepared.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                if (entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase))
                    CopySheet(from, to);
                else
                    from.CopyTo(to);
            }
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>Latin-1 keeps every byte as it is.</summary>
    private static void CopySheet(Stream from, Stream to)
    {
        using var reader = new StreamReader(from, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        string xml = reader.ReadToEnd().Replace(" t=\"e\"", " t=\"str\"");
        to.Write(Encoding.Latin1.GetBytes(xml.Contains("<f") ? UncalculatedCell().Replace(xml, "<c$1 t=\"str\"><v>a formula never calculated</v></c>") : xml));
    }

    [GeneratedRegex("""<c( r="\w+")?(?: s="\d+"| t="n")*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>""")]
    private static partial Regex UncalculatedCell();
}
