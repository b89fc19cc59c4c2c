using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>Entries of a grid that follow each other in one row.</summary>
internal readonly record struct SampleRun(int First, int Last);

/// <summary>A direction's place on a grid, and a shared element pattern's field there.</summary>
internal struct DiscProbe
{
    public GridPlace Place;
    public double Gain;
}

/// <summary>
/// One pattern of a planar aperture on a grid over the visible disc, its field between the samples, and the adjoint
/// from weights on either back to the coefficients. It is for one thread.
/// </summary>
internal sealed class DiscSamples : IPlaneField
{
    private const int BlockShift = 3;

    private readonly IPlaneTransform _transform;
    private readonly PlaneGrid _field;
    private readonly RealBuffer _power;

    /// <summary>
    /// A pattern that all elements share. It is not band-limited, so it is kept out of the interpolation.
    /// </summary>
    private readonly PlanarGains? _gains;

    private readonly RealBuffer? _gainPower;
    private PlaneGrid? _weights;

    public DiscSamples(PlanarAperture plane, PlaneSampler sampler)
    {
        Sampler = sampler;
        Shape = sampler.Shape;
        _transform = sampler.NewTransform();
        _field = new PlaneGrid(Shape);
        _power = new RealBuffer(Shape.Count);
        if (plane.Gains is not { IsShared: true } gains)
            return;

        _gains = gains;
        _gainPower = new RealBuffer(Shape.Count);
        for (int entry = 0; entry < Shape.Count; entry++)
            _gainPower[entry] = gains.At(0, DirectionOf(entry)).SquaredMagnitude();
    }

    public PlaneSampler Sampler { get; }

    public GridShape Shape { get; }

    /// <summary>The longest step of a climb that is to stay on its own lobe.</summary>
    public double Stride => Math.Min(Shape.StepU, Shape.StepV);

    /// <summary>Whether weights have been added since the last <see cref="TakeAdjoint"/>.</summary>
    public bool HasWeights { get; private set; }

    private PlaneGrid Weights => _weights ??= new PlaneGrid(Shape);

    /// <summary>The entries of a grid whose directions pass a test.</summary>
    public static SampleRun[] RunsOf(GridShape shape, Func<Direction, bool> holds)
    {
        List<SampleRun> runs = [];
        for (int row = 1; row < shape.Rows - 1; row++)
        {
            for (int column = 1; column < shape.Columns - 1; column++)
            {
                int entry = (row * shape.Columns) + column;
                if (!holds(new Direction(shape.UOf(column), shape.VOf(row))))
                    continue;
                if (runs.Count > 0 && runs[^1].Last == entry - 1)
                    runs[^1] = runs[^1] with { Last = entry };
                else
                    runs.Add(new SampleRun(entry, entry));
            }
        }

        return [.. runs];
    }

    [MethodImpl(Simd.Kernel)]
    public void Sample(ComplexBuffer coefficients)
    {
        _transform.Forward(coefficients, _field);
        Span<Lanes> re = _field.Re.Blocks;
        Span<Lanes> im = _field.Im.Blocks;
        Span<Lanes> power = _power.Blocks;
        Span<Lanes> gainPower = _gainPower is null ? default : _gainPower.Blocks;
        for (int i = 0; i < power.Length; i++)
        {
            Lanes ofArray = Simd.MulAdd(re[i], re[i], im[i] * im[i]);
            power[i] = gainPower.IsEmpty ? ofArray : ofArray * gainPower[i];
        }
    }

    /// <summary>The field, up to a phase that is linear in u and v.</summary>
    public PlanePoint At(double u, double v) =>
        _gains is null ? _field.At(u, v) : _field.At(u, v) * _gains.SharedAt(u, v);

    /// <inheritdoc cref="At"/>
    public Complex ValueAt(Direction direction)
    {
        DiscProbe probe = ProbeOf(direction);
        return ValueAt(ref probe);
    }

    /// <summary>A direction made ready for any samples of this aperture and grid.</summary>
    [MethodImpl(Simd.Kernel)]
    public DiscProbe ProbeOf(Direction direction) =>
        new() { Place = PlaneGrid.PlaceOf(Shape, direction.U, direction.V), Gain = _gains?.At(0, direction).Real ?? 1 };

    /// <inheritdoc cref="At"/>
    [MethodImpl(Simd.Inline)]
    public Complex ValueAt(ref DiscProbe probe)
    {
        Complex value = _field.ValueAt(ref probe.Place);
        return new Complex(value.Real * probe.Gain, value.Imaginary * probe.Gain);
    }

    /// <summary>The highest sample; 0 when there are none.</summary>
    [MethodImpl(Simd.Kernel)]
    public double HighestIn(SampleRun[] runs)
    {
        Span<Lanes> power = _power.Blocks;
        Lanes highest = Lanes.Zero;
        foreach ((int first, int last) in runs)
        {
            int firstBlock = first >> BlockShift;
            int lastBlock = last >> BlockShift;
            highest = Vector512.MaxNative(highest, power[firstBlock] & Simd.LanesBetween(firstBlock, first, last));
            highest = Vector512.MaxNative(highest, power[lastBlock] & Simd.LanesBetween(lastBlock, first, last));
            for (int block = firstBlock + 1; block < lastBlock; block++)
                highest = Vector512.MaxNative(highest, power[block]);
        }

        return Simd.Largest(highest);
    }

    /// <summary>
    /// Adds the top of each lobe whose highest sample is in the runs and above the least power. A climb may leave the
    /// runs, and two may end on one top.
    /// </summary>
    /// <param name="runs">Where to look.</param>
    /// <param name="leastPower">Lower samples are passed over.</param>
    /// <param name="leastGain">About the share of its power by which a top may be missed.</param>
    /// <param name="tops">The list to add to.</param>
    [MethodImpl(Simd.Kernel)]
    public void FindTops(SampleRun[] runs, double leastPower, double leastGain, List<PlaneTop> tops)
    {
        Span<Lanes> blocks = _power.Blocks;
        Lanes least = Simd.All(leastPower);
        foreach ((int first, int last) in runs)
        {
            for (int block = first >> BlockShift; block <= last >> BlockShift; block++)
            {
                if (
                    Vector512.GreaterThan(blocks[block], least).ExtractMostSignificantBits() is not (> 0 and ulong high)
                )
                {
                    continue;
                }

                for (ulong lanes = high & LocalMaxima(block); lanes != 0; lanes &= lanes - 1)
                {
                    int entry = (block << BlockShift) + BitOperations.TrailingZeroCount(lanes);
                    if (entry >= first && entry <= last)
                        tops.Add(ClimbFrom(entry, leastGain));
                }
            }
        }
    }

    /// <summary>
    /// Sums the norm's terms over some samples. Unless the scale is 0, it also adds scale·term × the gradient of each
    /// term's ln(power) to the weights.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double SumNorm(SampleRun[] runs, in PowerNorm norm, double scale)
    {
        Span<Lanes> power = _power.Blocks;
        Lanes least = Simd.All(norm.LeastPower);
        Lanes inverse = Simd.All(1 / norm.Highest);
        Lanes factor = Simd.All(2 * scale / norm.Highest);
        int squarings = norm.Squarings;
        Lanes sum = Lanes.Zero;
        foreach ((int first, int last) in runs)
        {
            int firstBlock = first >> BlockShift;
            int lastBlock = last >> BlockShift;
            for (int block = firstBlock; block <= lastBlock; block++)
            {
                Lanes counts = Vector512.GreaterThan(power[block], least);
                if (block == firstBlock || block == lastBlock)
                    counts &= Simd.LanesBetween(block, first, last);
                if (counts.ExtractMostSignificantBits() == 0)
                    continue;

                // The product of the successive squares is ratio^(q − 1), the derivative, without a division.
                Lanes ratio = (power[block] & counts) * inverse;
                Lanes slope = factor;
                for (int i = 0; i < squarings; i++)
                {
                    slope *= ratio;
                    ratio *= ratio;
                }

                sum += ratio;
                if (scale != 0)
                    AddWeights(block, slope);
            }
        }

        HasWeights |= scale != 0;
        return Simd.Sum(sum);
    }

    /// <summary>Adds the gradient of Re(byValue·F) in one direction.</summary>
    public void AddWeight(Direction direction, Complex byValue)
    {
        DiscProbe probe = ProbeOf(direction);
        AddWeight(ref probe, byValue);
    }

    /// <inheritdoc cref="AddWeight(Direction, Complex)"/>
    [MethodImpl(Simd.Inline)]
    public void AddWeight(ref DiscProbe probe, Complex byValue)
    {
        Weights.AddAt(ref probe.Place, new Complex(byValue.Real * probe.Gain, byValue.Imaginary * probe.Gain));
        HasWeights = true;
    }

    /// <summary>Writes the derivatives by each coefficient, and clears the weights.</summary>
    public void TakeAdjoint(ComplexBuffer byCoefficient)
    {
        _transform.Transpose(Weights, byCoefficient);
        HasWeights = false;
    }

    private Direction DirectionOf(int entry)
    {
        (double u, double v) = Shape.PlaceOf(entry);
        return new Direction(u, v);
    }

    /// <summary>d|F|² = Re(2·conj(F)·dF), and the factor has the 2.</summary>
    [MethodImpl(Simd.Inline)]
    private void AddWeights(int block, Lanes factor)
    {
        if (_gainPower is not null)
            factor *= _gainPower.Blocks[block];
        PlaneGrid weights = Weights;
        weights.Re.Blocks[block] += _field.Re.Blocks[block] * factor;
        weights.Im.Blocks[block] -= _field.Im.Blocks[block] * factor;
    }

    /// <summary>The lanes that are above their eight neighbours. Of equal neighbours, the first counts.</summary>
    [MethodImpl(Simd.Apart)]
    private ulong LocalMaxima(int block)
    {
        ReadOnlySpan<double> power = _power.Values;
        int entry = block << BlockShift;
        int columns = Shape.Columns;
        int below = Math.Max(entry - columns, 1);
        int above = Math.Min(entry + columns, power.Length - Simd.Width - 1);
        Lanes earlier = Vector512.MaxNative(HighestRound(power, below), Vector512.Create(power[(entry - 1)..]));
        Lanes later = Vector512.MaxNative(HighestRound(power, above), Vector512.Create(power[(entry + 1)..]));
        Lanes here = _power.Blocks[block];
        return (
            Vector512.GreaterThan(here, earlier) & Vector512.GreaterThanOrEqual(here, later)
        ).ExtractMostSignificantBits();
    }

    [MethodImpl(Simd.Inline)]
    private static Lanes HighestRound(ReadOnlySpan<double> power, int entry) =>
        Vector512.MaxNative(
            Vector512.Create(power[entry..]),
            Vector512.MaxNative(Vector512.Create(power[(entry - 1)..]), Vector512.Create(power[(entry + 1)..]))
        );

    [MethodImpl(Simd.Kernel)]
    private PlaneTop ClimbFrom(int entry, double leastGain)
    {
        int columns = Shape.Columns;
        (double u, double v) = Shape.PlaceOf(entry);
        u += Shape.StepU * new Parabola(_power[entry - 1], _power[entry], _power[entry + 1]).Offset;
        v += Shape.StepV * new Parabola(_power[entry - columns], _power[entry], _power[entry + columns]).Offset;
        return PlaneTop.Climb(this, u, v, Stride, leastGain);
    }
}
