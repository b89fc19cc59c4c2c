using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Patterns;
using Chronarray.Reports.Charts;
using static System.FormattableString;

namespace Chronarray.Reports.Pages;

/// <summary>Shows an element pattern as it was read, with what was chosen in reading it.</summary>
internal sealed class ElementPatternReport
{
    private const int LevelStepDeg = 15;

    private readonly string _name;
    private readonly PatternReading _reading;
    private readonly IReadOnlyList<string> _notes;
    private readonly ElementPatternFacts _facts;

    /// <exception cref="InputException">The pattern is a formula.</exception>
    public ElementPatternReport(string name, PatternReading reading, IReadOnlyList<string> notes)
    {
        if (reading.Pattern.Fields.Count == 0)
        {
            throw new InputException(
                $"{name}: The elements are a formula, so no pattern is read. Give a pattern's file."
            );
        }

        _name = name;
        _reading = reading;
        _notes = notes;
        _facts = new ElementPatternFacts(reading.Pattern);
    }

    public string Headline =>
        (Pattern.Fields.Count, Pattern.HasSphere) switch
        {
            (1, true) => "One pattern for all elements, over the whole sphere.",
            (1, false) => "One pattern for all elements, as a single cut. That serves a line, but no planar array.",
            (int count, true) => $"Embedded patterns of {count} elements, over the whole sphere.",
            (int count, false) =>
                $"Embedded patterns of {count} elements, as a single cut. That serves a line, but no planar array.",
        };

    private ElementPattern Pattern => _reading.Pattern;

    private string Whose => Pattern.Fields.Count == 1 ? "" : $" of element {_facts.Element + 1}";

    public SummaryTable Figures()
    {
        IReadOnlyList<double> anglesDeg = Pattern.AnglesDeg;
        List<SummaryRow> rows =
        [
            new("Format", _reading.Format),
            new("The cut", Invariant($"{anglesDeg.Count} angles, {anglesDeg[0]:0.#}° to {anglesDeg[^1]:0.#}°")),
            new("Peak", $"{SummaryTable.Fixed(_facts.PeakDeg, 1)}°"),
            new("Half-power width", $"{SummaryTable.Fixed(_facts.HpbwDeg, 1)}°"),
        ];
        Add("Front to back", _facts.FrontToBackDb, "dB");
        Add("The file's gain", Pattern.GainDbi, "dBi");
        Add("Directivity", Pattern.SphereDirectivityDbi, "dBi");
        if (Pattern.Sphere is { } sphere)
            rows.Add(new("The sphere's step", Invariant($"{180.0 / sphere.Samples.Steps:0.#}°")));
        return new SummaryTable(["Element pattern", "As read"], rows)
        {
            Note = Pattern.Fields.Count == 1 ? null : $"The peak, the width and the front to back are those{Whose}.",
        };

        void Add(string label, double? value, string unit)
        {
            if (value is { } known)
                rows.Add(new SummaryRow(label, $"{SummaryTable.Fixed(known, 2)} {unit}"));
        }
    }

    /// <summary>The cut as a row of bars, for a terminal.</summary>
    public SummaryTable Levels() =>
        new(
            ["Angle", $"Level{Whose}", ""],
            [
                .. Enumerable
                    .Range(-90 / LevelStepDeg, (180 / LevelStepDeg) + 1)
                    .Select(step =>
                    {
                        const int depthDb = 30;
                        double levelDb = _facts.LevelDb(_facts.Element, step * LevelStepDeg);
                        string bar = new('█', (int)Math.Round(Math.Clamp(levelDb + depthDb, 0, depthDb)));
                        return new SummaryRow(
                            Invariant($"{step * LevelStepDeg}°"),
                            $"{SummaryTable.Fixed(levelDb, 1)} dB",
                            bar.PadRight(depthDb, '·')
                        );
                    }),
            ]
        );

    public Report Page() =>
        new($"Element pattern: {_name}", Headline, Holds: null)
        {
            Remarks = _notes,
            Note = Pattern.PowerAssumption,
            Sections = [new(Heading: null, [.. new ElementPatternCharts(Pattern, _facts).All()], [Figures()])],
        };

    public string ToJson() =>
        ResultFile.Document(json =>
        {
            json.WriteString("format", _reading.Format);
            json.WriteString("pattern", SpecKeys.Patterns[(int)Pattern.Kind]);
            json.WriteNumber("patterns", Pattern.Fields.Count);
            json.WriteBoolean("has_sphere", Pattern.HasSphere);
            json.WriteFigure("peak_deg", Math.Round(_facts.PeakDeg, 2) + 0.0);
            json.WriteFigure("hpbw_deg", Math.Round(_facts.HpbwDeg, 2));
            json.WriteFigure("front_to_back_db", _facts.FrontToBackDb);
            json.WriteFigure("gain_dbi", Pattern.GainDbi);
            json.WriteFigure("directivity_dbi", Pattern.SphereDirectivityDbi);
            json.WriteTexts("notes", _notes);
        });
}
