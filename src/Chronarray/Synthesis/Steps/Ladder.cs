using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Steps;

/// <summary>What hardware may set in steps. A start's steps depend on its pulse's duration, so it comes later.</summary>
internal enum Dial
{
    Amplitude,
    Duration,
    Start,
    Phase,
}

/// <summary>A spec's steps, in the variables of an encoding that spans just them.</summary>
internal sealed class Ladder
{
    /// <summary>A value this near a step, in steps, is on it.</summary>
    private const double Slack = 1e-7;

    private readonly double _nepersPerStep, _deepestStep, _phaseOffsetSteps;

    public Ladder(Spec spec)
    {
        (ArraySpec array, SwitchingSpec switching) = (spec.Array, spec.Switching);
        (Durations, Ticks, PhaseStepTurns) = (new DurationSteps(switching), switching.ClockTicks ?? 0, array.PhaseBits is { } bits ? Math.ScaleB(1, -bits) : 0);
        _nepersPerStep = (array.AttenuatorStepDb ?? 0) / Units.DbPerNeper;
        _deepestStep = _nepersPerStep > 0 ? Math.Floor((Math.Log(array.MaxDrr) / _nepersPerStep) + Slack) : 0;
        Steers = Enumerable.Range(1, array.Subarrays).Any(port => spec.SteeringDeg(port) != 0);
        // Rounded steering leaves a phase error on each element, which only an encoding with free phases can hold.
        RoundsSteering = PhaseStepTurns > 0 && Steers && !array.FreePhases;
        Encoding = new Encoding(spec with
        {
            Array = array with { MaxDrr = _nepersPerStep > 0 ? Math.Exp(_deepestStep * _nepersPerStep) : array.MaxDrr, FreePhases = array.FreePhases || RoundsSteering },
            Switching = switching with { Duration = Durations.Range },
        });
        Dials = [.. Enum.GetValues<Dial>().Where(dial => RunOf(dial).Count > 0 && IsStepped(dial, switching))];
        // An even array's middle is between elements, so its ideal phases may lie midway between steps, unless all are turned by half of one.
        if (RoundsSteering && array.Elements % 2 == 0 && double.CosPi(array.GapRange.Min * Encoding.SteeringU / PhaseStepTurns) < 0)
            _phaseOffsetSteps = 0.5;
    }

    public Encoding Encoding { get; }

    public DurationSteps Durations { get; }

    /// <summary>0 without a clock.</summary>
    public int Ticks { get; }

    /// <summary>0 where phases are continuous.</summary>
    public double PhaseStepTurns { get; }

    public bool Steers { get; }

    /// <summary>Whether each phase is one of the two steps beside the one that steers.</summary>
    public bool RoundsSteering { get; }

    /// <summary>Those that are both free and stepped.</summary>
    public Dial[] Dials { get; }

    /// <summary>The spec's keys that set steps.</summary>
    public static List<string> KeysOf(Spec spec)
    {
        (string Key, bool IsSet)[] keys =
        [
            ("clock_ticks", spec.Switching.ClockTicks is not null), ("min_pulse", spec.Switching.MinPulse > 0), ("min_gap", spec.Switching.MinGap > 0),
            ("attenuator_step_db", spec.Array.AttenuatorStepDb is not null), ("phase_bits", spec.Array.PhaseBits is not null),
        ];
        return [.. keys.Where(key => key.IsSet).Select(key => key.Key)];
    }

    /// <summary>Null for a spec without steps.</summary>
    public static Ladder? Of(Spec spec) => KeysOf(spec).Count > 0 ? new Ladder(spec) : null;

    public static Spec WithoutSteps(Spec spec) => spec with
    {
        Array = spec.Array with { AttenuatorStepDb = null, PhaseBits = null },
        Switching = spec.Switching with { ClockTicks = null, MinPulse = 0, MinGap = 0 },
    };

    public VariableRun RunOf(Dial dial) => dial switch
    {
        Dial.Amplitude => Encoding.Attenuation,
        Dial.Duration => Encoding.Duration,
        Dial.Start => Encoding.Slide,
        _ => Encoding.Phase,
    };

    /// <summary>The nearest unbroken stretch of a variable's allowed values.</summary>
    public Interval CellOf(Candidate candidate, RealBuffer positions, Dial dial, int element) =>
        dial == Dial.Duration ? Durations.CellOf(Encoding.Duration.Get(candidate.X, element)) : Interval.Exactly(StepOf(candidate, positions, dial, element, 0));

    /// <summary>A variable's value so many steps from its nearest, or as far as it can go.</summary>
    public double StepOf(Candidate candidate, RealBuffer positions, Dial dial, int element, int steps)
    {
        double value = RunOf(dial).Get(candidate.X, element);
        switch (dial)
        {
            case Dial.Amplitude:
                return 1 - Amplitude(1 - value, steps);
            case Dial.Duration:
                return steps == 0 ? Durations.Nearest(value) : Durations.Moved(value, steps / (double)Ticks);
            case Dial.Start:
                double duration = Encoding.Duration.Get(candidate.X, element), room = Math.Round((1 - duration) * Ticks);
                return Encoding.Wraps ? ((Math.Round((value - (duration / 2)) * Ticks) + steps) / Ticks) + (duration / 2)
                    : room > 0 ? Math.Clamp(Math.Round(value * room) + steps, 0, room) / room : value;
            default:
                double ideal = _phaseOffsetSteps - (positions[element] * (Encoding.SteeringU + Encoding.ExtraSteeringU(candidate.Ports[element])) / PhaseStepTurns);
                double step = Math.Floor(ideal + ((RoundsSteering ? value - Math.Round(value) : value) / PhaseStepTurns) + 0.5 + Slack) + steps;
                return ((RoundsSteering ? Math.Clamp(step, Math.Floor(ideal + Slack), Math.Ceiling(ideal - Slack)) : step) - ideal) * PhaseStepTurns;
        }
    }

    /// <summary>Moves every variable to its nearest step, and leaves the elements' positions in the buffer.</summary>
    public void Snap(Candidate candidate, RealBuffer positions)
    {
        Encoding.DecodePositions(candidate.X, positions);
        foreach (Dial dial in Dials)
        {
            VariableRun run = RunOf(dial);
            for (int n = 0; n < run.Count; n++)
                run.Set(candidate.X, n, StepOf(candidate, positions, dial, n, 0));
            if (dial == Dial.Duration)
                KeepEachPortOn(candidate);
        }
    }

    /// <summary>The design on the steps nearest a candidate, with no rounding error left in its ticks.</summary>
    public Design ToDesign(Candidate candidate)
    {
        candidate = candidate.Copy();
        Snap(candidate, new RealBuffer(Encoding.Elements));
        return new Design(Encoding.ToDesign(candidate).Elements.Select(element => element with
        {
            Amplitude = _nepersPerStep > 0 ? Amplitude(element.Amplitude, 0) : element.Amplitude,
            PhaseDeg = PhaseStepTurns > 0 ? (Math.Round((element.PhaseDeg / 360 / PhaseStepTurns) + _phaseOffsetSteps) * PhaseStepTurns * 360) + 0.0 : element.PhaseDeg,
            Start = Ticks > 0 ? Math.Round(element.Start * Ticks) % Ticks / Ticks : element.Start,
        }));
    }

    /// <summary>Plain rounding.</summary>
    public Design Rounded(Design design) => ToDesign(Encoding.ToCandidate(design));

    private double Amplitude(double near, int stepsDown) => Math.Exp(-_nepersPerStep * Math.Clamp(Math.Round(-Math.Log(near) / _nepersPerStep) + stepsDown, 0, _deepestStep));

    private bool IsStepped(Dial dial, SwitchingSpec switching) => dial switch
    {
        Dial.Amplitude => _nepersPerStep > 0,
        Dial.Duration => Ticks > 0 || switching.MinPulse > 0 || switching.MinGap > 0,
        Dial.Start => Ticks > 0,
        _ => PhaseStepTurns > 0,
    };

    /// <summary>Short pulses may all round to nothing, and a port that radiates nothing has no figures.</summary>
    private void KeepEachPortOn(Candidate candidate)
    {
        for (int port = 1; port <= Encoding.Spec.Array.Subarrays; port++)
        {
            int n = 0;
            while (n < Encoding.Elements && (candidate.Ports[n] != port || Encoding.Duration.Get(candidate.X, n) == 0))
                n++;
            if (n == Encoding.Elements && Array.IndexOf(candidate.Ports, (byte)port) is >= 0 and int first)
                Encoding.Duration.Set(candidate.X, first, Durations.Range.Max);
        }
    }
}
