using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The part of a sidelobe norm that lies within a main lobe's reach on the disc, along rays from the aim. A point
/// counts as far as the pattern fails to fall there, so a sidelobe counts in full, and so does one that is flattened
/// into a shoulder.
/// </summary>
internal sealed class SoftRays
{
    private const int Rays = 36;
    private const int Steps = 16;

    /// <summary>Nearer the aim than this many steps, the lobe's top may lie on either side.</summary>
    private const int FirstStep = 3;

    /// <summary>
    /// A main lobe falls at least as fast as the Gaussian whose ln(power) is down by this at the reach. A usual one
    /// falls over twice as fast.
    /// </summary>
    private const double LeastLogFall = 6;

    private readonly Direction[][] _rays;
    private readonly double[][] _leastFalls;
    private readonly Complex[][] _values;

    public SoftRays(Ellipse reach)
    {
        _rays = new Direction[Rays][];
        _leastFalls = new double[Rays][];
        for (int ray = 0; ray < Rays; ray++)
        {
            double halfTurns = 2.0 * ray / Rays;
            double[] shares =
            [
                .. Enumerable
                    .Range(FirstStep, Steps - FirstStep + 1)
                    .Select(step => step / (double)Steps)
                    .TakeWhile(share => reach.At(halfTurns, share).IsVisible),
            ];
            _rays[ray] = Array.ConvertAll(shares, share => reach.At(halfTurns, share));
            _leastFalls[ray] = Array.ConvertAll(shares, share => LeastLogFall * ((2 * share) + (1.0 / Steps)) / Steps);
        }

        _values = Array.ConvertAll(_rays, ray => new Complex[ray.Length]);
    }

    /// <summary>Samples the rays, and returns the highest power that counts.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Measure(DiscSamples samples)
    {
        double highest = 0;
        for (int ray = 0; ray < Rays; ray++)
        {
            for (int k = 0; k < _rays[ray].Length; k++)
                _values[ray][k] = samples.ValueAt(_rays[ray][k]);
            for (int k = 0; k < _rays[ray].Length - 1; k++)
                highest = Math.Max(highest, Counted(ray, k).Power);
        }

        return highest;
    }

    /// <inheritdoc cref="DiscSamples.SumNorm"/>
    [MethodImpl(Simd.Kernel)]
    public double SumNorm(DiscSamples samples, in PowerNorm norm, double scale)
    {
        double sum = 0;
        for (int ray = 0; ray < Rays; ray++)
        {
            for (int k = 0; k < _rays[ray].Length - 1; k++)
            {
                (double power, double byFall) = Counted(ray, k);
                double term = norm.TermOf(power);
                sum += term;
                if (scale == 0 || term == 0)
                    continue;

                AddLogPowerWeight(samples, ray, k, scale * term * (1 + byFall));
                if (byFall != 0)
                    AddLogPowerWeight(samples, ray, k + 1, -scale * term * byFall);
            }
        }

        return sum;
    }

    /// <summary>
    /// A point's power times its gate, and the derivative of that product's logarithm by the fall in ln(power) to the
    /// next point. The gate goes smoothly from 1 where nothing falls to 0 where the fall is the least allowed.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private (double Power, double ByFall) Counted(int ray, int k)
    {
        double power = _values[ray][k].SquaredMagnitude();
        double next = _values[ray][k + 1].SquaredMagnitude();
        if (next >= power)
            return (power, 0);

        double leastFall = _leastFalls[ray][k];
        double open = 1 - (Math.Log(power / (next + Levels.Tiny)) / leastFall);
        if (open <= 0)
            return default;

        double gate = open * open * (3 - (2 * open));
        return (power * gate, -6 * open * (1 - open) / (gate * leastFall));
    }

    private void AddLogPowerWeight(DiscSamples samples, int ray, int k, double weight)
    {
        Complex value = _values[ray][k];
        samples.AddWeight(
            _rays[ray][k],
            Complex.Conjugate(value) * (2 * weight / (value.SquaredMagnitude() + Levels.Tiny))
        );
    }
}
