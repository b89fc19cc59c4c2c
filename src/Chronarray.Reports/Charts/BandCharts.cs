using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Reports.Charts;

/// <summary>The spread of the patterns of built arrays.</summary>
internal static class BandCharts
{
    public static IEnumerable<Chart> Of(ToleranceResult result, ChartChoices choices, string suffix = "")
    {
        var drawn = new Exhibit("as drawn", result.Design, result.Spec);
        return result
            .Bands.Where(band =>
                band.HighDb.Max() > Units.FloorDb
                && (choices.Harmonics.Count == 0 || choices.Harmonics.Contains(band.Harmonic))
            )
            .Select(band =>
            {
                var subject = new Subject(null, band.Harmonic);
                double typicalDb = band.HighDb.Order().ElementAt(band.HighDb.Count / 2);
                Axis levels = choices.LevelAxis(
                    subject.MasksIn(drawn).Select(mask => mask.LevelDb).Append(typicalDb - 10).Min(),
                    band.HighDb.Max()
                );
                double[] anglesDeg = [.. band.AnglesDeg];
                PatternTrace exact = drawn.TraceOf(subject);
                return new Chart(
                    $"band-{subject.FileName}{suffix}",
                    $"Built arrays: {subject.Label}",
                    choices.AngleAxis,
                    levels,
                    [
                        .. PatternCharts.Demands(subject, drawn, levels),
                        new Band(anglesDeg, [.. band.LowDb], [.. band.HighDb]) { Label = "5 to 95 %" },
                        new Line(exact.AnglesDeg, exact.LevelsDb, Stroke.Lobes) { Ink = 1, Label = drawn.Label },
                        new Line(anglesDeg, [.. band.MedianDb], Stroke.Lobes) { Label = "median" },
                    ]
                );
            });
    }
}
