using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>Eight symmetric 3 × 3 matrices, each over a cone's rows (r, a, b).</summary>
internal readonly record struct ConeWeights(Lanes RR, Lanes RA, Lanes RB, Lanes AA, Lanes AB, Lanes BB);

/// <summary>
/// The Nesterov–Todd scaling W of a group of cones, with W·z = W⁻¹·s = λ, and the cones' algebra at λ. In every vector
/// here, blocks i, i + 1 and i + 2 are the r, a and b of eight cones.
/// </summary>
internal sealed class ConeScaling(int rows)
{
    /// <summary>Each cone's scaling point, whose determinant is 1.</summary>
    private readonly RealBuffer _point = new(rows);

    /// <summary>For each cone: the size of its scaling, one over its square, and one over 1 + the point's r.</summary>
    private readonly RealBuffer _factors = new(rows);

    public RealBuffer Lambda { get; } = new(rows);

    /// <summary>Adds a multiple of the cones' identity.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void AddIdentity(Span<Lanes> v, double amount)
    {
        for (int i = 0; i < v.Length; i += 3)
            v[i] += Simd.All(amount);
    }

    /// <summary>sum −= u ∘ v, the cones' own product.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void SubtractProduct(ReadOnlySpan<Lanes> u, ReadOnlySpan<Lanes> v, Span<Lanes> sum)
    {
        for (int i = 0; i < sum.Length; i += 3)
        {
            sum[i] -= (u[i] * v[i]) + (u[i + 1] * v[i + 1]) + (u[i + 2] * v[i + 2]);
            sum[i + 1] -= (u[i] * v[i + 1]) + (u[i + 1] * v[i]);
            sum[i + 2] -= (u[i] * v[i + 2]) + (u[i + 2] * v[i]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    public void Update(ReadOnlySpan<Lanes> s, ReadOnlySpan<Lanes> z)
    {
        Span<Lanes> point = _point.Blocks;
        Span<Lanes> factors = _factors.Blocks;
        for (int i = 0; i < point.Length; i += 3)
        {
            Lanes sNorm = Vector512.Sqrt(Lorentz(s, s, i));
            Lanes zNorm = Vector512.Sqrt(Lorentz(z, z, i));
            Lanes bySlack = Lanes.One / sNorm;
            Lanes byDual = Lanes.One / zNorm;
            Lanes product = ((s[i] * z[i]) + (s[i + 1] * z[i + 1]) + (s[i + 2] * z[i + 2])) * bySlack * byDual;
            Lanes half = Lanes.One / Vector512.Sqrt((Lanes.One + product) * 2);
            point[i] = half * ((s[i] * bySlack) + (z[i] * byDual));
            point[i + 1] = half * ((s[i + 1] * bySlack) - (z[i + 1] * byDual));
            point[i + 2] = half * ((s[i + 2] * bySlack) - (z[i + 2] * byDual));
            factors[i] = Vector512.Sqrt(sNorm * byDual);
            factors[i + 1] = zNorm * bySlack;
            factors[i + 2] = Lanes.One / (Lanes.One + point[i]);
        }

        Apply(z, Lambda.Blocks);
    }

    /// <summary>W⁻² for one block of cones.</summary>
    [MethodImpl(Simd.Inline)]
    public ConeWeights Weights(int block)
    {
        Span<Lanes> point = _point.Blocks.Slice(3 * block, 3);
        Lanes scale = _factors.Blocks[(3 * block) + 1];
        Lanes r = (scale + scale) * point[0];
        Lanes a = (scale + scale) * point[1];
        Lanes b = (scale + scale) * point[2];
        return new ConeWeights(
            RR: (r * point[0]) - scale,
            RA: -r * point[1],
            RB: -r * point[2],
            AA: (a * point[1]) + scale,
            AB: a * point[2],
            BB: (b * point[2]) + scale
        );
    }

    /// <summary>result = W·v; the two may be one span.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Apply(ReadOnlySpan<Lanes> v, Span<Lanes> result)
    {
        Span<Lanes> point = _point.Blocks;
        Span<Lanes> factors = _factors.Blocks;
        for (int i = 0; i < point.Length; i += 3)
        {
            Lanes along = Simd.MulAdd(point[i + 1], v[i + 1], point[i + 2] * v[i + 2]);
            Lanes shift = Simd.MulAdd(along, factors[i + 2], v[i]);
            result[i] = factors[i] * Simd.MulAdd(point[i], v[i], along);
            result[i + 1] = factors[i] * Simd.MulAdd(shift, point[i + 1], v[i + 1]);
            result[i + 2] = factors[i] * Simd.MulAdd(shift, point[i + 2], v[i + 2]);
        }
    }

    /// <summary>v = W⁻²·v.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Weigh(Span<Lanes> v)
    {
        Span<Lanes> point = _point.Blocks;
        Span<Lanes> factors = _factors.Blocks;
        for (int i = 0; i < point.Length; i += 3)
        {
            Lanes along = Lorentz(point, v, i) * 2;
            v[i] = factors[i + 1] * ((along * point[i]) - v[i]);
            v[i + 1] = factors[i + 1] * (v[i + 1] - (along * point[i + 1]));
            v[i + 2] = factors[i + 1] * (v[i + 2] - (along * point[i + 2]));
        }
    }

    /// <summary>Solves λ ∘ result = v.</summary>
    [MethodImpl(Simd.Kernel)]
    public void DivideByLambda(ReadOnlySpan<Lanes> v, Span<Lanes> result)
    {
        Span<Lanes> lambda = Lambda.Blocks;
        for (int i = 0; i < lambda.Length; i += 3)
        {
            Lanes first = Lorentz(lambda, v, i) / Lorentz(lambda, lambda, i);
            Lanes inverse = Lanes.One / lambda[i];
            result[i] = first;
            result[i + 1] = (v[i + 1] - (first * lambda[i + 1])) * inverse;
            result[i + 2] = (v[i + 2] - (first * lambda[i + 2])) * inverse;
        }
    }

    /// <summary>
    /// One over the longest step from λ along a direction that stays in the cones; 0 if none leaves them.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double Steepness(ReadOnlySpan<Lanes> direction)
    {
        Span<Lanes> lambda = Lambda.Blocks;
        Lanes most = Lanes.Zero;
        for (int i = 0; i < lambda.Length; i += 3)
        {
            Lanes own = Lorentz(lambda, lambda, i);
            Lanes mixed = Lorentz(lambda, direction, i);
            Lanes discriminant = (mixed * mixed) - (own * Lorentz(direction, direction, i));
            Lanes root = Vector512.Sqrt(Vector512.MaxNative(discriminant, Lanes.Zero));
            most = Vector512.MaxNative(most, (root - mixed) / own);
        }

        return Simd.Largest(most);
    }

    /// <summary>r·r′ − a·a′ − b·b′. Of a point with itself, this is its determinant, which is positive inside.</summary>
    [MethodImpl(Simd.Inline)]
    private static Lanes Lorentz(ReadOnlySpan<Lanes> u, ReadOnlySpan<Lanes> v, int i) =>
        (u[i] * v[i]) - Simd.MulAdd(u[i + 1], v[i + 1], u[i + 2] * v[i + 2]);
}
