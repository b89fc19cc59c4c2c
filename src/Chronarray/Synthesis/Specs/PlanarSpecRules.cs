using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Synthesis;

/// <summary>
/// The checks on a spec that depend on its view: a planar array's positions, and each table's directions.
/// </summary>
internal static class PlanarSpecRules
{
    private const double LargestMagnitude = 1e9;

    /// <summary>Positions may have been rounded to six places in a file.</summary>
    private const double Slack = 2e-6;

    /// <summary>A search round the horizon tabulates each element's field in every direction.</summary>
    private const double MostElementsTimesWavelengths = 50_000;

    public static void CheckPositions(ArraySpec array)
    {
        const string key = "array.positions";
        if (array.PositionsYWavelengths is not { } y)
        {
            Refuse(array.Layout is not null, "array.layout", "has no positions. Make the array with ArraySpec.Of.");
            return;
        }

        Require(array.PositionsWavelengths?.Count == y.Count, key, "needs an x and a y for each element.");
        IReadOnlyList<double> x = array.PositionsWavelengths!;
        Require(
            y.All(value => Math.Abs(value) <= LargestMagnitude),
            key,
            "has a y that is no usable number. Give each in wavelengths."
        );
        Require(
            array.Layout?.Positions().SequenceEqual(x.Zip(y)) != false,
            "array.layout",
            "does not give these positions. Keep one of the two."
        );
        if (!array.IsPlanar)
            return;

        CheckApart(x, y, array.Layout is null ? key : "array.radius");
        for (int n = 0; array.Symmetric && n < x.Count; n++)
        {
            double offset = double.Hypot(x[n] + x[^(n + 1)] - x[0] - x[^1], y[n] + y[^(n + 1)] - y[0] - y[^1]);
            Refuse(
                offset > Slack,
                "array.symmetric",
                $"pairs element {n + 1} with element {x.Count - n}, but those are not opposite each other through the "
                    + "centre. Remove it, or give positions in an order where they are."
            );
        }
    }

    public static void CheckHardware(Spec spec)
    {
        Refuse(
            spec.View == ArrayView.Horizon && !spec.Array.GapRange.IsFixed,
            "array.view",
            "is \"horizon\", where the elements must stay in place. Give one fixed spacing."
        );
        (IReadOnlyList<double> x, IReadOnlyList<double> y) =
            spec.View == ArrayView.Line ? ([0], [0]) : spec.Array.FixedPositions();
        PlanarRules.Check(
            spec.Hardware,
            spec.View,
            spec.Array.Elements,
            Math.Max(x.Max() - x.Min(), y.Max() - y.Min())
        );
    }

    public static void CheckSearchable(Spec spec)
    {
        if (spec.View != ArrayView.Horizon)
            return;

        double diameter = spec.Plane!.Diameter;
        Refuse(
            spec.Array.Elements * diameter > MostElementsTimesWavelengths,
            "array.elements",
            Invariant($"makes {spec.Array.Elements} elements on {diameter:G4} wavelengths. ")
                + "Round the horizon, a search takes arrays "
                + Invariant($"whose product of the two is up to {MostElementsTimesWavelengths}.")
        );
    }

    public static void CheckBeam(ArrayView view, BeamSpec beam, string table)
    {
        CheckAngle(view, beam.AngleDeg, $"{table}.angle_deg");
        CheckPhi(view, beam.PhiDeg, table);
        Refuse(
            beam.MainlobeYDeg is not null && (view != ArrayView.Disc || beam.MainlobeDeg is null),
            $"{table}.mainlobe_deg",
            "has two widths, which are for a planar array's mask along x and y. Give one."
        );
    }

    public static void CheckNull(ArrayView view, NullSpec sector, string table)
    {
        if (view == ArrayView.Disc)
        {
            const string remedy =
                "is for a sector of a line or of the horizon. "
                + "On a planar array, give angle_deg, phi_deg and width_deg.";
            Require(sector is { Patch: not null, FromDeg: 0, ToDeg: 0 }, $"{table}.from_deg", remedy);
            CheckAngle(view, sector.Patch!.AngleDeg, $"{table}.angle_deg");
            CheckPhi(view, sector.Patch.PhiDeg, table);
            foreach (double? width in (double?[])[sector.Patch.WidthDeg, sector.Patch.WidthYDeg])
                RequireWithin(width, 0, 180, $"{table}.width_deg", "Give the full width in degrees.");
            return;
        }

        Refuse(
            sector.Patch is not null,
            $"{table}.angle_deg",
            "is for a null of a planar array. Here, give from_deg and to_deg."
        );
        CheckAngle(view, sector.FromDeg, $"{table}.from_deg");
        CheckAngle(view, sector.ToDeg, $"{table}.to_deg");
        string order =
            view == ArrayView.Horizon
                ? Invariant($"Swap the two or, for a sector that wraps round, write {sector.ToDeg + 360}.")
                : "Swap the two.";
        Refuse(
            sector.FromDeg > sector.ToDeg,
            $"{table}.to_deg",
            Invariant($"is {sector.ToDeg}, below from_deg at {sector.FromDeg}. {order}")
        );
        Refuse(
            sector.ToDeg - sector.FromDeg > 360,
            $"{table}.to_deg",
            "is more than a whole turn past from_deg. Check the two."
        );
    }

    public static void CheckAngle(ArrayView view, double angleDeg, string key)
    {
        if (view == ArrayView.Horizon)
            RequireWithin(angleDeg, -360, 720, key, "Round the horizon, angles are azimuths from the x axis.");
        else
            RequireWithin(angleDeg, -90, 90, key, "Angles are degrees from broadside, not from the array's axis.");
    }

    private static void CheckPhi(ArrayView view, double phiDeg, string table)
    {
        string key = $"{table}.phi_deg";
        RequireWithin(phiDeg, -360, 360, key, "It is degrees from the x axis.");
        Refuse(
            phiDeg != 0 && view == ArrayView.Line,
            key,
            "needs a planar array, since a line steers in one plane only. Remove it, or give a layout."
        );
        Refuse(
            phiDeg != 0 && view == ArrayView.Horizon,
            key,
            "does not apply round the horizon, where angle_deg is the azimuth. Remove it."
        );
    }

    private static void CheckApart(IReadOnlyList<double> x, IReadOnlyList<double> y, string key)
    {
        Dictionary<(double, double), int> seen = [];
        for (int n = 0; n < x.Count; n++)
        {
            (double, double) place = (Math.Round(x[n], 6) + 0.0, Math.Round(y[n], 6) + 0.0);
            if (!seen.TryAdd(place, n))
            {
                throw Fault(
                    key,
                    $"puts elements {seen[place] + 1} and {n + 1} in one place. Check the positions and their unit."
                );
            }
        }
    }
}
