using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports;

/// <summary>The patterns that a spec speaks of, each with the regions that it must keep out of.</summary>
internal static class PatternPlots
{
    private const int MostPlots = 12;
    private const double FloorDb = -200;

    public static string Draw(Design design, Spec spec, Assessment assessment)
    {
        List<Subject> subjects = Subjects(design, spec, assessment);
        design = design.On(spec.Hardware);
        string html = "";
        foreach (var port in subjects.Take(MostPlots).GroupBy(subject => subject.Subarray is { } s ? $" of subarray {s}" : ""))
        {
            Design part = port.First().Subarray is { } subarray ? design.Subarray(subarray) : design;
            var carrier = new HarmonicPattern(part, 0);
            double peak = carrier.HighestField();
            foreach (Subject subject in port.Where(_ => peak > 0))
                html += DrawOne(part, carrier, peak, subject, Masks(subject, spec, assessment), assessment, port.Key);
        }

        return html + (subjects.Count > MostPlots ? $"<p class=\"note\">{subjects.Count - MostPlots} more patterns are not drawn; the tables cover them all.</p>" : "");
    }

    /// <summary>The highest level in each column of a plot, so that no lobe is lost between samples.</summary>
    internal static double[] ColumnLevelsDb(HarmonicPattern pattern, double carrierPeak)
    {
        double[] levels = new double[Plot.Columns];
        for (int column = 0; column < levels.Length; column++)
        {
            double field = pattern.HighestField(180.0 * column / Plot.Columns - 90, 180.0 * (column + 1) / Plot.Columns - 90);
            levels[column] = Math.Max(FloorDb, 20 * Math.Log10(field / carrierPeak));
        }

        return levels;
    }

    private static List<Subject> Subjects(Design design, Spec spec, Assessment assessment)
    {
        List<Subject> subjects =
        [
            .. spec.AllBeams.Select(beam => new Subject(beam.Subarray, beam.Harmonic)),
            .. spec.Nulls.Select(sector => new Subject(sector.Subarray, sector.Harmonic)),
            .. spec.Sidebands.Select(sideband => new Subject(sideband.Subarray, sideband.First)),
        ];
        if (assessment.Figures.HighestSidebandHarmonic is { } highest && spec.Carrier.Subarray is null)
            subjects.AddRange([new Subject(null, 1), new Subject(null, highest)]);
        return [.. subjects.Distinct().Where(subject => subject.Subarray is not { } s || design.Subarrays.Contains(s))];
    }

    private static List<Mask> Masks(Subject subject, Spec spec, Assessment assessment)
    {
        List<Mask> masks = [];
        foreach (BeamResult beam in BeamsOn(subject, assessment))
        {
            if (beam.Beam.SllDb is { } sll)
                masks.AddRange(new Mask[] { new(-90, beam.MainRegionDeg.Min, beam.LevelDb + sll), new(beam.MainRegionDeg.Max, 90, beam.LevelDb + sll) }.Where(m => m.ToDeg > m.FromDeg));
        }

        int sideband = Math.Abs(subject.Harmonic);
        masks.AddRange(spec.Sidebands.Where(s => s.Subarray == subject.Subarray && s.First <= sideband && sideband <= s.Last).Select(s => new Mask(-90, 90, s.LevelDb)));
        masks.AddRange(spec.Nulls.Where(n => new Subject(n.Subarray, n.Harmonic) == subject).Select(n => new Mask(n.FromDeg, n.ToDeg, n.LevelDb)));
        return masks;
    }

    private static IEnumerable<BeamResult> BeamsOn(Subject subject, Assessment assessment) =>
        assessment.Beams.Where(beam => new Subject(beam.Beam.Subarray, beam.Beam.Harmonic) == subject);

    private static string DrawOne(Design part, HarmonicPattern carrier, double peak, Subject subject, List<Mask> masks, Assessment assessment, string portName)
    {
        int harmonic = subject.Harmonic;
        double[] levels = ColumnLevelsDb(harmonic == 0 ? carrier : new HarmonicPattern(part, harmonic), peak);
        double highestDb = levels.Max();
        double topDb = Math.Max(0, 10 * Math.Ceiling(highestDb / 10 - 1e-6));
        double bottomDb = 10 * Math.Floor(Math.Max(FloorDb, Math.Min(Math.Min(-50, highestDb - 25), masks.Count == 0 ? 0 : masks.Min(mask => mask.LevelDb) - 15)) / 10);
        var plot = new Plot(new Axis("Angle from broadside (°)", -90, 90, 30), Axis.Over("dB from the carrier's peak", bottomDb, topDb));
        foreach (Mask mask in masks)
        {
            plot.Box("mask", mask.FromDeg, mask.ToDeg, mask.LevelDb, topDb);
            plot.Line("cap", mask.FromDeg, mask.ToDeg, mask.LevelDb);
        }

        // With real weights and no tabulated pattern, which may be lopsided, harmonic −m only mirrors harmonic m.
        bool withOpposite = harmonic != 0 && !BeamsOn(subject, assessment).Any() && (part.Hardware.Pattern.Fields.Count > 0 || part.Elements.Any(e => e.PhaseDeg != 0));
        if (withOpposite)
            plot.Curve("curve opposite", ColumnLevelsDb(new HarmonicPattern(part, -harmonic), peak));
        plot.Curve("curve", levels);
        foreach (BeamResult beam in BeamsOn(subject, assessment))
        {
            if (beam.Beam.LevelDb is { } leastDb)
                plot.Line("least", beam.Beam.AngleDeg - 4, beam.Beam.AngleDeg + 4, leastDb);
        }

        return plot.ToFigure((harmonic == 0 ? "Carrier" : $"Harmonic {harmonic}") + portName + (withOpposite ? $", with {-harmonic} in grey" : ""));
    }

    private sealed record Subject(int? Subarray, int Harmonic);

    private sealed record Mask(double FromDeg, double ToDeg, double LevelDb);
}
