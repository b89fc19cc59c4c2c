namespace Chronarray.Numerics;

/// <summary>
/// The Kaiser–Bessel window that spreads an off-grid point over nearby cells, for a non-uniform FFT.
/// Each cell's piece is a polynomial, so all the cells are evaluated at once.
/// </summary>
internal sealed class SpreadingKernel
{
    private static readonly Lazy<SpreadingKernel> LazyQuick = new(() =>
        new SpreadingKernel(cells: 8, terms: 10, band: 0.28)
    );
    private static readonly Lazy<SpreadingKernel> LazyExact = new(() =>
        new SpreadingKernel(cells: 16, terms: 16, band: 0.25)
    );

    private readonly double _shape;
    private readonly int _terms;
    private readonly RowMatrix _coefficients;

    private SpreadingKernel(int cells, int terms, double band)
    {
        Cells = cells;
        _terms = terms;
        Band = band;
        // The shape parameter with the least aliasing, by the rule of Beatty, Nishimura and Pauly (2005).
        _shape = Math.PI * Math.Sqrt(Math.Pow((1 - band) * cells, 2) - 0.8);
        _coefficients = new RowMatrix(terms, cells);
        // Each cell's polynomial goes through the window at the Chebyshev nodes.
        double[] nodes = new double[terms];
        double[] values = new double[terms];
        for (int i = 0; i < terms; i++)
            nodes[i] = Math.Cos(Math.PI * (i + 0.5) / terms);
        for (int cell = 0; cell < cells; cell++)
        {
            for (int i = 0; i < terms; i++)
            {
                double z = ((2 * cell) + 1 - cells - nodes[i]) / cells;
                values[i] = BesselI0(_shape * Math.Sqrt(1 - (z * z))) * Math.Exp(-_shape);
            }

            double[] fit = Polynomial.Through(nodes, values);
            for (int power = 0; power < terms; power++)
                _coefficients[power, cell] = fit[power];
        }
    }

    /// <summary>Errors near 1e-6 of the sum of the inputs' magnitudes.</summary>
    public static SpreadingKernel Quick => LazyQuick.Value;

    /// <summary>Errors near 1e-13 of that sum.</summary>
    public static SpreadingKernel Exact => LazyExact.Value;

    public int Cells { get; }

    /// <summary>The highest frequency, in turns a cell, at which those errors hold.</summary>
    public double Band { get; }

    /// <summary>
    /// The window's Fourier transform at a frequency, in turns a cell, up to about <see cref="Band"/>.
    /// </summary>
    public double Transform(double frequency)
    {
        double turn = Math.PI * Cells * frequency;
        double root = Math.Sqrt((_shape * _shape) - (turn * turn));
        return Cells * (Math.Exp(root - _shape) - Math.Exp(-root - _shape)) / (2 * root);
    }

    /// <summary>
    /// Fills the weights of a point's cells and their derivatives by its position, and returns the first cell.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public int Spread(double positionCells, Span<Lanes> weights, Span<Lanes> slopes)
    {
        double whole = Math.Floor(positionCells);
        Lanes t = Simd.All((2 * (positionCells - whole)) - 1);
        for (int block = 0; block < weights.Length; block++)
        {
            Lanes value = _coefficients[_terms - 1][block];
            Lanes slope = Lanes.Zero;
            for (int power = _terms - 2; power >= 0; power--)
            {
                slope = Simd.MulAdd(slope, t, value);
                value = Simd.MulAdd(value, t, _coefficients[power][block]);
            }

            weights[block] = value;
            slopes[block] = slope + slope;
        }

        return (int)whole + 1 - (Cells / 2);
    }

    /// <summary>The series Σ (x²/4)ᵏ / (k!)², summed until its terms are below rounding.</summary>
    private static double BesselI0(double x)
    {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-18 * sum; k++)
        {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }

        return sum;
    }
}
