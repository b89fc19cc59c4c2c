using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>A task with one of its limits loosened.</summary>
/// <param name="Name">That limit's name in results.</param>
/// <param name="Task">The looser task.</param>
internal sealed record Loosening(string Name, DesignTask Task)
{
    // How far each kind of limit is loosened: enough to show, but not to make another problem of it.
    private const double LevelDb = 3;
    private const double WidthShare = 0.15;
    private const double FullScaleShare = 0.05;
    private const double DurationShare = 0.15;
    private const double GapShare = 0.1;
    private const double RatioFactor = 2;

    /// <summary>A beam that can't reach its angle is tried at this share of it.</summary>
    private const double AngleShare = 0.85;

    /// <summary>A limit in dB with this much more margin than the worst does not bind.</summary>
    private const double BindingWithinDb = 0.5;

    /// <summary>
    /// A hard limit with this share of itself to spare does not bind. A search keeps a lobe a little inside its window.
    /// </summary>
    private const double BindingWithinShare = 0.25;

    /// <summary>Each trial costs a descent, so of many limits that bind alike only the tightest are tried.</summary>
    private const int MostLimitsTried = 12;

    /// <summary>
    /// The limits that may be holding a design back, each loosened. Those with room to spare are left out.
    /// </summary>
    public static IEnumerable<Loosening> For(Verdict verdict)
    {
        DesignTask task = verdict.Task;
        Requirement[] binding = verdict.IsMeasured ? [.. Binding(verdict).Take(MostLimitsTried)] : [];
        IEnumerable<Loosening> ofLimits = binding.SelectMany(limit => Of(limit, task));
        IEnumerable<Loosening> ofSteps = HardwareStep
            .In(task.Spec)
            .Select(step => new Loosening(step.Key, task.WithSpec(step.RemoveFrom(task.Spec))));
        return ofLimits.Concat(OfRanges(task)).Concat(ofSteps).DistinctBy(loosening => loosening.Name);
    }

    private static IEnumerable<Requirement> Binding(Verdict verdict)
    {
        IEnumerable<Requirement> hard = verdict.Task.Requirements.Where(limit =>
            limit.IsHard && limit.Margin(verdict.Figures.ValueOf(limit.Measurand)) <= BindingWithinShare * limit.Limit
        );

        // A limit in dB has no bearing on whether the hard ones can be met.
        if (verdict.Broken.Count > 0)
            return hard;

        IEnumerable<LimitResult> tight = verdict.Limits.Where(limit =>
            limit.MarginDb < verdict.MarginDb + BindingWithinDb
        );
        return tight
            .OrderBy(limit => Math.Round(limit.MarginDb - verdict.MarginDb!.Value, 1))
            .Select(limit => limit.Requirement)
            .Concat(hard);
    }

    private static IEnumerable<Loosening> Of(Requirement limit, DesignTask task)
    {
        int index = limit.Measurand.Beam;
        BeamSpec beam = task.Beams[index];
        if (limit.Figure == Figure.AimError)
        {
            if (beam.AngleDeg != 0 && task.Spec.View != ArrayView.Horizon)
            {
                yield return new Loosening(
                    $"{beam.Name} angle_deg",
                    WithBeam(task, index, beam with { AngleDeg = AngleShare * beam.AngleDeg })
                );
            }

            yield break;
        }

        // These follow from the shape and its ripple, and have no key of their own.
        if (limit.Figure == Figure.Overshoot || limit.Figure == Figure.LobePhase)
            yield break;

        // The rule on a skirt follows from the half-power cap, so that is what a user can loosen.
        if (limit.IsSkirtRule)
            limit = new Requirement(task.OfBeam(Figure.HalfPowerWidth, index), beam.HpbwDeg!.Value);

        double amount = !limit.IsHard
            ? LevelDb
            : (FullScaleShare * limit.Figure.FullScale) ?? (WidthShare * limit.Limit);
        yield return new Loosening(
            limit.Id,
            task.WithLimits(other => other.Measurand == limit.Measurand ? other.Loosened(amount) : other)
        );

        if (limit.Figure == Figure.Sidelobes && beam.HasProfile)
        {
            BeamShape wider = beam.Shape is SectorShape sector
                ? sector with
                {
                    TransitionDeg = (1 + WidthShare) * sector.TransitionDeg,
                }
                : (FlatTopShape)beam.Shape! with
                {
                    TransitionDeg = (1 + WidthShare) * ((FlatTopShape)beam.Shape).TransitionDeg,
                };
            yield return new Loosening(
                $"{beam.Name} transition_deg",
                WithBeam(task, index, beam with { Shape = wider })
            );
        }

        if (limit.Figure == Figure.Sidelobes && beam.MainlobeDeg is { } maskDeg)
        {
            yield return new Loosening(
                $"{beam.Name} mainlobe_deg",
                WithBeam(
                    task,
                    index,
                    beam with
                    {
                        MainlobeDeg = (1 + WidthShare) * maskDeg,
                        MainlobeYDeg = (1 + WidthShare) * beam.MainlobeYDeg,
                    }
                )
            );
        }
    }

    /// <summary>
    /// The ranges that the spec gives its variables. A quantity that it fixes is another kind of hardware, and is left
    /// alone.
    /// </summary>
    private static IEnumerable<Loosening> OfRanges(DesignTask task)
    {
        Spec spec = task.Spec;
        ArraySpec array = spec.Array;
        if (array.MaxDrr > 1)
            yield return Of("max_drr", spec with { Array = array with { MaxDrr = RatioFactor * array.MaxDrr } });

        (double shortest, double longest) = spec.Switching.Duration;
        if (spec.Switching is { Scheme: not SwitchingScheme.None, Durations: null } && (shortest > 0 || longest < 1))
        {
            var wider = new Interval(Math.Max(0, shortest - DurationShare), Math.Min(1, longest + DurationShare));
            yield return Of("duration", spec with { Switching = spec.Switching with { Duration = wider } });
        }

        if (!array.GapRange.IsFixed)
        {
            var wider = new Interval((1 - GapShare) * array.GapRange.Min, (1 + GapShare) * array.GapRange.Max);
            if ((array.Elements - 1) * wider.Max > SizeLimits.ApertureWavelengths)
                wider = wider with { Max = array.GapRange.Max };
            yield return array.GapsWavelengths is null
                ? Of("spacing", spec with { Array = array with { SpacingWavelengths = wider } })
                : Of("gaps", spec with { Array = array with { GapsWavelengths = wider } });
        }

        Loosening Of(string name, Spec looser) => new(name, task.WithSpec(looser));
    }

    private static DesignTask WithBeam(DesignTask task, int index, BeamSpec beam) =>
        task.WithSpec(task.Spec.WithBeam(index, beam));
}
