using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis.Search;

/// <summary>
/// A spec's free quantities as bounded variables. Every point in the box meets the hardware's limits, but for the cap on loss.
/// The search works in v = u − <see cref="SteeringU"/>, where a steered array with no other phases has real weights.
/// </summary>
internal sealed class Encoding
{
    private static readonly Interval Unbounded = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly List<VariableRun> _runs = [];
    private readonly Dictionary<(BeamSpec, GoalFigure), VariableRun> _widths = [];
    private readonly double[] _extraSteeringU;

    public Encoding(Spec spec)
    {
        (Spec, ArraySpec array, SwitchingSpec switching) = (spec, spec.Array, spec.Switching);
        int n = Elements;
        SteeringU = Units.Sine(spec.SteeringDeg(1));
        _extraSteeringU = [.. Enumerable.Range(0, array.Subarrays + 1).Select(port => port == 0 ? 0 : Units.Sine(spec.SteeringDeg(port)) - SteeringU)];
        (Shape, Shading) = (new PulseShape(spec.Hardware.Switch), Shading.Of(spec.Hardware.Pattern, SteeringU));
        if (Shading is { IsShared: false })
            CheckEmbedded();
        SteersTogether = _extraSteeringU.All(u => u == 0);
        Wraps = switching is { Scheme: SwitchingScheme.Shifted, Wrap: true };
        bool slides = switching.Scheme == SwitchingScheme.Shifted && switching.DurationRange.Min < 1;
        Attenuation = Append(n, array.Symmetric, new Interval(0, 1 - (1 / array.MaxDrr)), 1);
        Duration = Append(n, array.Symmetric, switching.DurationRange, 1);
        Slide = Append(n, array.Symmetric, !slides ? Interval.Exactly(0) : Wraps ? Unbounded : new Interval(0, 1), 1);
        Phase = Append(array.Symmetric ? n / 2 : n, false, array.FreePhases ? Unbounded : Interval.Exactly(0), 0.2);
        Gap = array.GapsWavelengths is { } gaps ? Append(n - 1, array.Symmetric, gaps, 0.3) : Append(Math.Min(1, n - 1), false, array.SpacingWavelengths, 0.3);
        LogDrr = Append(1, false, new Interval(spec.Goal.Any(term => term.Figure == GoalFigure.Drr) ? 0 : Math.Log(array.MaxDrr), Math.Log(array.MaxDrr)), 1);
        foreach (GoalTerm term in spec.Goal.Where(term => term.Figure is GoalFigure.FnbwDeg or GoalFigure.HpbwDeg))
        {
            BeamSpec beam = term.BeamsIn(spec)[0];
            double most = BeamAngles.HalfWidthU(beam, (term.Figure == GoalFigure.FnbwDeg ? beam.FnbwDeg ?? beam.SkirtDeg : beam.HpbwDeg) ?? 180);
            if (!_widths.ContainsKey((beam, term.Figure)))
                _widths[(beam, term.Figure)] = Append(1, false, new Interval(Math.Min(0.1 * LobeU, most / 2), most), 2 * LobeU);
        }
        Box = new Box(new RealBuffer(_runs[^1].End), new RealBuffer(_runs[^1].End));
        foreach (VariableRun run in _runs)
        {
            Box.Lower.Values.Slice(run.First, run.Count).Fill(run.Range.Min / run.Scale);
            Box.Upper.Values.Slice(run.First, run.Count).Fill(run.Range.Max / run.Scale);
        }
    }

    public Spec Spec { get; }

    public int Elements => Spec.Array.Elements;

    public Box Box { get; }

    /// <summary>1 − amplitude, at the spec's amplitude ratio.</summary>
    public VariableRun Attenuation { get; }

    public VariableRun Duration { get; }

    /// <summary>A pulse's centre where pulses wrap, and else how far it has slid along the room that it has.</summary>
    public VariableRun Slide { get; }

    /// <summary>Turns beyond steering. A symmetric array has them for its first half only.</summary>
    public VariableRun Phase { get; }

    /// <summary>Each gap, or the one spacing.</summary>
    public VariableRun Gap { get; }

    /// <summary>The logarithm of the amplitude ratio: free only when the goal lowers it.</summary>
    public VariableRun LogDrr { get; }

    public double SteeringU { get; }

    public bool SteersTogether { get; }

    public bool Wraps { get; }

    public PulseShape Shape { get; }

    /// <summary>Null for isotropic elements.</summary>
    public Shading? Shading { get; }

    /// <summary>Then harmonic −m mirrors harmonic m, and the carrier is even.</summary>
    public bool HasRealWeights => !Spec.Array.FreePhases && SteersTogether && Shading?.IsEven != false;

    public double LongestWavelengths => (Elements - 1) * Spec.Array.GapRange.Max;

    public bool Moves => Gap.Count > 0;

    /// <summary>The width in u of a sidelobe of the longest array allowed.</summary>
    public double LobeU => 1 / Math.Max(1, Elements * Spec.Array.GapRange.Max);

    /// <summary>Then a subarray's carrier, or for 0 that of all ports, peaks exactly where it is steered.</summary>
    public bool IsInPhase(int subarray) => !Spec.Array.FreePhases && (subarray > 0 || SteersTogether) && Shading?.IsEven != false && (Shading is null || SteersTogether);

    /// <summary>Then the harmonic's level at −v is that at v.</summary>
    public bool IsEven(int harmonic) => HasRealWeights && (harmonic == 0 || Spec.Array is { Symmetric: true, Subarrays: 1 });

    /// <summary>Room for the elements, on the spec's hardware.</summary>
    public ElementColumns NewColumns() => new(Elements) { Shape = Shape, Shading = Shading };

    /// <summary>The variable for a beam's half-width in u, where the goal lowers that width.</summary>
    public VariableRun? WidthOf(BeamSpec beam, GoalFigure figure) => _widths.GetValueOrDefault((beam, figure));

    public IEnumerable<(GoalFigure Figure, VariableRun Run)> Widths => _widths.Select(pair => (pair.Key.Item2, pair.Value));

    /// <summary>How far from <see cref="SteeringU"/> a subarray's phases steer it.</summary>
    public double ExtraSteeringU(int port) => _extraSteeringU[port];

    /// <summary>All variables 0, and the elements dealt out in turn: in mirrored pairs, if the array is symmetric and has enough.</summary>
    public Candidate NewCandidate() =>
        new(new RealBuffer(Box.Count), [.. Enumerable.Range(0, Elements).Select(n => (byte)(1 + ((Elements >= 2 * Spec.Array.Subarrays ? MirrorOf(n) : n) % Spec.Array.Subarrays)))]);

    /// <summary>The element whose settings this one shares: itself, unless it is in the second half of a symmetric array.</summary>
    public int MirrorOf(int element) => Spec.Array.Symmetric ? Math.Min(element, Elements - 1 - element) : element;

    [MethodImpl(Simd.Kernel)]
    public void Decode(RealBuffer x, byte[] ports, ElementColumns elements)
    {
        Attenuation.Read(x, elements.Amplitude);
        Duration.Read(x, elements.Duration);
        Slide.Read(x, elements.Centre);
        Phase.Read(x, elements.PhaseTurns);
        Span<double> amplitude = elements.Amplitude.Values, duration = elements.Duration.Values, centre = elements.Centre.Values, phase = elements.PhaseTurns.Values;
        double depth = Depth(x);
        for (int n = 0; n < amplitude.Length; n++)
            amplitude[n] = 1 - (depth * amplitude[n]);
        for (int n = 0; !Wraps && n < centre.Length; n++)
            centre[n] = (centre[n] * (1 - duration[n])) + (duration[n] / 2);
        for (int n = Phase.Items; n < phase.Length; n++)
            phase[n] = phase.Length - 1 - n == n ? 0 : -phase[phase.Length - 1 - n];
        DecodePositions(x, elements.Position);
        for (int n = 0; !SteersTogether && n < phase.Length; n++)
            phase[n] -= elements.Position[n] * _extraSteeringU[ports[n]];
    }

    /// <summary>Adds the gradient by variable, given that by element, which it overwrites.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Fold(RealBuffer x, byte[] ports, ElementColumns by, Span<double> gradient)
    {
        int count = Elements;
        if (Moves)
        {
            for (int n = 0; !SteersTogether && n < count; n++)
                by.Position[n] -= by.PhaseTurns[n] * _extraSteeringU[ports[n]];
            FoldPositions(by.Position, gradient);
        }
        if (Attenuation.Count > 0)
        {
            for (int n = 0; LogDrr.Count > 0 && n < count; n++)
                gradient[LogDrr.First] -= by.Amplitude[n] * Attenuation.Get(x, n) * Math.Exp(-x[LogDrr.First]) / Attenuation.Range.Max;
            Simd.Scale(by.Amplitude.Blocks, -Depth(x));
            Attenuation.Fold(by.Amplitude, gradient);
        }
        if (!Wraps && Slide.Count == 0)
            Simd.AddScaled(by.Duration.Blocks, 0.5, by.Centre.Blocks);
        for (int n = 0; !Wraps && Slide.Count > 0 && n < count; n++)
        {
            by.Duration[n] += by.Centre[n] * (0.5 - Slide.Get(x, n));
            by.Centre[n] *= 1 - Duration.Get(x, n);
        }
        Duration.Fold(by.Duration, gradient);
        Slide.Fold(by.Centre, gradient);
        for (int n = 0; Phase.Items < count && n < Phase.Count; n++)
            by.PhaseTurns[n] -= by.PhaseTurns[count - 1 - n];
        Phase.Fold(by.PhaseTurns, gradient);
    }

    /// <summary>Centres a pulse as near an instant as the scheme allows. Set its duration first.</summary>
    public void SetCentre(RealBuffer x, int element, double centre)
    {
        double duration = Duration.Get(x, element);
        Slide.Set(x, element, Wraps ? centre : duration < 1 ? (centre - Math.Floor(centre) - (duration / 2)) / (1 - duration) : 0.5);
    }

    /// <summary>The positions alone, centred on 0.</summary>
    [MethodImpl(Simd.Kernel)]
    public void DecodePositions(RealBuffer x, RealBuffer positions)
    {
        Span<double> position = positions.Values;
        if (Gap.Count <= 1)
        {
            double spacing = Gap.Get(x, 0), middle = (position.Length - 1) / 2.0;
            for (int n = 0; n < position.Length; n++)
                position[n] = (n - middle) * spacing;
            return;
        }
        position[0] = 0;
        for (int n = 1; n < position.Length; n++)
            position[n] = position[n - 1] + Gap.Get(x, n - 1);
        double centre = position[^1] / 2;
        for (int n = 0; n < position.Length; n++)
            position[n] -= centre;
    }

    private void CheckEmbedded()
    {
        if (!Spec.Array.GapRange.IsFixed && Elements > 1)
            throw new InputException("Embedded patterns hold only at the positions for which they were found, but the spec lets the elements move. Give one fixed spacing.") { Key = "array.spacing" };
        if (Elements * LongestWavelengths > SizeLimits.EmbeddedElements * SizeLimits.EmbeddedElements)
            throw new InputException($"With embedded patterns, the elements times the array's length in wavelengths may be at most {SizeLimits.EmbeddedElements * SizeLimits.EmbeddedElements}. Give one pattern for all.") { Key = "array.spacing" };
    }

    /// <summary>The share of the spec's range of attenuation that is in use.</summary>
    private double Depth(RealBuffer x) => LogDrr.Count == 0 ? 1 : (1 - Math.Exp(-x[LogDrr.First])) / Attenuation.Range.Max;

    [MethodImpl(Simd.Kernel)]
    private void FoldPositions(RealBuffer byPosition, Span<double> gradient)
    {
        Span<double> by = byPosition.Values;
        double total = 0, moment = 0, before = 0;
        for (int n = 0; n < by.Length; n++)
        {
            total += by[n];
            moment += by[n] * (n - ((by.Length - 1) / 2.0));
        }
        if (Gap.Items == 1)
            by[0] = moment;
        for (int n = 0; Gap.Items > 1 && n < Gap.Items; n++)
            by[n] = (total / 2) - (before += by[n]);
        Gap.Fold(byPosition, gradient);
    }

    private VariableRun Append(int items, bool mirrored, Interval range, double scale)
    {
        _runs.Add(new VariableRun(_runs.Count > 0 ? _runs[^1].End : 0, items, mirrored, range, scale));
        return _runs[^1];
    }
}
