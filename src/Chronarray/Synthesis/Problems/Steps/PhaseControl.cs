namespace Chronarray.Synthesis;

/// <summary>
/// A phase shifter. Its steps are in the whole phase, and the variable is only what is left after steering.
/// </summary>
internal sealed class PhaseControl : RunControl
{
    private readonly Steering _steering;
    private readonly bool _roundsSteering;

    /// <summary>What all phases are turned by, in steps.</summary>
    private readonly double _offsetSteps;

    /// <param name="layout">The variables.</param>
    /// <param name="roundsSteering">Whether each phase must be one of the two steps beside the one that steers.</param>
    public PhaseControl(VariableLayout layout, bool roundsSteering)
        : base(layout.Phases.Turns, layout.Spec.Array.PhaseBits is not null)
    {
        ArraySpec array = layout.Spec.Array;
        _steering = layout.Steering;
        _roundsSteering = roundsSteering;
        StepTurns = array.PhaseBits is { } bits ? Math.ScaleB(1, -bits) : 0;

        // An even array's middle is between elements, so its ideal phases may lie midway between steps unless all are
        // turned.
        if (roundsSteering && array.Elements % 2 == 0 && double.CosPi(array.GapRange.Min * _steering.U / StepTurns) < 0)
            _offsetSteps = 0.5;
    }

    /// <summary>0 where phases are continuous.</summary>
    public double StepTurns { get; }

    protected override double NudgeSize => 0.01;

    /// <summary>A snapped candidate's phase, exactly on its step.</summary>
    public double RoundedDeg(double phaseDeg)
    {
        double step = Math.Round((phaseDeg / 360 / StepTurns) + _offsetSteps);

        // Adding 0 turns −0 into 0.
        return (step * StepTurns * 360) + 0.0;
    }

    public override double StepFrom(PlacedCandidate at, int element, int steps)
    {
        double turns = Run.Get(at.X, element);
        if (_roundsSteering)
            turns -= Math.Round(turns);

        double position = at.Positions[element];
        double steeringTurns =
            (position * _steering.U) + _steering.PortTurns(element, position, at.Candidate.Ports[element]);
        double steeringSteps = _offsetSteps - (steeringTurns / StepTurns);
        double step = Math.Floor(steeringSteps + (turns / StepTurns) + 0.5 + OnStep) + steps;
        if (_roundsSteering)
            step = Math.Clamp(step, Math.Floor(steeringSteps + OnStep), Math.Ceiling(steeringSteps - OnStep));
        return (step - steeringSteps) * StepTurns;
    }
}
