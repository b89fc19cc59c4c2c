using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The most array gain that some elements can give a beam, whatever their weights and timing.</summary>
internal static class GainCeiling
{
    /// <summary>
    /// By Cauchy and Schwarz, |Σ w·c·g|² / Σ|w|² is at most Σ|c·g|², where c is a switch's coefficient and g its
    /// element's field.
    /// </summary>
    /// <param name="hardware">The switches and the elements.</param>
    /// <param name="plane">The aperture, unless it is a line.</param>
    /// <param name="cycle">The states that the switches visit.</param>
    /// <param name="elements">Which of those elements feed the beam.</param>
    /// <param name="beam">Its harmonic and its angle.</param>
    public static double Db(
        Hardware hardware,
        PlanarAperture? plane,
        SwitchCycle cycle,
        IEnumerable<int> elements,
        BeamSpec beam
    )
    {
        ElementGains? gains = plane is null ? ElementGains.Of(hardware.Pattern) : null;
        Direction aim = hardware.LooksRoundHorizon
            ? Direction.OnHorizon(beam.CentreDeg)
            : Direction.Of(beam.CentreDeg, beam.PhiDeg);
        double power = elements.Sum(n =>
            (plane?.Gains?.At(n, aim) ?? gains?.Gain(n, beam.AimU) ?? 1).SquaredMagnitude()
        );
        double largestField = Math.Sqrt(power) * cycle.LargestCoefficient(beam.Harmonic);
        return Units.Db(largestField, 1) - hardware.Switch.InsertionLossDb;
    }

    /// <summary>About what a shape costs against a pencil, which has all its power in one sidelobe's width.</summary>
    public static double CostOfShapeDb(Spec spec, BeamSpec beam)
    {
        // The two lobes of the best difference beam are each this far under a pencil's peak.
        const double differenceDb = 2.2;
        if (beam.Shape is FlatTopShape shape)
        {
            Ellipse top = shape.TopAround(default);
            return Math.Max(
                0,
                10
                    * Math.Log10(
                        Math.PI * top.HalfU * top.HalfV / (spec.Plane!.MainLobe.HalfU * spec.Plane.MainLobe.HalfV)
                    )
            );
        }

        if (beam.Shape is not SectorShape sector)
            return beam.Shape is null ? 0 : differenceDb;

        AngleAxis axis = spec.Axis;
        double highestDb = sector.HighestDb;
        double widthU = Gauss
            .Nodes(axis.UOf(sector.FromDeg), axis.UOf(sector.ToDeg), widestPanel: 0.02)
            .Sum(node => node.Weight * Math.Pow(Units.Ratio(sector.LevelDbAt(axis.DegreesOf(node.X)) - highestDb), 2));
        return Math.Max(0, 10 * Math.Log10(widthU / spec.LobeU));
    }
}
