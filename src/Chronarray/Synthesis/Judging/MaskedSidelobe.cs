using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// A sidelobe limit applies only outside a beam's mask. So a mask that is wider than the main lobe can hide a sidelobe
/// that is over the limit.
/// </summary>
internal static class MaskedSidelobe
{
    /// <summary>A lobe must pass the limit by this much to be worth a warning.</summary>
    private const double SlackDb = 0.05;

    /// <summary>Null unless a pencil beam's mask hides such a lobe.</summary>
    public static string? Complaint(Verdict verdict, int index)
    {
        BeamSpec beam = verdict.Task.Beams[index];
        if (beam is not { Shape: null, MainlobeDeg: not null, SllDb: { } limitDb })
            return null;

        // A lobe that is over the limit outside the mask already shows in the margin.
        BeamResult measured = verdict.Figures.Beam(index);
        if (measured.SllDb > limitDb)
            return null;

        HarmonicPattern pattern = verdict.Patterns.Part(beam.Subarray).Pattern(beam.Harmonic);
        double lobeDb = BeamMeasurement.RelativeDb(HighestBeside(pattern, measured), measured.OwnField);
        if (lobeDb < limitDb + SlackDb)
            return null;

        return LimitWords.Subject(beam)
            + Invariant($" has a sidelobe at {lobeDb:F1} dB inside its mainlobe_deg, where sll_db does not apply. ")
            + Invariant($"Its nulls are {measured.FnbwDeg:G3}° apart: narrow mainlobe_deg to that, or use fnbw_deg.");
    }

    private static double HighestBeside(HarmonicPattern pattern, BeamResult beam)
    {
        WantedLobe lobe = beam.MainLobe;
        double? field = lobe.Top is { } top
            ? pattern.Disc!.HighestBeside(pattern.Disc.TopAbove(top))
            : pattern.HighestOutside(lobe.FromU, lobe.ToU);
        return field ?? 0;
    }
}
