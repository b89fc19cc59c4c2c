using System.Numerics;
using BenchmarkDotNet.Attributes;
using Chronarray.Numerics;

namespace Chronarray.Benchmarks;

/// <summary>
/// One harmonic of an evenly spaced array, at 8 samples to a sidelobe. transforms_peer.cpp gives FFTW the same job.
/// </summary>
public class EvenPattern
{
    private LaneFft _fft = null!;
    private SplitBuffer _inputs = null!;
    private ComplexBuffer _spectrum = null!;

    [Params(16, 64, 1000, 10_000)]
    public int Elements { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _fft = new LaneFft(LaneFft.SizeFor(8 * Elements), 0, Elements);
        _inputs = new SplitBuffer(Elements);
        _spectrum = new ComplexBuffer(_fft.Size);
        for (int n = 0; n < Elements; n++)
            _inputs[n] = Complex.FromPolarCoordinates(1, n * n);
    }

    [Benchmark]
    public void Even() => _fft.Forward(_inputs, _spectrum);
}
