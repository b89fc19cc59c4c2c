using Chronarray.Antennas;
using Chronarray.Formats.Designs;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats;

/// <summary>Reads the lists that a spec gives for its elements. Each is written in the spec, or names a file that is read as a design is.</summary>
/// <param name="units">The spec's frequencies, for lengths in mm and times in ns.</param>
/// <param name="clockTicks">The spec's clock, for times in ticks.</param>
/// <param name="folder">Where a named file is looked for; null when no file may be read.</param>
internal sealed class SpecLists(SpecUnits units, int? clockTicks, string? folder)
{
    private static readonly Vocabulary FailedVocabulary = new(
        "a list of failed elements",
        title =>
            Spelling.Canonical(title) is "failed" or "failed_elements" or "element" or "elements"
                ? new Meaning("failed", Unit.Unstated)
                : null,
        ["failed"],
        "failed",
        "Keep one such sheet."
    );

    /// <summary>The first list whose file has its rows out of the order of their positions, so that they were sorted.</summary>
    private (SpecTable Table, string Key)? _sorted;

    /// <summary>The first list that has only its order to tell which value is whose.</summary>
    private string? _unplacedKey;

    public double[]? Positions(SpecTable table) =>
        table.OneOf("positions", "positions_mm") == "positions_mm"
            ? Written(table, "positions_mm", millimetres => units.FromMm(table, "positions", millimetres))
            : Read(table, "positions", "position", ["position"], element => element.PositionWavelengths);

    public double[]? Amplitudes(SpecTable table) =>
        Read(table, "amplitudes", "amplitude", ["amplitude", "attenuation"], element => element.Amplitude);

    public double[]? PhasesDeg(SpecTable table) =>
        Read(table, "phases_deg", "phase_deg", ["phase"], element => element.PhaseDeg);

    public double[]? Durations(SpecTable table) =>
        table.OneOf("durations", "durations_ns") == "durations_ns"
            ? Written(table, "durations_ns", nanoseconds => units.FromNs(table, "durations", nanoseconds))
            : Read(table, "durations", "duration", ["duration", "on", "end", "off"], element => element.Duration);

    public int[] Failed(SpecTable table)
    {
        const string key = "failed";
        double[] numbers = table.HasText(key)
            ? InFile(table, key, FailedVocabulary, key, FailedIn)
            : table.Numbers(key) ?? [];
        if (numbers.Length > 0)
            _unplacedKey ??= key;
        return Array.TrueForAll(numbers, number => double.IsInteger(number) && Math.Abs(number) < int.MaxValue)
            ? Array.ConvertAll(numbers, number => (int)number)
            : throw table.Error(key, "failed must list whole numbers: the failed elements, counted from 1.");
    }

    /// <summary>Call after the last list. Values in one order beside values in another would be paired wrongly.</summary>
    public void RefuseMixedOrders()
    {
        if (_sorted is var (table, key) && _unplacedKey is not null)
        {
            throw table.Error(
                key,
                $"The file of {key} does not list its elements by rising position, so it is not clear which element each value of "
                    + $"{_unplacedKey} is for. Put the rows of every list in the order of rising position."
            );
        }
    }

    private static double[] FailedIn(Table file) => file.Numbers.Read(file.Find("failed")!).Values;

    /// <summary>A file may hold the bare numbers, down a column or along one line. This gives them a title.</summary>
    private static string? WithTitle(string text, string title)
    {
        string[] lines =
        [
            .. text.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0 && line[0] != '#'),
        ];
        if (lines.Length == 0 || lines.Any(line => line.Any(c => char.IsLetter(c) && c is not ('e' or 'E'))))
            return null;
        if (lines.Length > 1)
            return $"{title}\n{text}";

        char separator =
            lines[0].Contains(';') ? ';'
            : lines[0].Contains('\t') ? '\t'
            : lines[0].Contains(',') ? ','
            : ' ';
        return $"{title}{separator}{lines[0]}";
    }

    private double[] Written(SpecTable table, string key, Func<double, double> convert)
    {
        if (table.HasText(key))
        {
            throw table.Error(
                key,
                $"{key} must be a list of numbers. For a file, write {key[..key.LastIndexOf('_')]}, and put the unit in the column's title."
            );
        }

        _unplacedKey ??= key;
        return Array.ConvertAll(table.Numbers(key)!, value => convert(value));
    }

    private double[]? Read(
        SpecTable table,
        string key,
        string title,
        string[] quantities,
        Func<Element, double> valueOf
    )
    {
        if (!table.Has(key))
            return null;
        if (!table.HasText(key))
            return Written(table, key, value => value);

        return InFile(table, key, DesignTitles.Vocabulary, title, file =>
        {
            if (!file.Columns.Exists(column => quantities.Contains(column.Meaning.Quantity)))
            {
                throw file.Source.Error(
                    file.Columns[0].Line,
                    $"There is no {title} column. Add one, or name another file."
                );
            }

            return ElementsIn(file, table, key).Select(valueOf).ToArray();
        });
    }

    private IReadOnlyList<Element> ElementsIn(Table file, SpecTable table, string key)
    {
        // Without positions, any spacing keeps the rows' order.
        bool isPlaced = file.Find("position") is not null;
        var options = new DesignReadOptions
        {
            SpacingWavelengths = isPlaced ? null : 0.5,
            CarrierHz = units.Frequencies.CarrierHz,
            ModulationHz = units.Frequencies.ModulationHz,
            ClockTicks = clockTicks,
        };
        Design design = DesignReader.Read(file, options);
        if (!isPlaced)
            _unplacedKey ??= key;
        else if (!IsInOrder(file, options))
            _sorted ??= (table, key);
        return design.Elements;
    }

    private static bool IsInOrder(Table file, DesignReadOptions options)
    {
        List<Place> places = new Placement(file, options).Read(new DesignColumns(file, options));
        return places
            .Zip(places.Skip(1), (first, second) => first.PositionWavelengths < second.PositionWavelengths)
            .All(rises => rises);
    }

    private double[] InFile(
        SpecTable table,
        string key,
        Vocabulary vocabulary,
        string title,
        Func<Table, double[]> read
    )
    {
        string name = table.Text(key)!;
        if (folder is null)
        {
            throw table.Error(
                key,
                $"{key} is text, so it would name a file, but this spec was given as text and no file is read for it. "
                    + $"Write the values as a list, such as {key} = [1, 2, 3]."
            );
        }

        if (name.Length == 0 || PlainText.Of(name) != name || name.Contains(TomlText.UndecodableStandIn))
        {
            throw table.Error(
                key,
                $"{key} is {Source.Quote(name)}, which is no file name. Write a path with / between its parts, or a list of numbers."
            );
        }

        try
        {
            string path = Path.Combine(folder, name);
            byte[] bytes = TextFile.ReadBytes(path);
            string? titled = TextFile.IsWorkbook(bytes) ? null : WithTitle(TextFile.Decode(bytes, path), title);
            Table file = titled is null
                ? Table.Read(bytes, path, vocabulary, sheet: null)
                : Table.Parse(titled, path, vocabulary);
            double[] values = read(file);
            file.Numbers.RefuseAmbiguity();
            return values;
        }
        catch (InputException e)
        {
            throw table.Error(key, $"{key} can't be read from its file. {e.Message}");
        }
    }
}
