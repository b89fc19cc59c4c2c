using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>The directions in which one harmonic's spread is kept.</summary>
/// <param name="Harmonic">The harmonic.</param>
/// <param name="AnglesDeg">Even steps: from broadside, round the horizon, or along the cut.</param>
/// <param name="Cut">Null unless the view is the disc.</param>
internal sealed record BandPath(int Harmonic, double[] AnglesDeg, StraightCut? Cut = null)
{
    private const int SamplesPerLobe = 8;

    private static readonly int[] StepsPerDegree = [2, 4, 10, 20];

    /// <summary>One for each harmonic, or on the disc its two cuts.</summary>
    public static BandPath[] Of(ExactPatterns drawn, Spec? spec, int[] harmonics)
    {
        // At most, a radian holds as many lobes as the aperture has wavelengths.
        double apertureWavelengths = drawn.Plane?.Diameter ?? drawn.Design.Extent.X;
        double samplesPerDegree = SamplesPerLobe * double.DegreesToRadians(apertureWavelengths);
        int steps = StepsPerDegree.FirstOrDefault(count => count >= samplesPerDegree, StepsPerDegree[^1]);
        if (drawn.Design.View == ArrayView.Disc)
            return [.. harmonics.SelectMany(CutsOf)];

        double[] anglesDeg = AnglesUpTo(drawn.Design.View == ArrayView.Horizon ? 180 : 90);
        return Array.ConvertAll(harmonics, harmonic => new BandPath(harmonic, anglesDeg));

        IEnumerable<BandPath> CutsOf(int harmonic)
        {
            Direction beam = BeamOf(drawn, spec, harmonic);
            StraightCut[] cuts = [new(beam, HeadingDeg: 0), new(beam, HeadingDeg: 90)];
            return cuts.Where(cut => cut.CrossesTheDisc)
                .Select(cut => new BandPath(harmonic, AnglesUpTo(Units.Degrees(cut.Reach)), cut));
        }

        double[] AnglesUpTo(double edgeDeg)
        {
            int last = (int)(edgeDeg * steps);
            return [.. Enumerable.Range(-last, (2 * last) + 1).Select(k => (double)k / steps)];
        }
    }

    public double FieldAt(HarmonicPattern pattern, double angleDeg) =>
        Cut is { } cut ? pattern.Disc!.FieldAt(cut.At(Units.Sine(angleDeg))).Magnitude : pattern.FieldAt(angleDeg);

    /// <summary>A harmonic's aim, or without one where it is highest.</summary>
    private static Direction BeamOf(ExactPatterns drawn, Spec? spec, int harmonic)
    {
        if (spec?.AllBeams.FirstOrDefault(beam => beam.Harmonic == harmonic) is { } aimed)
            return spec.DirectionOf(aimed);

        HarmonicPattern pattern = drawn.Pattern(harmonic);
        return drawn.LevelDb(pattern.Peak) > Units.FloorDb ? pattern.Disc!.PeakNear(default).Direction : default;
    }
}
