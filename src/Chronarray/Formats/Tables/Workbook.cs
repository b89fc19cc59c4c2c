using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Chronarray.Formats.Tables;

/// <summary>A sheet's filled rows, as lines with tabs between cells.</summary>
internal sealed record Sheet(string Name, List<CsvLine> Lines);

/// <summary>Reads xlsx files. Only this class names their package, so that text files never load it.</summary>
internal sealed class Workbook(IExcelDataReader reader, Source source)
{
    /// <summary>As many as a sheet has in Excel.</summary>
    private const int MostColumns = 16_384;

    private const int NamesListed = 12;

    private long _cellsRead;
    private long _charactersRead;

    /// <summary>The sheet of that name, or else all that are not hidden.</summary>
    public static List<Sheet> Read(byte[] bytes, Source source, string? name)
    {
        try
        {
            // The package asks for Windows-1252 even where a file has no use for it.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using MemoryStream archive = WorkbookArchive.Open(bytes, source);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(archive);
            return new Workbook(reader, source).Sheets(name);
        }
        catch (Exception e) when (e is not InputException)
        {
            // A damaged file makes the package throw nearly anything.
            throw new InputException(
                $"{source.Name}: The workbook is damaged, or this is another kind of archive. "
                    + "Save it again as xlsx or CSV.",
                e
            );
        }
    }

    public static string List(IEnumerable<string> names) =>
        string.Join(", ", names.Take(NamesListed).Select(Source.Quote));

    private List<Sheet> Sheets(string? wanted)
    {
        List<Sheet> sheets = [];
        List<string> names = [];
        do
        {
            string name = reader.Name ?? "";
            names.Add(name);
            bool isWanted = wanted is null
                ? reader.VisibleState is null or "visible"
                : name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);
            if (isWanted)
                sheets.Add(new Sheet(name, Lines()));
        } while (names.Count < WorkbookArchive.MostParts && reader.NextResult());

        if (wanted is not null && sheets.Count == 0)
            throw source.Error($"There is no sheet {Source.Quote(wanted)}. Use one of: {List(names)}.");
        return sheets;
    }

    private List<CsvLine> Lines()
    {
        List<CsvLine> lines = [];
        var text = new StringBuilder();
        if (reader.FieldCount > MostColumns || (long)reader.FieldCount * reader.RowCount > SizeLimits.WorkbookCells)
            throw TooLarge();
        for (int row = 1; reader.Read(); row++)
        {
            _cellsRead += Math.Max(1, reader.FieldCount);
            if (_cellsRead > SizeLimits.WorkbookCells)
                throw TooLarge();
            text.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                string cell = TextOf(column);
                _charactersRead += cell.Length;
                if (_charactersRead > SizeLimits.FileBytes)
                    throw TooLarge();
                text.Append(cell).Append('\t');
            }

            var line = new CsvLine(row, text.ToString().TrimEnd('\t'));
            if (!line.IsEmpty)
                lines.Add(line);
            if (lines.Count > SizeLimits.TableLines)
                throw TableText.TooLong(source, row);
        }

        return lines;
    }

    private string TextOf(int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            string text => PlainText.Of(text).Replace("\"", "").Trim(),
            double number when IsPercent(reader.GetNumberFormatString(column)) => AsPercent(number),
            DateTime or TimeSpan => "a date or time",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A quoted or escaped % is only a label, and does not scale the number.</summary>
    private static bool IsPercent(string? format)
    {
        if (format is null)
            return false;
        IEnumerable<string> outsideQuotes = format.Replace("\\%", "").Split('"').Where((_, i) => i % 2 == 0);
        return outsideQuotes.Any(part => part.Contains('%'));
    }

    /// <summary>As the sheet shows it, so that a title's % does not scale it twice.</summary>
    private static string AsPercent(double number)
    {
        // Moving the exponent loses nothing, where multiplying by 100 would round.
        string[] parts = number.ToString(CultureInfo.InvariantCulture).Split('E');
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return FormattableString.Invariant($"{parts[0]}E{exponent + 2}%");
    }

    private InputException TooLarge() =>
        source.Error(
            $"The workbook's sheets span more than {SizeLimits.WorkbookCells} cells "
                + $"or hold more than {SizeLimits.FileBytes >> 20} MiB of text, the limits. "
                + "Clear stray cells far from the table, or save the one sheet as CSV."
        );
}
