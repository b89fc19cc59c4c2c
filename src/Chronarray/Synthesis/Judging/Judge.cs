using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>Measures a design against a spec, on the continuous patterns.</summary>
public static class Judge
{
    /// <summary>A design's exact figures, each limit's margin, and the hard limits that it breaks.</summary>
    /// <exception cref="InputException">The spec is not valid, or the carrier radiates nothing.</exception>
    public static Assessment Assess(Design design, Spec spec)
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(spec);
        SpecValidator.Validate(spec);
        return Assess(new Verdict(design, spec));
    }

    internal static Assessment Assess(Verdict verdict)
    {
        DesignTask task = verdict.Task;
        Spec spec = task.Spec;
        IEnumerable<int> namedHarmonics = task.Requirements.Select(requirement => requirement.Measurand.Harmonic);
        Figures figures = Analysis.Measure(
            verdict.Patterns,
            port => port is null ? spec.Carrier.AngleDeg : spec.SteeringDeg(port.Value),
            namedHarmonics
        );
        double beamPercent = task
            .Beams.Select(beam => beam.Harmonic)
            .Where(m => m != 0)
            .Distinct()
            .Sum(m => figures.PowerPercent[m]);
        return new Assessment(figures)
        {
            Limits = verdict.Limits,
            Broken = verdict.Broken,
            Beams = verdict.IsMeasured
                ? [.. Enumerable.Range(0, task.Beams.Count).Select(verdict.Figures.BeamWithPower)]
                : [],
            MarginDb = verdict.MarginDb,
            GoalValues = verdict.GoalValues,
            GoalCost = verdict.GoalCost,
            BeamPowerPercent = beamPercent,
            WastedPowerPercent = Math.Max(0, figures.SidebandLossPercent - beamPercent),
        };
    }
}
