using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>A local maximum of a pattern's samples, placed by the parabola through its three.</summary>
/// <param name="Sample">The highest of the three.</param>
/// <param name="Offset">From there to the parabola's vertex, in steps.</param>
/// <param name="Power">The height of the vertex.</param>
internal readonly record struct SampledTop(int Sample, double Offset, double Power);

/// <summary>
/// One pattern's power on an even grid, and the adjoint from weights on those samples back to the coefficients. Sample
/// k is at v = k·<see cref="Step"/>, for any k within the sampler's reach. How the transform stores them stays in here.
/// </summary>
internal sealed class PatternSamples
{
    private const int BlockShift = 3;

    private GridSampler _sampler;
    private int _wrap;
    private SplitBuffer _cells = new(0);
    private ComplexBuffer _spectrum = new(0);
    private RealBuffer _power = new(0);
    private RealBuffer _weights = new(0);

    public PatternSamples(GridSampler sampler)
    {
        _sampler = sampler;
        Use(sampler);
    }

    public double Step => _sampler.Step;

    /// <summary>The samples in one period of a pattern that repeats; null when it does not.</summary>
    public int? Period => _sampler.Gain is null ? _sampler.Size : null;

    /// <summary>Whether weights have been added since the last <see cref="TakeAdjoint"/>.</summary>
    public bool HasWeights { get; private set; }

    /// <summary>|F|² at k steps.</summary>
    public double this[int k]
    {
        [MethodImpl(Simd.Inline)]
        get => _power[k & _wrap];
    }

    /// <summary>
    /// Changes to another grid of the same aperture. It allocates only for one finer than any before.
    /// </summary>
    public void Use(GridSampler sampler)
    {
        _sampler = sampler;
        _wrap = sampler.Size - 1;
        if (_power.Count >= sampler.Size)
            return;

        _cells = sampler.NewCells();
        _spectrum = new ComplexBuffer(sampler.Size);
        _power = new RealBuffer(sampler.Size);
        _weights = new RealBuffer(sampler.Size);
    }

    [MethodImpl(Simd.Kernel)]
    public void Sample(ComplexBuffer coefficients)
    {
        _sampler.Forward(coefficients, _cells, _spectrum);
        Span<ComplexLanes> spectrum = _spectrum.Blocks[..(_sampler.Size / Simd.Width)];
        Span<Lanes> power = _power.Blocks;
        if (_sampler.Gain is null)
        {
            for (int i = 0; i < spectrum.Length; i++)
                power[i] = spectrum[i].SquaredMagnitude();
            return;
        }

        Span<Lanes> gain = _sampler.Gain.Blocks;
        for (int i = 0; i < spectrum.Length; i++)
            power[i] = spectrum[i].SquaredMagnitude() * gain[i] * gain[i];
    }

    /// <summary>The highest of the samples from first to last; 0 when there are none.</summary>
    [MethodImpl(Simd.Kernel)]
    public double HighestBetween(int first, int last)
    {
        if (first > last)
            return 0;

        Span<Lanes> power = _power.Blocks;
        int wrap = _wrap >> BlockShift;
        int firstBlock = first >> BlockShift;
        int lastBlock = last >> BlockShift;
        Lanes highest = Vector512.MaxNative(
            power[firstBlock & wrap] & Simd.LanesBetween(firstBlock, first, last),
            power[lastBlock & wrap] & Simd.LanesBetween(lastBlock, first, last)
        );
        for (int block = firstBlock + 1; block < lastBlock; block++)
            highest = Vector512.MaxNative(highest, power[block & wrap]);
        return Simd.Largest(highest);
    }

    /// <summary>
    /// Replaces the list with the tops whose highest sample is from first to last, and above the least power.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void FindTops(int first, int last, double leastPower, List<SampledTop> tops)
    {
        tops.Clear();
        Span<Lanes> blocks = _power.Blocks;
        Span<double> power = _power.Values;
        Lanes least = Simd.All(leastPower);
        int wrap = _wrap;
        for (int start = first & -Simd.Width; start <= last; start += Simd.Width)
        {
            int entry = start & wrap;
            Lanes here = blocks[entry >> BlockShift];
            Lanes mayBeTop = Vector512.GreaterThan(here, least);
            if (mayBeTop.ExtractMostSignificantBits() == 0)
                continue;

            // The first and last blocks have a neighbour at the far end of the store, so their lanes are tested one by
            // one.
            if (entry > 0 && entry + Simd.Width < wrap)
            {
                mayBeTop &= Vector512.GreaterThan(here, Vector512.Create<double>(power[(entry - 1)..]));
                mayBeTop &= Vector512.GreaterThanOrEqual(here, Vector512.Create<double>(power[(entry + 1)..]));
            }

            for (ulong lanes = mayBeTop.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int k = start + BitOperations.TrailingZeroCount(lanes);
                var lobe = new Parabola(power[(k - 1) & wrap], power[k & wrap], power[(k + 1) & wrap]);
                if (lobe.IsTop && k >= first && k <= last)
                    tops.Add(new SampledTop(k, lobe.Offset, lobe.Height));
            }
        }
    }

    /// <summary>
    /// Sums the norm's terms over the samples from first to last. Unless the scale is 0, it also adds scale·term/power
    /// to each sample's weight.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double SumNorm(int first, int last, in PowerNorm norm, double scale)
    {
        Span<Lanes> power = _power.Blocks;
        Span<Lanes> weights = _weights.Blocks;
        Lanes least = Simd.All(norm.LeastPower);
        Lanes inverse = Simd.All(1 / norm.Highest);
        Lanes factor = Simd.All(scale / norm.Highest);
        int squarings = norm.Squarings;
        int wrap = _wrap >> BlockShift;
        int firstBlock = first >> BlockShift;
        int lastBlock = last >> BlockShift;
        Lanes sum = Lanes.Zero;
        for (int block = firstBlock; block <= lastBlock; block++)
        {
            Lanes ratio = power[block & wrap];
            if (block == firstBlock || block == lastBlock)
                ratio &= Simd.LanesBetween(block, first, last);
            ratio = (ratio & Vector512.GreaterThan(ratio, least)) * inverse;

            // The product of the successive squares is ratio^(q − 1), the derivative, without a division.
            Lanes slope = factor;
            for (int i = 0; i < squarings; i++)
            {
                slope *= ratio;
                ratio *= ratio;
            }

            sum += ratio;
            if (scale != 0)
                weights[block & wrap] += slope;
        }

        HasWeights |= scale != 0;
        return Simd.Sum(sum);
    }

    /// <summary>Adds to the derivative of some number by one sample.</summary>
    [MethodImpl(Simd.Inline)]
    public void AddWeight(int k, double weight)
    {
        _weights[k & _wrap] += weight;
        HasWeights = true;
    }

    /// <summary>Adds to the derivative by a top's height, which rests on its three samples.</summary>
    [MethodImpl(Simd.Inline)]
    public void AddWeight(int k, double offset, double weight)
    {
        AddWeight(k - 1, weight * Parabola.Share(offset, -1));
        AddWeight(k, weight * Parabola.Share(offset, 0));
        AddWeight(k + 1, weight * Parabola.Share(offset, 1));
    }

    /// <summary>
    /// Writes the derivatives of Σ weight·power by each coefficient, adds those by position, and clears the weights.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void TakeAdjoint(ComplexBuffer coefficients, ComplexBuffer byCoefficient, RealBuffer? byPosition)
    {
        Span<ComplexLanes> spectrum = _spectrum.Blocks[..(_sampler.Size / Simd.Width)];
        Span<Lanes> weights = _weights.Blocks;
        Span<Lanes> gain = _sampler.Gain is { } gains ? gains.Blocks : default;
        for (int i = 0; i < spectrum.Length; i++)
        {
            // d|F|² = Re(2·conj(F)·dF).
            Lanes weight = weights[i] + weights[i];
            if (!gain.IsEmpty)
                weight *= gain[i] * gain[i];
            spectrum[i] = new ComplexLanes(spectrum[i].Re * weight, -(spectrum[i].Im * weight));
            weights[i] = Lanes.Zero;
        }

        _sampler.Transpose(_spectrum, _cells, coefficients, byCoefficient, byPosition);
        HasWeights = false;
    }
}
