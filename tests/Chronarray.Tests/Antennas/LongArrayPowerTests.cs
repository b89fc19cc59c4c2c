using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Tests.Antennas;

/// <summary>The wavelet sum for long arrays against the plain sum over pairs, which other tests hold to the time domain.</summary>
public sealed class LongArrayPowerTests
{
    [Theory]
    [InlineData("ideal", true)]
    [InlineData("ideal", false)]
    [InlineData("ramps", true)]
    [InlineData("ramps", false)]
    [InlineData("leaky", false)]
    [InlineData("cosine", true)]
    [InlineData("parallel", false)]
    [InlineData("measured", true)]
    public void WaveletsGiveThePowerOfThePairs(string kind, bool even)
    {
        // Half the pulses share the ticks of a coarse clock, and half have instants of their own.
        var random = new Random(5);
        IEnumerable<Element> elements = PlainModel
            .Random(3, 700, even)
            .Elements.Select(
                (element, n) =>
                    n % 2 == 0 ? element : element with { Start = random.NextDouble(), Duration = random.NextDouble() }
            );
        var array = ArrayState.Of(new Design(elements).On(RealHardware.Of(kind, 700)));
        WaveformHarmonic carrierWave = array.Waveform.NewHarmonic();
        carrierWave.Update(0, new RealBuffer(array.Count), null);
        double[] carrier = new double[1];
        double[] quickCarrier = new double[1];

        double sidebands = new PairedPower(array, [carrierWave]).Measure(carrier);
        double quickSidebands = new LongArrayPower(array).Measure([carrierWave], quickCarrier);

        Assert.Equal(1, quickCarrier[0] / carrier[0], 1e-6);
        Assert.Equal(1, quickSidebands / sidebands, 1e-6);
    }

    /// <summary>Equal aligned pulses switch the whole pattern on and off, so the loss is the time off whatever the coupling.</summary>
    [Fact]
    public void EqualPulsesLoseTheirTimeOff()
    {
        Figures figures = Analysis.Measure(PlainModel.Even(Enumerable.Repeat(1.0, 5000), spacing: 0.7, duration: 0.6));

        Assert.Equal(40, figures.SidebandLossPercent, 1e-6);
        Assert.Equal(10 * Math.Log10(0.6 * 2 * 0.7 * 5000), figures.DirectivityDbi, 0.005);
    }
}
