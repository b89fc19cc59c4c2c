namespace Chronarray.Numerics;

/// <summary>
/// Finds the highest points of a curve in a range, by branch and bound. Close zeros squeeze a lobe until it fits
/// between two samples, so the samples alone prove nothing: a cell is split until it is too low to matter, or plainly
/// one arc.
/// </summary>
internal sealed class TopSearch
{
    /// <summary>
    /// Tops within this share of the highest field are all found, so that a caller can choose among equals.
    /// </summary>
    private const double EqualShare = 1e-5;

    /// <summary>
    /// Lobes are squeezed only near a much higher part of the curve, and inside the range there is none. At −200 dB, a
    /// lobe this many cells from the range's edge still spans three samples.
    /// </summary>
    private const int EdgeCells = 24;

    /// <summary>
    /// A cell is one arc if width²·|F″|, and its change across the cell, are below these shares of the field.
    /// </summary>
    private const double MostBend = 0.25;
    private const double MostChangeOfBend = 0.02;

    private const int MostSplits = 24;
    private const double ToleranceSteps = 1e-7;

    private readonly Curve _curve;
    private readonly List<(double U, double Power)> _tops = [];
    private double _highestPower;

    private TopSearch(Curve curve) => _curve = curve;

    /// <summary>The range's two edges, and every top in it that could be the highest.</summary>
    public static List<(double U, double Power)> Find(Curve curve, double from, double to)
    {
        var search = new TopSearch(curve);
        search.Keep(from, curve.At(from).Power);
        search.Keep(to, curve.At(to).Power);
        if (to > from)
        {
            search.SearchCells(from, to);
            search.SearchFinePlaces(from, to);
        }

        return search._tops;
    }

    private double LeastPowerOfInterest => _highestPower * (1 - (2 * EqualShare));

    [MethodImpl(Simd.Kernel)]
    private void SearchCells(double from, double to)
    {
        double step = _curve.Step;
        int first = (int)Math.Floor(from / step);
        int last = (int)Math.Ceiling(to / step);
        KeepHighestSample(first + 1, last - 1);

        for (int k = first; k < last; k++)
        {
            bool nearEdge = k - first < EdgeCells || last - k <= EdgeCells;
            if (!nearEdge && !MayHoldTheTop(k))
                continue;

            double left = Math.Max(from, k * step);
            double right = Math.Min(to, (k + 1) * step);
            if (right <= left)
                continue;

            // A multiple zero on each edge of a narrow range would make its one cell look empty.
            if (k == first || k == last - 1)
                Split(Sample(left), Sample(right), 0);
            else
                Search(Sample(left), Sample(right), 0);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void KeepHighestSample(int first, int last)
    {
        int highest = first;
        double highestPower = 0;
        for (int k = first; k <= last; k++)
        {
            double power = _curve.PowerAtSample(k);
            if (power > highestPower)
            {
                highest = k;
                highestPower = power;
            }
        }

        // It only raises the bar: the top of its lobe is found like any other.
        if (highestPower > _highestPower)
            Keep(highest * _curve.Step, highestPower * (1 - (4 * EqualShare)));
    }

    /// <summary>A function rises above its chord by at most width²·|P″|/8. This allows twice that.</summary>
    [MethodImpl(Simd.Inline)]
    private bool MayHoldTheTop(int k)
    {
        double left = _curve.PowerAtSample(k);
        double right = _curve.PowerAtSample(k + 1);
        double higherEnd = double.MaxNative(left, right);
        if (higherEnd <= _highestPower / 4)
            return false;

        double leftBend = _curve.PowerAtSample(k - 1) - (2 * left) + right;
        double rightBend = left - (2 * right) + _curve.PowerAtSample(k + 2);
        return higherEnd + (Math.Max(Math.Abs(leftBend), Math.Abs(rightBend)) / 4) > LeastPowerOfInterest;
    }

    private void SearchFinePlaces(double from, double to)
    {
        double[] places = _curve.FinePlaces;
        for (int i = 1; i < places.Length; i++)
        {
            double left = Math.Max(from, places[i - 1]);
            double right = Math.Min(to, places[i]);

            // The fine places come in runs, and the cells cover the gaps between those.
            if (right > left && places[i] - places[i - 1] <= 2 * _curve.Step)
                Search(Sample(left), Sample(right), 0);
        }
    }

    private void Search(in Place left, in Place right, int splits)
    {
        double width = right.U - left.U;
        double higherEnd = Math.Max(left.Field.Magnitude, right.Field.Magnitude);
        double bend = BendOf(left.Field, right.Field, width);

        // As in MayHoldTheTop, on the complex field.
        double bound = higherEnd + (bend / 4);
        if (bound * bound <= LeastPowerOfInterest || bound <= _curve.Noise)
            return;

        double changeOfBend = width * width * (right.Field.Curvature - left.Field.Curvature).Magnitude;
        bool isOneArc = bend <= MostBend * higherEnd && changeOfBend <= MostChangeOfBend * higherEnd;
        if (!isOneArc && splits < MostSplits)
        {
            Split(left, right, splits);
            return;
        }

        double leftSlope = left.Field.PowerSlope;
        double rightSlope = right.Field.PowerSlope;
        if (leftSlope <= 0 || rightSlope > 0 || bend <= _curve.Noise)
            return;

        double guess = left.U + (width * leftSlope / (leftSlope - rightSlope));
        var top = TurningPoint.Refine(_curve, Turn.Top, left.U, right.U, guess, ToleranceSteps * width);
        Keep(top.U, top.Power);
    }

    private void Split(in Place left, in Place right, int splits)
    {
        Place middle = Sample((left.U + right.U) / 2);
        Search(left, middle, splits + 1);
        Search(middle, right, splits + 1);
    }

    /// <summary>
    /// An estimate of the largest width²·|F″| in a cell: at its ends, and as the values and slopes there imply.
    /// </summary>
    private static double BendOf(in FieldPoint left, in FieldPoint right, double width)
    {
        Complex rise = right.Value - left.Value;
        double atEnds = Math.Max(left.Curvature.SquaredMagnitude(), right.Curvature.SquaredMagnitude());
        double offTangents = Math.Max(
            (rise - (width * left.Slope)).SquaredMagnitude(),
            (rise - (width * right.Slope)).SquaredMagnitude()
        );
        return Math.Max(width * width * Math.Sqrt(atEnds), 2 * Math.Sqrt(offTangents));
    }

    private Place Sample(double u) => new(u, _curve.At(u));

    private void Keep(double u, double power)
    {
        _tops.Add((u, power));
        _highestPower = Math.Max(_highestPower, power);
    }

    private readonly record struct Place(double U, FieldPoint Field);
}
