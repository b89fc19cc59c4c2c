using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>The RP card, which says in which directions NEC computes the far field.</summary>
internal static class NecPatternCard
{
    /// <summary>Bounds the size of NEC's output, which has a line for each direction.</summary>
    private const long MostDirections = 2_000_000;

    private const double EmbeddedCutStepDeg = 0.5;

    /// <summary>Coupling ripples an embedded pattern about as finely as the array's own lobes.</summary>
    private const int StepsPerRipple = 2;

    private static readonly double[] SphereStepsDeg = [5, 3, 2];

    /// <summary>The directions of the exported patterns. A line's and the horizon's are NEC's cut at θ = 90°.</summary>
    public static string ForAHarmonic(ExportJob job)
    {
        var grid = PatternGrid.For(job, MostDirections);
        if (grid.Count > MostDirections)
        {
            throw new InputException(
                $"A NEC pattern in {grid.Count} directions is past the limit of {MostDirections}. "
                    + "Ask for a coarser step."
            );
        }

        return grid.PhisDeg is { } phisDeg
            ? Grid(grid.AnglesDeg.Length, phisDeg.Length, phisDeg[0], grid.StepDeg)
            : Cut(grid.AnglesDeg.Length, grid.AnglesDeg[0], grid.StepDeg);
    }

    /// <summary>A line needs one cut of each element, and a planar array the whole sphere.</summary>
    public static string ForAnElement(ExportJob job)
    {
        if (job.Design.View == ArrayView.Line)
        {
            int cutSteps = StepsInAHalfTurn(job.StepDeg ?? EmbeddedCutStepDeg);
            return Cut(cutSteps + 1, fromPhiDeg: -90, 180.0 / cutSteps);
        }

        int steps = StepsInAHalfTurn(SphereStepDeg(job));
        return Grid(steps + 1, (2 * steps) + 1, fromPhiDeg: 0, 180.0 / steps);
    }

    /// <summary>Keeps within what a spec can read back.</summary>
    private static double SphereStepDeg(ExportJob job)
    {
        Design design = job.Design;
        int elements = design.Elements.Count;
        double widthWavelengths = Math.Max(design.Extent.X, design.Extent.Y);
        if (elements > PlanarRules.MostOwnPatterns || widthWavelengths > PlanarRules.WidestWithOwnPatterns)
        {
            throw new InputException(
                $"A planar array can use embedded patterns with up to {PlanarRules.MostOwnPatterns} elements, "
                    + Invariant($"and {PlanarRules.WidestWithOwnPatterns} wavelengths across. ")
                    + Invariant($"This one has {elements}, and is {widthWavelengths:G6} across. ")
                    + "Give one pattern for all its elements instead."
            );
        }

        if (job.StepDeg is not { } statedDeg)
        {
            double[] readable = Array.FindAll(SphereStepsDeg, IsReadable);
            double neededDeg = PatternGrid.LobeDeg(design) / StepsPerRipple;
            return readable.FirstOrDefault(stepDeg => stepDeg <= neededDeg, readable[^1]);
        }

        return IsReadable(statedDeg)
            ? statedDeg
            : throw new InputException(
                Invariant($"At a step of {statedDeg} degrees, {elements} embedded patterns over the sphere ")
                    + $"are past the limit of {SizeLimits.SphereValues} values. Ask for a coarser step."
            );

        bool IsReadable(double stepDeg)
        {
            long steps = StepsInAHalfTurn(stepDeg);
            return elements * (steps + 1) * ((2 * steps) + 1) <= SizeLimits.SphereValues;
        }
    }

    private static int StepsInAHalfTurn(double stepDeg) => (int)Math.Round(180 / stepDeg);

    private static string Cut(int phis, double fromPhiDeg, double stepDeg) =>
        Invariant($"RP 0 1 {phis} 1000 90 {fromPhiDeg} 0 {stepDeg:G12}");

    private static string Grid(int thetas, int phis, double fromPhiDeg, double stepDeg) =>
        Invariant($"RP 0 {thetas} {phis} 1000 0 {fromPhiDeg} {stepDeg:G12} {stepDeg:G12}");
}
