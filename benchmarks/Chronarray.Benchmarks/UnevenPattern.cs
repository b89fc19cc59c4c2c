using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Chronarray.Numerics;

namespace Chronarray.Benchmarks;

/// <summary>
/// One harmonic of an array whose gaps have just moved, at 8 samples to a sidelobe: the non-uniform FFT against a
/// blocked SIMD sum.
/// </summary>
public class UnevenPattern
{
    private SumSampler _sampler = null!;
    private SplitBuffer _cells = null!;
    private ComplexBuffer _coefficients = null!;
    private ComplexBuffer _spectrum = null!;
    private ComplexBuffer _sums = null!;
    private ComplexBuffer _firsts = null!;
    private ComplexBuffer _strides = null!;
    private double[] _positions = [];

    [Params(16, 64, 1000)]
    public int Elements { get; set; }

    private double Step => 1 / (8 * 0.5 * Elements);

    [GlobalSetup]
    public void Prepare()
    {
        _positions =
        [
            .. Enumerable.Range(0, Elements).Select(n => (0.5 * (n - (Elements / 2))) + (0.1 * Math.Sin(n * n))),
        ];
        _sampler = SumSampler.ForMoving(Elements, (Elements / 4.0) + 1, 1, Step, SpreadingKernel.Quick);
        _cells = _sampler.NewCells();
        _coefficients = new(Elements);
        _spectrum = new(_sampler.Size);
        _sums = new(8 * Elements);
        _firsts = new(Simd.Width * Elements);
        _strides = new(Simd.Width * Elements);
        for (int n = 0; n < Elements; n++)
            _coefficients[n] = Complex.FromPolarCoordinates(1, n * n);
    }

    [Benchmark(Baseline = true)]
    public void NonUniformFft()
    {
        _sampler.Place(_positions);
        _sampler.Forward(_coefficients, _cells, _spectrum);
    }

    /// <summary>Four elements at a time, each turned from one block of directions to the next by a product.</summary>
    [Benchmark]
    [MethodImpl(Simd.Kernel)]
    public void BlockedSum()
    {
        Start();
        Span<ComplexLanes> sums = _sums.Blocks;
        Span<ComplexLanes> firsts = _firsts.Blocks;
        Span<ComplexLanes> strides = _strides.Blocks;
        sums.Clear();
        for (int n = 0; n < Elements; n += 4)
        {
            ComplexLanes a = firsts[n];
            ComplexLanes b = firsts[n + 1];
            ComplexLanes c = firsts[n + 2];
            ComplexLanes d = firsts[n + 3];
            ComplexLanes byA = strides[n];
            ComplexLanes byB = strides[n + 1];
            ComplexLanes byC = strides[n + 2];
            ComplexLanes byD = strides[n + 3];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += a + b + (c + d);
                a = a * byA;
                b = b * byB;
                c = c * byC;
                d = d * byD;
            }
        }
    }

    /// <summary>
    /// Each element's term in the first block of directions, and its turn from one block to the next.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private void Start()
    {
        Span<ComplexLanes> firsts = _firsts.Blocks;
        Span<ComplexLanes> strides = _strides.Blocks;
        Vector512<double> directions = (Vector512<double>.Indices * Step) - Simd.All(1);
        double blockStep = Simd.Width * Step;
        for (int n = 0; n < Elements; n++)
        {
            firsts[n] = ComplexLanes.All(_coefficients[n]) * Simd.Phasor(directions * _positions[n]);
            strides[n] = Simd.Phasor(Simd.All(blockStep * _positions[n]));
        }
    }
}
