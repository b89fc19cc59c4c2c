using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Synthesis;

/// <summary>Checks a beam's shape against its other keys, and a goal against the shape of its beam.</summary>
internal static class ShapeRules
{
    public const int MostTablePoints = 2000;

    private const double LeastRippleDb = 0.01;
    private const double MostRippleDb = 40;

    /// <summary>A profile that spans more than this is mostly below any sidelobe.</summary>
    private const double MostSpanDb = 100;

    public static void Check(ArrayView view, BeamSpec beam, string table)
    {
        Refuse(
            beam.RippleDb is not null && !beam.HasProfile,
            $"{table}.ripple_db",
            "is for a flat, cosecant or tabulated shape. Add one, or remove it."
        );
        Refuse(
            beam.DepthDb is not null && beam.Shape is not DifferenceShape,
            $"{table}.depth_db",
            "is for shape = \"difference\". Add that, or remove it."
        );
        if (beam.Shape is null)
            return;

        Refuse(
            beam.FnbwDeg is not null,
            $"{table}.fnbw_deg",
            "is the width of a pencil beam. Remove it, or the shape."
        );
        Refuse(
            beam.HpbwDeg is not null,
            $"{table}.hpbw_deg",
            "is the width of a pencil beam. Remove it, or the shape."
        );
        if (beam.Shape is DifferenceShape difference)
        {
            CheckDifference(view, beam, difference, table);
            return;
        }

        Require(
            beam.RippleDb is not null,
            $"{table}.shape",
            "needs ripple_db, how far the level may stray from it. Add a line such as ripple_db = 1."
        );
        RequireWithin(
            beam.RippleDb,
            LeastRippleDb,
            MostRippleDb,
            $"{table}.ripple_db",
            "It is from lowest to highest."
        );
        Refuse(
            beam.MainlobeDeg is not null,
            $"{table}.mainlobe_deg",
            "does not apply, since transition_deg says where this beam's sidelobes begin. Remove it."
        );
        if (beam.Shape is FlatTopShape top)
            CheckFlatTop(view, top, table);
        else
            CheckSector(view, beam, (SectorShape)beam.Shape, table);
    }

    /// <summary>Whether a beam has a figure at all.</summary>
    public static void CheckGoal(Figure figure, BeamSpec beam, string key)
    {
        Refuse(
            figure.IsWidth && beam.Shape is not null,
            key,
            $"is {figure.Key}, but the beam on {beam.Name} is no pencil."
        );
        Refuse(
            figure == Figure.Ripple && !beam.HasProfile,
            key,
            $"is {figure.Key}, but the beam on {beam.Name} has no sector or flat top."
        );
        Refuse(
            figure == Figure.Depth && beam.Shape is not DifferenceShape,
            key,
            $"is {figure.Key}, but the beam on {beam.Name} is no difference beam."
        );
    }

    private static void CheckDifference(ArrayView view, BeamSpec beam, DifferenceShape shape, string table)
    {
        Require(
            beam.MainlobeDeg is not null,
            $"{table}.shape",
            "needs mainlobe_deg, the mask that holds its two lobes. Add a line such as mainlobe_deg = 26."
        );
        RequireWithin(
            beam.DepthDb,
            Units.FloorDb,
            0,
            $"{table}.depth_db",
            "Give it in dB under the lobes, such as -40."
        );
        Refuse(
            shape.IsAlongY && view != ArrayView.Disc,
            $"{table}.axis",
            "is \"y\", which needs a planar array's disc. Remove it."
        );
        Refuse(
            view != ArrayView.Horizon && Math.Abs(beam.AngleDeg) == 90,
            $"{table}.angle_deg",
            "is on the edge of visible space, so a difference beam has room for one lobe only."
        );
    }

    private static void CheckFlatTop(ArrayView view, FlatTopShape top, string table)
    {
        Require(
            view == ArrayView.Disc,
            $"{table}.width_deg",
            "is for a flat top on a planar array's disc. Here, give from_deg and to_deg."
        );
        foreach (double width in (double[])[top.WidthDeg, top.WidthYDeg ?? top.WidthDeg])
        {
            Require(
                width is > 0 and <= 180,
                $"{table}.width_deg",
                "must be above 0 and at most 180. Give the full width in degrees."
            );
        }

        CheckTransition(top.TransitionDeg, table);
    }

    private static void CheckTransition(double transitionDeg, string table) =>
        Require(
            transitionDeg is > 0 and <= 180,
            $"{table}.transition_deg",
            "must be above 0 and at most 180, since no pattern can fall at once."
        );

    private static void CheckSector(ArrayView view, BeamSpec beam, SectorShape sector, string table)
    {
        Refuse(
            view == ArrayView.Disc,
            $"{table}.shape",
            "is a sector, which is for a line or the horizon. "
                + "On the disc, give shape = \"flat\" with angle_deg, phi_deg and width_deg."
        );
        Refuse(
            beam.AngleDeg != 0,
            $"{table}.angle_deg",
            "does not apply to a sector, which has from_deg and to_deg. Remove it."
        );
        PlanarSpecRules.CheckAngle(view, sector.FromDeg, $"{table}.from_deg");
        PlanarSpecRules.CheckAngle(view, sector.ToDeg, $"{table}.to_deg");
        Require(
            sector.ToDeg > sector.FromDeg,
            $"{table}.to_deg",
            Invariant($"is {sector.ToDeg}, but must be above from_deg at {sector.FromDeg}.")
        );
        Refuse(
            sector.ToDeg - sector.FromDeg > 360,
            $"{table}.to_deg",
            "is more than a whole turn past from_deg. Check the two."
        );
        CheckTransition(sector.TransitionDeg, table);

        string key = $"{table}.shape";
        Refuse(
            sector is { IsCosecant: true, Table: not null },
            key,
            "is both a cosecant and a table. Keep one of the two."
        );
        Refuse(
            sector.IsCosecant && Math.Floor(sector.ToDeg / 180) >= sector.FromDeg / 180,
            key,
            "is a cosecant, which is infinite at 0°. Keep the sector to one side of that, as from 8 to 40."
        );
        if (sector.Table is not { } points)
            return;

        Require(
            points.Count is >= 2 and <= MostTablePoints,
            key,
            $"has {points.Count} points, but needs 2 to {MostTablePoints}."
        );
        Require(
            points.All(point => double.IsFinite(point.AngleDeg + point.LevelDb)),
            key,
            "has a value that is no number."
        );
        Require(
            points.Zip(points.Skip(1)).All(pair => pair.First.AngleDeg < pair.Second.AngleDeg),
            key,
            "must list its points by rising angle, each angle once."
        );
        Require(
            points.Max(point => point.LevelDb) - points.Min(point => point.LevelDb) <= MostSpanDb,
            key,
            Invariant($"spans more than {MostSpanDb} dB. Each point is an angle in degrees and a level in dB.")
        );
    }
}
