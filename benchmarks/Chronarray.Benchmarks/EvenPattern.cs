using System.Numerics;
using BenchmarkDotNet.Attributes;
using Chronarray.Numerics;
using FftFlat;

namespace Chronarray.Benchmarks;

/// <summary>One harmonic of an evenly spaced array at 8 samples to a sidelobe: our FFT against FftFlat.</summary>
public class EvenPattern
{
    private LaneFft _ours = null!;
    private FastFourierTransform _peer = null!;
    private SplitBuffer _inputs = null!;
    private ComplexBuffer _spectrum = null!;
    private Complex[] _coefficients = [];
    private Complex[] _samples = [];

    [Params(16, 64, 1000, 10_000)]
    public int Elements { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        int size = LaneFft.SizeFor(8 * Elements);
        _ours = new(size, 0, Elements);
        _peer = new(size);
        _inputs = new(Elements);
        _spectrum = new(size);
        _samples = new Complex[size];
        _coefficients =
        [
            .. Enumerable.Range(0, Elements).Select(n => _inputs[n] = Complex.FromPolarCoordinates(1, n * n)),
        ];
    }

    [Benchmark(Baseline = true)]
    public void Ours() => _ours.Forward(_inputs, _spectrum);

    [Benchmark]
    public void Peer()
    {
        Array.Clear(_samples);
        _coefficients.CopyTo(_samples, 0);
        _peer.Forward(_samples);
    }
}
