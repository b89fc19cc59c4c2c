using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Clips the sidelobes of subarray 1's pattern, transforms back, and deals the elements out in turn by falling
/// excitation.
/// </summary>
internal sealed class FftInterleaving : Interleaving
{
    private static readonly MethodSetting Clip = new(
        "clip_db",
        null,
        new(-200, 0),
        "Sidelobes are clipped to this. Default: the carrier's sll_db, or -20."
    );
    private static readonly MethodSetting Iterations = new(
        "iterations",
        100,
        new(1, 1e6),
        "The most dealings tried; the best is kept.",
        IsWhole: true
    );

    public override string Name => "fft-interleaving";

    public override string Summary =>
        "Deals the elements to subarrays by an iterative FFT, and steers each beam by closed-form instants.";

    public override IReadOnlyList<MethodSetting> Settings => [Clip, Iterations, RandomDurations];

    protected override MethodSetting RandomDurations { get; } = DurationsSetting(0);

    protected override void Deal(SearchJob job, byte[] ports, RandomStream random, Budget budget)
    {
        int subarrays = job.Spec.Array.Subarrays;
        IReadOnlyDictionary<string, double> settings = job.Options.Settings;
        var fft = new LaneFft(LaneFft.SizeFor(16 * ports.Length), 0, ports.Length);
        SplitBuffer excitation = new(ports.Length);
        ComplexBuffer pattern = new(fft.Size);
        double clip = Units.Ratio(Clip.In(settings) ?? job.Spec.Carrier.SllDb ?? -20);
        double lowest = double.PositiveInfinity;
        double previous = double.NaN;
        DealAtRandom(ports, subarrays, random);
        byte[] dealt = [.. ports];
        for (int iteration = 0; iteration < Iterations.In(settings) && budget.TrySpend(); iteration++)
        {
            for (int n = 0; n < dealt.Length; n++)
                excitation[n] = dealt[n] == 1 ? 1 : 0;
            fft.Forward(excitation, pattern);
            double sidelobe = ClipSidelobes(pattern, clip);
            if (sidelobe < lowest)
                dealt.CopyTo(ports, 0);
            if (sidelobe == previous)
                return;
            lowest = Math.Min(lowest, sidelobe);
            previous = sidelobe;
            fft.Transpose(pattern, excitation);
            foreach (
                (int rank, int n) in Enumerable
                    .Range(0, dealt.Length)
                    .OrderByDescending(n => excitation[n].Magnitude)
                    .Index()
            )
            {
                dealt[n] = (byte)(1 + (rank % subarrays));
            }
        }
    }

    /// <summary>
    /// Clips and conjugates the pattern, ready for the way back. Returns the highest sidelobe before clipping, relative
    /// to the peak.
    /// </summary>
    private static double ClipSidelobes(ComplexBuffer pattern, double clip)
    {
        int firstMinimum = 1;
        while (
            firstMinimum < pattern.Count / 2 && pattern[firstMinimum + 1].Magnitude < pattern[firstMinimum].Magnitude
        )
        {
            firstMinimum++;
        }

        double peak = pattern[0].Magnitude;
        double highest = 0;
        for (int k = 0; k < pattern.Count; k++)
        {
            double level = k >= firstMinimum && k <= pattern.Count - firstMinimum ? pattern[k].Magnitude / peak : 0;
            highest = Math.Max(highest, level);
            pattern[k] = Complex.Conjugate(pattern[k]) * (level > clip ? clip / level : 1);
        }

        return highest;
    }
}
