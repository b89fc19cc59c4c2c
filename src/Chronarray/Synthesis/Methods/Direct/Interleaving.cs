using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// A shared aperture without a search: deal the elements out by some rule, then steer each subarray's beam by
/// closed-form instants.
/// </summary>
internal abstract class Interleaving : IMethod
{
    public abstract string Name { get; }

    public abstract string Summary { get; }

    public string Source =>
        "A baseline of the paper on shared-aperture multibeam forming with an optimised differential evolution";

    public abstract IReadOnlyList<MethodSetting> Settings { get; }

    protected abstract MethodSetting RandomDurations { get; }

    public void Check(Spec spec, SynthesisOptions options) =>
        DirectMethods.RefuseIf(DirectMethods.Obstacle(spec, options) ?? Obstacle(spec), this);

    public Finding Search(SearchJob job)
    {
        Spec spec = job.Spec;
        var layout = new VariableLayout(DesignTask.Of(spec));
        var random = new RandomStream(job.Options.Seed, 0);
        Candidate candidate = layout.NewCandidate();
        job.Runner.Run(1, (_, _, budget) => Assign(job, candidate.Ports, random, budget));
        for (int n = 0; n < layout.Elements; n++)
        {
            BeamSpec? beam = BeamsOf(spec, candidate.Ports[n]).FirstOrDefault();
            // The harmonic's amplitude is sin(πmτ): drawn evenly from 0 to 1, or else 1.
            double strength = RandomDurations.In(job.Options.Settings) == 1 ? 1 - random.Next() : 1;
            layout.Pulses.Duration.Set(candidate.X, n, double.AsinPi(strength) / Math.Abs(beam?.Harmonic ?? 1));
            double centre = beam is null
                ? layout.Pulses.Duration.Get(candidate.X, n) / 2
                : n * spec.Array.GapRange.Min * Delay(spec, beam, candidate.Ports[n]);
            layout.Pulses.SetCentre(candidate.X, n, centre);
        }

        return new Finding(new Verdict(layout.ToDesign(candidate), spec), []);
    }

    protected static MethodSetting DurationsSetting(bool isOn) =>
        MethodSetting.Switch(
            "random_durations",
            isOn,
            "1 draws each element's harmonic amplitude evenly from 0 to 1; 0 makes each the largest."
        );

    /// <summary>Gives each element a port at random, and each port at least one element.</summary>
    protected static void AssignAtRandom(byte[] ports, int subarrays, RandomStream random)
    {
        for (int n = 0; n < ports.Length; n++)
        {
            int other = random.Below(n + 1);
            ports[n] = ports[other];
            ports[other] = (byte)(1 + (n < subarrays ? n : random.Below(subarrays)));
        }
    }

    protected abstract void Assign(SearchJob job, byte[] ports, RandomStream random, Budget budget);

    private static string? Obstacle(Spec spec)
    {
        if (spec.Array.Subarrays < 2)
            return "it deals elements to subarrays. Set subarrays to 2 or more";

        bool steers = spec.Beams.Any(beam => beam.Harmonic != 0);
        if (steers && spec.Switching is not { Scheme: SwitchingScheme.Shifted, Wrap: true })
            return "its steering instants need the shifted scheme with wrap";
        if (Enumerable.Range(1, spec.Array.Subarrays).Any(port => SteeringsOf(spec, port) > 1))
            return "its instants steer one harmonic beam to a subarray, with its mirror image";
        return null;
    }

    /// <summary>How many different sets of instants a subarray's beams would need.</summary>
    private static int SteeringsOf(Spec spec, int port) =>
        BeamsOf(spec, port).DistinctBy(beam => (Math.Abs(beam.Harmonic), Delay(spec, beam, port))).Count();

    private static IEnumerable<BeamSpec> BeamsOf(Spec spec, int port) =>
        spec.Beams.Where(beam => beam.Harmonic != 0 && (beam.Subarray ?? port) == port);

    /// <summary>The periods by which a pulse's centre lags for each wavelength along the array.</summary>
    private static double Delay(Spec spec, BeamSpec beam, int port) =>
        (Units.Sine(beam.AngleDeg) - Units.Sine(spec.SteeringDeg(port))) / beam.Harmonic;
}
