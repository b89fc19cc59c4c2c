using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The power that any coefficients radiate from a long array, in O(N log N). It is ∫ density(u)·|F(u)|² du, and |F|² is
/// band-limited, so that is a weighted sum of an FFT's samples. The elements must share one pattern.
/// </summary>
internal sealed class PowerIntegral
{
    /// <summary>
    /// |F|² has up to L cycles per unit of u for an array L long. This samples it twice as finely as that needs.
    /// </summary>
    private const double SamplesPerLobe = 4;

    /// <summary>
    /// A sinc under a Gaussian of this width, cut this many samples out, interpolates such samples to about 1e-8.
    /// </summary>
    private const double WindowSamples = 4;
    private const int Taps = 24;

    /// <summary>
    /// A shorter array is sampled as if it were this long, so that the taps reach only just past visible space.
    /// </summary>
    private const double LeastWavelengths = 64;

    private readonly Aperture _aperture;
    private readonly SumSampler _sampler;
    private readonly SplitBuffer _cells;
    private readonly ComplexBuffer _spectrum;
    private readonly RealBuffer _weights;

    public PowerIntegral(Aperture aperture)
    {
        _aperture = aperture;
        double step = 1 / (SamplesPerLobe * Math.Max(LeastWavelengths, aperture.LongestWavelengths));
        double reach = 1 + ((Taps + 1) * step);
        _sampler =
            aperture.Motion == Motion.None
                ? aperture.NewArrayFactorSampler(reach, step, SpreadingKernel.Exact)
                : SumSampler.ForMoving(
                    aperture.Count,
                    aperture.LongestWavelengths / 2,
                    reach,
                    step,
                    SpreadingKernel.Exact
                );
        _cells = _sampler.NewCells();
        _spectrum = new ComplexBuffer(_sampler.Size);
        _weights = new RealBuffer(_sampler.Size);
        FillWeights();
    }

    /// <summary>About how long <see cref="Of"/> takes.</summary>
    public double Nanoseconds => (_sampler.Size * Math.Log2(_sampler.Size) / 2) + (20.0 * _aperture.Count);

    /// <summary>Call first, and again when the elements have moved.</summary>
    public void Place()
    {
        if (_aperture.Motion != Motion.None)
            _sampler.Place(_aperture.Position.Values);
    }

    /// <summary>The power of coefficients that hold their whole phase, the steering included.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Of(ComplexBuffer coefficients)
    {
        _sampler.Forward(coefficients, _cells, _spectrum);
        Span<ComplexLanes> spectrum = _spectrum.Blocks;
        Span<Lanes> weights = _weights.Blocks;
        Lanes power = Lanes.Zero;
        for (int i = 0; i < spectrum.Length; i++)
            power = Simd.MulAdd(spectrum[i].SquaredMagnitude(), weights[i], power);
        return Simd.Sum(power);
    }

    /// <summary>
    /// A sample's weight is the integral of the density times its interpolating function. Where the density is smooth
    /// over the taps, that is the density times the step. Near the edges it is not, and nor is a table that is finer
    /// than a lobe.
    /// </summary>
    private void FillWeights()
    {
        double step = _sampler.Step;
        bool isRough = _aperture.Gains?.Table?.FinestStepRad < 2 * SamplesPerLobe * step;
        int lastSmooth = isRough ? -1 : (int)(1 / step) - (2 * Taps);
        for (int k = -lastSmooth; k <= lastSmooth; k++)
            AddWeight(k, step * Density(k * step));

        double innerU = Math.Max(0, (lastSmooth - Taps) * step);
        foreach ((double angle, double angleWeight) in Gauss.Nodes(Math.Asin(innerU), Math.PI / 2, step))
        {
            double u = Math.Sin(angle);
            double width = angleWeight * Math.Cos(angle);
            double positive = width * Density(u);
            double negative = width * Density(-u);
            int nearest = (int)Math.Round(u / step);
            for (int k = nearest - Taps; k <= nearest + Taps; k++)
            {
                if (Math.Abs(k) <= lastSmooth)
                    continue;
                double share = Interpolator((u / step) - k);
                AddWeight(k, positive * share);
                AddWeight(-k, negative * share);
            }
        }
    }

    private static double Interpolator(double samples)
    {
        double sinc = samples == 0 ? 1 : double.SinPi(samples) / (Math.PI * samples);
        return sinc * Math.Exp(-samples * samples / (2 * WindowSamples * WindowSamples));
    }

    private double Density(double u) => _aperture.Gains is { } gains ? gains.PowerDensity(u) : 0.5;

    private void AddWeight(int sample, double weight)
    {
        int entry = _sampler.EntryOf(sample);
        double gain = _sampler.Gain?[entry] ?? 1;
        _weights[entry] += weight * gain * gain;
    }
}
