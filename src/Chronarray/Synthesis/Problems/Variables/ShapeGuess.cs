using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// First guesses at shaped beams. The weights are the wanted pattern carried back to the elements, as in Woodward and
/// Lawson's method, but with a phase across the pattern that lets each part of the aperture light its own part of the
/// sector. A flat top then has a quadratic phase, and weights that are nearly even.
/// </summary>
internal static class ShapeGuess
{
    private const double PointsPerLobe = 2;
    private const int FewestPoints = 24;

    /// <summary>The share of the aperture that a plain start spreads its sector over.</summary>
    private const double PlainSpread = 0.6;

    /// <summary>A difference beam's lobes are about this many sidelobe widths from its aim.</summary>
    private const double LobeOffset = 0.7;

    /// <summary>Writes each shaped beam's phases into a sketch and, for the main beam, its taper too.</summary>
    /// <param name="sketch">The guess so far.</param>
    /// <param name="layout">The variables.</param>
    /// <param name="aperture">With its elements in place.</param>
    /// <param name="random">The guess's own stream.</param>
    public static void Fill(StartSketch sketch, VariableLayout layout, Aperture aperture, RandomStream random)
    {
        foreach ((int index, BeamSpec beam) in layout.Task.Beams.Index().Where(beam => beam.Item.Shape is not null))
        {
            // Mirrored weights can't hold a quadratic phase. A harmonic's instants can, since they mirror evenly.
            bool mustBeReal = beam.Harmonic == 0 && (layout.Spec.Array.Symmetric || !layout.Spec.Array.FreePhases);
            double spread = mustBeReal ? 0 : DrawSpread(sketch.IsPlain, random);
            Complex[] weights = Weights(layout, aperture, Wanted(layout, beam, spread));
            sketch.ShapeTurns[beam] = Array.ConvertAll(weights, weight => weight.Phase / Math.Tau);
            if (index > 0)
                continue;

            double boost = sketch.IsPlain ? 1.2 : random.Between(1, 1.8);
            double largest = Math.Max(weights.Max(Complex.Abs), double.Epsilon);
            for (int n = 0; n < weights.Length; n++)
                sketch.Taper[n] = Math.Min(1, boost * weights[n].Magnitude / largest);
        }
    }

    /// <summary>Its sign says whether the rays cross in front of the aperture.</summary>
    private static double DrawSpread(bool isPlain, RandomStream random)
    {
        if (isPlain)
            return PlainSpread;

        double size = random.Chance(0.15) ? random.Between(0, 0.3) : random.Between(0.3, 1);
        return random.Chance(0.5) ? size : -size;
    }

    private static Complex[] Weights(
        VariableLayout layout,
        Aperture aperture,
        IEnumerable<(Direction At, Complex Field)> wanted
    )
    {
        var sum = new ComplexBuffer(aperture.Count);
        var unused = new RealBuffer(aperture.Count);
        foreach ((Direction at, Complex field) in wanted)
        {
            if (layout.IsDisc)
                layout.Plane!.AddAdjoint(at, Complex.Conjugate(field), sum);
            else
                aperture.AddPointAdjoint(sum, at.U, Complex.Conjugate(field), 0, sum, unused);
        }

        return [.. Enumerable.Range(0, aperture.Count).Select(n => Complex.Conjugate(sum[n]))];
    }

    /// <summary>
    /// Samples of the wanted pattern. Off the disc, a direction's first coordinate is the search's v.
    /// </summary>
    private static IEnumerable<(Direction At, Complex Field)> Wanted(
        VariableLayout layout,
        BeamSpec beam,
        double spread
    ) =>
        beam.Shape switch
        {
            SectorShape sector => OfSector(layout, sector, spread),
            FlatTopShape top => OfFlatTop(layout.Plane!, top.TopAround(layout.Spec.DirectionOf(beam)), spread),
            _ => OfDifference(layout, beam),
        };

    private static IEnumerable<(Direction, Complex)> OfDifference(VariableLayout layout, BeamSpec beam)
    {
        foreach (int side in (int[])[-1, 1])
        {
            if (!layout.IsDisc)
            {
                yield return (
                    new Direction(layout.Steering.V(beam.AngleDeg) + (side * LobeOffset * layout.LobeU), 0),
                    side
                );
                continue;
            }

            double halfTurns = beam.Shape is DifferenceShape { IsAlongY: true } ? 0.5 : 0;
            yield return (
                (layout.Plane!.MainLobe with { Centre = layout.Spec.DirectionOf(beam) }).At(
                    halfTurns,
                    side * LobeOffset
                ),
                side
            );
        }
    }

    /// <summary>
    /// The slope of the pattern's phase at a direction is the place on the aperture that lights it. That place moves
    /// across the aperture in step with the power that the profile has taken so far.
    /// </summary>
    private static IEnumerable<(Direction, Complex)> OfSector(VariableLayout layout, SectorShape sector, double spread)
    {
        Steering steering = layout.Steering;
        double fromV = steering.V(sector.FromDeg) - (layout.LobeU / 2);
        double toV = steering.V(sector.ToDeg) + (layout.LobeU / 2);
        int count = FewestPoints + (int)(PointsPerLobe * (toV - fromV) / layout.LobeU);
        double step = (toV - fromV) / count;
        double[] placesV = [.. Enumerable.Range(0, count).Select(k => fromV + ((k + 0.5) * step))];
        double[] fields = Array.ConvertAll(placesV, v =>
            Units.Ratio(sector.LevelDbAt(Math.Clamp(steering.Degrees(v), sector.FromDeg, sector.ToDeg)))
        );
        double total = fields.Sum(field => field * field);

        double taken = 0;
        double turns = 0;
        for (int k = 0; k < count; k++)
        {
            double share = fields[k] * fields[k] / total;
            double slope = spread * (taken + (share / 2) - 0.5) / layout.LobeU;
            yield return (
                new Direction(placesV[k], 0),
                Complex.FromPolarCoordinates(fields[k], Math.Tau * (turns + (slope * step / 2)))
            );
            taken += share;
            turns += slope * step;
        }
    }

    private static IEnumerable<(Direction, Complex)> OfFlatTop(PlanarAperture plane, Ellipse top, double spread)
    {
        (double lobeU, double lobeV) = (plane.MainLobe.HalfU, plane.MainLobe.HalfV);
        Ellipse lit = top with { HalfU = top.HalfU + (lobeU / 2), HalfV = top.HalfV + (lobeV / 2) };
        int columns = (int)(PointsPerLobe * lit.HalfU / lobeU) + 3;
        int rows = (int)(PointsPerLobe * lit.HalfV / lobeV) + 3;
        return from i in Enumerable.Range(-columns, (2 * columns) + 1)
            from j in Enumerable.Range(-rows, (2 * rows) + 1)
            let a = i / (double)columns
            let b = j / (double)rows
            where (a * a) + (b * b) <= 1
            let turns = spread * ((a * a * lit.HalfU / lobeU) + (b * b * lit.HalfV / lobeV)) / 4
            select (
                new Direction(lit.Centre.U + (a * lit.HalfU), lit.Centre.V + (b * lit.HalfV)),
                Complex.FromPolarCoordinates(1, Math.Tau * turns)
            );
    }
}
