using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A pulse's duration, under a clock, a shortest pulse and a shortest gap.</summary>
internal sealed class DurationControl(PulseBlock pulses, DurationSteps allowed, int? ticks)
    : RunControl(pulses.Duration, allowed.HasSteps)
{
    public override double StepFrom(PlacedCandidate at, int element, int steps)
    {
        double duration = Run.Get(at.X, element);
        return steps == 0 ? allowed.Nearest(duration) : allowed.Moved(duration, steps / (double)(ticks ?? 1));
    }

    public override Interval CellOf(PlacedCandidate at, int element) => allowed.CellOf(Run.Get(at.X, element));

    public override void MoveAtRandom(PlacedCandidate at, int element, RandomStream random)
    {
        double was = Run.Get(at.X, element);
        double centre = pulses.CentreOf(at.X, element);
        double size = ticks is null ? random.LogBetween(0.001, 0.05) : 1.0 / ticks.Value;
        double duration = allowed.Moved(was, RandomSign(random) * size);
        Run.Set(at.X, element, duration);

        // One edge stays where it is. A switch that did not switch has none.
        pulses.SetCentre(
            at.X,
            element,
            was is 0 or 1 ? random.Next() : centre + (RandomSign(random) * (duration - was) / 2)
        );
    }

    protected override double NextToward(PlacedCandidate at, int element, double offset) =>
        ticks is null ? allowed.Moved(StepFrom(at, element, 0), offset) : base.NextToward(at, element, offset);
}

/// <summary>A pulse's start, under a clock. Its steps depend on the duration, which must be on its own first.</summary>
internal sealed class StartControl(PulseBlock pulses, int? ticks) : RunControl(pulses.Slide, ticks is not null)
{
    /// <summary>How often a random move goes anywhere in the period.</summary>
    private const double LeapChance = 0.1;

    public override double StepFrom(PlacedCandidate at, int element, int steps)
    {
        double perPeriod = ticks!.Value;
        double slide = Run.Get(at.X, element);
        double duration = pulses.Duration.Get(at.X, element);
        if (pulses.Wraps)
        {
            double startTick = Math.Round((slide - (duration / 2)) * perPeriod) + steps;
            return (startTick / perPeriod) + (duration / 2);
        }

        double roomTicks = Math.Round((1 - duration) * perPeriod);
        return roomTicks > 0 ? Math.Clamp(Math.Round(slide * roomTicks) + steps, 0, roomTicks) / roomTicks : slide;
    }

    public override double DistanceToStep(PlacedCandidate at, int element) =>
        pulses.Duration.Get(at.X, element) is 0 or 1 ? 0 : base.DistanceToStep(at, element);

    public override void MoveAtRandom(PlacedCandidate at, int element, RandomStream random)
    {
        if (random.Chance(LeapChance))
            Run.Set(at.X, element, random.Next());
        else
            base.MoveAtRandom(at, element, random);
    }
}
