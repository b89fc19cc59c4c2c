namespace Chronarray.Numerics;

/// <summary>
/// Samples a sum of any functions, from a table of each at every sample. Its time and memory are terms × samples.
/// </summary>
internal sealed class DenseSampler : GridSampler
{
    /// <summary>Entries kept beyond the reach.</summary>
    private const int Spare = 16;

    private readonly ComplexBuffer[] _terms;

    private DenseSampler(int count, int size, double step, bool repeats, Func<int, double, Complex> term)
    {
        Size = size;
        Step = step;
        Gain = repeats ? null : new RealBuffer([.. Enumerable.Repeat(1.0, Size)]);
        _terms = new ComplexBuffer[count];
        for (int n = 0; n < count; n++)
        {
            _terms[n] = new ComplexBuffer(Size);
            for (int entry = 0; entry < Size; entry++)
                _terms[n][entry] = term(n, PlaceOf(entry));
        }
    }

    /// <summary>A sampler that is good for |v| up to the reach.</summary>
    public static DenseSampler OutTo(int count, double reach, double longestStep, Func<int, double, Complex> term)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * reach / longestStep) + 1 + Spare);
        return new DenseSampler(count, size, 2 * reach / (size - Spare), repeats: false, term);
    }

    /// <summary>A sampler of terms that repeat with a period.</summary>
    public static DenseSampler Periodic(int count, double period, double longestStep, Func<int, double, Complex> term)
    {
        int size = LaneFft.SizeFor(period / longestStep);
        return new DenseSampler(count, size, period / size, repeats: true, term);
    }

    public override SplitBuffer NewCells() => new(0);

    public override void Place(ReadOnlySpan<double> positions) =>
        throw new InvalidOperationException("Tabulated terms can't move.");

    [MethodImpl(Simd.Kernel)]
    public override void Forward(ComplexBuffer coefficients, SplitBuffer cells, ComplexBuffer spectrum)
    {
        Span<ComplexLanes> sums = spectrum.Blocks[..(Size / Simd.Width)];
        sums.Clear();
        for (int n = 0; n < _terms.Length; n++)
        {
            Span<ComplexLanes> term = _terms[n].Blocks;
            var coefficient = ComplexLanes.All(coefficients[n]);
            for (int i = 0; i < sums.Length; i++)
                sums[i] += coefficient * term[i];
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void Transpose(
        ComplexBuffer spectrum,
        SplitBuffer cells,
        ComplexBuffer coefficients,
        ComplexBuffer byCoefficient,
        RealBuffer? byPosition
    )
    {
        Span<ComplexLanes> weights = spectrum.Blocks[..(Size / Simd.Width)];
        for (int n = 0; n < _terms.Length; n++)
        {
            Span<ComplexLanes> term = _terms[n].Blocks;
            ComplexLanes sum = default;
            for (int i = 0; i < weights.Length; i++)
                sum += weights[i] * term[i];
            byCoefficient[n] = sum.Sum();
        }
    }
}
