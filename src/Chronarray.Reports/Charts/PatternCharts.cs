using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Patterns by angle. The masks are those of the first design that has a spec.</summary>
internal sealed class PatternCharts(IReadOnlyList<Exhibit> exhibits, ChartChoices choices)
{
    private const int MostTogether = 6,
        MostApart = 12;

    /// <summary>A null at one angle is drawn this wide.</summary>
    private const double NarrowestMaskDeg = 0.5;

    private readonly Exhibit _masked = exhibits.FirstOrDefault(exhibit => exhibit.Spec is not null) ?? exhibits[0];

    private List<Subject> Subjects =>
        field ??=
            choices.Harmonics.Count == 0
                ? [.. exhibits.SelectMany(Subject.In).Distinct()]
                :
                [
                    .. Subject
                        .In(_masked)
                        .Select(subject => subject.Subarray)
                        .Distinct()
                        .SelectMany(port => choices.Harmonics.Select(harmonic => new Subject(port, harmonic)))
                        .Distinct(),
                ];

    private List<Subject> ShownTogether =>
        choices.Harmonics.Count > 0 ? Subjects : [.. Subjects.Take(exhibits.Count == 1 ? MostTogether : 1)];

    /// <summary>How many patterns <see cref="Apart"/> leaves out.</summary>
    public int LeftOut => choices.Harmonics.Count > 0 ? 0 : Math.Max(0, Subjects.Count - MostApart);

    /// <summary>The regions that one pattern must keep out of, and the levels that its beams must reach.</summary>
    public static IEnumerable<Layer> Demands(Subject subject, Exhibit exhibit, Axis levels)
    {
        List<Mask> masks = subject.MasksIn(exhibit);
        foreach (Mask mask in masks)
        {
            yield return new Band(Span(mask), [mask.LevelDb, mask.LevelDb], [levels.Max, levels.Max])
            {
                Ink = Palette.Neutral,
            };
        }

        if (masks.Count > 0)
        {
            yield return Limits(masks, Palette.Neutral) with
            {
                Label = "mask",
            };
        }

        BeamSpec[] raised =
        [
            .. subject.BeamsIn(exhibit).Select(beam => beam.Beam).Where(beam => beam.LevelDb is not null),
        ];
        if (raised.Length > 0)
        {
            yield return new Dots(
                [.. raised.Select(beam => beam.AngleDeg)],
                [.. raised.Select(beam => beam.LevelDb ?? 0)]
            )
            {
                Ink = Palette.Neutral,
                AreRings = true,
                Label = "least level",
            };
        }
    }

    /// <summary>The carrier and the harmonics in one plot; of several designs, the first pattern alone unless harmonics are chosen.</summary>
    public Chart Together()
    {
        List<Subject> shown = ShownTogether;
        List<Layer> limits = [];
        List<Layer> curves = [];
        foreach (Subject subject in shown)
        {
            if (subject.MasksIn(_masked) is [_, ..] masks)
                limits.Add(Limits(masks, exhibits.Count == 1 ? curves.Count : Palette.Neutral));
            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
                curves.Add(Curve(exhibit, subject, curves.Count, LabelTogether(exhibit, subject)));
        }

        if (limits.Count > 0)
            curves.Add(new Line([], [], Stroke.Limit) { Ink = Palette.Neutral, Label = "limit" });
        return new Chart(
            "pattern",
            shown.Count == 1 ? Capital(shown[0].Label) : "Patterns",
            choices.AngleAxis,
            LevelAxis(shown),
            [.. limits, .. curves]
        );
    }

    public Chart Polar()
    {
        Chart flat = Together();
        return flat with
        {
            Name = "polar",
            Title = $"{flat.Title}, polar",
            X = new ChartChoices().AngleAxis,
            IsPolar = true,
        };
    }

    /// <summary>The patterns of <see cref="Together"/> on an absolute scale, so that the price of a taper shows.</summary>
    public Chart AsGain()
    {
        bool isInDbi = exhibits.All(exhibit => exhibit.Design.Hardware.ElementGainDbi is not null);
        List<Line> curves = [];
        foreach (Subject subject in ShownTogether)
        {
            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
            {
                ExactPatterns ports = exhibit.Patterns.Part(subject.Subarray);
                double carrierDb =
                    ports.ArrayGainDb(ports.CarrierPeak)
                    + (isInDbi ? exhibit.Design.Hardware.ElementGainDbi!.Value : 0);
                Line relative = Curve(exhibit, subject, curves.Count, LabelTogether(exhibit, subject));
                curves.Add(relative with { Y = Array.ConvertAll(relative.Y, levelDb => levelDb + carrierDb) });
            }
        }

        Axis levels = LevelAxis(ShownTogether);
        double highestDb = curves.Select(curve => curve.Y.Max()).DefaultIfEmpty().Max();
        double topDb = 5 * Math.Ceiling((highestDb + 1) / 5);
        double floorDb = 5 * Math.Floor((highestDb + levels.Min) / 5);
        var gains = new Axis(isInDbi ? "Gain (dBi)" : "Array gain (dB over one element)", floorDb, topDb);
        return new Chart("gain", isInDbi ? "Gain" : "Array gain", choices.AngleAxis, gains, curves);
    }

    /// <summary>A plot for each pattern.</summary>
    public IEnumerable<Chart> Apart() =>
        Subjects
            .SkipLast(LeftOut)
            .Select(subject =>
            {
                Axis levels = LevelAxis([subject]);
                IEnumerable<Layer> curves = exhibits
                    .Select(
                        (exhibit, ink) =>
                            exhibit.Has(subject)
                                ? Curve(exhibit, subject, ink, exhibits.Count == 1 ? subject.Label : exhibit.Label)
                                : null
                    )
                    .OfType<Layer>();
                return new Chart(
                    $"harmonic-{subject.FileName}",
                    Capital(subject.Label),
                    choices.AngleAxis,
                    levels,
                    [.. Demands(subject, _masked, levels), .. curves]
                );
            });

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static double[] Span(Mask mask) =>
        mask.ToDeg > mask.FromDeg
            ? [mask.FromDeg, mask.ToDeg]
            : [mask.FromDeg - (NarrowestMaskDeg / 2), mask.ToDeg + (NarrowestMaskDeg / 2)];

    private static Line Curve(Exhibit exhibit, Subject subject, int ink, string label) =>
        new(exhibit.TraceOf(subject).AnglesDeg, exhibit.TraceOf(subject).LevelsDb, Stroke.Lobes)
        {
            Ink = ink,
            Label = label,
        };

    /// <summary>A point every degree or so keeps each limit an arc in the polar plot.</summary>
    private static Line Limits(List<Mask> masks, int ink)
    {
        List<double> angles = [],
            levels = [];
        foreach (Mask mask in masks)
        {
            double[] span = Span(mask);
            int steps = (int)Math.Ceiling((span[1] - span[0]) / 2);
            for (int i = 0; i <= steps + 1; i++)
            {
                angles.Add(i > steps ? double.NaN : span[0] + ((span[1] - span[0]) * i / steps));
                levels.Add(i > steps ? double.NaN : mask.LevelDb);
            }
        }
        return new Line([.. angles], [.. levels], Stroke.Limit) { Ink = ink };
    }

    private string LabelTogether(Exhibit exhibit, Subject subject)
    {
        if (exhibits.Count == 1)
            return subject.Label;
        return ShownTogether.Count == 1 ? exhibit.Label : $"{exhibit.Label}, {subject.Label}";
    }

    private Axis LevelAxis(List<Subject> shown)
    {
        double lowestDb = 0,
            highestDb = 0;
        foreach (Subject subject in shown)
        {
            foreach (Mask mask in subject.MasksIn(_masked))
                lowestDb = Math.Min(lowestDb, mask.LevelDb);
            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
            {
                double topDb = exhibit.TraceOf(subject).HighestDb;
                double sidelobesDb =
                    subject.BeamsIn(exhibit).FirstOrDefault() is { } beam ? beam.LevelDb + beam.SllDb
                    : subject.Harmonic == 0 ? exhibit.Figures.SllDb ?? 0
                    : topDb - 5;
                (lowestDb, highestDb) = (
                    sidelobesDb > Antennas.Units.FloorDb + 10 ? Math.Min(lowestDb, sidelobesDb) : lowestDb,
                    Math.Max(highestDb, topDb)
                );
            }
        }
        return choices.LevelAxis(lowestDb, highestDb);
    }
}
