using System.Globalization;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>The names that people give a pattern's columns.</summary>
internal static class PatternTitles
{
    /// <summary>An angle whose title does not say what it is measured from.</summary>
    public const string Angle = "angle";

    public const string FromAxis = "angle_from_axis";
    public const string FromBroadside = "angle_from_broadside";

    /// <summary>A column that <see cref="FieldTitle"/> understands.</summary>
    public const string Solver = "field";

    public const string Polarisation = "polarization";
    public const string UnitName = "unit";
    public const string Skip = "skip";

    private const int MostElementDigits = 4;

    public static readonly Vocabulary Vocabulary = new(
        "an element pattern",
        MeaningOf,
        ["angle_deg", "gain_db", "loss_db", "magnitude", "power_linear", "phase_deg", "re", "im", "element"],
        "angle_deg,gain_db",
        "Hide the others, or save that one as CSV."
    )
    {
        KeepsUnknown = true,
        Advice = "Or say what each column holds, in order, as in columns = [\"angle_deg\", \"gain_db\", \"skip\"].",
    };

    /// <summary>What may stand before an element's number in a title.</summary>
    private static readonly string[] ElementWords = ["element", "elem", "el", "port", "e"];

    public static bool IsAngle(Column column) => column.Meaning.Quantity is Angle or FromAxis or FromBroadside;

    public static bool IsField(Column column) => IsField(column.Meaning);

    private static bool IsField(Meaning meaning) =>
        meaning.Quantity is "gain" or "loss" or "magnitude" or "power" or "phase" or "re" or "im";

    private static Meaning? MeaningOf(string title) =>
        Titles.Read(title, QuantityOf) switch
        {
            { Quantity: "", Unit: Unit.Decibel } => new Meaning("gain", Unit.Decibel),
            { Quantity: "", Unit: Unit.Degree } => new Meaning(Angle, Unit.Degree),
            { Quantity: Polarisation or UnitName or Skip } text => text with { IsText = true },
            { Quantity: "gain", Unit: Unit.Unstated } when FieldTitle.Parse(title) is not null => new Meaning(
                Solver,
                Unit.Unstated
            ),
            { Quantity: not "" } plain => plain,
            _ when FieldTitle.Parse(title) is not null => new Meaning(Solver, Unit.Unstated),
            _ => MeaningForOneElement(title),
        };

    /// <summary>The meaning of a title with an element's number in it, such as re_3 or "Element 3 phase".</summary>
    private static Meaning? MeaningForOneElement(string title)
    {
        int start = title.AsSpan().IndexOfAnyInRange('0', '9');
        int end = title.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (start < 0 || end - start > MostElementDigits)
            return null;
        if (!int.TryParse(title.AsSpan(start..end), NumberStyles.None, CultureInfo.InvariantCulture, out int element))
            return null;

        Meaning? meaning = MeaningOf($"{WithoutElementWord(title[..start])} {title[end..]}");
        return meaning is not null && IsField(meaning) ? meaning with { Element = element } : null;
    }

    private static string WithoutElementWord(string beforeNumber)
    {
        foreach (string word in ElementWords)
        {
            string bare = beforeNumber.TrimEnd(' ', '_', '#');
            if (!bare.EndsWith(word, StringComparison.OrdinalIgnoreCase))
                continue;

            string rest = bare[..^word.Length];
            bool isWholeWord = rest.Length == 0 || !char.IsLetter(rest[^1]);
            if (isWholeWord)
                beforeNumber = rest;
        }

        return beforeNumber;
    }

    /// <summary>A title that is only a unit has the quantity "".</summary>
    private static string? QuantityOf(string name) =>
        name switch
        {
            "" => "",
            "angle"
            or "ang"
            or "theta"
            or "phi"
            or "azimuth"
            or "az"
            or "elevation"
            or "turntable"
            or "turntableangle"
            or "positioner"
            or "positionerangle"
            or "roll" => Angle,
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
            "s21" or "s12" or "s21mag" or "s21magnitude" or "mags21" => "magnitude",
            "power" or "receivedpower" or "rxpower" => "power",
            "loss" or "attenuation" => "loss",
            "s21phase" or "phases21" => "phase",
            "polarization" or "polarisation" or "pol" => Polarisation,
            "skip" or "axratio" or "axialratio" => Skip,
            "phase" or "arg" => "phase",
            "re" or "real" or "ree" or "fieldre" => "re",
            "im" or "imag" or "imaginary" or "ime" or "fieldim" => "im",
            "frequency" or "freq" => "frequency",
            "port" => Titles.Index,
            _ => QuantityInAnotherLanguage(name),
        };

    /// <summary>German, French, Spanish, Italian, Russian and Chinese, as chambers title their columns.</summary>
    private static string? QuantityInAnotherLanguage(string name) =>
        name switch
        {
            "winkel"
            or "azimut"
            or "positiondrehscheibe"
            or "positiondrehtisch"
            or "positionpositionierer"
            or "ángulo"
            or "angulo"
            or "angolo"
            or "угол"
            or "角度"
            or "方位角" => Angle,
            "messwert"
            or "pegel"
            or "gewinn"
            or "niveau"
            or "nivel"
            or "ganancia"
            or "livello"
            or "guadagno"
            or "уровень"
            or "усиление"
            or "增益"
            or "电平" => "gain",
            "leistung" or "puissance" or "potencia" or "potenza" or "мощность" or "功率" => "power",
            "dämpfung" or "atténuation" or "atenuación" or "attenuazione" or "затухание" or "衰减" => "loss",
            "betrag" or "amplitud" or "ampiezza" or "амплитуда" or "幅度" => "magnitude",
            "fase" or "фаза" or "相位" => "phase",
            "frequenz" or "messfrequenz" or "fréquence" or "frecuencia" or "frequenza" or "частота" or "频率" =>
                "frequency",
            "polarización" or "polarizzazione" or "поляризация" or "极化" => Polarisation,
            "unit" or "units" or "unité" or "unidad" or "unità" or "单位" => UnitName,
            _ => name.StartsWith("einheit", StringComparison.Ordinal) ? UnitName : null,
        };
}
