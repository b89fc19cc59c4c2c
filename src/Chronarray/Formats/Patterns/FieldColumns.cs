using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>Makes a complex field of a level with or without a phase, or of real and imaginary parts.</summary>
internal static class FieldColumns
{
    private const int TitlesListed = 4;

    /// <summary>The field in each row. A phase that is not needed is checked, and then left out.</summary>
    public static Complex[] Read(Table table, List<Column> columns, bool needsPhase)
    {
        List<Column> sorted = [.. columns.OrderBy(column => column.Meaning.Quantity is "phase" or "im")];
        return sorted.ConvertAll(column => column.Meaning.Quantity) switch
        {
            ["re", "im"] => FromParts(table, sorted[0], sorted[1]),
            ["gain" or "loss" or "magnitude" or "power", "phase"] when needsPhase => FromPolar(
                table,
                sorted[0],
                sorted[1]
            ),
            ["gain" or "loss" or "magnitude" or "power", "phase"] => FromLevel(
                table,
                sorted[0],
                unusedPhase: sorted[1]
            ),
            ["gain" or "loss" or "magnitude" or "power"] when !needsPhase => FromLevel(
                table,
                sorted[0],
                unusedPhase: null
            ),
            _ => throw NoField(table, columns, needsPhase),
        };
    }

    /// <summary>The gain of a field of 1, where a level's title says that it is a true gain.</summary>
    public static double? GainScale(List<Column> columns)
    {
        if (columns.Find(column => column.Meaning.Quantity == "gain") is not { } level || Has("norm") || Has("relat"))
            return null;
        if (Has("dbd"))
            return Math.Pow(10, MsiFile.DipoleDbi / 10);
        return Has("dbi") || FieldTitle.Parse(level.Title) is { IsGain: true, Function: "db" } ? 1 : null;

        bool Has(string word) => level.Title.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    private static Complex[] FromParts(Table table, Column real, Column imaginary) =>
        [.. Linear(table, real).Zip(Linear(table, imaginary), (re, im) => new Complex(re, im))];

    private static Complex[] FromPolar(Table table, Column level, Column phase)
    {
        double[] magnitudes = Magnitudes(table, level);
        double[] phasesRad = Array.ConvertAll(table.Numbers.ReadPhasesDeg(phase), double.DegreesToRadians);
        return [.. magnitudes.Zip(phasesRad, Complex.FromPolarCoordinates)];
    }

    private static Complex[] FromLevel(Table table, Column level, Column? unusedPhase)
    {
        double[] magnitudes = Magnitudes(table, level);
        if (unusedPhase is not null)
            table.Numbers.Read(unusedPhase);
        return Array.ConvertAll(magnitudes, magnitude => new Complex(magnitude, 0));
    }

    private static double[] Linear(Table table, Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (unit is not (Unit.Unstated or Unit.Linear))
            throw table.Numbers.WrongUnit(column, "a plain field");
        return values;
    }

    private static double[] Magnitudes(Table table, Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        bool isLoss = column.Meaning.Quantity == "loss";
        if (unit == Unit.Decibel)
            return Array.ConvertAll(values, db => Units.Ratio(isLoss ? -db : db));
        if (isLoss)
            throw table.Numbers.WrongUnit(column, "dB, and name it loss_db");
        if (unit is not (Unit.Unstated or Unit.Linear))
            throw table.Numbers.WrongUnit(column, "dB, or a plain ratio");

        bool isPower = column.Meaning.Quantity != "magnitude";
        if (isPower && unit == Unit.Unstated)
        {
            throw table.Source.Error(
                column.Line,
                $"{Source.Quote(column.Title)} may be in dB, a power ratio or a field ratio. "
                    + "Name it gain_db, power_linear or magnitude. A gain that is not in dB is a power ratio."
            );
        }

        int negativeRow = Array.FindIndex(values, value => value < 0);
        if (negativeRow >= 0)
        {
            throw table.Source.Error(
                column.Cells[negativeRow].Line,
                $"{Source.Quote(column.Title)} is negative. If it is in dB, name it gain_db."
            );
        }

        return isPower ? Array.ConvertAll(values, Math.Sqrt) : values;
    }

    private static InputException NoField(Table table, List<Column> columns, bool needsPhase)
    {
        string titles = string.Join(" and ", columns.Take(TitlesListed).Select(column => Source.Quote(column.Title)));
        string cause = columns.Count == 0 ? "No column holds the field." : $"The field can't be made of {titles}.";
        string remedy = needsPhase
            ? "Give each element re and im, or one level and phase_deg."
            : "Give one of gain_db and magnitude, or re and im.";
        return table.Source.Error(table.Columns[0].Line, $"{cause} {remedy}");
    }
}
