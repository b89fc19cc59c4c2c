using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// The directions in which an export gives a pattern: angles from broadside on a line, θ by φ on the disc, and azimuths
/// round the horizon. Both ends of each range are included.
/// </summary>
internal sealed class PatternGrid
{
    // With the first of these a step is fine enough. With fewer than the second, peaks are missed.
    private const int AmpleStepsPerLobe = 4;
    private const int FewestStepsPerLobe = 2;

    private static readonly double[] CutStepsDeg = [0.1, 0.01];
    private static readonly double[] DiscStepsDeg = [1, 0.5];

    /// <summary>For a disc whose usual grid is past a limit.</summary>
    private static readonly double[] CoarseDiscStepsDeg = [1, 2, 3, 5];

    private readonly ArrayView _view;

    private PatternGrid(ArrayView view, double stepDeg)
    {
        _view = view;
        int steps = (int)Math.Round(180 / stepDeg);
        StepDeg = 180.0 / steps;
        AnglesDeg = view switch
        {
            ArrayView.Line => Range(-90, 90),
            ArrayView.Disc => Range(0, 90),
            ArrayView.Horizon => Range(-180, 180),
        };
        PhisDeg = view == ArrayView.Disc ? Range(-180, 180) : null;

        // Dividing last gives angles that print as short decimals.
        double[] Range(int fromDeg, int toDeg) =>
            [
                .. Enumerable
                    .Range(0, ((toDeg - fromDeg) * steps / 180) + 1)
                    .Select(k => ((180.0 * k) + (fromDeg * steps)) / steps),
            ];
    }

    public double StepDeg { get; }

    public double[] AnglesDeg { get; }

    /// <summary>Null but on the disc.</summary>
    public double[]? PhisDeg { get; }

    public long Count => (long)AnglesDeg.Length * (PhisDeg?.Length ?? 1);

    /// <summary>The angle runs through its range for each φ, as in NEC's output and in a MATLAB array.</summary>
    public IEnumerable<(double AngleDeg, double PhiDeg)> Points =>
        (PhisDeg ?? [0]).SelectMany(_ => AnglesDeg, (phiDeg, angleDeg) => (angleDeg, phiDeg));

    /// <summary>In the order of <see cref="Points"/>.</summary>
    public IEnumerable<Direction> Directions =>
        Points.Select(point =>
            _view == ArrayView.Horizon
                ? Direction.OnHorizon(point.AngleDeg)
                : Direction.Of(point.AngleDeg, point.PhiDeg)
        );

    /// <summary>The export's own step, or else one that suits the lobes. A note says if it is too coarse.</summary>
    /// <param name="job">The export.</param>
    /// <param name="mostDirections">Unless a step is stated, a disc's is made coarser to keep within this.</param>
    public static PatternGrid For(ExportJob job, long mostDirections)
    {
        ArrayView view = job.Design.View;
        double lobeDeg = LobeDeg(job.Design);
        double[] stepsDeg = view == ArrayView.Disc ? DiscStepsDeg : CutStepsDeg;
        double usualDeg = stepsDeg.FirstOrDefault(stepDeg => lobeDeg >= AmpleStepsPerLobe * stepDeg, stepsDeg[^1]);
        var grid = new PatternGrid(view, job.StepDeg ?? usualDeg);
        if (view == ArrayView.Disc && job.StepDeg is null && grid.Count > mostDirections)
        {
            PatternGrid[] coarser = Array.ConvertAll(CoarseDiscStepsDeg, stepDeg => new PatternGrid(view, stepDeg));
            grid = Array.Find(coarser, one => one.Count <= mostDirections) ?? coarser[^1];
        }

        if (lobeDeg < FewestStepsPerLobe * grid.StepDeg)
        {
            job.Note(
                Invariant($"The patterns' step of {grid.StepDeg} degrees misses peaks: ")
                    + Invariant($"this array's lobes are as narrow as {lobeDeg:G2} degrees.")
            );
        }

        return grid;
    }

    /// <summary>Near broadside a sidelobe is 1 / aperture radians wide.</summary>
    public static double LobeDeg(Design design) =>
        double.RadiansToDegrees(1 / Math.Max(design.Extent.X, design.Extent.Y));
}
