using Chronarray.Numerics;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// A file's directions as rows of θ and columns of φ that cover the sphere, or the half above a ground.
/// </summary>
internal sealed class SphereGrid
{
    public const double WidestThetaStepDeg = 30;

    /// <summary>The four principal half planes are the least that says anything of the whole sphere.</summary>
    private const double WidestPhiStepDeg = 90;

    /// <summary>
    /// Up to this many even columns are joined by sines and cosines, which a cubic would follow badly.
    /// </summary>
    private const int MostFourierColumns = 12;

    private const int Places = 3;
    private const double RoundingDeg = 0.02;

    private readonly double[] _thetasDeg;
    private readonly double[] _phisDeg;

    /// <summary>
    /// By row and column: 1 more than the sample's index, and negative where its components change sign.
    /// </summary>
    private readonly int[] _cells;

    private SphereGrid(double[] thetasDeg, double[] phisDeg)
    {
        _thetasDeg = thetasDeg;
        _phisDeg = phisDeg;
        _cells = new int[thetasDeg.Length * phisDeg.Length];
        ThetaStepDeg = Gaps(thetasDeg).Max();
        PhiStepDeg = Gaps([.. phisDeg, phisDeg[0] + 360]).Max();
    }

    public double ThetaStepDeg { get; }

    public double PhiStepDeg { get; }

    /// <summary>Whether it ends at θ = 90°, with no field below.</summary>
    public bool IsHalf => _thetasDeg[^1] <= 90 + RoundingDeg;

    /// <summary>Null if the directions are no such grid.</summary>
    /// <param name="field">Any port.</param>
    /// <param name="power">The power of all ports, by sample.</param>
    public static SphereGrid? Of(FarField field, double[] power)
    {
        var points = Enumerable.Range(0, field.Count).Select(k => Canonical(field, k)).ToList();

        // Below a ground, some programs print rows of 0.
        if (points.TrueForAll(point => point.ThetaDeg <= 90 || power[Math.Abs(point.Cell) - 1] == 0))
            points.RemoveAll(point => point.ThetaDeg > 90);

        double[] thetasDeg = [.. points.Select(point => point.ThetaDeg).Distinct().Order()];
        double[] phisDeg =
        [
            .. points.Where(point => !IsPole(point.ThetaDeg)).Select(point => point.PhiDeg).Distinct().Order(),
        ];
        if (thetasDeg.Length < 4 || phisDeg.Length < 4 || (thetasDeg.Length - 2L) * phisDeg.Length > points.Count)
            return null;

        var grid = new SphereGrid(thetasDeg, phisDeg);
        double reachDeg = grid.ThetaStepDeg + RoundingDeg;
        bool covers =
            grid.ThetaStepDeg <= WidestThetaStepDeg + RoundingDeg
            && grid.PhiStepDeg <= WidestPhiStepDeg + RoundingDeg
            && thetasDeg[0] <= reachDeg
            && thetasDeg[^1] >= (grid.IsHalf ? 90 : 180) - reachDeg;
        return covers && grid.Fill(points, isVector: field.Split is null) ? grid : null;
    }

    /// <summary>The samples and weights that give the field in a direction; none below a ground.</summary>
    /// <param name="direction">A unit vector.</param>
    /// <param name="goesOnBelow">
    /// Whether the field at a ground is to go on below it instead, so that it is smooth.
    /// </param>
    public (int Cell, double Weight)[] Stencil(SpaceVector direction, bool goesOnBelow = false)
    {
        (double thetaDeg, double phiDeg) = direction.Angles;
        if (IsHalf && thetaDeg > 90 + RoundingDeg && !goesOnBelow)
            return [];

        thetaDeg = Math.Min(thetaDeg, IsHalf ? 90 : 180);
        int firstRow = Math.Clamp(Below(_thetasDeg, thetaDeg) - 1, 0, _thetasDeg.Length - 4);
        double[] rowWeights = Lagrange(_thetasDeg.AsSpan(firstRow, 4), thetaDeg);
        (int firstColumn, double[] columnWeights) = ColumnWeights(phiDeg);
        var stencil = new (int Cell, double Weight)[4 * columnWeights.Length];
        for (int k = 0; k < stencil.Length; k++)
        {
            (int i, int j) = Math.DivRem(k, columnWeights.Length);
            int column = (firstColumn + j + _phisDeg.Length) % _phisDeg.Length;
            stencil[k] = (_cells[((firstRow + i) * _phisDeg.Length) + column], rowWeights[i] * columnWeights[j]);
        }

        return stencil;
    }

    /// <summary>
    /// A port's two components. With <paramref name="byPower"/> their size comes from the samples' powers, which stay
    /// smooth however fast the phase turns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Complex First, Complex Second) Interpolate(
        FarField field,
        (int Cell, double Weight)[] stencil,
        bool byPower
    )
    {
        Complex first = 0;
        Complex second = 0;
        double power = 0;
        foreach ((int cell, double weight) in stencil)
        {
            int sample = Math.Abs(cell) - 1;
            first += field.First[sample] * (cell < 0 ? -weight : weight);
            second += field.Second[sample] * (cell < 0 ? -weight : weight);
            power += byPower ? weight * field.PowerAt(sample) : 0;
        }

        double own = first.SquaredMagnitude() + second.SquaredMagnitude();
        double scale = byPower && own > 0 ? Math.Sqrt(Math.Max(0, power)) / Math.Sqrt(own) : 1;
        return (first * scale, second * scale);
    }

    private static bool IsPole(double thetaDeg) => thetaDeg is 0 or 180;

    private static IEnumerable<double> Gaps(double[] values) => values.Zip(values.Skip(1), (from, to) => to - from);

    /// <summary>(−θ, φ) is (θ, φ + 180°), where the unit vectors of both θ and φ point the other way.</summary>
    private static (double ThetaDeg, double PhiDeg, int Cell) Canonical(FarField field, int sample)
    {
        double thetaDeg = Math.Round(Math.IEEERemainder(field.ThetaDeg[sample], 360), Places);
        bool isPastThePole = thetaDeg < 0;
        int sign = isPastThePole && field.Split is null ? -1 : 1;
        return (Math.Abs(thetaDeg), Wrapped(field.PhiDeg[sample] + (isPastThePole ? 180 : 0)), sign * (sample + 1));
    }

    private static double Wrapped(double phiDeg) => Math.Round(phiDeg - (360 * Math.Floor(phiDeg / 360)), Places) % 360;

    private static int Below(double[] values, double value) =>
        Array.BinarySearch(values, value) is var found && found >= 0 ? found : ~found - 1;

    private static double[] Lagrange(ReadOnlySpan<double> nodes, double at)
    {
        double[] weights = [1, 1, 1, 1];
        for (int i = 0; i < weights.Length; i++)
        {
            for (int j = 0; j < weights.Length; j++)
                weights[i] *= i == j ? 1 : (at - nodes[j]) / (nodes[i] - nodes[j]);
        }

        return weights;
    }

    private (int First, double[] Weights) ColumnWeights(double phiDeg)
    {
        int count = _phisDeg.Length;
        if (count <= MostFourierColumns && PhiStepDeg < (360.0 / count) + RoundingDeg)
            return (0, Array.ConvertAll(_phisDeg, columnDeg => Dirichlet((phiDeg - columnDeg) / 360)));

        int first = Below(_phisDeg, phiDeg) - 1;
        Span<double> nodes = stackalloc double[4];
        for (int j = 0; j < nodes.Length; j++)
            nodes[j] = _phisDeg[(first + j + count) % count] + (360 * Math.Floor((first + j) / (double)count));
        return (first, Lagrange(nodes, phiDeg));

        double Dirichlet(double turns) =>
            Math.Abs(double.SinPi(turns)) < 1e-9
                ? 1
                : double.SinPi(count * turns)
                    * (count % 2 == 0 ? double.CosPi(turns) : 1)
                    / (count * double.SinPi(turns));
    }

    private bool Fill(List<(double ThetaDeg, double PhiDeg, int Cell)> points, bool isVector)
    {
        foreach ((double thetaDeg, double phiDeg, int cell) in points)
            Set(thetaDeg, phiDeg, cell);

        // A cut through a pole has one sample there, for both of its halves. A level is the same on all sides.
        foreach ((double thetaDeg, double phiDeg, int cell) in points.Where(point => IsPole(point.ThetaDeg)))
            Set(thetaDeg, Wrapped(phiDeg + 180), isVector ? -cell : cell);
        foreach (
            var pole in points.Where(point => !isVector && IsPole(point.ThetaDeg)).DistinctBy(point => point.ThetaDeg)
        )
        {
            Array.ForEach(_phisDeg, phiDeg => Set(pole.ThetaDeg, phiDeg, pole.Cell));
        }

        return !_cells.Contains(0);

        void Set(double thetaDeg, double phiDeg, int cell)
        {
            int column = Array.BinarySearch(_phisDeg, phiDeg);
            int at = (Array.BinarySearch(_thetasDeg, thetaDeg) * _phisDeg.Length) + column;
            if (column >= 0 && _cells[at] == 0)
                _cells[at] = cell;
        }
    }
}
