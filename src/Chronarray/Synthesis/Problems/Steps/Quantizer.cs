using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A task's hardware steps, in the variables of a layout that spans just them.</summary>
internal sealed class Quantizer
{
    private readonly int? _ticks;

    public Quantizer(DesignTask task)
    {
        Spec spec = task.Spec;
        _ticks = spec.Switching.ClockTicks;
        Steers = Enumerable.Range(1, spec.Array.Subarrays).Any(port => spec.SteeringOf(port) != default);
        RoundsSteering = spec.Array is { PhaseBits: not null, FreePhases: false } && Steers;

        // Rounded steering leaves a phase error on each element, which only a layout with free phases can hold.
        ArraySpec array = spec.Array with
        {
            MaxDrr = AmplitudeControl.RatioOnSteps(spec.Array),
            FreePhases = spec.Array.FreePhases || RoundsSteering,
        };
        var stays = new StaySteps(spec.Switching);
        DurationSteps durations = spec.Switching.Cycle.IsPlain ? new DurationSteps(spec.Switching) : stays.Of(stay: 0);
        SwitchingSpec switching = spec.Switching with { Duration = durations.Range };
        Layout = new VariableLayout(task.WithSpec(spec with { Array = array, Switching = switching }));

        Amplitude = new AmplitudeControl(Layout.Amplitudes.Attenuation, spec.Array);
        Phase = new PhaseControl(Layout, RoundsSteering);
        Control[] timing;
        if (Layout.Timing is PulseBlock pulses)
        {
            Duration = new DurationControl(pulses, durations, _ticks);
            Start = new StartControl(pulses, _ticks);
            timing = [Duration, Start];
        }
        else
        {
            timing = [new SequenceControl((SequenceBlock)Layout.Timing, stays, _ticks)];
        }

        Control[] all = [Amplitude, .. timing, Phase];
        Free = Array.FindAll(all, control => control.Count > 0);
        Stepped = [.. Free.Where(control => control.IsStepped)];
    }

    public VariableLayout Layout { get; }

    public AmplitudeControl Amplitude { get; }

    /// <summary>Null unless each switch makes one plain pulse.</summary>
    public DurationControl? Duration { get; }

    /// <inheritdoc cref="Duration"/>
    public StartControl? Start { get; }

    public PhaseControl Phase { get; }

    /// <summary>The controls that have variables, with durations before starts.</summary>
    public Control[] Free { get; }

    /// <summary>Those of them that move in steps.</summary>
    public Control[] Stepped { get; }

    public bool Steers { get; }

    /// <summary>Whether each phase is one of the two steps beside the one that steers.</summary>
    public bool RoundsSteering { get; }

    public double PhaseStepTurns => Phase.StepTurns;

    /// <summary>Null for a spec without steps.</summary>
    public static Quantizer? Of(DesignTask task) => HardwareStep.In(task.Spec).Any() ? new Quantizer(task) : null;

    /// <summary>Moves every variable to its nearest step, and leaves the elements' positions in the buffer.</summary>
    public void Snap(Candidate candidate, RealBuffer positions)
    {
        Layout.Positions.Decode(candidate.X, positions);
        var at = new PlacedCandidate(candidate, positions);
        foreach (Control control in Stepped)
        {
            for (int n = 0; n < control.Count; n++)
                control.Snap(at, n);
            if (control == Duration)
                KeepEachPortOn(candidate);
        }
    }

    /// <summary>The design on the steps nearest a candidate, with no rounding error left in its ticks.</summary>
    public Design ToDesign(Candidate candidate)
    {
        Candidate snapped = candidate.Copy();
        Snap(snapped, new RealBuffer(Layout.Elements));
        return new Design(Layout.ToDesign(snapped).Elements.Select(ExactlyOnSteps));

        Element ExactlyOnSteps(Element element) =>
            (
                element with
                {
                    Amplitude = Amplitude.IsStepped ? Amplitude.Amplitude(element.Amplitude) : element.Amplitude,
                    PhaseDeg = Phase.IsStepped ? Phase.RoundedDeg(element.PhaseDeg) : element.PhaseDeg,
                }
            ).WithPulses([.. element.Pulses.Select(OnTicks)]);

        SwitchPulse OnTicks(SwitchPulse pulse) =>
            _ticks is { } ticks
                ? pulse with
                {
                    Start = Math.Round(pulse.Start * ticks) % ticks / ticks,
                    Duration = Math.Round(pulse.Duration * ticks) / ticks,
                }
                : pulse;
    }

    /// <summary>Plain rounding.</summary>
    public Design Rounded(Design design) => ToDesign(Layout.ToCandidate(design));

    /// <summary>Short pulses may all round to nothing, and a port that radiates nothing has no figures.</summary>
    private void KeepEachPortOn(Candidate candidate)
    {
        VariableRun duration = Duration!.Run;
        for (int port = 1; port <= Layout.Spec.Array.Subarrays; port++)
        {
            int? firstThatCanClose = null;
            bool isOn = false;
            for (int n = 0; n < Layout.Elements && !isOn; n++)
            {
                if (candidate.Ports[n] != port || duration.RangeOf(n).Max == 0)
                    continue;
                firstThatCanClose ??= n;
                isOn = duration.Get(candidate.X, n) > 0;
            }

            if (!isOn && firstThatCanClose is { } element)
                duration.Set(candidate.X, element, duration.Range.Max);
        }
    }
}
