using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Numerics;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>A codebook, with its name in a legend.</summary>
internal sealed record NamedCodebook(string Label, Codebook Codebook);

/// <summary>A codebook's figures against the angle, and its beams overlaid. The limits are the first one's.</summary>
internal sealed class CodebookCharts(IReadOnlyList<NamedCodebook> codebooks, ChartChoices choices)
{
    /// <summary>More beams than this would hide each other.</summary>
    public const int MostBeams = 21;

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

    public IEnumerable<Chart> All() => codebooks.Count == 0 ? [] : [.. Beams(), .. Figures()];

    /// <summary>One plot for each codebook.</summary>
    public IEnumerable<Chart> Beams() =>
        codebooks.Select(
            (named, index) =>
                codebooks.Count == 1
                    ? Overlaid(named.Codebook, "scan-beams", "The beams")
                    : Overlaid(named.Codebook, $"scan-beams-{index + 1}", $"The beams of {named.Label}")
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

    private static CodebookEntry[] ByRisingAngle(Codebook codebook) =>
        [.. codebook.Entries.OrderBy(entry => entry.AngleDeg)];

    /// <summary>At most <see cref="MostBeams"/> entries, evenly spread and with both ends.</summary>
    private static IEnumerable<CodebookEntry> Spread(CodebookEntry[] entries) =>
        entries.Length <= MostBeams
            ? entries
            : Enumerable.Range(0, MostBeams).Select(k => entries[k * (entries.Length - 1) / (MostBeams - 1)]);

    /// <summary>The moved beam's pattern as array gain, so that the entries share one scale.</summary>
    private static Line GainPattern(CodebookEntry entry, BeamSpec beam, Axis angles)
    {
        ExactPatterns ports = new ExactPatterns(entry.Design, entry.Spec.Main.Harmonic).Part(beam.Subarray);
        if (entry.Spec.View != ArrayView.Line)
            return PlanarGainPattern(ports, beam, entry.Spec, angles);

        var trace = PatternTrace.Of(ports, beam.Harmonic);
        double offsetDb = ports.ArrayGainDb(ports.Pattern(beam.Harmonic).Peak) - trace.HighestDb;
        return new Line(trace.AnglesDeg, Array.ConvertAll(trace.LevelsDb, level => level + offsetDb), Stroke.Lobes);
    }

    /// <summary>Round the horizon, or on the disc in the plane of the scan.</summary>
    private static Line PlanarGainPattern(ExactPatterns ports, BeamSpec beam, Spec spec, Axis angles)
    {
        HarmonicPattern pattern = ports.Pattern(beam.Harmonic);
        Curve curve =
            spec.View == ArrayView.Disc ? pattern.Disc!.Along(default, Direction.Of(90, beam.PhiDeg)) : pattern.Curve;
        int steps = (int)Math.Clamp(2 * SamplesALobe / spec.LobeU, FewestSamples, MostSamples);
        double[] anglesDeg =
        [
            .. Enumerable.Range(0, steps + 1).Select(k => double.Lerp(angles.Min, angles.Max, k / (double)steps)),
        ];
        return new Line(anglesDeg, Array.ConvertAll(anglesDeg, GainDb), Stroke.Lobes);

        double GainDb(double angleDeg) =>
            ports.ArrayGainDb(curve.At(pattern.Axis.UOf(pattern.Axis.PrincipalDeg(angleDeg))).Value.Magnitude);
    }

    /// <summary>A level at the floor stands for none at all, and leaves a gap.</summary>
    private static double Plotted(double? levelDb) => levelDb > Units.FloorDb ? levelDb.Value : double.NaN;

    private Chart Overlaid(Codebook codebook, string name, string title)
    {
        CodebookEntry[] shown = [.. Spread(ByRisingAngle(codebook)).Where(entry => entry.Beam is not null)];
        Axis angles = PatternAxis(codebook);
        BeamSpec beam = codebook.Scan.Beam;
        Line[] curves = [.. shown.Select((entry, ink) => GainPattern(entry, beam, angles) with { Ink = ink })];

        double highestDb = curves.Select(curve => curve.Y.Max()).DefaultIfEmpty().Max();
        double sidelobesDb = shown.Select(entry => entry.Beam!.SllDb).DefaultIfEmpty().Max();
        double depthDb = -choices.FloorDb
            ?? Math.Min(DeepestBeamsDb, RoomBelowDb - Math.Min(sidelobesDb, -RoomBelowDb));
        var gains = new Axis(
            "Array gain (dB over one element)",
            TickDb * Math.Floor((highestDb - depthDb) / TickDb),
            TickDb * Math.Ceiling((highestDb + 1) / TickDb)
        );
        return new Chart(name, title, angles, gains, curves);
    }

    private Axis PatternAxis(Codebook codebook)
    {
        if (codebook.Spec.View != ArrayView.Horizon)
            return choices.AngleAxis with { Title = $"Angle {MeasuredFrom(codebook)}" };

        // The horizon is cut open behind the middle of the scan.
        IEnumerable<double> anglesDeg = codebook.Entries.Select(entry => entry.AngleDeg);
        double middleDeg = QuarterTurnDeg * Math.Round((anglesDeg.Min() + anglesDeg.Max()) / 2 / QuarterTurnDeg);
        return new Axis($"Angle {MeasuredFrom(codebook)}", middleDeg - 180, middleDeg + 180) { Step = QuarterTurnDeg };
    }

    private static string MeasuredFrom(Codebook codebook) =>
        codebook.Spec.View switch
        {
            ArrayView.Line => "from broadside (°)",
            ArrayView.Disc => Invariant($"from broadside (°), at φ = {codebook.Scan.Beam.PhiDeg:G6}°"),
            ArrayView.Horizon => "from the x axis (°)",
        };

    private Chart ByAngle(string name, string title, string axis, Func<CodebookEntry, double?> read, double? limitDb)
    {
        List<Layer> layers = [];
        List<double> levelsDb = [];
        foreach ((int ink, NamedCodebook named) in codebooks.Index())
        {
            CodebookEntry[] entries = ByRisingAngle(named.Codebook);
            double[] anglesDeg = Array.ConvertAll(entries, entry => entry.AngleDeg);
            double[] valuesDb = Array.ConvertAll(entries, entry => Plotted(read(entry)));
            levelsDb.AddRange(valuesDb.Where(double.IsFinite));
            layers.Add(new Line(anglesDeg, valuesDb) { Ink = ink, Label = codebooks.Count > 1 ? named.Label : null });
            layers.Add(Marks(entries, read) with { Ink = ink });
        }

        CodebookEntry[] all = [.. codebooks.SelectMany(named => named.Codebook.Entries)];
        var angles = Axis.Around($"Beam angle {MeasuredFrom(First)}", all.Select(entry => entry.AngleDeg));
        if (limitDb is { } limit)
        {
            levelsDb.Add(limit);
            var line = new Line([angles.Min, angles.Max], [limit, limit], Stroke.Limit);
            layers.Insert(0, line with { Ink = Palette.Neutral, Label = "limit" });
        }

        if (Marks(all.Where(entry => !entry.Assessment.Holds), read) is { X.Length: > 0 } failing)
            layers.Add(failing with { Ink = Palette.Neutral, AreRings = true, Label = "entry falls short" });

        double middleDb = levelsDb.Count > 0 ? (levelsDb.Min() + levelsDb.Max()) / 2 : 0;
        var levels = Axis.Around(axis, [.. levelsDb, middleDb - (LeastSpanDb / 2), middleDb + (LeastSpanDb / 2)]);
        return new Chart($"scan-{name}", title, angles, levels, layers);
    }

    private static Dots Marks(IEnumerable<CodebookEntry> entries, Func<CodebookEntry, double?> read)
    {
        CodebookEntry[] marked = [.. entries.Where(entry => double.IsFinite(Plotted(read(entry))))];
        return new Dots(
            Array.ConvertAll(marked, entry => entry.AngleDeg),
            Array.ConvertAll(marked, entry => read(entry)!.Value)
        )
        {
            Notes = Array.ConvertAll(marked, entry =>
                $"{CodebookText.Name(entry)}: {FigureText.Of(read(entry)!.Value, "dB")}"
            ),
        };
    }
}
