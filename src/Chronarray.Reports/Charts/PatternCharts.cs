using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Patterns by angle, of designs that share a view. On the disc, there is a plot for each cut.</summary>
internal sealed class PatternCharts(PatternSet set)
{
    // The cuts that a page offers are all in the page, so they are few.
    private const int OfferedStepDeg = 15;
    private const int MostOfferedBeams = 2;
    private const int MostOfferedPatterns = 4;

    /// <summary>Beams that are closer than this share of a lobe have the same cuts.</summary>
    private const double SameBeamLobes = 0.1;

    /// <summary>A null at one angle is drawn this wide.</summary>
    private const double NarrowestMaskDeg = 0.5;

    /// <summary>A limit has a point this often, so that it is an arc in the polar plot.</summary>
    private const double LimitStepDeg = 2;

    private IReadOnlyList<Exhibit> Exhibits => set.Exhibits;

    private bool IsOnDisc => set.Masked.Design.View == ArrayView.Disc;

    /// <summary>The regions that one pattern must keep out of, and the levels that its beams must reach.</summary>
    public static IEnumerable<Layer> Demands(Subject subject, Exhibit exhibit, Slice slice, Axis levels)
    {
        List<Layer> layers = [];
        List<Mask> masks = subject.MasksIn(exhibit, slice);
        foreach (Mask mask in masks)
        {
            (double fromDeg, double toDeg) = SpanDeg(mask);
            var shade = new Band([fromDeg, toDeg], [mask.LevelDb, mask.LevelDb], [levels.Max, levels.Max]);
            layers.Add(shade with { Ink = Palette.Neutral });
        }

        foreach (ProfileMask profile in ProfileMask.Of(subject, exhibit, slice))
            layers.AddRange([.. profile.Shades(levels), profile.Edges(Palette.Neutral)]);

        if (layers.Count > 0)
            layers.Add(Limits(masks, Palette.Neutral) with { Label = "mask" });

        IEnumerable<BeamSpec> beams = subject.BeamsIn(exhibit).Select(AtItsOwnLevel);
        BeamSpec[] withLeastLevel =
        [
            .. beams.Where(beam => beam.LevelDb is not null && slice.AngleOf(beam) is not null),
        ];
        if (withLeastLevel.Length > 0)
        {
            double[] anglesDeg = Array.ConvertAll(withLeastLevel, beam => slice.AngleOf(beam)!.Value);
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

    /// <summary>The harmonics in one plot.</summary>
    public IEnumerable<Chart> Together() => SlicesFor(set.Together).Select(slice => Together(set.Together, slice));

    /// <summary>
    /// The same in polar form. On the disc only a cut through broadside lies in a plane, so unless cuts are chosen they
    /// are those through broadside and each beam.
    /// </summary>
    public IEnumerable<Chart> Polar()
    {
        IEnumerable<Slice> slices = IsOnDisc
            ? SlicesFor(set.Together)
            : [Slice.WholeViewOf(set.Masked, new ChartChoices())];
        if (IsOnDisc && set.Choices is { CutsThrough: null, CutHeadingsDeg.Count: 0 })
        {
            double[] phisDeg = [.. BeamsAmong(set.Together).Select(beam => Math.Round(beam.PhiDeg, 3)).Distinct()];
            slices = CutSlice.Through([default], set.Choices with { CutHeadingsDeg = phisDeg });
        }

        foreach (Slice slice in slices.Where(slice => slice is not CutSlice { PassesBroadside: false }))
        {
            Chart flat = Together(set.Together, slice);
            yield return flat with
            {
                Name = $"polar{slice.Suffix}",
                Title = $"{flat.Title}, polar",
                X = slice.AxisFor(new ChartChoices()),
                IsPolar = true,
            };
        }
    }

    /// <summary>The patterns together on an absolute scale, so that the price of a taper shows.</summary>
    public IEnumerable<Chart> AsGain() => SlicesFor(set.Together).Select(AsGain);

    /// <summary>A plot for each pattern.</summary>
    public IEnumerable<Chart> Apart() =>
        set.Apart.SelectMany(subject => SlicesFor([subject]).Select(slice => Alone(subject, slice)));

    /// <summary>
    /// For a page: cuts all round the first beams and round broadside, as one chart with alternatives.
    /// </summary>
    public Chart CutsToChoose()
    {
        List<Subject> shown = [.. set.Together.Take(MostOfferedPatterns)];
        Direction[] pivots = [.. BeamsAmong(shown).Take(MostOfferedBeams), default];
        double[] headingsDeg =
        [
            .. Enumerable.Range(0, 180 / OfferedStepDeg).Select(step => (double)step * OfferedStepDeg),
        ];
        Chart[] cuts =
        [
            .. CutSlice
                .Through(pivots, set.Choices with { CutHeadingsDeg = headingsDeg })
                .DistinctBy(slice => slice.Caption(""))
                .Select(slice => Together(shown, slice) with { Title = slice.Caption("Cut") }),
        ];
        return cuts[0] with { Name = "cut", Alternatives = cuts[1..] };
    }

    /// <summary>A shaped beam has its own level at its top, and not at its aim.</summary>
    private static BeamSpec AtItsOwnLevel(BeamResult measured) =>
        measured.Beam.Shape is null
            ? measured.Beam
            : measured.Beam with
            {
                AngleDeg = measured.PeakDeg,
                PhiDeg = measured.PeakPhiDeg ?? 0,
            };

    private static Interval SpanDeg(Mask mask) =>
        mask.ToDeg > mask.FromDeg
            ? new Interval(mask.FromDeg, mask.ToDeg)
            : new Interval(mask.FromDeg - (NarrowestMaskDeg / 2), mask.ToDeg + (NarrowestMaskDeg / 2));

    private static Line Curve(Exhibit exhibit, Subject subject, Slice slice, int ink, string label)
    {
        PatternTrace trace = exhibit.TraceOf(subject, slice);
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

    /// <summary>
    /// An empty line, which gives the limits of one colour an entry in the legend, after the curves'.
    /// </summary>
    private static Line KeyOfLimits(int ink, string label) => new([], [], Stroke.Limit) { Ink = ink, Label = label };

    private IEnumerable<Slice> SlicesFor(List<Subject> shown) =>
        IsOnDisc ? CutSlice.Through(BeamsAmong(shown), set.Choices) : [Slice.WholeViewOf(set.Masked, set.Choices)];

    /// <summary>
    /// Where some patterns' beams point in any design; if none has a beam, where the first is highest.
    /// </summary>
    private Direction[] BeamsAmong(List<Subject> shown)
    {
        List<Direction> beams = [];
        foreach (Exhibit exhibit in Exhibits)
        {
            IEnumerable<Subject> withBeams = shown.Where(subject => PatternSet.HasABeam(subject, exhibit));
            double sameBeam = SameBeamLobes / exhibit.Patterns.Plane!.Diameter;
            foreach (
                Direction beam in withBeams
                    .DefaultIfEmpty(shown[0])
                    .Where(exhibit.Has)
                    .SelectMany(subject => subject.PivotsIn(exhibit))
            )
            {
                if (!beams.Exists(other => other.DistanceTo(beam) < sameBeam))
                    beams.Add(beam);
            }
        }

        return [.. beams];
    }

    private Chart Together(List<Subject> shown, Slice slice)
    {
        List<Mask> shared = SharedMasks(shown, slice);
        List<Layer> limits = shared.Count > 0 ? [Limits(shared, Palette.Neutral)] : [];
        List<Layer> curves = [];
        List<Layer> keys = [];
        foreach (Subject subject in shown)
        {
            // With one design, a limit has the colour of its curve.
            int limitInk = Exhibits.Count == 1 ? curves.Count : Palette.Neutral;
            List<Mask> masks = [.. subject.MasksIn(set.Masked, slice).Except(shared)];
            if (masks.Count > 0)
                limits.Add(Limits(masks, limitInk));
            limits.AddRange(ProfileMask.Of(subject, set.Masked, slice).Select(profile => profile.Edges(limitInk)));
            if (limitInk != Palette.Neutral && limits.Exists(limit => limit.Ink == limitInk))
                keys.Add(KeyOfLimits(limitInk, $"{subject.Label} limit"));

            foreach (Exhibit exhibit in Exhibits.Where(exhibit => exhibit.Has(subject)))
                curves.Add(Curve(exhibit, subject, slice, curves.Count, LabelTogether(exhibit, subject)));
        }

        if (limits.Exists(limit => limit.Ink == Palette.Neutral))
            keys.Add(KeyOfLimits(Palette.Neutral, NameOfShared(shown, shared, slice)));

        string title = slice.Caption(shown.Count == 1 ? shown[0].Title : "Patterns");
        return new Chart(
            $"pattern{slice.Suffix}",
            title,
            slice.AxisFor(set.Choices),
            set.LevelAxis(shown),
            [.. limits, .. curves, .. keys]
        );
    }

    private Chart AsGain(Slice slice)
    {
        bool isInDbi = Exhibits.All(exhibit => exhibit.Design.Hardware.ElementGainDbi is not null);
        List<Line> curves = [];
        foreach (Subject subject in set.Together)
        {
            foreach (Exhibit exhibit in Exhibits.Where(exhibit => exhibit.Has(subject)))
            {
                ExactPatterns ports = exhibit.Patterns.Part(subject.Subarray);
                double elementGainDbi = isInDbi ? exhibit.Design.Hardware.ElementGainDbi!.Value : 0;
                double mainDb = ports.ArrayGainDb(ports.MainPeak) + elementGainDbi;
                Line relative = Curve(exhibit, subject, slice, curves.Count, LabelTogether(exhibit, subject));
                curves.Add(relative with { Y = Array.ConvertAll(relative.Y, levelDb => levelDb + mainDb) });
            }
        }

        // The axis is as deep as that of the relative levels, and ends on multiples of 5 dB.
        Axis levels = set.LevelAxis(set.Together);
        double highestDb = curves.Select(curve => curve.Y.Max()).DefaultIfEmpty().Max();
        double topDb = 5 * Math.Ceiling((highestDb + 1) / 5);
        double floorDb = 5 * Math.Floor((highestDb + levels.Min) / 5);
        var gains = new Axis(isInDbi ? "Gain (dBi)" : "Array gain (dB over one element)", floorDb, topDb);
        string title = slice.Caption(isInDbi ? "Gain" : "Array gain");
        return new Chart($"gain{slice.Suffix}", title, slice.AxisFor(set.Choices), gains, curves);
    }

    /// <summary>The masks that are on several of the patterns, and so can have the colour of none.</summary>
    private List<Mask> SharedMasks(List<Subject> shown, Slice slice)
    {
        IEnumerable<Mask> masks = shown.SelectMany(subject => subject.MasksIn(set.Masked, slice).Distinct());
        return [.. masks.CountBy(mask => mask).Where(uses => uses.Value > 1).Select(uses => uses.Key)];
    }

    /// <summary>What the grey limits are called. Of several designs, all limits are grey.</summary>
    private string NameOfShared(List<Subject> shown, List<Mask> shared, Slice slice)
    {
        if (Exhibits.Count > 1)
            return "limit";
        bool capsTheCarrier = shown.Exists(subject =>
            subject.Harmonic == 0 && subject.MasksIn(set.Masked, slice).Intersect(shared).Any()
        );
        return capsTheCarrier ? "shared limit" : "sideband limit";
    }

    private Chart Alone(Subject subject, Slice slice)
    {
        Axis levels = set.LevelAxis([subject]);
        List<Layer> layers = [.. Demands(subject, set.Masked, slice, levels)];
        foreach ((int ink, Exhibit exhibit) in Exhibits.Index())
        {
            string label = Exhibits.Count == 1 ? subject.Label : exhibit.Label;
            if (exhibit.Has(subject))
                layers.Add(Curve(exhibit, subject, slice, ink, label));
        }

        string name = $"harmonic-{subject.FileName}{slice.Suffix}";
        return new Chart(name, slice.Caption(subject.Title), slice.AxisFor(set.Choices), levels, layers);
    }

    private string LabelTogether(Exhibit exhibit, Subject subject)
    {
        if (Exhibits.Count == 1)
            return subject.Label;

        return set.Together.Count == 1 ? exhibit.Label : $"{exhibit.Label}, {subject.Label}";
    }
}
