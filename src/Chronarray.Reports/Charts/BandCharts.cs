using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Reports.Charts;

/// <summary>The spread of the patterns of built arrays.</summary>
internal static class BandCharts
{
    /// <summary>The axis reaches this far below the band's typical top, so that the band shows.</summary>
    private const double RoomBelowDb = 10;

    public static IEnumerable<Chart> Of(ToleranceResult result, ChartChoices choices, string suffix = "")
    {
        var nominal = new Exhibit("no errors", result.Design, result.Spec);
        return result.Bands.Where(IsShown).Select(band => ChartOf(band, nominal, choices, suffix));

        bool IsShown(PatternBand band)
        {
            bool radiates = band.HighDb.Max() > Units.FloorDb;
            return radiates && (choices.Harmonics.Count == 0 || choices.Harmonics.Contains(band.Harmonic));
        }
    }

    private static Chart ChartOf(PatternBand band, Exhibit nominal, ChartChoices choices, string suffix)
    {
        var subject = new Subject(Subarray: null, band.Harmonic);
        double typicalDb = band.HighDb.Order().ElementAt(band.HighDb.Count / 2);
        double lowestDb = subject.CapsIn(nominal).Select(cap => cap.LevelDb).Append(typicalDb - RoomBelowDb).Min();
        Axis levels = choices.LevelAxis(lowestDb, band.HighDb.Max(), Exhibit.ReferenceOf([nominal]));

        Slice slice = band.Cut is { } cut
            ? new CutSlice(cut) { Suffix = CutSlice.SuffixOf(cut.HeadingDeg) }
            : Slice.WholeViewOf(nominal, choices);
        double shiftDeg = slice is HorizonSlice ? slice.WholeDeg.Min - band.AnglesDeg[0] : 0;
        double[] anglesDeg = [.. band.AnglesDeg.Select(angleDeg => angleDeg + shiftDeg)];
        PatternTrace exact = nominal.TraceOf(subject, slice);
        Layer[] layers =
        [
            .. PatternCharts.Demands(subject, nominal, slice, levels),
            new Band(anglesDeg, InOrder(band.LowDb), InOrder(band.HighDb)) { Label = "5 to 95 %" },
            new Line(exact.AnglesDeg, exact.LevelsDb, Stroke.Lobes) { Ink = 1, Label = nominal.Label },
            new Line(anglesDeg, InOrder(band.MedianDb), Stroke.Lobes) { Label = "median" },
        ];
        string name = $"band-{subject.FileName}{slice.Suffix}{suffix}";
        return new Chart(name, slice.Caption($"Built arrays: {subject.Label}"), slice.AxisFor(choices), levels, layers);

        double[] InOrder(IReadOnlyList<double> levelsDb) =>
            slice is HorizonSlice horizon ? horizon.Turned(levelsDb, levelsDb.Count - 1) : [.. levelsDb];
    }
}
