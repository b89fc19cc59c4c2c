using Chronarray.Antennas;
using Chronarray.Formats.Designs;
using Chronarray.Formats.Tables;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// Reads the lists that a spec gives for its elements. Each is written in the spec, or names a file that is read as a
/// design is.
/// </summary>
/// <param name="units">The spec's frequencies, for lengths in mm and times in ns.</param>
/// <param name="clockTicks">The spec's clock, for times in ticks.</param>
/// <param name="folder">Where a named file is looked for; null when no file may be read.</param>
internal sealed class SpecLists(SpecUnits units, int? clockTicks, string? folder)
{
    /// <summary>A file without positions is read as an even array. Any spacing keeps the order of its rows.</summary>
    private const double AnySpacingWavelengths = 0.5;

    private static readonly Vocabulary FailedVocabulary = new(
        "a list of failed elements",
        MeaningInFailedList,
        ["failed"],
        "failed",
        "Keep one such sheet."
    );

    /// <summary>The lists whose files have positions.</summary>
    private readonly List<(SpecTable Table, string Key, IReadOnlyList<Element> Elements)> _placedLists = [];

    /// <summary>The first list whose file was not in the order of rising position, and so was sorted.</summary>
    private (SpecTable Table, string Key)? _sortedList;

    /// <summary>
    /// The first list without positions, whose values are matched to the elements by their order alone.
    /// </summary>
    private string? _keyWithoutPositions;

    /// <summary>Each element's x and, if the list has them, y.</summary>
    public (double[]? X, double[]? Y) Positions(SpecTable table)
    {
        if (table.OneOf("positions", "positions_mm") is not { } key)
            return default;

        Func<double, double> convert =
            key == "positions" ? value => value : millimetres => units.FromMm(table, "positions", millimetres);
        if (table.Value(key) is List<TomlNode> and [{ Value: List<TomlNode> }, ..] points)
            return Points(table, key, points, convert);
        if (key != "positions" || !table.HasText(key))
            return (Written(table, key, convert), null);

        IReadOnlyList<Element> elements = Read(table, key, "position", ["position", "position_y", "position_z"]);
        double[] y = [.. elements.Select(element => element.PositionYWavelengths)];
        return ([.. elements.Select(element => element.PositionWavelengths)], y.Distinct().Count() > 1 ? y : null);
    }

    public double[]? Amplitudes(SpecTable table) =>
        Read(table, "amplitudes", "amplitude", ["amplitude", "attenuation"], element => element.Amplitude);

    public double[]? PhasesDeg(SpecTable table) =>
        Read(table, "phases_deg", "phase_deg", ["phase"], element => element.PhaseDeg);

    public double[]? Durations(SpecTable table)
    {
        if (table.OneOf("durations", "durations_ns") == "durations_ns")
            return Written(table, "durations_ns", nanoseconds => units.FromNs(table, "durations", nanoseconds));
        return Read(table, "durations", "duration", ["duration", "on", "end", "off"], element => element.TimeOn);
    }

    public int[] Failed(SpecTable table)
    {
        const string key = "failed";
        double[] numbers = table.HasText(key)
            ? InFile(table, key, FailedVocabulary, title: key, FailedIn)
            : table.Numbers(key) ?? [];
        if (numbers.Length > 0)
            _keyWithoutPositions ??= key;
        if (!Array.TrueForAll(numbers, number => double.IsInteger(number) && Math.Abs(number) < int.MaxValue))
            throw table.Error(key, "failed must list whole numbers: the failed elements, counted from 1.");
        return Array.ConvertAll(numbers, number => (int)number);
    }

    /// <summary>
    /// Call after the last list. If one list was sorted by position and another has no positions, their values could be
    /// paired with the wrong elements.
    /// </summary>
    public void RefuseMixedOrders(ArraySpec array)
    {
        foreach ((SpecTable listTable, string listKey, IReadOnlyList<Element> elements) in _placedLists)
        {
            bool isPlanar = array.IsPlanar || elements.Any(element => element.PositionYWavelengths != 0);
            if (
                isPlanar
                && (
                    array.PositionsWavelengths is null
                    || elements.Count != array.Elements
                    || GivenCheck.FirstMoved(elements, array) is not null
                )
            )
            {
                throw listTable.Error(
                    listKey,
                    $"The file of {listKey} has other positions than the array, or has them in another order. "
                        + "Name the same file for positions, or remove its position columns."
                );
            }
        }

        if (_sortedList is var (table, key) && _keyWithoutPositions is not null)
        {
            throw table.Error(
                key,
                $"The file of {key} does not list its elements by rising position, "
                    + "so it is not clear which element each value of "
                    + $"{_keyWithoutPositions} is for. Put the rows of every list in the order of rising position."
            );
        }
    }

    private static Meaning? MeaningInFailedList(string title)
    {
        bool namesElements = Spelling.Canonical(title) is "failed" or "failed_elements" or "element" or "elements";
        return namesElements ? new Meaning("failed", Unit.Unstated) : null;
    }

    private static double[] FailedIn(Table file) => file.Numbers.Read(file.Find("failed")!).Values;

    /// <summary>
    /// A file may hold bare numbers, down a column or along one line. This gives them a title, so that they can be read
    /// as a table. Null if the file holds anything else.
    /// </summary>
    private static string? WithTitle(string text, string title)
    {
        string[] lines = [.. text.ReplaceLineEndings("\n").Split('\n').Select(WithoutPadding)];
        string[] filled = Array.FindAll(lines, IsContent);

        // Words above the numbers may name their unit, so they are never passed over as a mere title.
        if (filled.Length == 0 || filled.Any(HasWords))
            return null;
        if (filled.Length > 1)
            return string.Join('\n', lines.Prepend(title));
        return $"{title}{SeparatorIn(filled[0])}{filled[0]}";
    }

    /// <summary>A spreadsheet may end each line with separators, for its empty columns.</summary>
    private static string WithoutPadding(string line) => line.Trim().TrimEnd(',', ';');

    private static bool IsContent(string line) => line.Length > 0 && line[0] != '#';

    /// <summary>The e of an exponent, as in 1e-3, is part of a number.</summary>
    private static bool HasWords(string line) => line.Any(c => char.IsLetter(c) && c is not ('e' or 'E'));

    private static char SeparatorIn(string line)
    {
        // The comma comes last, since beside another separator it is a decimal mark.
        foreach (char separator in ";\t,")
        {
            if (line.Contains(separator))
                return separator;
        }

        return ' ';
    }

    /// <summary>Points as [x, y], or as [x, y, z] with one z for all.</summary>
    private static (double[] X, double[] Y) Points(
        SpecTable table,
        string key,
        List<TomlNode> points,
        Func<double, double> convert
    )
    {
        double[][] coordinates = [.. points.Select(CoordinatesOf)];
        if (coordinates.Select(point => point.ElementAtOrDefault(2)).Distinct().Count() > 1)
        {
            throw table.Error(
                key,
                $"{key} has points that differ in z, so they are not in one plane of x and y. "
                    + "Give [x, y] in the array's own plane."
            );
        }

        return (
            Array.ConvertAll(coordinates, point => convert(point[0])),
            Array.ConvertAll(coordinates, point => convert(point[1]))
        );

        double[] CoordinatesOf(TomlNode point) =>
            point.Value is List<TomlNode> { Count: 2 or 3 } parts && parts.TrueForAll(part => part.Value is double)
                ? [.. parts.Select(part => (double)part.Value!)]
                : throw table.Error(
                    key,
                    $"{key} must hold one number for each element, or for each a pair such as [0.5, 1]."
                );
    }

    /// <summary>A list that stands in the spec itself.</summary>
    private double[] Written(SpecTable table, string key, Func<double, double> convert)
    {
        if (table.HasText(key))
        {
            string keyWithoutUnit = key[..key.LastIndexOf('_')];
            throw table.Error(
                key,
                $"{key} must be a list of numbers. "
                    + $"For a file, write {keyWithoutUnit}, and put the unit in the column's title."
            );
        }

        _keyWithoutPositions ??= key;
        return Array.ConvertAll(table.Numbers(key)!, value => convert(value));
    }

    /// <summary>A list in the spec, or in the file that it names; null if the spec lacks the key.</summary>
    /// <param name="table">The table that may hold the key.</param>
    /// <param name="key">The list's key.</param>
    /// <param name="title">The usual title of its column in a file.</param>
    /// <param name="quantities">The file must have a column of one of these.</param>
    /// <param name="valueOf">Picks the value from an element that was read from the file.</param>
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
        return table.HasText(key)
            ? [.. Read(table, key, title, quantities).Select(valueOf)]
            : Written(table, key, value => value);
    }

    private IReadOnlyList<Element> Read(SpecTable table, string key, string title, string[] quantities) =>
        InFile(table, key, DesignTitles.Vocabulary, title, file =>
        {
            if (!file.Columns.Exists(column => quantities.Contains(column.Meaning.Quantity)))
            {
                throw file.Source.Error(
                    file.Columns[0].Line,
                    $"There is no {title} column. Add one, or name another file."
                );
            }

            return ElementsIn(file, table, key);
        });

    private IReadOnlyList<Element> ElementsIn(Table file, SpecTable table, string key)
    {
        bool hasPositions = PositionColumns.AreIn(file);
        var options = new DesignReadOptions
        {
            SpacingWavelengths = hasPositions ? null : AnySpacingWavelengths,
            CarrierHz = units.Frequencies.CarrierHz,
            ModulationHz = units.Frequencies.ModulationHz,
            ClockTicks = clockTicks,
        };
        Design design = DesignReader.Read(file, options);
        if (hasPositions)
            _placedLists.Add((table, key, design.Elements));
        if (!hasPositions)
            _keyWithoutPositions ??= key;
        else if (!design.IsPlanar && !IsInOrder(file, options))
            _sortedList ??= (table, key);
        return design.Elements;
    }

    private static bool IsInOrder(Table file, DesignReadOptions options)
    {
        List<Place> places = new Placement(file, options).Read(new DesignColumns(file, options));
        return places.Zip(places.Skip(1)).All(pair => pair.First.PositionWavelengths < pair.Second.PositionWavelengths);
    }

    private static Table ReadTable(string path, Vocabulary vocabulary, string? title)
    {
        byte[] bytes = TextFile.ReadBytes(path);
        if (
            title is not null
            && !TextFile.IsWorkbook(bytes)
            && WithTitle(TextFile.Decode(bytes, path), title) is { } titled
        )
        {
            return Table.Parse(titled, path, vocabulary);
        }

        return Table.Read(bytes, path, vocabulary, sheet: null);
    }

    /// <summary>Reads the file that a key names. With a title, the file may hold one bare list of numbers.</summary>
    public T InFile<T>(SpecTable table, string key, Vocabulary vocabulary, string? title, Func<Table, T> read)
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
                $"{key} is {Source.Quote(name)}, which is no file name. "
                    + "Write a path with / between its parts, or a list of numbers."
            );
        }

        try
        {
            Table file = ReadTable(Path.Combine(folder, name), vocabulary, title);
            T values = read(file);
            file.Numbers.RefuseAmbiguity();
            return values;
        }
        catch (InputException e)
        {
            throw table.Error(key, $"{key} can't be read from its file. {e.Message}");
        }
    }
}
