using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Each switch's pulse: how long it lasts, and where in the period it lies.</summary>
internal sealed class PulseBlock : TimingBlock
{
    private readonly PulseGuess _guess;
    private readonly SwitchModel _switch;

    public PulseBlock(DesignTask task, Steering steering, VariableList variables)
    {
        ArraySpec array = task.Spec.Array;
        SwitchingSpec switching = task.Spec.Switching;
        Wraps = switching is { Scheme: SwitchingScheme.Shifted, Wrap: true, Thinned: false };
        Duration = variables.Add(array.Elements, task.Spec.DurationRangeOf, array.Symmetric);

        bool slides = switching is { Scheme: SwitchingScheme.Shifted, IsStatic: false };
        Interval slideRange = Interval.Exactly(0);
        if (slides)
            slideRange = Wraps ? Unbounded : new Interval(0, 1);
        Slide = variables.Add(array.Elements, _ => slideRange, array.Symmetric);
        _guess = new PulseGuess(this, task, steering);
        _switch = new SwitchModel(task.Spec.Hardware.Switch);
    }

    /// <summary>Whether a pulse may pass the period's end.</summary>
    public bool Wraps { get; }

    public VariableRun Duration { get; }

    public override VariableRun Slide { get; }

    public override int PulsesAPeriod => 1;

    public override double? LongestTimeOn => Duration.Count > 0 ? Duration.Range.Max : null;

    public override bool Changes => Duration.Count + Slide.Count > 0;

    public override IEnumerable<NaturalRun> NaturalRuns => [new(Duration), new(Slide, new Interval(0, 1))];

    public override Waveform NewWaveform() => new PlainWaveform(Duration.Items, _switch);

    public override SwitchPulse[] PulsesOf(RealBuffer x, int element) =>
        [new(StartOf(x, element), Duration.Get(x, element), SwitchState.On)];

    public override double CentreOf(RealBuffer x, int element)
    {
        double duration = Duration.Get(x, element);
        double slide = Slide.Get(x, element);
        return Wraps ? slide : (slide * (1 - duration)) + (duration / 2);
    }

    /// <summary>The start to write in a design, from 0 to below 1. A switch that never moves has 0.</summary>
    public double StartOf(RealBuffer x, int element)
    {
        double duration = Duration.Get(x, element);
        double slide = Slide.Get(x, element);
        double start = Wraps ? slide - (duration / 2) : slide * (1 - duration);
        start -= Math.Floor(start);
        return duration is 0 or 1 || start >= 1 ? 0 : start;
    }

    public override void SetCentre(RealBuffer x, int element, double centre)
    {
        double duration = Duration.Get(x, element);
        double start = centre - Math.Floor(centre) - (duration / 2);
        double share = duration < 1 ? start / (1 - duration) : 0.5;
        Slide.Set(x, element, Wraps ? centre : share);
    }

    /// <summary>The centre nearest an instant that the scheme allows a pulse of some duration.</summary>
    public double NearestCentre(double instant, double duration)
    {
        instant -= Math.Floor(instant);
        if (Wraps)
            return instant;
        return Slide.Count == 0
            ? duration / 2
            : Math.Clamp(instant, duration / 2, Math.Max(duration / 2, 1 - (duration / 2)));
    }

    [MethodImpl(Simd.Kernel)]
    public override void Decode(RealBuffer x, byte[] ports, ArrayState array)
    {
        PulseColumns pulses = array.Waveform.Pulses[0];
        Duration.Read(x, pulses.Duration);
        Slide.Read(x, pulses.Centre);
        if (Wraps)
            return;

        Span<Lanes> duration = pulses.Duration.Blocks;
        Span<Lanes> centre = pulses.Centre.Blocks;
        for (int i = 0; i < centre.Length; i++)
            centre[i] = (centre[i] * (Lanes.One - duration[i])) + (duration[i] * 0.5);
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient)
    {
        PulseColumns by = byArray.Pulses[0];
        if (!Wraps && Slide.Count == 0)
        {
            Simd.AddScaled(by.Duration.Blocks, 0.5, by.Centre.Blocks);
        }
        else if (!Wraps)
        {
            for (int n = 0; n < Duration.Items; n++)
            {
                by.Duration[n] += by.Centre[n] * (0.5 - Slide.Get(x, n));
                by.Centre[n] *= 1 - Duration.Get(x, n);
            }
        }

        Duration.AddGradient(by.Duration, gradient);
        Slide.AddGradient(by.Centre, gradient);
    }

    public override void Encode(ArrayState design, Candidate candidate)
    {
        for (int n = 0; n < design.Count; n++)
        {
            Duration.Set(candidate.X, n, design.Waveform.Pulses[0].Duration[n]);
            SetCentre(candidate.X, n, design.Waveform.Pulses[0].Centre[n]);
        }
    }

    public override void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random)
    {
        _guess.DrawDurations(candidate.X, sketch, array.Amplitude, random);
        _guess.DrawInstants(candidate, sketch, array.Aperture.Position, random);
    }

    public override void Redraw(RealBuffer x, int element, RandomStream random) => _guess.Redraw(x, element, random);

    public override void Swap(RealBuffer x, int first, int second)
    {
        SwapIn(Duration, x, first, second);
        SwapIn(Slide, x, first, second);
    }
}
