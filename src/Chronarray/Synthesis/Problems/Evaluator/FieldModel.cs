using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>One harmonic of one subarray, or for subarray 0 of all ports.</summary>
internal readonly record struct Channel(int Harmonic, int Subarray)
{
    public static Channel Of(Measurand measurand) => new(measurand.Harmonic, measurand.Subarray ?? 0);
}

/// <summary>
/// The search's evaluator: the array at one point, its patterns and powers on demand, and a gradient that callers add
/// to. After the first use of each channel and grid it allocates nothing. It is for one thread, but for what a
/// <see cref="ChannelField"/> does by itself.
/// </summary>
internal sealed class FieldModel
{
    /// <summary>
    /// Transforms come in powers of two, and a grid this much coarser than asked is better than one twice as large.
    /// </summary>
    private const double CoarsestGridFactor = 1.23;

    /// <summary>
    /// Without gradients nothing steers a search clear of a lobe that the grid misses, so the grid is finer.
    /// </summary>
    private const double ValueOnlySamplesPerLobe = 12;
    private const double ValueOnlyLongestStep = 1.0 / 32;
    private const int ValueOnlySamplesPastEdge = 5;

    /// <summary>Past this ratio of spacings, a stretched grid would be too coarse at the narrowest.</summary>
    private const double MostStretch = 4;

    /// <summary>On the disc, a small array's grid has no longer step.</summary>
    private const double LongestDiscStep = 0.1;

    private readonly Dictionary<Channel, ChannelField> _fieldsByChannel = [];
    private readonly List<ChannelField> _fields = [];
    private readonly Dictionary<double, GridSampler> _samplers = [];
    private readonly RealBuffer[] _masks;
    private readonly RadiatedPower _power;
    private readonly RealBuffer _byVariable;
    private readonly bool _powerIsExact;
    private readonly bool _powerIsCalibrated;
    private GridSampler? _sampler;
    private PlaneSampler? _discSampler;
    private ChannelField? _passing;
    private byte[] _ports;
    private long _poweredAt = -1;

    private FieldModel(VariableLayout layout, bool powerMatters, bool needsGradient)
    {
        Layout = layout;
        IsDisc = layout.IsDisc;
        Candidate blank = layout.NewCandidate();
        X = blank.X;
        _ports = blank.Ports;
        Array = layout.NewArray(blank);
        Gradient = new ArrayGradient(needsGradient ? layout.Elements : 0, layout.Timing.PulsesAPeriod);
        _byVariable = new RealBuffer(layout.Box.Count);

        int subarrays = layout.Spec.Array.Subarrays;
        _masks = [.. Enumerable.Range(0, subarrays > 1 ? subarrays : 0).Select(_ => new RealBuffer(layout.Elements))];
        _power = new RadiatedPower(Array, layout.Spec.Main.Harmonic);
        _powerIsExact = powerMatters && (!needsGradient || _power.HasExactGradient);
        _powerIsCalibrated = powerMatters && !_powerIsExact;
    }

    public VariableLayout Layout { get; }

    public RealBuffer X { get; private set; }

    public ArrayState Array { get; }

    /// <summary>
    /// The gradient gathered since the last <see cref="TakeGradient"/>, but for what the channels still hold.
    /// </summary>
    public ArrayGradient Gradient { get; }

    public GridSampler Sampler => _sampler ?? throw new InvalidOperationException("No grid has been chosen.");

    public bool IsDisc { get; }

    /// <summary>
    /// Whether several gradients will be taken at one point. Weights on a line's samples can be carried back only once,
    /// so every gradient must then come from a direct sum.
    /// </summary>
    public bool TakesGradientsApart { get; set; }

    /// <summary>On the disc, this stands in place of <see cref="Sampler"/>.</summary>
    public PlaneSampler DiscSampler => _discSampler ?? throw new InvalidOperationException("No grid has been chosen.");

    /// <summary>Changes whenever the array does.</summary>
    public long Version { get; private set; }

    public RadiatedPower Power
    {
        get
        {
            if (_poweredAt == Version)
                return _power;

            if (_powerIsExact)
                _power.UpdateExactly();
            else
                _power.UpdateEstimate();
            _poweredAt = Version;
            return _power;
        }
    }

    /// <summary>A channel that keeps its samples for as long as the point stays.</summary>
    public ChannelField this[Channel channel]
    {
        get
        {
            if (!_fieldsByChannel.TryGetValue(channel, out ChannelField? field))
            {
                _fieldsByChannel[channel] = field = new ChannelField(this, channel);
                _fields.Add(field);
            }

            return field;
        }
    }

    /// <summary>A model that gives gradients. Choose its grid with <see cref="UseGrid"/>.</summary>
    /// <param name="layout">The variables.</param>
    /// <param name="powerMatters">
    /// False where the power only breaks ties, so that an estimate without coupling will do.
    /// </param>
    public static FieldModel WithGradients(VariableLayout layout, bool powerMatters) =>
        new(layout, powerMatters, needsGradient: true);

    /// <summary>A model that gives values only. Its powers are exact, and it has its own grid.</summary>
    public static FieldModel ForValues(VariableLayout layout)
    {
        var model = new FieldModel(layout, powerMatters: true, needsGradient: false);
        if (layout.Plane is not null)
        {
            model.UseGrid(ValueOnlySamplesPerLobe);
            return model;
        }

        Aperture aperture = model.Array.Aperture;
        Interval gap = layout.Spec.Array.GapRange;
        double step = Math.Min(ValueOnlyLongestStep, 1 / (ValueOnlySamplesPerLobe * aperture.LongestWavelengths));
        bool stretches = aperture is { Motion: Motion.Stretch, Gains: null } && gap.Max <= MostStretch * gap.Min;
        model._sampler = stretches
            ? new StretchedSampler(aperture.Count, step * gap.Max)
            : aperture.NewSampler(layout.Steering.ReachV + (ValueOnlySamplesPastEdge * step), step);
        return model;
    }

    /// <summary>
    /// A channel for a look in passing, as through a long run of sidebands. It is good until the next such look.
    /// </summary>
    public ChannelField InPassing(Channel channel)
    {
        _passing ??= new ChannelField(this, channel);
        _passing.Become(channel);
        return _passing;
    }

    /// <summary>1 for each element on a port and 0 for the rest; null where all count.</summary>
    public RealBuffer? MaskOf(int subarray) => subarray == 0 || _masks.Length == 0 ? null : _masks[subarray - 1];

    /// <summary>Chooses a grid with about so many samples to a sidelobe, for the points loaded from now on.</summary>
    public void UseGrid(double samplesPerLobe)
    {
        if (IsDisc)
        {
            _discSampler = Layout.Plane!.DiscSampler(
                DiscSamplesPerLobe(samplesPerLobe),
                LongestDiscStep,
                isExact: false
            );
            return;
        }

        if (_samplers.TryGetValue(samplesPerLobe, out _sampler))
            return;

        double step = CoarsestGridFactor * Layout.LobeU / samplesPerLobe;
        _samplers[samplesPerLobe] = _sampler = Array.Aperture.NewSampler(
            Layout.Steering.ReachV + (Layout.LobeU / 2),
            step
        );
    }

    /// <summary>
    /// What stands on the disc for a line's density. A grid there costs its square, so it is coarser, and the tops
    /// between its samples are found by interpolation.
    /// </summary>
    public static double DiscSamplesPerLobe(double alongALine) =>
        alongALine switch
        {
            <= 4 => 3,
            <= 8 => 4,
            _ => 5,
        };

    /// <summary>Sets each element's feed port, for the points loaded from now on.</summary>
    public void UsePorts(byte[] ports)
    {
        _ports = ports;
        for (int port = 1; port <= _masks.Length; port++)
        {
            Span<double> mask = _masks[port - 1].Values;
            for (int n = 0; n < mask.Length; n++)
                mask[n] = ports[n] == port ? 1 : 0;
        }
    }

    public void Load(RealBuffer x)
    {
        X = x;
        Version++;
        Layout.Decode(x, _ports, Array);
        if (Array.Aperture.Motion != Motion.None)
            Sampler.Place(Array.Aperture.Position.Values);
    }

    /// <summary>On an array too long for the exact power's gradient, makes the estimate exact at a point.</summary>
    public void CalibratePowerAt(RealBuffer x)
    {
        if (!_powerIsCalibrated)
            return;
        Load(x);
        _power.Calibrate();
    }

    /// <summary>The array gain of a power that a subarray radiates, or for 0 all elements.</summary>
    public double ArrayGainDb(double power, int subarray) =>
        Levels.Db(power) - Levels.Db(FedPower(subarray)) - Layout.Spec.Hardware.Switch.InsertionLossDb;

    /// <summary>Adds scale × the gradient of ln Σ|w|² over a subarray.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddLogFedPowerGradient(int subarray, double scale)
    {
        Span<Lanes> amplitude = Array.Amplitude.Blocks;
        Span<Lanes> byAmplitude = Gradient.Amplitude.Blocks;
        RealBuffer? mask = MaskOf(subarray);
        double factor = 2 * scale / (FedPower(subarray) + Levels.Tiny);
        for (int i = 0; i < amplitude.Length; i++)
            byAmplitude[i] += amplitude[i] * factor * (mask is null ? Lanes.One : mask.Blocks[i]);
    }

    /// <summary>The mean time on of a subarray's switches, or for 0 of all.</summary>
    [MethodImpl(Simd.Kernel)]
    public double MeanDuration(int subarray)
    {
        RealBuffer? mask = MaskOf(subarray);
        Lanes sum = Lanes.Zero;
        foreach (PulseColumns pulse in Array.Waveform.Pulses)
        {
            Span<Lanes> durations = pulse.Duration.Blocks;
            for (int i = 0; i < durations.Length; i++)
                sum += mask is null ? durations[i] : durations[i] * mask.Blocks[i];
        }

        return Simd.Sum(sum) / Math.Max(1, ElementsOn(subarray));
    }

    public void AddMeanDurationGradient(int subarray, double scale)
    {
        RealBuffer? mask = MaskOf(subarray);
        double share = scale / Math.Max(1, ElementsOn(subarray));
        foreach (PulseColumns byPulse in Gradient.Pulses)
        {
            for (int n = 0; n < Array.Count; n++)
                byPulse.Duration[n] += share * (mask?[n] ?? 1);
        }
    }

    /// <summary>Adds to the derivative by a variable that stands for one quantity and changes no element.</summary>
    public void AddVariableGradient(VariableRun variable, double byQuantity)
    {
        if (variable.Count > 0)
            _byVariable[variable.First] += byQuantity * variable.Scale;
    }

    /// <summary>Writes out the gradient by variable, and starts gathering anew.</summary>
    public void TakeGradient(Span<Lanes> gradient)
    {
        foreach (ChannelField field in _fields)
            field.FlushAdjoint();

        _byVariable.Blocks.CopyTo(gradient);
        Layout.AddGradient(X, _ports, Gradient, gradient.Scalars());
        _byVariable.Clear();
        Gradient.Clear();
    }

    [MethodImpl(Simd.Kernel)]
    private double FedPower(int subarray)
    {
        Span<Lanes> amplitude = Array.Amplitude.Blocks;
        RealBuffer? mask = MaskOf(subarray);
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
            sum += amplitude[i] * amplitude[i] * (mask is null ? Lanes.One : mask.Blocks[i]);
        return Simd.Sum(sum);
    }

    private double ElementsOn(int subarray) =>
        MaskOf(subarray) is { } mask ? Simd.Dot(mask.Blocks, mask.Blocks) : Array.Count;
}

/// <summary>Powers against dB, in the search.</summary>
internal static class Levels
{
    public const double DbPerLogPower = Units.DbPerNeper / 2;

    /// <summary>A power far below the −200 dB floor, which keeps logarithms finite.</summary>
    public const double Tiny = 1e-40;

    public static double Db(double power) => DbPerLogPower * Math.Log(power + Tiny);

    /// <summary>One power over another, held within ±200 dB as the exact figures are.</summary>
    public static double FlooredDb(double power, double reference) => Units.Db(Math.Sqrt(power), Math.Sqrt(reference));

    public static double Power(double levelDb) => Math.Exp(levelDb / DbPerLogPower);
}
