using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Patterns by angle. The masks are those of the first design that has a spec.</summary>
internal sealed class PatternCharts(IReadOnlyList<Exhibit> exhibits, ChartChoices choices)
{
    private const int MostTogether = 6;
    private const int MostApart = 12;

    /// <summary>A null at one angle is drawn this wide.</summary>
    private const double NarrowestMaskDeg = 0.5;

    /// <summary>A limit has a point this often, so that it is an arc in the polar plot.</summary>
    private const double LimitStepDeg = 2;

    /// <summary>On a sideband without a beam, the lobes of interest reach about this far below its top.</summary>
    private const double SidebandLobesDb = 5;

    /// <summary>A level this low means that there are no sidelobes, and the axis need not reach it.</summary>
    private const double NoSidelobesDb = Units.FloorDb + 10;

    private readonly Exhibit _masked = exhibits.FirstOrDefault(exhibit => exhibit.Spec is not null) ?? exhibits[0];

    private bool HarmonicsAreChosen => choices.Harmonics.Count > 0;

    private List<Subject> Subjects =>
        field ??= HarmonicsAreChosen ? ChosenSubjects() : [.. exhibits.SelectMany(Subject.In).Distinct()];

    private List<Subject> ShownTogether
    {
        get
        {
            if (HarmonicsAreChosen)
                return Subjects;

            if (exhibits.Count == 1)
                return [.. Subjects.Take(MostTogether)];

            // Designs may have their main beams on different harmonics.
            return [.. exhibits.SelectMany(exhibit => Subject.In(exhibit).Take(1)).DistinctBy(first => first.Harmonic)];
        }
    }

    /// <summary>How many patterns <see cref="Apart"/> leaves out.</summary>
    public int LeftOut => HarmonicsAreChosen ? 0 : Math.Max(0, Subjects.Count - MostApart);

    /// <summary>The regions that one pattern must keep out of, and the levels that its beams must reach.</summary>
    public static IEnumerable<Layer> Demands(Subject subject, Exhibit exhibit, Axis levels)
    {
        List<Layer> layers = [];
        List<Mask> masks = subject.MasksIn(exhibit);
        foreach (Mask mask in masks)
        {
            (double fromDeg, double toDeg) = SpanDeg(mask);
            var shade = new Band([fromDeg, toDeg], [mask.LevelDb, mask.LevelDb], [levels.Max, levels.Max]);
            layers.Add(shade with { Ink = Palette.Neutral });
        }

        if (masks.Count > 0)
            layers.Add(Limits(masks, Palette.Neutral) with { Label = "mask" });

        IEnumerable<BeamSpec> beams = subject.BeamsIn(exhibit).Select(measured => measured.Beam);
        BeamSpec[] withLeastLevel = [.. beams.Where(beam => beam.LevelDb is not null)];
        if (withLeastLevel.Length > 0)
        {
            double[] anglesDeg = Array.ConvertAll(withLeastLevel, beam => beam.AngleDeg);
            double[] levelsDb = Array.ConvertAll(withLeastLevel, beam => beam.LevelDb!.Value);
            layers.Add(
                new Dots(anglesDeg, levelsDb)
                {
                    Ink = Palette.Neutral,
                    AreRings = true,
                    Label = "least level",
                }
            );
        }

        return layers;
    }

    /// <summary>
    /// The harmonics in one plot; of several designs, the main ones alone unless harmonics are chosen.
    /// </summary>
    public Chart Together()
    {
        List<Subject> shown = ShownTogether;
        List<Mask> shared = SharedMasks(shown);
        List<Layer> limits = shared.Count > 0 ? [Limits(shared, Palette.Neutral)] : [];
        List<Layer> curves = [];
        foreach (Subject subject in shown)
        {
            // With one design, a limit has the colour of its curve.
            int limitInk = exhibits.Count == 1 ? curves.Count : Palette.Neutral;
            List<Mask> masks = [.. subject.MasksIn(_masked).Except(shared)];
            if (masks.Count > 0)
                limits.Add(Limits(masks, limitInk));
            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
                curves.Add(Curve(exhibit, subject, curves.Count, LabelTogether(exhibit, subject)));
        }

        // An empty line gives all the limits one entry in the legend.
        if (limits.Count > 0)
            curves.Add(new Line([], [], Stroke.Limit) { Ink = Palette.Neutral, Label = "limit" });
        string title = shown.Count == 1 ? Capital(shown[0].Label) : "Patterns";
        return new Chart("pattern", title, choices.AngleAxis, LevelAxis(shown), [.. limits, .. curves]);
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

    /// <summary>
    /// The patterns of <see cref="Together"/> on an absolute scale, so that the price of a taper shows.
    /// </summary>
    public Chart AsGain()
    {
        bool isInDbi = exhibits.All(exhibit => exhibit.Design.Hardware.ElementGainDbi is not null);
        List<Line> curves = [];
        foreach (Subject subject in ShownTogether)
        {
            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
            {
                ExactPatterns ports = exhibit.Patterns.Part(subject.Subarray);
                double elementGainDbi = isInDbi ? exhibit.Design.Hardware.ElementGainDbi!.Value : 0;
                double mainDb = ports.ArrayGainDb(ports.MainPeak) + elementGainDbi;
                Line relative = Curve(exhibit, subject, curves.Count, LabelTogether(exhibit, subject));
                curves.Add(relative with { Y = Array.ConvertAll(relative.Y, levelDb => levelDb + mainDb) });
            }
        }

        // The axis is as deep as that of the relative levels, and ends on multiples of 5 dB.
        Axis levels = LevelAxis(ShownTogether);
        double highestDb = curves.Select(curve => curve.Y.Max()).DefaultIfEmpty().Max();
        double topDb = 5 * Math.Ceiling((highestDb + 1) / 5);
        double floorDb = 5 * Math.Floor((highestDb + levels.Min) / 5);
        var gains = new Axis(isInDbi ? "Gain (dBi)" : "Array gain (dB over one element)", floorDb, topDb);
        return new Chart("gain", isInDbi ? "Gain" : "Array gain", choices.AngleAxis, gains, curves);
    }

    /// <summary>A plot for each pattern.</summary>
    public IEnumerable<Chart> Apart() => Subjects.SkipLast(LeftOut).Select(Alone);

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static Interval SpanDeg(Mask mask) =>
        mask.ToDeg > mask.FromDeg
            ? new Interval(mask.FromDeg, mask.ToDeg)
            : new Interval(mask.FromDeg - (NarrowestMaskDeg / 2), mask.ToDeg + (NarrowestMaskDeg / 2));

    private static Line Curve(Exhibit exhibit, Subject subject, int ink, string label)
    {
        PatternTrace trace = exhibit.TraceOf(subject);
        return new Line(trace.AnglesDeg, trace.LevelsDb, Stroke.Lobes) { Ink = ink, Label = label };
    }

    private static Line Limits(List<Mask> masks, int ink)
    {
        List<double> anglesDeg = [];
        List<double> levelsDb = [];
        foreach (Mask mask in masks)
        {
            (double fromDeg, double toDeg) = SpanDeg(mask);
            int steps = (int)Math.Ceiling((toDeg - fromDeg) / LimitStepDeg);
            for (int i = 0; i <= steps; i++)
            {
                anglesDeg.Add(fromDeg + ((toDeg - fromDeg) * i / steps));
                levelsDb.Add(mask.LevelDb);
            }

            // NaN leaves a gap before the next mask.
            anglesDeg.Add(double.NaN);
            levelsDb.Add(double.NaN);
        }

        return new Line([.. anglesDeg], [.. levelsDb], Stroke.Limit) { Ink = ink };
    }

    /// <summary>About how high a pattern's sidelobes are, relative to the main harmonic's peak.</summary>
    private static double SidelobesDb(Exhibit exhibit, Subject subject)
    {
        if (subject.BeamsIn(exhibit).FirstOrDefault() is { } beam)
            return beam.LevelDb + beam.SllDb;
        if (subject.Harmonic == exhibit.MainHarmonic)
            return exhibit.Figures.SllDb ?? 0;
        return exhibit.TraceOf(subject).HighestDb - SidebandLobesDb;
    }

    /// <summary>The chosen harmonics, of each port that would be shown without a choice.</summary>
    private List<Subject> ChosenSubjects()
    {
        List<Subject> subjects = [];
        foreach (int? port in Subject.In(_masked).Select(subject => subject.Subarray).Distinct())
            subjects.AddRange(choices.Harmonics.Distinct().Select(harmonic => new Subject(port, harmonic)));
        return subjects;
    }

    /// <summary>The masks that are on several of the patterns, and so can have the colour of none.</summary>
    private List<Mask> SharedMasks(List<Subject> shown)
    {
        IEnumerable<Mask> masks = shown.SelectMany(subject => subject.MasksIn(_masked).Distinct());
        return [.. masks.CountBy(mask => mask).Where(uses => uses.Value > 1).Select(uses => uses.Key)];
    }

    private Chart Alone(Subject subject)
    {
        Axis levels = LevelAxis([subject]);
        List<Layer> layers = [.. Demands(subject, _masked, levels)];
        foreach ((int ink, Exhibit exhibit) in exhibits.Index())
        {
            string label = exhibits.Count == 1 ? subject.Label : exhibit.Label;
            if (exhibit.Has(subject))
                layers.Add(Curve(exhibit, subject, ink, label));
        }

        return new Chart($"harmonic-{subject.FileName}", Capital(subject.Label), choices.AngleAxis, levels, layers);
    }

    private string LabelTogether(Exhibit exhibit, Subject subject)
    {
        if (exhibits.Count == 1)
            return subject.Label;
        return ShownTogether.Count == 1 ? exhibit.Label : $"{exhibit.Label}, {subject.Label}";
    }

    private Axis LevelAxis(List<Subject> shown)
    {
        double lowestDb = 0;
        double highestDb = 0;
        foreach (Subject subject in shown)
        {
            foreach (Mask mask in subject.MasksIn(_masked))
                lowestDb = Math.Min(lowestDb, mask.LevelDb);
            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
            {
                highestDb = Math.Max(highestDb, exhibit.TraceOf(subject).HighestDb);
                double sidelobesDb = SidelobesDb(exhibit, subject);
                if (sidelobesDb > NoSidelobesDb)
                    lowestDb = Math.Min(lowestDb, sidelobesDb);
            }
        }

        return choices.LevelAxis(lowestDb, highestDb, Exhibit.ReferenceOf(exhibits));
    }
}
