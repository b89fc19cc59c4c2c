using Chronarray.Formats.Tables;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// Narrows a table to the rows of one frequency, polarisation and cut, and to the columns that matter.
/// </summary>
internal static class PatternRows
{
    private const int ValuesListed = 8;

    public static Table Narrow(Table table, PatternReadOptions options)
    {
        table = WithoutStrayColumns(WithUnitsInTitles(table));
        return OfOneCut(OfOnePolarisation(OfOneFrequency(table, options), options), options);
    }

    public static Table Keep(Table table, Func<int, bool> isKept) =>
        table with
        {
            Columns = table.Columns.ConvertAll(column =>
                column with
                {
                    Cells = [.. column.Cells.Where((_, row) => isKept(row))],
                }
            ),
        };

    private static bool IsConstant(Column column) =>
        column.Cells.TrueForAll(cell => cell.Text.Equals(column.Cells[0].Text, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// A chamber may give a column's unit in another column, which is named after it or else follows it.
    /// </summary>
    private static Table WithUnitsInTitles(Table table)
    {
        List<Column> columns = [.. table.Columns];
        foreach (Column units in table.Columns.Where(HoldsUnits))
        {
            int named = columns.FindIndex(column =>
                column.Title.Length > 0
                && !HoldsUnits(column)
                && units.Title.EndsWith($" {column.Title}", StringComparison.OrdinalIgnoreCase)
            );
            int at = named >= 0 ? named : columns.IndexOf(units) - 1;
            string text = units.Cells[0].Text;
            if (
                at < 0
                || !IsConstant(units)
                || Titles.ReadUnit(text) is not { } unit
                || (columns[at].Meaning.Unit != Unit.Unstated && columns[at].Meaning.Unit != unit)
            )
            {
                throw table.Source.Error(
                    units.Line,
                    $"{Source.Quote(units.Title)} should hold one unit, that of the column before it. "
                        + "Put the unit in that column's title, and remove this one."
                );
            }

            columns[at] = columns[at] with
            {
                Title = $"{columns[at].Title} ({text})",
                Meaning = columns[at].Meaning with { Unit = unit },
            };
            columns.Remove(units);
        }

        return table with
        {
            Columns = columns,
        };
    }

    private static bool HoldsUnits(Column column) =>
        column.Meaning.Quantity == PatternTitles.UnitName
        || (column.Meaning.Quantity == Titles.Unknown && Titles.ReadUnit(column.Cells[0].Text) > Unit.Unstated);

    /// <summary>A solver lists its design's variables too. One that does not vary can't change the pattern.</summary>
    private static Table WithoutStrayColumns(Table table)
    {
        foreach (Column column in table.Columns.Where(column => column.Meaning.Quantity == Titles.Unknown))
        {
            if (!IsConstant(column) || table.Rows < 2)
                throw PatternTitles.Vocabulary.NoSuchColumn(column.Title, column.Line, table.Source);
            table.Source.Note(
                column.Line,
                $"The column {Source.Quote(column.Title)} does not vary, so it is left out."
            );
        }

        List<Column> kept = table.Columns.FindAll(column =>
            column.Meaning.Quantity is not (Titles.Unknown or PatternTitles.Skip)
        );
        return kept.Count > 0
            ? table with
            {
                Columns = kept,
            }
            : throw table.Source.Error($"No column is left. {PatternTitles.Vocabulary.Advice}");
    }

    private static Table OfOneFrequency(Table table, PatternReadOptions options)
    {
        if (table.Find("frequency") is not { } column)
            return table;

        double[] values = table.Numbers.Read(column).Values;
        double? wantedHz = options.FrequencyHz ?? options.CarrierHz;
        double? statedUnit = FrequencyChoice.UnitIn(column.Cells[0].Text) ?? FrequencyChoice.UnitIn(column.Title);
        if (statedUnit is null && values.Distinct().Count() == 1)
            return table;
        if (statedUnit is null && wantedHz is null)
        {
            throw table.Source.Error(
                column.Line,
                "The table has several frequencies, in no stated unit. Set frequency_ghz to the one to take."
            );
        }

        double unit = statedUnit
            ?? ((double[])[1, 1e3, 1e6, 1e9]).MinBy(each =>
                Math.Abs(Math.Log(Math.Abs(values[0]) * each / wantedHz!.Value))
            );
        double? hz = FrequencyChoice.Of(values.Select(value => (double?)(value * unit)), options, table.Source);
        return Keep(table, row => values[row] * unit == hz);
    }

    /// <summary>The one that is named, or else the one with the highest level.</summary>
    private static Table OfOnePolarisation(Table table, PatternReadOptions options)
    {
        if (table.Find(PatternTitles.Polarisation) is not { } column)
            return table;

        string[] names = [.. column.Cells.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase)];
        string listed = string.Join(", ", names.Take(ValuesListed).Select(Source.Quote));
        string? name = options.Polarization ?? (names.Length == 1 ? names[0] : null);
        if (
            name is null
            && table.Columns.FindAll(PatternTitles.IsField) is { Count: > 0 } levels
            && levels.TrueForAll(level => level.Meaning.Element is null)
        )
        {
            Complex[] fields = FieldColumns.Read(table, levels, needsPhase: false);
            name = column.Cells[Enumerable.Range(0, fields.Length).MaxBy(row => fields[row].Magnitude)].Text;
            table.Source.Note(
                $"Of the polarizations {listed}, the strongest is taken: {Source.Quote(name)}. "
                    + "The key polarization names another."
            );
        }

        if (!names.Contains(name, StringComparer.OrdinalIgnoreCase))
            throw table.Source.Error(column.Line, $"Set polarization to one of the table's: {listed}.");
        return Keep(table, row => column.Cells[row].Text.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Of two angles, the one with fewer values is the positioner's.</summary>
    private static Table OfOneCut(Table table, PatternReadOptions options)
    {
        if (options.CutDeg is not { } cutDeg)
            return table;

        List<AngleColumn> angles =
        [
            .. table.Columns.Where(PatternTitles.IsAngle).Select(column => AngleColumn.Of(table, column)),
        ];
        if (angles.Count != 2)
        {
            throw table.Source.Error(
                "cut_deg picks a cut from a table with two angles, which this is not. Remove the key."
            );
        }

        double[] degrees = angles.MinBy(column => column.Degrees.Distinct().Count())!.Degrees;
        double nearestDeg = degrees.MinBy(deg => Math.Abs(deg - cutDeg));
        if (!(Math.Abs(nearestDeg - cutDeg) < 0.5))
        {
            throw table.Source.Error(
                Invariant($"The table has no cut at {cutDeg} degrees. The nearest is cut_deg = {nearestDeg}.")
            );
        }

        return Keep(table, row => degrees[row] == nearestDeg);
    }
}
