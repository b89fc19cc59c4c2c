using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Population;

/// <summary>
/// One channel's power at a time, over v = u − steering. A grid only says where to look: every level that is returned comes
/// from a direct sum at the lobe's top, so a search gains nothing by hiding a lobe between samples.
/// </summary>
internal sealed class SampledPattern
{
    /// <summary>A sample this far above a power proves that the top is above it too.</summary>
    public const double SureExcess = 1.002;

    private const int SamplesPerLobe = 12;
    private const double LongestStep = 1.0 / 32;

    /// <summary>Past this ratio of spacings, a stretched grid would be too coarse at the narrowest.</summary>
    private const double MostStretch = 4;

    /// <summary>Samples beyond the edge of visible space.</summary>
    private const int Margin = 4;

    /// <summary>Even a lobe a quarter of the usual width has a sample, and a parabola, within these shares of its power.</summary>
    private const double SampleSlack = 0.5, ParabolaSlack = 0.9;

    private readonly ElementColumns _elements;
    private readonly Excitation _excitation;
    private readonly GridSampler _sampler;
    private readonly SplitBuffer _cells;
    private readonly ComplexBuffer _spectrum;
    private readonly RealBuffer _power;
    private readonly int _origin;
    private readonly bool _stretches, _moves;
    private int _side;
    private bool _isSampled;

    /// <summary>The elements must hold their positions, if those are fixed.</summary>
    public SampledPattern(Encoding encoding, ElementColumns elements)
    {
        (_elements, _excitation, Reach) = (elements, new Excitation(elements), 1 + Math.Abs(encoding.SteeringU));
        Interval gap = encoding.Spec.Array.GapRange;
        // One free spacing only stretches the pattern of a lattice, so the grid stretches with it.
        _stretches = encoding is { Moves: true, Gap.Items: 1, Shading: null } && gap.Max <= MostStretch * gap.Min;
        _moves = encoding.Moves && !_stretches;
        double step = Math.Min(LongestStep, 1 / (SamplesPerLobe * encoding.LongestWavelengths)), sampled = Reach + ((Margin + 1) * step);
        _sampler = _stretches
            ? SumSampler.ForFixed([.. Enumerable.Range(0, elements.Count).Select(n => n - ((elements.Count - 1) / 2.0))], sampled * gap.Max, step * gap.Max, SpreadingKernel.Quick)
            : encoding.SamplerFor(elements, sampled, step);
        (_cells, _spectrum) = (_sampler.NewCells(), new ComplexBuffer(_sampler.Size));
        SetStep(_sampler.Step / (_stretches ? gap.Max : 1));
        _origin = Simd.Padded(_side) + (2 * Simd.Width);
        _power = new RealBuffer(2 * _origin);
    }

    public double Step { get; private set; }

    /// <summary>The largest |v| in visible space.</summary>
    public double Reach { get; }

    /// <summary>The power at k steps, after <see cref="Sample"/>.</summary>
    public double this[int k] => _power[_origin + k];

    /// <summary>Call when the elements have changed.</summary>
    public void Place()
    {
        if (_moves)
            _sampler.Place(_elements.Position.Values);
        if (_stretches)
            SetStep(_sampler.Step / (_elements.Position[1] - _elements.Position[0]));
    }

    public void Select(int harmonic, RealBuffer? mask)
    {
        _excitation.Update(harmonic, mask);
        _isSampled = false;
    }

    /// <summary>What the field can't exceed.</summary>
    public double MagnitudeSum() => _excitation.MagnitudeSum();

    public FieldPoint At(double v) => _excitation.At(v);

    [MethodImpl(Simd.Kernel)]
    public void Sample()
    {
        if (_isSampled)
            return;
        _isSampled = true;
        _sampler.Forward(_excitation.Coefficients, _cells, _spectrum);
        Span<ComplexLanes> spectrum = _spectrum.Blocks;
        Span<Lanes> power = _power.Blocks, gain = _sampler.Gain is { } gains ? gains.Blocks : [];
        for (int reach = (_side / Simd.Width) + 1, block = -reach, origin = _origin / Simd.Width; block < reach; block++)
        {
            int entry = block & (spectrum.Length - 1);
            power[origin + block] = gain.IsEmpty ? spectrum[entry].SquaredMagnitude() : (spectrum[entry] * gain[entry]).SquaredMagnitude();
        }
    }

    /// <summary>The highest power in a range, its edges included, or the floor if that is higher. A sample that is above the ceiling will do.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Highest(double fromV, double toV, double floor = 0, double ceiling = double.PositiveInfinity)
    {
        if (fromV >= toV)
            return Math.Max(floor, At(fromV).Power);
        Sample();
        int first = (int)Math.Floor(fromV / Step), last = (int)Math.Ceiling(toV / Step);
        double sampled = Math.Max(floor, HighestSample(first + 1, last - 1)), highest = floor;
        if (sampled > SureExcess * ceiling)
            return sampled;
        if (Math.Max(this[first], this[first + 1]) >= SampleSlack * sampled)
            highest = Math.Max(highest, At(fromV).Power);
        if (Math.Max(this[last], this[last - 1]) >= SampleSlack * sampled)
            highest = Math.Max(highest, At(toV).Power);
        Lanes least = Simd.All(SampleSlack * sampled);
        for (int block = first; block <= last; block += Simd.Width)
        {
            Lanes here = Samples(block);
            if (Simd.Largest(here) <= SampleSlack * sampled)
                continue;
            Lanes isTop = Vector512.GreaterThan(here, Vector512.MaxNative(least, Samples(block - 1))) & Vector512.GreaterThanOrEqual(here, Samples(block + 1));
            for (ulong tops = isTop.ExtractMostSignificantBits(); tops != 0; tops &= tops - 1)
            {
                int k = block + BitOperations.TrailingZeroCount(tops);
                if (k > last || new Parabola(this[k - 1], this[k], this[k + 1]).Height < ParabolaSlack * Math.Max(sampled, highest))
                    continue;
                (double v, double power) = TurnNear(k, 1, 0.03);
                if (v >= fromV && v <= toV)
                    highest = Math.Max(highest, power);
            }
        }
        // Only a ripple finer than the grid leaves a sample above every top found.
        return highest < 0.999 * sampled ? sampled : highest;
    }

    /// <summary>The highest sample from a direction to the edge of visible space, after <see cref="Sample"/>.</summary>
    public double HighestSampleFrom(double v) => HighestSample((int)(v / Step) + 1, (int)Math.Ceiling(Reach / Step) - 1);

    /// <summary>The top (sign 1) or minimum (−1) within a step of sample k.</summary>
    public (double V, double Power) TurnNear(int k, int sign, double toleranceSteps)
    {
        double bend = this[k - 1] - (2 * this[k]) + this[k + 1], offset = sign * bend < 0 ? Math.Clamp((this[k - 1] - this[k + 1]) / (2 * bend), -1, 1) : 0;
        return Turn((k - 1) * Step, (k + 1) * Step, (k + offset) * Step, sign, toleranceSteps);
    }

    /// <summary>Newton steps kept within the range. The last one is taken on the parabola alone.</summary>
    [MethodImpl(Simd.Kernel)]
    public (double V, double Power) Turn(double fromV, double toV, double v, int sign, double toleranceSteps)
    {
        while (true)
        {
            FieldPoint point = At(v);
            double slope = point.PowerSlope, curvature = point.PowerCurvature, move = -slope / curvature;
            if (sign * curvature < 0 && Math.Abs(move) <= toleranceSteps * Step)
                return (v + move, point.Power + (slope * move / 2));
            (fromV, toV) = sign * slope > 0 ? (v, toV) : (fromV, v);
            if (toV - fromV <= 1e-5 * Step)
                return (v, point.Power);
            v = sign * curvature < 0 && Math.Abs(move) < 0.9 * (toV - fromV) ? v + move : (fromV + toV) / 2;
        }
    }

    private void SetStep(double step) => (Step, _side) = (step, (int)(Reach / step) + Margin);

    [MethodImpl(Simd.Inline)]
    private Lanes Samples(int k) => Vector512.Create<double>(_power.Values.Slice(_origin + k, Simd.Width));

    [MethodImpl(Simd.Kernel)]
    private double HighestSample(int k, int last)
    {
        Lanes most = Lanes.Zero;
        for (; k + Simd.Width <= last; k += Simd.Width)
            most = Vector512.MaxNative(most, Samples(k));
        return Simd.Largest(Vector512.MaxNative(most, Samples(k) & Vector512.LessThanOrEqual(Lanes.Indices, Simd.All(last - k))));
    }
}
