using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Chronarray.Numerics;
using Chronarray.Optimization.Population;

namespace Chronarray.Tests.Numerics;

/// <summary>Each SIMD kernel against a plain scalar version. CI runs these on the AVX2 and scalar paths too.</summary>
public sealed class KernelTests
{
    private static Complex Turn(double turns) => new(double.CosPi(2 * turns), double.SinPi(2 * turns));

    private static Complex Draw(Random random) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);

    [Fact]
    public void PhasorIsAccurateAtAnySize()
    {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            double turns = i < 16 ? (i - 8) / 8.0 : (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 6));
            ComplexLanes phasor = Simd.Phasor(Vector512.Create(turns));
            Assert.InRange((new Complex(phasor.Re[i % 8], phasor.Im[i % 8]) - Turn(turns)).Magnitude, 0, 2e-15);
        }
    }

    [Theory]
    [InlineData(32, 0, 3)]
    [InlineData(64, -20, 64)]
    [InlineData(2048, -50, 100)]
    [InlineData(2048, -301, 600)]
    [InlineData(16384, -7, 15)]
    public void FftAndItsTransposeAreThePlainSums(int size, int first, int count)
    {
        var random = new Random(size);
        LaneFft fft = new(size, first, count);
        SplitBuffer inputs = new(count);
        ComplexBuffer spectrum = new(size);
        for (int i = 0; i < count; i++)
            inputs[i] = Draw(random);
        fft.Forward(inputs, spectrum);
        var weights = new Complex[size];
        for (int k = 0; k < size; k++)
        {
            Complex plain = Enumerable
                .Range(0, count)
                .Aggregate(Complex.Zero, (sum, i) => sum + (inputs[i] * Turn((first + i) * (double)k / size)));
            Assert.InRange((spectrum[k] - plain).Magnitude, 0, 1e-12);
            spectrum[k] = weights[k] = Draw(random);
        }

        fft.Transpose(spectrum, inputs);
        for (int i = 0; i < count; i++)
        {
            Assert.InRange(
                (
                    inputs[i]
                    - weights.Select((w, k) => w * Turn((first + i) * (double)k / size)).Aggregate(Complex.Add)
                ).Magnitude,
                0,
                1e-11
            );
        }
    }

    /// <summary>A processor runs only one of the two, so this is what checks the other.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(32)]
    [InlineData(1024)]
    public void ButterfliesRoundAlikeInRegistersOfEitherWidth(int blocks)
    {
        var random = new Random(blocks);
        Complex[] twiddles = [.. Enumerable.Range(0, 3 * blocks / 2).Select(_ => Turn(random.NextDouble()))];
        ComplexBuffer whole = new(8 * blocks);
        ComplexBuffer parts = new(8 * blocks);
        for (int k = 0; k < 8 * blocks; k++)
            whole[k] = parts[k] = Draw(random);
        Butterflies<WholeBlock>.Combine(whole.Blocks, 0, blocks, twiddles);
        Butterflies<WholeBlock>.Split(whole.Blocks, 0, blocks, twiddles);
        if (Fma.IsSupported)
        {
            Butterflies<HalfBlock>.Combine(parts.Blocks, 0, blocks, twiddles);
            Butterflies<HalfBlock>.Split(parts.Blocks, 0, blocks, twiddles);
        }
        else
        {
            Butterflies<QuarterBlock>.Combine(parts.Blocks, 0, blocks, twiddles);
            Butterflies<QuarterBlock>.Split(parts.Blocks, 0, blocks, twiddles);
        }

        Assert.All(Enumerable.Range(0, 8 * blocks), k => Assert.Equal(whole[k], parts[k]));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(35)]
    public void CrossoverInLanesDrawsAsThePlainLoopDoes(int variables)
    {
        RandomStream plain = new(7, variables);
        RandomStream lanes = new(7, variables);
        double[] target = [.. Enumerable.Range(1, variables).Select(d => (double)d)];
        double[] donor = [.. target.Select(value => -value)];
        double[] expected = [.. target.Select((value, d) => plain.Next() < 0.4 || d == 3 ? -value : value)];
        lanes.Cross(donor, target, 0.4, 3);
        Assert.Equal(expected, donor);
        Assert.Equal(plain.Next(), lanes.Next());
    }

    [Theory]
    [InlineData(3, 5)]
    [InlineData(14, 27)]
    public void RowProductsAndSumsAreThePlainOnes(int rows, int columns)
    {
        var random = new Random(rows);
        RowMatrix matrix = new(rows, columns);
        RealBuffer vector = new(columns);
        RealBuffer sum = new(columns);
        double[] products = new double[rows];
        for (int j = 0; j < columns; j++)
        {
            vector[j] = random.NextDouble();
            for (int i = 0; i < rows; i++)
                matrix[i, j] = random.NextDouble();
        }

        matrix.Multiply(vector.Blocks, products);
        matrix.AddRows(1, products.AsSpan(1), sum.Blocks);
        Assert.All(Enumerable.Range(0, rows), i =>
            Assert.Equal(Enumerable.Range(0, columns).Sum(j => matrix[i, j] * vector[j]), products[i], 1e-12)
        );
        Assert.All(Enumerable.Range(0, columns), j =>
            Assert.Equal(Enumerable.Range(1, rows - 1).Sum(i => matrix[i, j] * products[i]), sum[j], 1e-12)
        );
    }

    [Theory]
    [InlineData(true, 1e-12)]
    [InlineData(false, 2e-6)]
    public void NonUniformSamplesAreThePlainSums(bool exact, double tolerance)
    {
        const int count = 37;
        var random = new Random(2);
        double[] positions = [.. Enumerable.Range(0, count).Select(_ => 30 * (random.NextDouble() - 0.5)).Order()];
        var sampler = SumSampler.ForFixed(positions, 1.5, 0.01, exact ? SpreadingKernel.Exact : SpreadingKernel.Quick);
        ComplexBuffer coefficients = new(count);
        ComplexBuffer spectrum = new(sampler.Size);
        for (int n = 0; n < count; n++)
            coefficients[n] = Draw(random);
        sampler.Forward(coefficients, sampler.NewCells(), spectrum);
        double magnitudes = Enumerable.Range(0, count).Sum(n => coefficients[n].Magnitude);
        for (int last = (int)(1.5 / sampler.Step), k = -last; k <= last; k++)
        {
            Complex plain = positions
                .Select((x, n) => coefficients[n] * Turn(x * k * sampler.Step))
                .Aggregate(Complex.Add);
            int entry = k & (sampler.Size - 1);
            Assert.InRange(((spectrum[entry] * sampler.Gain![entry]) - plain).Magnitude / magnitudes, 0, tolerance);
        }
    }
}
