using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// A task's free quantities as one vector of bounded variables. Every point in the box is within the hardware's ranges.
/// </summary>
internal sealed class VariableLayout
{
    /// <summary>Under a goal, the limits are aimed at least this far inside, so that rounding breaks none.</summary>
    public const double LeastHeldMarginDb = 0.001;

    /// <summary>A unit of most variables moves a level by several dB.</summary>
    private const double HeldMarginScale = 5;

    /// <summary>
    /// Switches that are all but off can meet any ratio, so a port's mean duration stays above this share of the
    /// longest.
    /// </summary>
    private const double LeastDurationShare = 0.02;

    private readonly VariableBlock[] _changing;
    private readonly bool _hasRealStates;
    private readonly bool _carrierIsTheMainInOnePhase;

    public VariableLayout(DesignTask task)
    {
        Task = task;
        Plane = Spec.Plane;
        LobeU = Spec.LobeU;
        Steering = new Steering(Spec, Plane);
        Gains = Plane is null ? ElementGains.Of(Spec.Hardware.Pattern, Steering.U) : null;

        var variables = new VariableList();
        Amplitudes = new AmplitudeBlock(task, variables);
        SwitchCycle cycle = Spec.Switching.Cycle;
        _hasRealStates = cycle.IsReal;
        _carrierIsTheMainInOnePhase = cycle.HasOnePhase && Spec.Main.Harmonic == 0;
        Timing = cycle.IsPlain
            ? new PulseBlock(task, Steering, variables)
            : new SequenceBlock(task, Steering, variables);
        Phases = new PhaseBlock(Spec.Array, Steering, variables);
        Positions = new PositionBlock(Spec.Array, variables);
        Windows = new WidthWindows(task, LobeU, IsEvenAboutAim, variables);
        Bands = new RippleBands(task, variables);
        double mostHeldDb = task is { CreditsMargin: true, HasLimits: true }
            ? DesignTask.EnoughMarginDb
            : LeastHeldMarginDb;
        HeldMargin = variables.AddOne(new Interval(LeastHeldMarginDb, mostHeldDb), HeldMarginScale);
        Box = variables.ToBox();

        Blocks = [Positions, Amplitudes, Timing, Phases];
        _changing = [.. Blocks.Where(block => block.Changes)];
        int subarrays = Spec.Array.Subarrays;
        if (Timing.LongestTimeOn is null)
            PortsThatCouldGoOff = [];
        else
            PortsThatCouldGoOff = subarrays == 1 ? [0] : [.. Enumerable.Range(1, subarrays)];
    }

    public DesignTask Task { get; }

    public Spec Spec => Task.Spec;

    public int Elements => Spec.Array.Elements;

    public Box Box { get; }

    public Steering Steering { get; }

    /// <summary>Null for a line.</summary>
    public PlanarAperture? Plane { get; }

    public bool IsDisc => Spec.View == ArrayView.Disc;

    /// <summary>A line's element patterns; null for isotropic ones.</summary>
    public ElementGains? Gains { get; }

    public PositionBlock Positions { get; }

    public AmplitudeBlock Amplitudes { get; }

    public TimingBlock Timing { get; }

    /// <summary>The timing, for a method that takes only one plain pulse and has refused any other spec.</summary>
    public PulseBlock Pulses => (PulseBlock)Timing;

    public PhaseBlock Phases { get; }

    public WidthWindows Windows { get; }

    public RippleBands Bands { get; }

    /// <summary>
    /// The margin that the limits are held to under a goal, in dB. It is a variable where the goal gives credit for it.
    /// </summary>
    public VariableRun HeldMargin { get; }

    /// <summary>In the order of decoding: a block may rest on those before it.</summary>
    public IReadOnlyList<VariableBlock> Blocks { get; }

    /// <summary>
    /// The subarrays whose mean duration must be held up. With one feed port it is 0, for all elements.
    /// </summary>
    public int[] PortsThatCouldGoOff { get; }

    public double LeastMeanDuration => LeastDurationShare * (Timing.LongestTimeOn ?? 0);

    /// <inheritdoc cref="Spec.LobeU"/>
    public double LobeU { get; }

    /// <summary>
    /// Whether the weights are real in v, so that harmonic −m mirrors harmonic m and the carrier is even.
    /// </summary>
    public bool HasRealWeights =>
        _hasRealStates
        && Phases.OnlySteers
        && Steering.AddsNoPhase
        && Gains?.IsEven != false
        && Plane?.Gains?.IsEven != false;

    /// <summary>With real weights, the range over which a sideband m stands for −m too.</summary>
    public Interval? FoldedV => HasRealWeights ? new Interval(IsEven(1) ? 0 : -Steering.ReachV, Steering.ReachV) : null;

    /// <summary>
    /// Whether the main harmonic is the carrier, and peaks exactly where it is steered. Subarray 0 is all ports.
    /// </summary>
    public bool IsInPhase(int subarray)
    {
        bool isSteeredAsOne =
            Phases.OnlySteers && Gains is null && Plane?.Gains is null && (subarray > 0 || Steering.PortsAgree);
        return _carrierIsTheMainInOnePhase && (HasRealWeights || isSteeredAsOne);
    }

    /// <summary>Whether a harmonic's level at −v is the same as at v.</summary>
    public bool IsEven(int harmonic) =>
        HasRealWeights && Plane is null && (harmonic == 0 || Spec.Array is { Symmetric: true, Subarrays: 1 });

    /// <summary>Whether the beam is a carrier that its phases point exactly at its aim.</summary>
    public bool PeaksAtAim(BeamSpec beam) =>
        beam is { Harmonic: 0, Shape: null }
        && IsInPhase(beam.Subarray ?? 0)
        && Spec.DirectionOf(beam) == Spec.SteeringOf(beam.Subarray ?? 1);

    /// <summary>
    /// The element whose settings this one shares: itself, unless it is in the second half of a symmetric array.
    /// </summary>
    public int MirrorOf(int element) => Spec.Array.Symmetric ? Math.Min(element, Elements - 1 - element) : element;

    /// <summary>
    /// All variables 0, and the elements shared out in turn: in mirrored pairs, if the array is symmetric and has
    /// enough.
    /// </summary>
    public Candidate NewCandidate()
    {
        int subarrays = Spec.Array.Subarrays;
        bool inPairs = Elements >= 2 * subarrays;
        byte[] ports = new byte[Elements];
        for (int n = 0; n < ports.Length; n++)
            ports[n] = (byte)(1 + ((inPairs ? MirrorOf(n) : n) % subarrays));
        return new Candidate(new RealBuffer(Box.Count), ports);
    }

    /// <summary>A candidate's array, on the spec's hardware. Later candidates may be decoded into it.</summary>
    public ArrayState NewArray(Candidate candidate)
    {
        double longestWavelengths = (Elements - 1) * Spec.Array.GapRange.Max;
        Aperture aperture = Plane is null
            ? new Aperture(Elements, longestWavelengths, Gains, Steering.U) { Motion = Positions.Motion }
            : Aperture.Of(Plane);
        var array = new ArrayState(aperture, Timing.NewWaveform());
        foreach (VariableBlock block in Blocks)
            block.Decode(candidate.X, candidate.Ports, array);
        return array;
    }

    /// <summary>Writes a point into an array from <see cref="NewArray"/>.</summary>
    public void Decode(RealBuffer x, byte[] ports, ArrayState array)
    {
        foreach (VariableBlock block in _changing)
            block.Decode(x, ports, array);
    }

    /// <summary>Adds the gradient by variable, given that by the array, which it overwrites.</summary>
    public void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient)
    {
        for (int i = _changing.Length - 1; i >= 0; i--)
            _changing[i].AddGradient(x, ports, byArray, gradient);
    }

    public Design ToDesign(Candidate candidate)
    {
        ArrayState array = NewArray(candidate);
        double[] amplitudes = Amplitudes.AmplitudesOf(array);
        var elements = new Element[Elements];
        for (int n = 0; n < elements.Length; n++)
        {
            elements[n] = new Element
            {
                PositionWavelengths = Positions.PositionOf(candidate.X, array, n),
                PositionYWavelengths = Spec.Array.PositionsYWavelengths?[n] ?? 0,
                Amplitude = amplitudes[n],
                PhaseDeg = Phases.PhaseDegOf(array, n),
                Subarray = candidate.Ports[n],
            }.WithPulses(Timing.PulsesOf(candidate.X, n));
        }

        return new Design(elements);
    }

    /// <summary>The candidate nearest a design of as many elements; what the spec forbids is clipped.</summary>
    public Candidate ToCandidate(Design design)
    {
        Candidate candidate = NewCandidate();
        if (HardwareCheck.HasTheSubarrays(design, Spec))
        {
            for (int n = 0; n < Elements; n++)
                candidate.Ports[n] = (byte)design.Elements[n].Subarray;
        }

        var array = ArrayState.Of(design);
        foreach (VariableBlock block in Blocks)
            block.Encode(array, candidate);
        Windows.Open(candidate.X);
        Bands.Fit(candidate.X);
        return candidate;
    }

    /// <summary>The same for a design that has been measured, whose true widths the windows then take.</summary>
    public Candidate ToCandidate(Verdict measured)
    {
        Candidate candidate = ToCandidate(measured.Design);
        if (measured.IsMeasured)
        {
            Windows.Fit(candidate.X, measured.Figures.ValueOf);
            Bands.Fit(candidate.X, beam => measured.Figures.Beam(beam).RippleDb!.Value);
        }

        HeldMargin.Set(candidate.X, 0, measured.MarginDb ?? 0);
        return candidate;
    }

    /// <summary>On the disc each lobe is held to windows that are even about its aim.</summary>
    private bool IsEvenAboutAim(BeamSpec beam) =>
        IsDisc || (Plane is null && PeaksAtAim(beam)) || (IsEven(beam.Harmonic) && Steering.V(beam.AngleDeg) == 0);
}
