using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>A symmetric 3 × 3 block, over a cone's rows (r, a, b).</summary>
internal readonly record struct ConeBlock(double RR, double RA, double RB, double AA, double AB, double BB);

/// <summary>The Nesterov–Todd scaling W, with W·z = W⁻¹·s = λ, and the cones' algebra at λ.</summary>
internal sealed class ConeScaling(int linearRows, int rows)
{
    /// <summary>For a linear row, its scale. For a cone, the unit scaling point.</summary>
    private readonly double[] _point = new double[rows];
    private readonly double[] _size = new double[(rows - linearRows) / 3];

    public double[] Lambda { get; } = new double[rows];

    public int Degree => linearRows + _size.Length;

    /// <summary>Adds a multiple of the cones' identity.</summary>
    public void AddIdentity(Span<double> v, double amount)
    {
        for (int i = 0; i < linearRows; i++)
            v[i] += amount;
        for (int i = linearRows; i < rows; i += 3)
            v[i] += amount;
    }

    [MethodImpl(Simd.Kernel)]
    public void Update(ReadOnlySpan<double> s, ReadOnlySpan<double> z)
    {
        for (int i = 0; i < linearRows; i++)
            _point[i] = Math.Sqrt(s[i] / z[i]);
        for (int cone = 0; cone < _size.Length; cone++)
        {
            int i = FirstRowOf(cone);
            double sNorm = Math.Sqrt(Determinant(s, i));
            double zNorm = Math.Sqrt(Determinant(z, i));
            double product = (s[i] * z[i]) + (s[i + 1] * z[i + 1]) + (s[i + 2] * z[i + 2]);
            double half = 1 / Math.Sqrt(2 + (2 * product / (sNorm * zNorm)));
            double bySlack = half / sNorm;
            double byDual = half / zNorm;
            _point[i] = (s[i] * bySlack) + (z[i] * byDual);
            _point[i + 1] = (s[i + 1] * bySlack) - (z[i + 1] * byDual);
            _point[i + 2] = (s[i + 2] * bySlack) - (z[i + 2] * byDual);
            _size[cone] = Math.Sqrt(sNorm / zNorm);
        }

        Apply(z, Lambda, inverse: false);
    }

    /// <summary>A linear row's entry of W⁻².</summary>
    public double LinearWeight(int row) => 1 / (_point[row] * _point[row]);

    /// <summary>A cone's block of W⁻².</summary>
    [MethodImpl(Simd.Inline)]
    public ConeBlock ConeWeight(int cone)
    {
        int i = FirstRowOf(cone);
        double scale = 1 / (_size[cone] * _size[cone]);
        double r = _point[i];
        double a = _point[i + 1];
        double b = _point[i + 2];
        double twice = 2 * scale;
        return new(
            (twice * r * r) - scale,
            -twice * r * a,
            -twice * r * b,
            (twice * a * a) + scale,
            twice * a * b,
            (twice * b * b) + scale
        );
    }

    /// <summary>result = W·v or W⁻¹·v; the two may be one span.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Apply(ReadOnlySpan<double> v, Span<double> result, bool inverse)
    {
        for (int i = 0; i < linearRows; i++)
            result[i] = inverse ? v[i] / _point[i] : v[i] * _point[i];
        double sign = inverse ? -1 : 1;
        for (int cone = 0; cone < _size.Length; cone++)
        {
            int i = FirstRowOf(cone);
            double size = inverse ? 1 / _size[cone] : _size[cone];
            double r = _point[i];
            double a = sign * _point[i + 1];
            double b = sign * _point[i + 2];
            double along = (a * v[i + 1]) + (b * v[i + 2]);
            double shift = v[i] + (along / (1 + r));
            result[i] = size * ((r * v[i]) + along);
            result[i + 1] = size * (v[i + 1] + (shift * a));
            result[i + 2] = size * (v[i + 2] + (shift * b));
        }
    }

    /// <summary>v = W⁻²·v.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Weigh(Span<double> v)
    {
        for (int i = 0; i < linearRows; i++)
            v[i] *= LinearWeight(i);
        for (int cone = 0; cone < _size.Length; cone++)
        {
            int i = FirstRowOf(cone);
            double scale = 1 / (_size[cone] * _size[cone]);
            double along = 2 * ((_point[i] * v[i]) - (_point[i + 1] * v[i + 1]) - (_point[i + 2] * v[i + 2]));
            v[i] = scale * ((along * _point[i]) - v[i]);
            v[i + 1] = scale * (v[i + 1] - (along * _point[i + 1]));
            v[i + 2] = scale * (v[i + 2] - (along * _point[i + 2]));
        }
    }

    /// <summary>sum −= u ∘ v, the cones' own product.</summary>
    [MethodImpl(Simd.Kernel)]
    public void SubtractProduct(ReadOnlySpan<double> u, ReadOnlySpan<double> v, Span<double> sum)
    {
        for (int i = 0; i < linearRows; i++)
            sum[i] -= u[i] * v[i];
        for (int i = linearRows; i < rows; i += 3)
        {
            sum[i] -= (u[i] * v[i]) + (u[i + 1] * v[i + 1]) + (u[i + 2] * v[i + 2]);
            sum[i + 1] -= (u[i] * v[i + 1]) + (u[i + 1] * v[i]);
            sum[i + 2] -= (u[i] * v[i + 2]) + (u[i + 2] * v[i]);
        }
    }

    /// <summary>Replaces v with the u for which λ ∘ u = v.</summary>
    [MethodImpl(Simd.Kernel)]
    public void DivideByLambda(Span<double> v)
    {
        double[] l = Lambda;
        for (int i = 0; i < linearRows; i++)
            v[i] /= l[i];
        for (int i = linearRows; i < rows; i += 3)
        {
            double first = ((l[i] * v[i]) - (l[i + 1] * v[i + 1]) - (l[i + 2] * v[i + 2])) / Determinant(l, i);
            double inverse = 1 / l[i];
            v[i] = first;
            v[i + 1] = (v[i + 1] - (first * l[i + 1])) * inverse;
            v[i + 2] = (v[i + 2] - (first * l[i + 2])) * inverse;
        }
    }

    /// <summary>
    /// One over the longest step from λ along a direction that stays in the cones; 0 if none leaves them.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double Steepness(ReadOnlySpan<double> direction)
    {
        double[] l = Lambda;
        double most = 0;
        for (int i = 0; i < linearRows; i++)
            most = Math.Max(most, -direction[i] / l[i]);
        for (int i = linearRows; i < rows; i += 3)
        {
            double own = Determinant(l, i);
            double mixed = (l[i] * direction[i]) - (l[i + 1] * direction[i + 1]) - (l[i + 2] * direction[i + 2]);
            double discriminant = (mixed * mixed) - (own * Determinant(direction, i));
            most = Math.Max(most, (Math.Sqrt(Math.Max(0, discriminant)) - mixed) / own);
        }

        return most;
    }

    [MethodImpl(Simd.Inline)]
    private int FirstRowOf(int cone) => linearRows + (3 * cone);

    /// <summary>r² − a² − b², which is positive inside a cone.</summary>
    [MethodImpl(Simd.Inline)]
    private static double Determinant(ReadOnlySpan<double> v, int i) =>
        (v[i] * v[i]) - (v[i + 1] * v[i + 1]) - (v[i + 2] * v[i + 2]);
}
