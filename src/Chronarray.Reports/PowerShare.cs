using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports;

/// <summary>The radiated power in one harmonic. A null harmonic stands for all those that are not listed.</summary>
internal sealed record PowerShare(int? Harmonic, double Percent, bool IsWanted)
{
    private const int LastListedSideband = 3;

    public string Label =>
        Harmonic switch
        {
            null => "others",
            > 0 => $"+{Harmonic}",
            _ => $"{Harmonic}",
        };

    /// <summary>
    /// The carrier, the nearest sidebands and every harmonic with a beam, in rising order, then the rest.
    /// </summary>
    public static List<PowerShare> Of(Figures figures, IReadOnlyList<BeamSpec> beams)
    {
        List<PowerShare> shares = [];
        double restPercent = figures.OtherHarmonicsPowerPercent;
        int[] harmonics = [.. figures.PowerPercent.Keys];
        Array.Sort(harmonics);
        foreach (int harmonic in harmonics)
        {
            bool wanted = harmonic == figures.MainHarmonic || beams.Any(beam => beam.Harmonic == harmonic);
            if (wanted || Math.Abs(harmonic) <= LastListedSideband)
                shares.Add(new PowerShare(harmonic, figures.PowerPercent[harmonic], wanted));
            else
                restPercent += figures.PowerPercent[harmonic];
        }

        shares.Add(new PowerShare(Harmonic: null, restPercent, IsWanted: false));
        return shares;
    }
}
