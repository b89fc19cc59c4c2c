using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Looks for what would make an engineer reject a design that its limits accept.</summary>
internal static class DesignReview
{
    /// <summary>A low-sidelobe taper made by switches alone costs up to about 5 dB. A beam that loses more than this is weak.</summary>
    private const double WeakByDb = 6;

    /// <summary>The least gain that a warning suggests is this far under what the elements could give.</summary>
    private const double SuggestedByDb = 4;

    /// <summary>Of the fed power, a pulse that is on half the time puts a quarter in the carrier, beside 1/π² in harmonic 1.</summary>
    private const double CarrierShareBesideABeam = 0.25;

    /// <summary>The warnings on a design that is measured without a spec, and so is taken for its carrier.</summary>
    public static List<DesignWarning> Of(Design design, Figures figures)
    {
        var carrier = new BeamSpec { AngleDeg = figures.PeakDeg };
        const string remedy =
            "If its beam is on a harmonic, measure it with a spec that has a [[beam]]. If not, design it again with";
        List<DesignWarning> warnings = [];
        double ceilingDb = CeilingDb(design, carrier, null);
        if (figures.ArrayGainDb < ceilingDb - WeakByDb)
        {
            string message =
                $"{Weakness("The carrier", figures.ArrayGainDb, ceilingDb)} {remedy} {LeastGain(ceilingDb)} under [carrier].";
            warnings.Add(new DesignWarning(WarningKind.WeakBeam, message));
        }

        if (figures.PowerBudget.BeamsPercent < 50 * design.Hardware.Switch.PassedShare)
        {
            warnings.Add(
                new DesignWarning(
                    WarningKind.WastedPower,
                    $"{Waste(figures.PowerBudget)} {remedy} a larger max_drr under [array]."
                )
            );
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
        double ceilingDb = CeilingDb(verdict.Design, beam, task.Spec.Array);

        // Beams on the same elements share their time, and a user who names a least gain has made that choice.
        int sharing = task.WantedBeams.Count(other => task.Beams[other].Subarray == beam.Subarray);
        double fairDb = ceilingDb - (10 * Math.Log10(sharing));
        if (gainDb >= fairDb - WeakByDb || beam.ArrayGainDb is not null)
            return null;

        string table = index == 0 ? "[carrier]" : "its [[beam]]";
        return $"{Weakness($"The beam on {beam.Name}", gainDb, ceilingDb)} Add {LeastGain(fairDb)} under {table}, and loosen whatever then conflicts.";
    }

    private static string? WastedPower(Verdict verdict, PowerBudget budget)
    {
        DesignTask task = verdict.Task;
        int[] harmonics = [.. task.WantedBeams.Select(index => task.Beams[index].Harmonic)];

        // Switches that are on or off can do no better than this, and that much is no fault of the design.
        double bestShare = harmonics
            .Where(m => m != 0)
            .Select(m => Math.Pow(GainCeiling.LargestCoefficient(m), 2))
            .DefaultIfEmpty()
            .Max();
        if (harmonics.Contains(0))
            bestShare = bestShare == 0 ? 1 : bestShare + CarrierShareBesideABeam;
        double bestPercent = 100 * bestShare * task.Spec.Hardware.Switch.PassedShare;
        if (budget.BeamsPercent >= bestPercent / 2)
            return null;

        string scale = bestShare < 1 ? Invariant($" On-off switches could deliver about {bestPercent:F0} %.") : "";
        return $"{Waste(budget)}{scale} {WasteRemedy(task.Spec, budget)}";
    }

    private static string WasteRemedy(Spec spec, PowerBudget budget)
    {
        if (budget.SidelobesPercent > budget.SwitchesPercent + budget.UnwantedHarmonicsPercent)
            return "Add sll_db for each beam, or keep the spacing small enough to avoid grating lobes.";
        if (spec.MaximizesMargin)
            return "Remove the [goal], or add array_gain_db to each beam, so that the search values power.";
        if (spec.Array.Amplitudes is null && spec.Switching is { Durations: null, Thinned: false })
        {
            return Invariant(
                $"A taper in the feed wastes nothing: set max_drr = {Math.Max(4, 2 * spec.Array.MaxDrr)} under [array], or add array_gain_db to each beam."
            );
        }

        return "Add array_gain_db to each beam, and loosen whatever then conflicts.";
    }

    private static double CeilingDb(Design design, BeamSpec beam, ArraySpec? array)
    {
        IEnumerable<int> onItsPort = Enumerable
            .Range(0, design.Elements.Count)
            .Where(n => (beam.Subarray ?? design.Elements[n].Subarray) == design.Elements[n].Subarray);
        return GainCeiling.Db(design.Hardware, onItsPort.Where(n => array?.HasFailed(n) != true), beam);
    }

    private static string Weakness(string subject, double gainDb, double ceilingDb) =>
        Invariant($"{subject} has an array gain of {gainDb:F1} dB, where its elements could give {ceilingDb:F1} dB.");

    private static string LeastGain(double ceilingDb) =>
        Invariant($"array_gain_db = {Math.Round(ceilingDb - SuggestedByDb) + 0.0}");

    private static string Waste(PowerBudget budget) =>
        Invariant(
            $"Only {budget.BeamsPercent:0.0#} % of the power fed reaches {(budget.Beams.Count == 1 ? "the beam" : "the beams")}: "
        )
        + Invariant(
            $"the switches absorb {budget.SwitchesPercent:F0} %, unwanted harmonics take {budget.UnwantedHarmonicsPercent:F0} %, "
        )
        + Invariant($"and sidelobes {budget.SidelobesPercent:F0} %.");
}
