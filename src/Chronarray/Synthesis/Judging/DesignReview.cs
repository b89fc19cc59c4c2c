using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Looks for what would make an engineer reject a design that its limits accept.</summary>
internal static class DesignReview
{
    /// <summary>
    /// A low-sidelobe taper made by switches alone costs up to about 5 dB. A beam that loses more than this is weak.
    /// </summary>
    private const double WeakByDb = 6;

    /// <summary>The least gain that a warning suggests is this far under what the elements could give.</summary>
    private const double SuggestedByDb = 4;

    /// <summary>Power is wasted when the beams get less than this share of what they could.</summary>
    private const double LeastShareOfTheBest = 0.5;

    /// <summary>
    /// The pulse that is best for harmonic 1 is on half the time, and so puts a quarter of the fed power in the
    /// carrier.
    /// </summary>
    private const double CarrierShareBesideABeam = 0.25;

    /// <summary>A warning suggests twice the spec's amplitude ratio, and at least this.</summary>
    private const double LeastSuggestedDrr = 4;

    /// <summary>A lobe this near a beam's level is a second beam. A uniform array's sidelobes are 13 dB down.</summary>
    private const double RivalDb = -6;

    /// <summary>The warnings on a design that has no spec. Its main harmonic is taken to be its beam.</summary>
    public static List<DesignWarning> Of(Design design, Figures figures)
    {
        string remedy =
            figures.MainHarmonic == 0
                ? "If its beam is on a harmonic, measure it with a spec that has a [[beam]]. "
                    + "If not, design it again with"
                : "Design it again with";
        List<DesignWarning> warnings = [];

        var main = new BeamSpec
        {
            Harmonic = figures.MainHarmonic,
            AngleDeg = figures.PeakDeg,
            PhiDeg = figures.PeakPhiDeg ?? 0,
        };
        var cycle = SwitchCycle.Of(design);
        double ceilingDb = CeilingDb(design, cycle, main, array: null);
        if (figures.ArrayGainDb < ceilingDb - WeakByDb)
        {
            string weakness = Weakness(LimitWords.Subject(main), figures.ArrayGainDb, ceilingDb);
            string message =
                $"{weakness} {remedy} {LeastGain(ceilingDb)} under [{(main.Harmonic == 0 ? "carrier" : "main")}].";
            warnings.Add(new DesignWarning(WarningKind.WeakBeam, message));
        }

        double bestPercent =
            100 * Math.Pow(cycle.LargestCoefficient(main.Harmonic), 2) * design.Hardware.Switch.PassedShare;
        if (DeliveredPercent(figures.PowerBudget, design.View) < bestPercent * LeastShareOfTheBest)
        {
            string message = $"{Waste(figures.PowerBudget)} {remedy} a larger max_drr under [array].";
            warnings.Add(new DesignWarning(WarningKind.WastedPower, message));
        }

        return warnings;
    }

    /// <summary>The warnings on a design that is judged against a spec.</summary>
    public static List<DesignWarning> Of(Verdict verdict, PowerBudget budget)
    {
        if (!verdict.IsMeasured)
            return [];

        List<DesignWarning> warnings = [];
        foreach (int index in verdict.Task.WantedBeams)
        {
            if (WeakBeam(verdict, index) is { } message)
                warnings.Add(new DesignWarning(WarningKind.WeakBeam, message));
            if ((RivalLobe(verdict, index) ?? MaskedSidelobe.Complaint(verdict, index)) is { } rival)
                warnings.Add(new DesignWarning(WarningKind.RivalLobe, rival));
        }

        if (WastedPower(verdict, budget) is { } waste)
            warnings.Add(new DesignWarning(WarningKind.WastedPower, waste));
        if (verdict.Holds && Fragility.Complaint(verdict) is { } fragility)
            warnings.Add(new DesignWarning(WarningKind.FragileMargin, fragility));
        return warnings;
    }

    private static string? WeakBeam(Verdict verdict, int index)
    {
        DesignTask task = verdict.Task;
        BeamSpec beam = task.Beams[index];
        double gainDb = verdict.Figures.Beam(index).ArrayGainDb;
        double ceilingDb =
            CeilingDb(verdict.Design, task.Spec.Switching.Cycle, beam, task.Spec.Array)
            - GainCeiling.CostOfShapeDb(task.Spec, beam);

        // Beams on the same elements share their time, so each can fairly expect only its part of the ceiling.
        int sharingBeams = task.WantedBeams.Count(other => task.Beams[other].Subarray == beam.Subarray);
        double fairGainDb = ceilingDb - (10 * Math.Log10(sharingBeams));

        // A user who names a least gain has already decided what is enough.
        if (gainDb >= fairGainDb - WeakByDb || beam.ArrayGainDb is not null)
            return null;

        string weakness = Weakness(LimitWords.Subject(beam), gainDb, ceilingDb);
        string table = index == 0 ? $"[{task.Spec.MainTable}]" : "its [[beam]]";
        return $"{weakness} Add {LeastGain(fairGainDb)} under {table}, and loosen whatever then conflicts.";
    }

    private static string? RivalLobe(Verdict verdict, int index)
    {
        DesignTask task = verdict.Task;
        BeamSpec beam = task.Beams[index];
        double sllDb = verdict.Figures.Beam(index).SllDb;

        // The other lobe may be a beam that the spec asks for, or within a limit that its user chose.
        bool sharesItsPattern =
            task.Beams.Count(other => other.Harmonic == beam.Harmonic && other.Subarray == beam.Subarray) > 1;
        if (sllDb < RivalDb || beam.SllDb is not null || sharesItsPattern)
            return null;

        return LimitWords.Subject(beam)
            + Invariant($" has another lobe at {Math.Round(sllDb, 1) + 0.0:F1} dB, relative to the beam. ")
            + "Add sll_db for it. If that is a grating lobe, the spacing must be smaller.";
    }

    private static string? WastedPower(Verdict verdict, PowerBudget budget)
    {
        DesignTask task = verdict.Task;
        double bestShare = BestShareOfFedPower(task);
        double bestPercent = 100 * bestShare * task.Spec.Hardware.Switch.PassedShare;
        if (DeliveredPercent(budget, task.Spec.View) >= bestPercent * LeastShareOfTheBest)
            return null;

        string comparison = bestShare < 1 ? Invariant($" These switches could deliver about {bestPercent:F0} %.") : "";
        return $"{Waste(budget)}{comparison} {WasteRemedy(task.Spec, budget)}";
    }

    /// <summary>
    /// About the most that the switches can put in the wanted beams. The rest is lost through no fault of the
    /// design.
    /// </summary>
    private static double BestShareOfFedPower(DesignTask task)
    {
        SwitchCycle cycle = task.Spec.Switching.Cycle;
        bool carrierIsWanted = false;
        double sidebandShare = 0;
        foreach (int index in task.WantedBeams)
        {
            int harmonic = task.Beams[index].Harmonic;
            if (harmonic == 0)
                carrierIsWanted = true;
            else
                sidebandShare = Math.Max(sidebandShare, Math.Pow(cycle.LargestCoefficient(harmonic), 2));
        }

        if (!carrierIsWanted)
            return sidebandShare;
        if (sidebandShare == 0)
            return Math.Pow(cycle.LargestCoefficient(0), 2);
        return cycle.IsPlain ? sidebandShare + CarrierShareBesideABeam : sidebandShare;
    }

    /// <summary>Much of a ring's power leaves above and below the horizon, which no timing can help.</summary>
    private static double DeliveredPercent(PowerBudget budget, ArrayView view) =>
        budget.BeamsPercent + (view == ArrayView.Horizon ? budget.SidelobesPercent : 0);

    private static string WasteRemedy(Spec spec, PowerBudget budget)
    {
        if (
            spec.View != ArrayView.Horizon
            && budget.SidelobesPercent > budget.SwitchesPercent + budget.UnwantedHarmonicsPercent
        )
        {
            return "Add sll_db for each beam, or keep the spacing small enough to avoid grating lobes.";
        }

        string verb = spec.AllBeams.Any(beam => beam.ArrayGainDb is null)
            ? "add array_gain_db to"
            : "raise array_gain_db on";
        if (spec.MaximizesMargin)
            return $"Remove the [goal], or {verb} each beam, so that the search values power.";
        if (budget.Beams.Count(beam => beam.Harmonic != 0) > 1)
            return $"Ask for fewer beams, give each its own subarray, or {verb} each beam.";
        if (spec.Array.Amplitudes is null && spec.Switching is { Durations: null, Thinned: false })
        {
            double suggestedDrr = Math.Max(LeastSuggestedDrr, 2 * spec.Array.MaxDrr);
            return "A taper in the feed wastes nothing: "
                + Invariant($"set max_drr = {suggestedDrr} under [array], or {verb} each beam.");
        }

        return $"To trade margin for power, {verb} each beam, and loosen whatever then conflicts.";
    }

    private static double CeilingDb(Design design, SwitchCycle cycle, BeamSpec beam, ArraySpec? array)
    {
        IEnumerable<int> feeding = Enumerable.Range(0, design.Elements.Count).Where(FeedsTheBeam);
        return GainCeiling.Db(
            design.Hardware,
            design.View == ArrayView.Line ? null : PlanarAperture.Of(design),
            cycle,
            feeding,
            beam
        );

        bool FeedsTheBeam(int n)
        {
            bool isOnItsPort = beam.Subarray is null || beam.Subarray == design.Elements[n].Subarray;
            bool hasFailed = array is not null && array.HasFailed(n);
            return isOnItsPort && !hasFailed;
        }
    }

    private static string Weakness(string subject, double gainDb, double ceilingDb) =>
        Invariant($"{subject} has an array gain of {gainDb:F1} dB, where its elements could give {ceilingDb:F1} dB.");

    private static string LeastGain(double ceilingDb)
    {
        // Adding 0 turns −0 into 0.
        double suggestedDb = Math.Round(ceilingDb - SuggestedByDb) + 0.0;
        return Invariant($"array_gain_db = {suggestedDb}");
    }

    private static string Waste(PowerBudget budget)
    {
        string beams = budget.Beams.Count == 1 ? "the beam" : "the beams";
        return Invariant($"Only {budget.BeamsPercent:0.0#} % of the power fed reaches {beams}: ")
            + Invariant($"the switches absorb {budget.SwitchesPercent:F0} %, ")
            + Invariant($"unwanted harmonics take {budget.UnwantedHarmonicsPercent:F0} %, ")
            + Invariant($"and sidelobes {budget.SidelobesPercent:F0} %.");
    }
}
