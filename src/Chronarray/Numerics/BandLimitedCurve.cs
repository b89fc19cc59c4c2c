namespace Chronarray.Numerics;

/// <summary>
/// A complex function known at even steps, at least 32 to its shortest period. That is so dense that a polynomial
/// through 13 samples gives it, and its derivatives, between them to about 1e-13 of its largest value.
/// </summary>
internal sealed class BandLimitedCurve(Complex[] samples, double step, double noise) : Curve(step, noise)
{
    /// <summary>The samples needed beyond each end of the range in use.</summary>
    public const int Margin = Side + 2;

    private const int Side = 6;
    private const int Points = (2 * Side) + 1;
    private const int Row = 2 * Simd.Width;

    /// <summary>Entry [point·Row + power]: the Lagrange basis on the nodes −6 to 6.</summary>
    private static readonly double[] Basis = BuildBasis();

    private readonly int _middle = samples.Length / 2;

    /// <summary>The curve through a sampler's spectrum, out to the reach on each side.</summary>
    [MethodImpl(Simd.Kernel)]
    public static BandLimitedCurve Of(GridSampler sampler, ComplexBuffer spectrum, double reach, double noise = 0)
    {
        int side = (int)(reach / sampler.Step) + Margin;
        int wrap = sampler.Size - 1;
        Complex[] values = GC.AllocateUninitializedArray<Complex>((2 * side) + 1);
        RealBuffer? gain = sampler.Gain;
        for (int k = -side; k <= side; k++)
            values[side + k] = spectrum[k & wrap] * (gain?[k & wrap] ?? 1);
        return new BandLimitedCurve(values, sampler.Step, noise);
    }

    public override double PowerAtSample(int k) => samples[_middle + k].SquaredMagnitude();

    [MethodImpl(Simd.Kernel)]
    public override FieldPoint At(double u)
    {
        double nearest = Math.Round(u / Step);
        double t = (u / Step) - nearest;
        ReadOnlySpan<Complex> near = samples.AsSpan(_middle + (int)nearest - Side, Points);
        Lanes lowRe = default;
        Lanes lowIm = default;
        Lanes highRe = default;
        Lanes highIm = default;
        for (int point = 0; point < Points; point++)
        {
            Lanes low = Vector512.Create(Basis, point * Row);
            Lanes high = Vector512.Create(Basis, (point * Row) + Simd.Width);
            Lanes re = Simd.All(near[point].Real);
            Lanes im = Simd.All(near[point].Imaginary);
            lowRe = Simd.MulAdd(low, re, lowRe);
            lowIm = Simd.MulAdd(low, im, lowIm);
            highRe = Simd.MulAdd(high, re, highRe);
            highIm = Simd.MulAdd(high, im, highIm);
        }

        Span<Lanes> blocks = [lowRe, highRe, lowIm, highIm];
        Span<double> coefficients = blocks.Scalars();
        // Real and imaginary parts side by side, since Complex's operators are not inlined.
        Vector128<double> value = default;
        Vector128<double> slope = default;
        Vector128<double> halfCurvature = default;
        for (int power = Points - 1; power >= 0; power--)
        {
            halfCurvature = (halfCurvature * t) + slope;
            slope = (slope * t) + value;
            value = (value * t) + Vector128.Create(coefficients[power], coefficients[Row + power]);
        }

        slope = slope / Step;
        halfCurvature = halfCurvature * (2 / (Step * Step));
        return new FieldPoint(
            new Complex(value[0], value[1]),
            new Complex(slope[0], slope[1]),
            new Complex(halfCurvature[0], halfCurvature[1])
        );
    }

    /// <summary>
    /// ∫|F|² du: the trapezoid rule with its end correction, and two-point Hermite rules for the loose ends.
    /// </summary>
    public override double Energy(double from, double to)
    {
        int first = (int)Math.Ceiling(from / Step);
        int last = (int)Math.Floor(to / Step);
        if (last <= first)
            return Piece(from, to);
        double sum = -(PowerAtSample(first) + PowerAtSample(last)) / 2;
        for (int k = first; k <= last; k++)
            sum += PowerAtSample(k);
        double correction = Step * Step / 12 * (At(first * Step).PowerSlope - At(last * Step).PowerSlope);
        return (sum * Step) + correction + Piece(from, first * Step) + Piece(last * Step, to);

        double Piece(double a, double b)
        {
            FieldPoint left = At(a);
            FieldPoint right = At(b);
            return ((b - a) * (left.Power + right.Power) / 2)
                + ((b - a) * (b - a) * (left.PowerSlope - right.PowerSlope) / 12);
        }
    }

    private static double[] BuildBasis()
    {
        // Products of small whole numbers are exact, so each entry is rounded once.
        double[] basis = new double[Points * Row];
        for (int point = 0; point < Points; point++)
        {
            Span<double> product = basis.AsSpan(point * Row, Points);
            product[0] = 1;
            double divisor = 1;
            for (int other = 0; other < Points; other++)
            {
                if (other == point)
                    continue;
                for (int power = Points - 1; power >= 0; power--)
                    product[power] = (power > 0 ? product[power - 1] : 0) - (product[power] * (other - Side));
                divisor *= point - other;
            }

            for (int power = 0; power < Points; power++)
                product[power] /= divisor;
        }

        return basis;
    }
}
