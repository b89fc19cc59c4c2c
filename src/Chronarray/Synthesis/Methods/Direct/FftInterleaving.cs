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
    private const double UsualClipDb = -20;
    private const int SamplesPerLobe = 16;

    private static readonly MethodSetting Clip = MethodSetting.Number(
        "clip_db",
        null,
        Units.FloorDb,
        0,
        "Sidelobes are clipped to this. Default: the carrier's sll_db, or -20."
    );
    private static readonly MethodSetting Iterations = MethodSetting.Count(
        "iterations",
        100,
        1,
        1_000_000,
        "The most dealings tried; the best is kept."
    );

    public override string Name => "fft-interleaving";

    public override string Summary =>
        "Deals the elements to subarrays by an iterative FFT, and steers each beam by closed-form instants.";

    public override IReadOnlyList<MethodSetting> Settings => [Clip, Iterations, RandomDurations];

    protected override MethodSetting RandomDurations { get; } = DurationsSetting(isOn: false);

    protected override void Assign(SearchJob job, byte[] ports, RandomStream random, Budget budget)
    {
        int subarrays = job.Spec.Array.Subarrays;
        IReadOnlyDictionary<string, double> settings = job.Options.Settings;
        var fft = new LaneFft(LaneFft.SizeFor(SamplesPerLobe * ports.Length), 0, ports.Length);
        SplitBuffer excitation = new(ports.Length);
        ComplexBuffer pattern = new(fft.Size);
        double clip = Units.Ratio(Clip.In(settings) ?? job.Spec.Carrier.SllDb ?? UsualClipDb);
        double lowest = double.PositiveInfinity;
        double previous = double.NaN;
        AssignAtRandom(ports, subarrays, random);
        byte[] assigned = [.. ports];
        for (int iteration = 0; iteration < Iterations.In(settings); iteration++)
        {
            if (!budget.TrySpend())
                return;
            for (int n = 0; n < assigned.Length; n++)
                excitation[n] = assigned[n] == 1 ? 1 : 0;
            fft.Forward(excitation, pattern);
            double sidelobe = ClipSidelobes(pattern, clip);
            if (sidelobe < lowest)
                assigned.CopyTo(ports, 0);
            if (sidelobe == previous)
                return;
            lowest = Math.Min(lowest, sidelobe);
            previous = sidelobe;
            fft.Transpose(pattern, excitation);
            IEnumerable<int> strongestFirst = Enumerable
                .Range(0, assigned.Length)
                .OrderByDescending(n => excitation[n].Magnitude);
            foreach ((int rank, int n) in strongestFirst.Index())
                assigned[n] = (byte)(1 + (rank % subarrays));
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
            bool isSidelobe = k >= firstMinimum && k <= pattern.Count - firstMinimum;
            double level = isSidelobe ? pattern[k].Magnitude / peak : 0;
            highest = Math.Max(highest, level);
            pattern[k] = Complex.Conjugate(pattern[k]) * (level > clip ? clip / level : 1);
        }

        return highest;
    }
}
