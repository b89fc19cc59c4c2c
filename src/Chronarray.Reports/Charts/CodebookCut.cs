using Chronarray.Antennas;
using Chronarray.Codebooks;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>
/// The entries of a codebook that differ in one angle only, and so make one curve. A line's and the horizon's are all
/// in one cut. On the disc a cut is a plane of one φ, or a cone of one θ.
/// </summary>
/// <param name="View">The codebook's view.</param>
/// <param name="IsACone">Whether φ varies, and θ is fixed.</param>
/// <param name="FixedDeg">The angle that does not vary.</param>
/// <param name="Entries">By the angle that does, rising.</param>
internal sealed record CodebookCut(ArrayView View, bool IsACone, double FixedDeg, CodebookEntry[] Entries)
{
    /// <summary>Tells a cut of the disc from the others.</summary>
    public string Name => Invariant($"{(IsACone ? "θ" : "φ")} = {FixedDeg:G6}°");

    /// <summary>The angle that varies, to follow a word on an axis.</summary>
    public string Varying =>
        (View, IsACone) switch
        {
            (_, true) => "φ from the x axis (°)",
            (ArrayView.Horizon, _) => "from the x axis (°)",
            _ => "from broadside (°)",
        };

    /// <summary>Whether the angle that varies goes all the way round.</summary>
    public bool Wraps => IsACone || View == ArrayView.Horizon;

    /// <summary>Whether cones make fewer and longer curves than planes do.</summary>
    public static bool SuitsCones(Codebook codebook)
    {
        CodebookEntry[] leaning = [.. codebook.Entries.Where(entry => entry.AngleDeg != 0)];
        return leaning.DistinctBy(entry => entry.PhiDeg).Count() > leaning.DistinctBy(entry => entry.AngleDeg).Count();
    }

    /// <summary>By their fixed angle, rising. Broadside lies in every plane.</summary>
    public static CodebookCut[] Of(Codebook codebook, bool asCones)
    {
        ArrayView view = codebook.Spec.View;
        return [.. codebook.Entries.Select(FixedOf).Distinct().Order().Select(CutAt)];

        double FixedOf(CodebookEntry entry) => asCones ? entry.AngleDeg : entry.Aim.PhiDeg;

        CodebookCut CutAt(double fixedDeg)
        {
            var cut = new CodebookCut(view, asCones, fixedDeg, Entries: []);
            bool IsIn(CodebookEntry entry) => FixedOf(entry) == fixedDeg || (!asCones && entry.AngleDeg == 0);
            return cut with { Entries = [.. codebook.Entries.Where(IsIn).OrderBy(cut.AngleOf)] };
        }
    }

    public double AngleOf(CodebookEntry entry) => IsACone ? entry.Aim.PhiDeg : entry.AngleDeg;

    /// <summary>Where a planar array's cut is at some value of the angle that varies.</summary>
    public Direction DirectionAt(double angleDeg)
    {
        if (View == ArrayView.Horizon)
            return Direction.OnHorizon(angleDeg);
        return IsACone ? Direction.Of(FixedDeg, angleDeg) : Direction.Of(angleDeg, FixedDeg);
    }
}
