using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;

namespace Chronarray.Tests.Formats;

/// <summary>The workbooks were written by other programs; see <c>Workbooks/make_workbooks.py</c>.</summary>
public class WorkbookTests
{
    internal const string SheetPart = "xl/worksheets/sheet1.xml";

    [Theory]
    [InlineData("titled", null)]
    [InlineData("across", null)]
    [InlineData("two-designs", "second")]
    public void AWorkbookGivesTheCleanDesign(string name, string? sheet) =>
        Assert.Equal(
            [new Element { PositionWavelengths = -0.5, Duration = 0.25 }, new Element { PositionWavelengths = 1.5 }],
            DesignFile.Load(Bytes(name), name, new() { Sheet = sheet }).Elements
        );

    [Fact]
    public void AWorkbookGivesAPattern() =>
        Assert.Equal(0.1, ElementPatternFile.Load(Bytes("pattern"), "pattern").Fields[0][1].Real, 12);

    [Theory]
    [InlineData("two-designs", null, "\"First\", \"Second\". Choose one with --sheet")]
    [InlineData("two-designs", "Third", "no sheet \"Third\"")]
    [InlineData("failed-cell", null, "sheet \"Sheet\", line 4: position is \"the error #DIV/0!")]
    [InlineData("uncalculated", null, "line 4: position is \"a formula never calculated")]
    [InlineData("formulas-prefixed", null, "line 6: position is \"a formula never calculated")]
    [InlineData("formulas-zero", null, "line 6: duration is \"a formula never calculated")]
    [InlineData("manual", null, "line 4: duration is \"a formula never calculated")]
    [InlineData("misspelt-formulas", null, "Did you mean duration?")]
    [InlineData("date", null, "line 3: position is \"a date or time\"")]
    [InlineData("sparse", null, "more than 20000000 cells")]
    public void ARefusalNamesTheSheetAndTheCause(string name, string? sheet, string words) =>
        Assert.Contains(words, Refusal(Bytes(name), sheet));

    [Fact]
    public void AWorkbookThatUnpacksHugeIsRefusedWhateverSizeItStates()
    {
        byte[] blanks = Encoding.UTF8.GetBytes(new string(' ', 1 << 20));
        byte[] huge = WithPart(Bytes("across"), SheetPart, (text, part) =>
        {
            for (int size = 0; size <= SizeLimits.UnpackedWorkbookBytes; size += blanks.Length)
                part.Write(blanks);
            part.Write(Encoding.UTF8.GetBytes(text));
        });
        Assert.Contains("unpacks to more than 128 MiB", Refusal(huge));

        // In the archive's directory, the unpacked size stands 22 bytes before the part's name.
        BinaryPrimitives.WriteInt32LittleEndian(
            huge.AsSpan(huge.AsSpan().LastIndexOf(Encoding.UTF8.GetBytes(SheetPart)) - 22),
            1000
        );
        Assert.Throws<InputException>(() => DesignFile.Load(huge, "my.xlsx", new()));
    }

    [Fact]
    public void ACutWorkbookIsCalledDamaged() => Assert.Contains("damaged", Refusal(Bytes("across")[..2000]));

    internal static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Formats", "Workbooks", name);

    internal static byte[] Bytes(string name) => File.ReadAllBytes(Fixture(name + ".xlsx"));

    /// <summary>A copy with one part written anew from its text.</summary>
    internal static byte[] WithPart(byte[] workbook, string name, Action<string, Stream> write)
    {
        using var copy = new MemoryStream();
        using (var from = new ZipArchive(new MemoryStream(workbook)))
        using (var to = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry entry in from.Entries)
            {
                using var reader = new StreamReader(entry.Open());
                using Stream part = to.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (entry.FullName == name)
                    write(reader.ReadToEnd(), part);
                else
                    reader.BaseStream.CopyTo(part);
            }
        }

        return copy.ToArray();
    }

    private static string Refusal(byte[] workbook, string? sheet = null) =>
        Assert.Throws<InputException>(() => DesignFile.Load(workbook, "my.xlsx", new() { Sheet = sheet })).Message;
}
