using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Chronarray.Numerics;

namespace Chronarray.Benchmarks;

/// <summary>
/// One harmonic of an array whose gaps have just moved, at 8 samples to a sidelobe, by the non-uniform FFT.
/// transforms_peer.cpp gives FINUFFT the same job.
/// </summary>
public class UnevenPattern
{
    private ComplexBuffer _coefficients = null!;
    private double[] _positions = [];
    private Transform _quick = null!;
    private Transform _exact = null!;

    [Params(16, 64, 1000, 10_000)]
    public int Elements { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _positions = new double[Elements];
        _coefficients = new ComplexBuffer(Elements);
        for (int n = 0; n < Elements; n++)
        {
            _positions[n] = (0.5 * (n - (Elements / 2))) + (0.1 * Math.Sin(n * n));
            _coefficients[n] = Complex.FromPolarCoordinates(1, n * n);
        }

        _quick = NewTransform(SpreadingKernel.Quick);
        _exact = NewTransform(SpreadingKernel.Exact);
    }

    /// <summary>To 1e-6, as in a search.</summary>
    [Benchmark]
    public void Quick() => Run(_quick);

    /// <summary>To 1e-13, as in the exact figures.</summary>
    [Benchmark]
    public void Exact() => Run(_exact);

    private Transform NewTransform(SpreadingKernel kernel)
    {
        double step = 1 / (8 * 0.5 * Elements);
        var sampler = SumSampler.ForMoving(Elements, (Elements / 4.0) + 1, 1, step, kernel);
        return new Transform(sampler, sampler.NewCells(), new ComplexBuffer(sampler.Size));
    }

    [MethodImpl(Simd.Kernel)]
    private void Run(Transform transform)
    {
        transform.Sampler.Place(_positions);
        transform.Sampler.Forward(_coefficients, transform.Cells, transform.Spectrum);

        // The window is divided out, as FINUFFT does.
        Span<ComplexLanes> spectrum = transform.Spectrum.Blocks;
        Span<Vector512<double>> gains = transform.Sampler.Gain!.Blocks;
        for (int i = 0; i < spectrum.Length; i++)
            spectrum[i] *= gains[i];
    }

    private sealed record Transform(SumSampler Sampler, SplitBuffer Cells, ComplexBuffer Spectrum);
}
