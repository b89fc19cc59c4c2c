namespace Chronarray.Numerics;

/// <summary>
/// Samples a sum of coefficients times functions of u and v on a grid. Immutable, so threads may share one.
/// </summary>
internal abstract class PlaneSampler
{
    public abstract GridShape Shape { get; }

    /// <summary>The transform, with work space for one caller.</summary>
    public abstract IPlaneTransform NewTransform();
}

/// <summary>The map from coefficients to a grid's samples, and its transpose. It is for one thread.</summary>
internal interface IPlaneTransform
{
    void Forward(ComplexBuffer coefficients, PlaneGrid samples);

    /// <summary>Writes the derivative of Σ weight·sample by each coefficient, and clears the weights.</summary>
    void Transpose(PlaneGrid weights, ComplexBuffer byCoefficient);
}

/// <summary>Samples a sum of any functions, from a table of each. Its time and memory are terms × samples.</summary>
internal sealed class DensePlaneSampler : PlaneSampler, IPlaneTransform
{
    private readonly ComplexBuffer[] _terms;

    public DensePlaneSampler(int count, GridShape shape, Func<int, double, double, Complex> term)
    {
        Shape = shape;
        _terms = new ComplexBuffer[count];
        for (int n = 0; n < count; n++)
        {
            _terms[n] = new ComplexBuffer(shape.Count);
            for (int entry = 0; entry < shape.Count; entry++)
            {
                (double u, double v) = shape.PlaceOf(entry);
                _terms[n][entry] = term(n, u, v);
            }
        }
    }

    public override GridShape Shape { get; }

    public override IPlaneTransform NewTransform() => this;

    [MethodImpl(Simd.Kernel)]
    public void Forward(ComplexBuffer coefficients, PlaneGrid samples)
    {
        Span<Lanes> re = samples.Re.Blocks;
        Span<Lanes> im = samples.Im.Blocks;
        re.Clear();
        im.Clear();
        for (int n = 0; n < _terms.Length; n++)
        {
            Span<ComplexLanes> term = _terms[n].Blocks;
            var coefficient = ComplexLanes.All(coefficients[n]);
            for (int i = 0; i < term.Length; i++)
            {
                ComplexLanes product = coefficient * term[i];
                re[i] += product.Re;
                im[i] += product.Im;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public void Transpose(PlaneGrid weights, ComplexBuffer byCoefficient)
    {
        Span<Lanes> re = weights.Re.Blocks;
        Span<Lanes> im = weights.Im.Blocks;
        for (int n = 0; n < _terms.Length; n++)
        {
            Span<ComplexLanes> term = _terms[n].Blocks;
            ComplexLanes sum = default;
            for (int i = 0; i < term.Length; i++)
                sum += new ComplexLanes(re[i], im[i]) * term[i];
            byCoefficient[n] = sum.Sum();
        }

        re.Clear();
        im.Clear();
    }
}
