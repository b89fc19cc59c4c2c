using System.IO.Compression;
using System.Xml;

namespace Chronarray.Formats.Tables;

/// <summary>Checks an xlsx file's archive, and prepares it for the package that reads its cells.</summary>
internal static class WorkbookArchive
{
    public const int MostParts = 2000;

    /// <summary>A copy in which failed and uncalculated formulas are text.</summary>
    public static MemoryStream Open(byte[] bytes, Source source)
    {
        bool isZip = bytes[0] == 'P';
        if (!isZip)
        {
            throw source.Error(
                "This is an old xls workbook, or one with a password. Save it as xlsx with no password, or as CSV."
            );
        }

        using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));

        // A part never unpacks past its stated size, so the sum of those bounds the work.
        if (archive.Entries.Count > MostParts || UnpackedBytes(archive) > SizeLimits.UnpackedWorkbookBytes)
        {
            throw source.Error(
                $"The workbook unpacks to more than {SizeLimits.UnpackedWorkbookBytes >> 20} MiB "
                    + $"or {MostParts} parts, the limits. Save the one sheet as CSV."
            );
        }

        if (archive.GetEntry("content.xml") is not null || archive.GetEntry("xl/workbook.bin") is not null)
            throw source.Error("This is an OpenDocument file or a binary workbook. Save it as xlsx or CSV.");
        return Prepared(archive);
    }

    /// <summary>A damaged archive may state sizes that are negative, or whose sum overflows a long.</summary>
    private static double UnpackedBytes(ZipArchive archive) =>
        archive.Entries.Sum(entry => Math.Abs((double)entry.Length));

    private static MemoryStream Prepared(ZipArchive archive)
    {
        bool resultsAreStale = archive.Entries.Any(part => RootOf(part) == "workbook" && HasStaleResults(part));
        var copy = new MemoryStream();
        using (var prepared = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry part in archive.Entries)
            {
                using Stream to = prepared.CreateEntry(part.FullName, CompressionLevel.NoCompression).Open();
                CopyPart(part, to, resultsAreStale);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static void CopyPart(ZipArchiveEntry part, Stream to, bool resultsAreStale)
    {
        Dictionary<int, string> failed = RootOf(part) == "worksheet" ? FailedCells(part, resultsAreStale) : [];
        if (failed.Count == 0)
        {
            using Stream from = part.Open();
            from.CopyTo(to);
            return;
        }

        using XmlReader sheet = OpenXml(part);
        using var copy = XmlWriter.Create(to);
        SheetFormulas.Copy(sheet, copy, failed);
    }

    private static bool HasStaleResults(ZipArchiveEntry part)
    {
        using XmlReader workbook = OpenXml(part);
        return SheetFormulas.AreStale(workbook);
    }

    private static Dictionary<int, string> FailedCells(ZipArchiveEntry part, bool resultsAreStale)
    {
        using XmlReader sheet = OpenXml(part);
        return SheetFormulas.FindFailed(sheet, resultsAreStale);
    }

    /// <summary>A part may have any name, so its root element says what it is. Null for one that is not XML.</summary>
    private static string? RootOf(ZipArchiveEntry part)
    {
        try
        {
            using XmlReader xml = OpenXml(part);
            xml.MoveToContent();
            return xml.LocalName;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static XmlReader OpenXml(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
}
