using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>How a design stands against a task: just enough exact measurement to rank it.</summary>
internal sealed class Verdict
{
    /// <summary>Margins this close count as equal, and the sideband loss then decides.</summary>
    private const double EqualMarginDb = 1e-3;

    public Verdict(Design design, Spec spec)
        : this(design, DesignTask.Of(spec)) { }

    public Verdict(Design design, DesignTask task)
    {
        HardwareCheck.RequireTheView(design, task.Spec);
        Task = task;
        Patterns = new ExactPatterns(design.On(task.Spec.Hardware), task.Spec.Main.Harmonic);
        Figures = new ExactFigures(Patterns, task);
        Broken.AddRange(HardwareCheck.Broken(Patterns, task.Spec));

        // Levels are relative to a port's own carrier, so without each port they mean nothing.
        IsMeasured = HardwareCheck.HasTheSubarrays(design, task.Spec) && !HardwareCheck.SilentSubarrays(Patterns).Any();
        if (!IsMeasured)
        {
            MarginDb = Units.FloorDb;
            return;
        }

        foreach (Requirement requirement in task.Requirements)
            Check(requirement);
        MarginDb = Limits.Count > 0 ? Limits.Min(limit => limit.MarginDb) : null;

        GoalValues = [.. task.Goal.Select(Figures.ValueOf)];
        if (task.Goal.Count > 0)
            GoalCost = task.Goal.Select((term, i) => term.CostOf(term.Figure.Sign * GoalValues[i]).Cost).Sum();
        if (task.CreditsMargin)
            GoalCost -= DesignTask.CreditFor(MarginDb);
    }

    public DesignTask Task { get; }

    public ExactPatterns Patterns { get; }

    public ExactFigures Figures { get; }

    public Design Design => Patterns.Design;

    /// <summary>False when a subarray is missing or silent, so that no limit could be measured.</summary>
    public bool IsMeasured { get; }

    public List<LimitResult> Limits { get; } = [];

    public List<BrokenLimit> Broken { get; } = [];

    public double? MarginDb { get; }

    public double[] GoalValues { get; } = [];

    public double? GoalCost { get; }

    /// <summary>
    /// What the default goal raises: the margin up to 3 dB, plus the weakest wanted beam's array gain.
    /// </summary>
    public double? ScoreDb => IsMeasured ? DesignTask.CreditFor(MarginDb) + Figures.ValueOf(Task.WeakestGain) : null;

    public bool Holds => Broken.Count == 0 && !(MarginDb < 0);

    /// <summary>The summed shares by which hard limits are broken.</summary>
    public double Overshoot => Broken.Sum(limit => limit.Overshoot);

    /// <summary>
    /// Whether to prefer this design. The tests, in order: it breaks hard limits by less, its limits hold, its goal
    /// costs less, its margin is larger, its sideband loss is lower.
    /// </summary>
    public bool Beats(Verdict other)
    {
        if (Broken.Count > 0 || other.Broken.Count > 0)
            return Overshoot < other.Overshoot;
        if (Holds != other.Holds)
            return Holds;
        if (Holds && GoalCost != other.GoalCost)
            return GoalCost < other.GoalCost;
        if (MarginDb - other.MarginDb is { } leadDb && Math.Abs(leadDb) > EqualMarginDb)
            return leadDb > 0;
        return Patterns.LossPercent < other.Patterns.LossPercent;
    }

    private void Check(Requirement requirement)
    {
        double value = Figures.ValueOf(requirement.Measurand);
        if (!requirement.IsHard)
        {
            Limits.Add(new LimitResult(requirement, LimitWords.Of(requirement, Task.Spec), value));
        }
        else if (requirement.IsBrokenBy(value))
        {
            (string name, string detail) = Complaint(requirement, value);
            Broken.Add(
                new BrokenLimit(name, detail) { Requirement = requirement, Overshoot = requirement.Overshoot(value) }
            );
        }
    }

    private (string Name, string Detail) Complaint(Requirement requirement, double value)
    {
        Figure figure = requirement.Figure;
        double limit = requirement.Limit;
        if (figure.Scope == FigureScope.Beam)
        {
            BeamResult measured = Figures.Beam(requirement.Measurand.Beam);
            (string brief, string full) = BeamComplaint(requirement, measured, value);
            return ($"{measured.Beam.Name} {brief}", $"{LimitWords.Subject(measured.Beam)} {full}.");
        }

        string detail =
            figure == Figure.SidebandLoss
                ? Invariant($"The sideband loss is {value:F3} %, {value - limit:F3} over the cap of {limit} %.")
                : Invariant($"The {figure.Words} is {value:F3}, and its limit is {limit}.");
        return (requirement.Id, detail);
    }

    /// <summary>What is wrong with a beam, in words that follow its name.</summary>
    private (string Brief, string Full) BeamComplaint(Requirement requirement, BeamResult measured, double value)
    {
        Figure figure = requirement.Figure;
        BeamSpec beam = measured.Beam;
        if (figure == Figure.AimError)
        {
            bool isSteeredByGivenPhases = beam.Harmonic == 0 && Task.Spec.Array.PhasesDeg is not null;
            string hint = isSteeredByGivenPhases ? ". Its angle_deg must say where the given phases point" : "";
            string peak = Invariant($"peaks at {measured.PeakDeg:F3}");
            string peakPhi = measured.PeakPhiDeg is { } phiDeg ? Invariant($", φ {phiDeg:F3}°") : "";
            string aim =
                Invariant($"{beam.AngleDeg}°") + (measured.PeakPhiDeg is null ? "" : Invariant($", φ {beam.PhiDeg}°"));

            // Adding 0 keeps a peak just below broadside from reading as -0.000.
            string place = Invariant($"peaks at {Math.Round(measured.PeakDeg, 3) + 0.0:F3}°{peakPhi}");
            return (peak, $"{place}, more than a tenth of its half-power width from {aim}{hint}");
        }

        if (figure == Figure.LobePhase)
        {
            return (
                "lobes in phase",
                Invariant($"has its two lobes only {value:F1}° apart in phase, so it is no difference beam")
            );
        }

        if (figure.IsHardInDb)
        {
            string fault =
                figure == Figure.Ripple
                    ? Invariant($"has a ripple of {value:F3} dB")
                    : Invariant($"is {value:F3} dB higher outside its shape than anywhere in it");
            return (
                Invariant($"{figure.Key} {value:F3}"),
                fault + Invariant($", and ripple_db allows {requirement.Limit} dB")
            );
        }

        if (requirement.IsSkirtRule)
        {
            return (
                Invariant($"has a skirt {value:F3} wide"),
                Invariant(
                    $"has its first minima {value:F3}° apart, more than 4 times its half-power cap of {beam.HpbwDeg}°"
                )
            );
        }

        double capDeg = requirement.Limit;
        return (
            Invariant($"{figure.Key} {value:F3}"),
            Invariant($"has a {figure.Words} of {value:F3}°, {value - capDeg:F3}° over the cap of {capDeg}°")
        );
    }
}
