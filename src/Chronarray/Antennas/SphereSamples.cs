using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>A far field in one direction, split into the wanted polarisation and the other.</summary>
internal readonly record struct PolarPair(Complex Co, Complex Cross)
{
    public double Power => Co.SquaredMagnitude() + Cross.SquaredMagnitude();
}

/// <summary>
/// Elements' fields on an even grid over the sphere, in θ from broadside and φ from the array's x axis, and cubics
/// between. They are kept as they are stored, in 16 bits, so a stored result gives the very same figures. Immutable.
/// </summary>
internal sealed class SphereSamples
{
    /// <summary>The real and imaginary parts of the co-polar field, and then of the cross-polar one.</summary>
    public const int Parts = 4;

    /// <summary>A direction this near the ground is on it.</summary>
    private const double OnTheGround = 1e-9;

    /// <summary>The most by which cubics in two angles can overshoot their samples.</summary>
    private const double Overshoot = 1.25 * 1.25;

    private readonly short[] _counts;

    /// <param name="elements">How many patterns there are.</param>
    /// <param name="steps">The steps of θ from 0 to 180°. φ has twice as many.</param>
    /// <param name="counts">The parts in units, by θ, then φ, then element.</param>
    /// <param name="unit">The field that a count of 1 stands for.</param>
    /// <param name="up">The normal of a ground, below which there is no field; all 0 without one.</param>
    public SphereSamples(int elements, int steps, short[] counts, double unit, (double U, double V, double W) up)
    {
        Elements = elements;
        Steps = steps;
        Unit = unit;
        Up = up;
        _counts = counts;
    }

    public int Elements { get; }

    public int Steps { get; }

    public double Unit { get; }

    public (double U, double V, double W) Up { get; }

    public ReadOnlySpan<short> Counts => _counts;

    public double StepRad => Math.PI / Steps;

    /// <summary>No co-polar field exceeds this.</summary>
    public double Bound => field > 0 ? field : field = FindBound();

    /// <summary>The means round the x axis, which a line's power figures need.</summary>
    public RingMeans Rings => LazyInitializer.EnsureInitialized(ref field, () => new RingMeans(this));

    public static long DirectionsAt(int steps) => (steps + 1L) * 2 * steps;

    /// <summary>The unit vector of a grid's direction, counted by θ and then φ.</summary>
    public static (double U, double V, double W) DirectionOf(int index, int steps)
    {
        (int row, int column) = Math.DivRem(index, 2 * steps);

        // A pole's samples lie just off it, each on its own meridian, since a polarisation may depend on φ there.
        double halfTurns = Math.Clamp(row / (double)steps, 1e-7, 1 - 1e-7);
        (double sinTheta, double cosTheta) = double.SinCosPi(halfTurns);
        (double sinPhi, double cosPhi) = double.SinCosPi(column / (double)steps);
        return (sinTheta * cosPhi, sinTheta * sinPhi, cosTheta);
    }

    /// <summary>Rounds fields, given by θ, then φ, then element, with their four parts side by side.</summary>
    public static SphereSamples Of(int elements, int steps, float[] parts, double scale, (double, double, double) up)
    {
        float largest = float.Epsilon;
        foreach (float part in parts)
            largest = Math.Max(largest, Math.Abs(part));

        short[] counts = Array.ConvertAll(parts, part => (short)MathF.Round(part / largest * short.MaxValue));
        return new SphereSamples(elements, steps, counts, scale * largest / short.MaxValue, up);
    }

    /// <summary>Where a unit vector lies in the grid. One place serves every element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Place Locate(double u, double v, double w)
    {
        var place = default(Place);
        if ((u * Up.U) + (v * Up.V) + (w * Up.W) < -OnTheGround)
            return place;

        int columns = 2 * Steps;
        double theta = Math.Atan2(Math.Sqrt((u * u) + (v * v)), w) / StepRad;
        double phi = (Math.Atan2(v, u) / StepRad) + columns;
        int firstRow = Math.Min((int)theta, Steps - 1) - 1;
        int firstColumn = (int)phi - 1;
        Vector256<double> rowWeights = CubicWeights(theta - firstRow - 1);
        Vector256<double> columnWeights = CubicWeights(phi - firstColumn - 1);
        for (int i = 0; i < 4; i++)
        {
            // Past a pole, a meridian goes on as the opposite one.
            int row = firstRow + i;
            bool isPastAPole = row < 0 || row > Steps;
            int rowStart = (row > Steps ? columns - row : Math.Abs(row)) * columns;
            int column = (firstColumn + (isPastAPole ? Steps : 0)) % columns;
            for (int j = 0; j < 4; j++)
            {
                place.Starts[(4 * i) + j] = (rowStart + column) * Elements * Parts;
                place.Weights[(4 * i) + j] = rowWeights[i] * columnWeights[j] * Unit;
                column = column + 1 == columns ? 0 : column + 1;
            }
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PolarPair At(in Place place, int element)
    {
        Vector256<double> sum = default;
        for (int k = 0; k < Place.Samples; k++)
        {
            ReadOnlySpan<short> parts = _counts.AsSpan(place.Starts[k] + (element * Parts), Parts);
            sum += Vector256.Create((double)parts[0], parts[1], parts[2], parts[3]) * place.Weights[k];
        }

        return new PolarPair(new Complex(sum[0], sum[1]), new Complex(sum[2], sum[3]));
    }

    /// <summary>
    /// The weights of four even samples, at a share t of the way from the second to the third. They give the cubic
    /// whose slopes are those of the parabolas through three, as a cut's are.
    /// </summary>
    public static Vector256<double> CubicWeights(double t)
    {
        double s = 1 - t;
        return Vector256.Create(
            -0.5 * t * s * s,
            s * (1 + t - (1.5 * t * t)),
            t * (1 + s - (1.5 * s * s)),
            -0.5 * s * t * t
        );
    }

    /// <summary>
    /// A cubic leaves the straight line between two samples by at most an eighth of the second differences there.
    /// </summary>
    private double FindBound()
    {
        int columns = 2 * Steps;
        double highest = 0;
        double bend = 0;
        for (int row = 0; row <= Steps; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                for (int n = 0; n < Elements; n++)
                {
                    Complex here = CoAt(row, column, n);
                    Complex alongTheta = CoAt(row - 1, column, n) + CoAt(row + 1, column, n) - (2 * here);
                    Complex alongPhi = CoAt(row, column - 1, n) + CoAt(row, column + 1, n) - (2 * here);
                    highest = Math.Max(highest, here.SquaredMagnitude());
                    bend = Math.Max(bend, Math.Max(alongTheta.SquaredMagnitude(), alongPhi.SquaredMagnitude()));
                }
            }
        }

        double bySteps = Math.Sqrt(highest) + ((1 + 1.25) * Math.Sqrt(bend) / 8);
        return Unit * Math.Min(bySteps, Overshoot * Math.Sqrt(highest));
    }

    private Complex CoAt(int row, int column, int element)
    {
        int columns = 2 * Steps;
        if (row < 0 || row > Steps)
            (row, column) = (row < 0 ? -row : columns - row, column + Steps);
        int start = ((((row * columns) + ((column + columns) % columns)) * Elements) + element) * Parts;
        return new Complex(_counts[start], _counts[start + 1]);
    }

    /// <summary>The sixteen samples round a direction, and their weights.</summary>
    internal struct Place
    {
        public const int Samples = 16;

        public InlineArray16<int> Starts;
        public InlineArray16<double> Weights;
    }
}
