using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A codebook, with its name in a legend.</summary>
internal sealed record NamedCodebook(string Label, Codebook Codebook);

/// <summary>A codebook's figures against the angle, and its beams overlaid. The limits are the first one's.</summary>
internal sealed class CodebookCharts(IReadOnlyList<NamedCodebook> codebooks, ChartChoices choices)
{
    /// <summary>More beams than this would hide each other.</summary>
    public const int MostBeams = 21;

    /// <summary>Each cut of the disc has a plot of its beams, up to this many.</summary>
    public const int MostCuts = 4;

    /// <summary>A level axis spans at least this, so that a flat curve looks flat.</summary>
    private const double LeastSpanDb = 2;

    /// <summary>The overlaid beams are drawn down to this far below their highest sidelobe.</summary>
    private const double RoomBelowDb = 10;

    private const double DeepestBeamsDb = 80;
    private const double TickDb = 5;
    private const double QuarterTurnDeg = 90;

    // How finely a planar array's patterns are drawn.
    private const double SamplesALobe = 8;
    private const double FewestSamples = 720;
    private const double MostSamples = 8000;

    private Codebook First => codebooks[0].Codebook;

    public IEnumerable<Chart> All() =>
        codebooks.Count == 0 ? [] : [.. codebooks.SelectMany(Coverage), .. codebooks.SelectMany(Beams), .. Figures()];

    /// <summary>The cuts whose beams could be overlaid. A cone at broadside is only a point.</summary>
    public static CodebookCut[] CutsWithBeams(Codebook codebook) =>
        Array.FindAll(CodebookCut.Of(codebook, CodebookCut.SuitsCones(codebook)), cut =>
            cut is not { IsACone: true, FixedDeg: 0 }
        );

    public IEnumerable<Chart> Figures()
    {
        BeamSpec asked = First.Scan.Beam;
        yield return ByAngle("gain", "Gain", "Array gain (dB)", entry => entry.Beam?.ArrayGainDb, asked.ArrayGainDb);
        yield return ByAngle("sidelobes", "Sidelobes", "Sidelobe level (dB)", entry => entry.Beam?.SllDb, asked.SllDb);
        yield return ByAngle(
            "spurious",
            "The worst unwanted harmonic",
            "Level (dB from the main peak)",
            entry => entry.Assessment.SpuriousDb,
            First.Spec.Spurious?.LevelDb
        );
        if (First.Entries[0].Assessment.MarginDb is not null)
            yield return ByAngle("margin", "Margin", "Smallest margin (dB)", entry => entry.Assessment.MarginDb, 0);
    }

    /// <summary>At most so many, evenly spread and with both ends.</summary>
    private static IEnumerable<T> Spread<T>(T[] items, int most) =>
        items.Length <= most
            ? items
            : Enumerable.Range(0, most).Select(k => items[k * (items.Length - 1) / (most - 1)]);

    /// <summary>The moved beam's pattern as array gain, so that the entries share one scale.</summary>
    private static Line GainPattern(CodebookEntry entry, BeamSpec beam, CodebookCut cut, Axis angles)
    {
        ExactPatterns ports = new ExactPatterns(entry.Design, entry.Spec.Main.Harmonic).Part(beam.Subarray);
        if (entry.Spec.View != ArrayView.Line)
            return PlanarGainPattern(ports, beam, entry.Spec, cut, angles);

        var trace = PatternTrace.Of(ports, beam.Harmonic);
        double offsetDb = ports.ArrayGainDb(ports.Pattern(beam.Harmonic).Peak) - trace.HighestDb;
        return new Line(trace.AnglesDeg, Array.ConvertAll(trace.LevelsDb, level => level + offsetDb), Stroke.Lobes);
    }

    private static Line PlanarGainPattern(ExactPatterns ports, BeamSpec beam, Spec spec, CodebookCut cut, Axis angles)
    {
        Func<Direction, System.Numerics.Complex> field = ports.FieldByDirection(beam.Harmonic);
        double lobes = 2 / spec.LobeU * (cut.IsACone ? Math.PI : 1);
        int steps = (int)Math.Clamp(SamplesALobe * lobes, FewestSamples, MostSamples);
        double[] anglesDeg =
        [
            .. Enumerable.Range(0, steps + 1).Select(k => double.Lerp(angles.Min, angles.Max, k / (double)steps)),
        ];
        return new Line(anglesDeg, Array.ConvertAll(anglesDeg, GainDb), Stroke.Lobes);

        double GainDb(double angleDeg) => ports.ArrayGainDb(field(cut.DirectionAt(angleDeg)).Magnitude);
    }

    /// <summary>A level at the floor stands for none at all, and leaves a gap.</summary>
    private static double Plotted(double? levelDb) => levelDb > Units.FloorDb ? levelDb.Value : double.NaN;

    /// <summary>Where a scan in both angles points, and how much gain it has there.</summary>
    private IEnumerable<Chart> Coverage(NamedCodebook named, int index)
    {
        IReadOnlyList<CodebookEntry> entries = named.Codebook.Entries;
        if (entries.DistinctBy(entry => entry.PhiDeg).Count() == 1)
            yield break;

        CodebookEntry[] measured = [.. entries.Where(entry => entry.Beam is not null)];
        double[] gainsDb = Array.ConvertAll(measured, entry => entry.Beam!.ArrayGainDb);
        Dots aims = Aims(measured) with
        {
            Shade = new Shading(LevelAxis("Array gain (dB)", gainsDb), gainsDb),
            Notes = [.. measured.Zip(gainsDb, NoteOf)],
        };
        Direction[] rim = [.. Enumerable.Range(0, 361).Select(azimuthDeg => Direction.OnHorizon(azimuthDeg))];
        var edge = new Line([.. rim.Select(at => at.U)], [.. rim.Select(at => at.V)]) { Ink = Palette.Neutral };
        List<Layer> layers = [edge, aims];
        if (Aims([.. entries.Where(entry => !entry.Assessment.Holds)]) is { X.Length: > 0 } failing)
            layers.Add(AsFailing(failing));

        var u = Axis.Around("u = sin θ cos φ", [-1, 1]);
        Axis v = u with { Title = "v = sin θ sin φ" };
        yield return OfOne(new Chart("scan-aims", "The aims", u, v, layers) { HasEqualScales = true }, index);

        Dots Aims(CodebookEntry[] some)
        {
            Direction[] directions = Array.ConvertAll(some, entry => named.Codebook.Scan.DirectionOf(entry.Aim));
            return new Dots([.. directions.Select(at => at.U)], [.. directions.Select(at => at.V)]);
        }
    }

    private IEnumerable<Chart> Beams(NamedCodebook named, int index)
    {
        CodebookCut[] cuts = CutsWithBeams(named.Codebook);
        foreach ((int k, CodebookCut cut) in Spread(cuts, MostCuts).Index())
        {
            Chart chart = OfOne(Overlaid(named.Codebook, cut), index);
            yield return cuts.Length == 1
                ? chart
                : chart with
                {
                    Name = $"{chart.Name}-cut-{k + 1}",
                    Title = $"{chart.Title} at {cut.Name}",
                };
        }
    }

    /// <summary>Says whose chart it is, where there are several codebooks.</summary>
    private Chart OfOne(Chart chart, int index) =>
        codebooks.Count == 1
            ? chart
            : chart with
            {
                Name = $"{chart.Name}-{index + 1}",
                Title = $"{chart.Title} of {codebooks[index].Label}",
            };

    private Chart Overlaid(Codebook codebook, CodebookCut cut)
    {
        CodebookEntry[] shown = [.. Spread(cut.Entries, MostBeams).Where(entry => entry.Beam is not null)];
        Axis angles = PatternAxis(cut);
        BeamSpec beam = codebook.Scan.Beam;
        Line[] curves = [.. shown.Select((entry, ink) => GainPattern(entry, beam, cut, angles) with { Ink = ink })];

        double highestDb = curves.Select(curve => curve.Y.Max()).DefaultIfEmpty().Max();
        double sidelobesDb = shown.Select(entry => entry.Beam!.SllDb).DefaultIfEmpty().Max();
        double depthDb = -choices.FloorDb
            ?? Math.Min(DeepestBeamsDb, RoomBelowDb - Math.Min(sidelobesDb, -RoomBelowDb));
        var gains = new Axis(
            "Array gain (dB over one element)",
            TickDb * Math.Floor((highestDb - depthDb) / TickDb),
            TickDb * Math.Ceiling((highestDb + 1) / TickDb)
        );
        return new Chart("scan-beams", "The beams", angles, gains, curves);
    }

    private Axis PatternAxis(CodebookCut cut)
    {
        string title = AxisTitle("Angle", [cut]);
        if (!cut.Wraps)
            return choices.AngleAxis with { Title = title };

        // A whole turn is cut open behind the middle of the scan.
        double middleDeg = (cut.AngleOf(cut.Entries[0]) + cut.AngleOf(cut.Entries[^1])) / 2;
        middleDeg = QuarterTurnDeg * Math.Round(middleDeg / QuarterTurnDeg);
        return new Axis(title, middleDeg - 180, middleDeg + 180) { Step = QuarterTurnDeg };
    }

    private static string AxisTitle(string subject, CodebookCut[] cuts)
    {
        if (cuts.Any(cut => cut.Varying != cuts[0].Varying))
            return $"{subject} (°)";

        bool sharesACut = cuts.All(cut => cut.View == ArrayView.Disc && cut.Name == cuts[0].Name);
        return $"{subject} {cuts[0].Varying}" + (sharesACut ? $", at {cuts[0].Name}" : "");
    }

    /// <summary>A curve for each cut of each codebook. Where inks are too few, a codebook's curves share one.</summary>
    private List<ScanCurve> Curves()
    {
        bool asCones = codebooks.All(named => CodebookCut.SuitsCones(named.Codebook));
        CodebookCut[][] cutsByCodebook = [.. codebooks.Select(named => CodebookCut.Of(named.Codebook, asCones))];
        bool haveAnInkEach = cutsByCodebook.Sum(cuts => cuts.Length) <= Palette.OnLight.Length;
        List<ScanCurve> curves = [];
        foreach ((int index, CodebookCut[] cuts) in cutsByCodebook.Index())
        {
            string? owner = codebooks.Count > 1 ? codebooks[index].Label : null;
            foreach ((int k, CodebookCut cut) in cuts.Index())
            {
                if (!haveAnInkEach)
                    curves.Add(new ScanCurve(cut, index, k == 0 ? owner : null));
                else if (cuts.Length == 1)
                    curves.Add(new ScanCurve(cut, curves.Count, owner));
                else
                    curves.Add(new ScanCurve(cut, curves.Count, owner is null ? cut.Name : $"{owner}, {cut.Name}"));
            }
        }

        return curves;
    }

    private Chart ByAngle(string name, string title, string axis, Func<CodebookEntry, double?> read, double? limitDb)
    {
        List<Layer> layers = [];
        List<double> levelsDb = [];
        List<ScanCurve> curves = Curves();
        foreach ((CodebookCut cut, int ink, string? label) in curves)
        {
            double[] anglesDeg = Array.ConvertAll(cut.Entries, cut.AngleOf);
            double[] valuesDb = Array.ConvertAll(cut.Entries, entry => Plotted(read(entry)));
            levelsDb.AddRange(valuesDb.Where(double.IsFinite));
            layers.Add(new Line(anglesDeg, valuesDb) { Ink = ink, Label = label });
            layers.Add(Marks(cut.Entries, cut.AngleOf, read) with { Ink = ink });
        }

        CodebookEntry[] all = [.. codebooks.SelectMany(named => named.Codebook.Entries)];
        Func<CodebookEntry, double> angleOf = curves[0].Cut.AngleOf;
        var angles = Axis.Around(AxisTitle("Beam angle", [.. curves.Select(curve => curve.Cut)]), all.Select(angleOf));
        if (limitDb is { } limit)
        {
            levelsDb.Add(limit);
            var line = new Line([angles.Min, angles.Max], [limit, limit], Stroke.Limit);
            layers.Insert(0, line with { Ink = Palette.Neutral, Label = "limit" });
        }

        if (Marks(all.Where(entry => !entry.Assessment.Holds), angleOf, read) is { X.Length: > 0 } failing)
            layers.Add(AsFailing(failing));

        return new Chart($"scan-{name}", title, angles, LevelAxis(axis, levelsDb), layers);
    }

    private static Axis LevelAxis(string title, IReadOnlyList<double> levelsDb)
    {
        double middleDb = levelsDb.Count > 0 ? (levelsDb.Min() + levelsDb.Max()) / 2 : 0;
        return Axis.Around(title, [.. levelsDb, middleDb - (LeastSpanDb / 2), middleDb + (LeastSpanDb / 2)]);
    }

    private static Dots AsFailing(Dots dots) =>
        dots with
        {
            Ink = Palette.Neutral,
            AreRings = true,
            Label = "entry falls short",
        };

    private static string NoteOf(CodebookEntry entry, double valueDb) =>
        $"{CodebookText.Name(entry)}: {FigureText.Of(valueDb, "dB")}";

    private static Dots Marks(
        IEnumerable<CodebookEntry> entries,
        Func<CodebookEntry, double> angleOf,
        Func<CodebookEntry, double?> read
    )
    {
        CodebookEntry[] marked = [.. entries.Where(entry => double.IsFinite(Plotted(read(entry))))];
        return new Dots([.. marked.Select(angleOf)], Array.ConvertAll(marked, entry => read(entry)!.Value))
        {
            Notes = Array.ConvertAll(marked, entry => NoteOf(entry, read(entry)!.Value)),
        };
    }

    private sealed record ScanCurve(CodebookCut Cut, int Ink, string? Label);
}
