using System.Globalization;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>The names that people give a pattern's columns, and the fields that they hold.</summary>
internal static class PatternColumns
{
    public const string FromAxis = "angle_from_axis",
        FromBroadside = "angle_from_broadside";

    public static readonly Vocabulary Vocabulary = new(
        "an element pattern",
        MeaningOf,
        ["angle_deg", "gain_db", "magnitude", "phase_deg", "re", "im", "element"],
        "angle_deg,gain_db",
        "Hide the others, or save that one as CSV."
    );

    public static bool IsAngle(Column column) => column.Meaning.Quantity.StartsWith("angle", StringComparison.Ordinal);

    public static bool IsField(Column column) =>
        Part(column) is "gain" or "magnitude" or "power" or "phase" or "re" or "im";

    /// <summary>The number in a title such as re_3, where each element has columns of its own.</summary>
    public static int? ElementOf(Column column) =>
        column.Meaning.Quantity.Split(' ') is [_, var number] ? int.Parse(number, CultureInfo.InvariantCulture) : null;

    /// <summary>The field in each row, from a level with or without a phase, or from real and imaginary parts.</summary>
    public static Complex[] Fields(Table table, List<Column> columns, bool needsPhase)
    {
        List<Column> sorted = [.. columns.OrderBy(column => Part(column) is "phase" or "im")];
        switch (sorted.ConvertAll(Part))
        {
            case ["re", "im"]:
                return [.. Linear(table, sorted[0]).Zip(Linear(table, sorted[1]), (re, im) => new Complex(re, im))];
            case ["gain" or "magnitude" or "power", "phase"]:
                double[] magnitudes = Magnitudes(table, sorted[0]);
                return needsPhase
                    ?
                    [
                        .. magnitudes.Zip(table.Numbers.ReadPhasesDeg(sorted[1]), (field, deg) =>
                            Complex.FromPolarCoordinates(field, double.DegreesToRadians(deg))
                        ),
                    ]
                    : [.. magnitudes.Zip(table.Numbers.Read(sorted[1]).Values, (field, _) => new Complex(field, 0))];
            case ["gain" or "magnitude" or "power"] when !needsPhase:
                return Array.ConvertAll(Magnitudes(table, sorted[0]), field => new Complex(field, 0));
            default:
                throw table.Source.Error(
                    table.Columns[0].Line,
                    (
                        columns.Count == 0
                            ? "No column holds the field. "
                            : $"The field can't be made of {string.Join(" and ", columns.Take(4).Select(column => Source.Quote(column.Title)))}. "
                    )
                        + (
                            needsPhase
                                ? "Give each element re and im, or one level and phase_deg."
                                : "Give one of gain_db and magnitude, or re and im."
                        )
                );
        }
    }

    private static string Part(Column column) => column.Meaning.Quantity.Split(' ')[0];

    private static double[] Linear(Table table, Column column) =>
        table.Numbers.Read(column) is { Unit: Unit.Unstated or Unit.Linear } read
            ? read.Values
            : throw table.Numbers.WrongUnit(column, "a plain field");

    private static double[] Magnitudes(Table table, Column column)
    {
        (double[] values, Unit unit) = table.Numbers.Read(column);
        if (unit == Unit.Decibel)
            return Array.ConvertAll(values, db => Math.Pow(10, db / 20));
        if (unit is not (Unit.Unstated or Unit.Linear))
            throw table.Numbers.WrongUnit(column, "dB, or a plain ratio");
        if (Part(column) != "magnitude" && unit == Unit.Unstated)
        {
            throw table.Source.Error(
                column.Line,
                $"{Source.Quote(column.Title)} may be in dB, a power ratio or a field ratio. Name it gain_db, power_linear or magnitude."
            );
        }

        if (Array.FindIndex(values, value => value < 0) is >= 0 and var row)
        {
            throw table.Source.Error(
                column.Cells[row].Line,
                $"{Source.Quote(column.Title)} is negative. If it is in dB, name it gain_db."
            );
        }

        return Part(column) == "magnitude" ? values : Array.ConvertAll(values, Math.Sqrt);
    }

    private static Meaning? MeaningOf(string title)
    {
        switch (Titles.Read(title, QuantityOf))
        {
            case { Quantity: "", Unit: Unit.Decibel }:
                return new Meaning("gain", Unit.Decibel);
            case { Quantity: "", Unit: Unit.Degree }:
                return new Meaning("angle", Unit.Degree);
            case { Quantity: not "" } plain:
                return plain;
        }

        int from = title.AsSpan().IndexOfAnyInRange('0', '9'),
            to = title.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (
            from < 0
            || to - from > 4
            || !int.TryParse(title.AsSpan(from..to), NumberStyles.None, CultureInfo.InvariantCulture, out int element)
        )
        {
            return null;
        }

        string before = title[..from];
        foreach (string word in (string[])["element", "elem", "el", "port", "e"])
        {
            string bare = before.TrimEnd(' ', '_', '#');
            if (
                bare.EndsWith(word, StringComparison.OrdinalIgnoreCase)
                && (bare.Length == word.Length || !char.IsLetter(bare[^(word.Length + 1)]))
            )
            {
                before = bare[..^word.Length];
            }
        }

        return
            MeaningOf($"{before} {title[to..]}")
                is { Quantity: "gain" or "magnitude" or "power" or "phase" or "re" or "im" } own
            ? own with
            {
                Quantity = FormattableString.Invariant($"{own.Quantity} {element}"),
            }
            : null;
    }

    /// <summary>A title that is only a unit has the quantity "".</summary>
    private static string? QuantityOf(string name) =>
        name switch
        {
            "" => "",
            "angle" or "ang" or "theta" or "phi" or "azimuth" or "az" or "elevation" => "angle",
            "anglefromaxis" or "thetafromaxis" or "phifromaxis" => FromAxis,
            "anglefrombroadside" or "thetafrombroadside" or "phifrombroadside" => FromBroadside,
            "gain"
            or "gaintotal"
            or "totalgain"
            or "realizedgain"
            or "realisedgain"
            or "realizedgaintotal"
            or "directivity"
            or "level"
            or "pattern" => "gain",
            "magnitude" or "mag" or "amplitude" or "amp" or "field" or "abs" or "e" => "magnitude",
            "power" => "power",
            "phase" or "arg" => "phase",
            "re" or "real" or "ree" or "fieldre" => "re",
            "im" or "imag" or "imaginary" or "ime" or "fieldim" => "im",
            "frequency" or "freq" => "frequency",
            "port" => Titles.Index,
            _ => null,
        };
}
