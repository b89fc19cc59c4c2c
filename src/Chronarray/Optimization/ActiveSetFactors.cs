using Chronarray.Numerics;

namespace Chronarray.Optimization;

/// <summary>
/// The factors of Goldfarb and Idnani's dual method: a basis J with J·Jᵀ the inverse Hessian, whose leading vectors
/// turn the active normals into a triangle R and whose others are orthogonal to them.
/// </summary>
internal sealed class ActiveSetFactors(int size)
{
    /// <summary>
    /// A normal depends on the active ones if its free part, squared, is below this share of the rest.
    /// </summary>
    private const double DependentShare = 1e-22;

    /// <summary>
    /// The back substitution takes this many columns together, as <see cref="RowMatrix.AddRows"/> does.
    /// </summary>
    private const int ColumnsAtOnce = 4;

    /// <summary>Row i is column i of R.</summary>
    private readonly RowMatrix _triangle = new(size, size);
    private readonly RealBuffer _projection = new(size);
    private readonly RealBuffer _residual = new(size);
    private double _freeSquared;

    /// <summary>Row i is column i of J.</summary>
    public RowMatrix Basis { get; } = new(size, size);

    public int Active { get; set; }

    /// <summary>The step that raises the projected constraint and keeps the active ones.</summary>
    public RealBuffer PrimalStep { get; } = new(size);

    /// <summary>How fast each active multiplier falls along that step.</summary>
    public RealBuffer DualStep { get; } = new(size);

    /// <summary>
    /// Finds both steps for a normal. Returns how fast the primal one raises it: 0 if it depends on the active normals.
    /// </summary>
    public double Project(ReadOnlySpan<Lanes> normal)
    {
        Basis.Multiply(normal, _projection.Values);
        return FindSteps();
    }

    /// <summary>The same for the normal of a bound, which is ±1 in one variable.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Project(int variable, double sign)
    {
        for (int i = 0; i < size; i++)
            _projection[i] = sign * Basis[i, variable];
        return FindSteps();
    }

    /// <summary>
    /// Makes the last projected normal active, by one Householder reflection. It overwrites the primal step.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Add()
    {
        int q = Active++;
        double length = Math.CopySign(Math.Sqrt(_freeSquared), _projection[q]);
        Span<Lanes> mirror = PrimalStep.Blocks;
        Simd.AddScaled(mirror, length, Basis[q]);
        _projection[q] += length;
        double factor = -1 / (length * _projection[q]);
        for (int i = q; i < size; i++)
            Simd.AddScaled(Basis[i], factor * _projection[i], mirror);
        Span<double> column = _triangle[q].Scalars();
        column[q..].Clear();
        _projection.Values[..q].CopyTo(column);
        column[q] = -length;
    }

    /// <summary>Frees an active constraint; the later ones move down one place.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Drop(int index)
    {
        Active--;
        for (int i = index; i < Active; i++)
            _triangle[i + 1].CopyTo(_triangle[i]);
        // Each moved column has one entry below the diagonal. A Givens rotation of R and J removes it.
        for (int i = index; i < Active; i++)
        {
            double a = _triangle[i, i];
            double b = _triangle[i, i + 1];
            double length = Math.Sqrt((a * a) + (b * b));
            double cos = a / length;
            double sin = b / length;
            for (int column = i; column < Active; column++)
            {
                double upper = _triangle[column, i];
                double lower = _triangle[column, i + 1];
                _triangle[column, i] = (cos * upper) + (sin * lower);
                _triangle[column, i + 1] = (cos * lower) - (sin * upper);
            }

            _triangle[i, i + 1] = 0;
            Span<Lanes> first = Basis[i];
            Span<Lanes> second = Basis[i + 1];
            for (int k = 0; k < first.Length; k++)
            {
                Lanes upper = first[k];
                Lanes lower = second[k];
                first[k] = (upper * cos) + (lower * sin);
                second[k] = (lower * cos) - (upper * sin);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private double FindSteps()
    {
        Span<double> projection = _projection.Values;
        Span<double> residual = _residual.Values;
        Span<double> rates = DualStep.Values;
        double heldSquared = 0;
        double freeSquared = 0;
        foreach (double along in projection[..Active])
            heldSquared += along * along;
        foreach (double along in projection[Active..])
            freeSquared += along * along;
        PrimalStep.Clear();
        Basis.AddRows(Active, projection[Active..], PrimalStep.Blocks);

        // Back substitution, four columns at a time: their own triangle in scalars, and the rest of them together.
        projection.CopyTo(residual);
        Span<double> falls = stackalloc double[ColumnsAtOnce];
        for (int end = Active; end > 0; end -= ColumnsAtOnce)
        {
            int first = Math.Max(0, end - ColumnsAtOnce);
            for (int i = end - 1; i >= first; i--)
            {
                double rest = residual[i];
                for (int j = end - 1; j > i; j--)
                    rest -= rates[j] * _triangle[j, i];
                rates[i] = rest * (1 / _triangle[i, i]);
                falls[i - first] = -rates[i];
            }

            _triangle.AddRows(first, falls[..(end - first)], _residual.Blocks[..Simd.Blocks(first)]);
        }

        _freeSquared = freeSquared;
        return freeSquared > DependentShare * heldSquared ? freeSquared : 0;
    }
}
