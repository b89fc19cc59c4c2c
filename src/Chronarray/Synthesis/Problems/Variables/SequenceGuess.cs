using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Random timings to start a search from. One waveform is found that feeds the wanted beams well. Each element gets it,
/// weakened to finish the taper, and delayed to steer the harmonic beams.
/// </summary>
internal sealed class SequenceGuess(SequenceBlock block, DesignTask task, Steering steering)
{
    private const int ClimbsPerStay = 12;
    private const int WeakeningHalvings = 7;

    /// <summary>The noise on a plain start's lengths, as a share of an equal stay.</summary>
    private const double PlainNoise = 0.15;

    private readonly BeamTiming _timing = new(task, steering);
    private readonly int[] _wanted = [.. task.WantedBeams.Select(beam => task.Beams[beam].Harmonic).Distinct()];
    private readonly Complex[] _gains = [.. block.Cycle.Stays.Select(state => state.Gain)];

    public void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random)
    {
        double[] strongest = StrongWaveform(sketch.IsPlain, random);
        double noise = sketch.IsPlain ? PlainNoise : random.LogBetween(0.03, 0.6);
        double unevenness = sketch.IsPlain ? 0.5 : random.LogBetween(0.1, 2);
        double[] beamPhaseTurns = [.. _timing.Beams.Select(_ => random.Next())];
        for (int n = 0; n < array.Count; n++)
        {
            double share = Math.Min(1, sketch.Taper[n] / array.Amplitude[n]);
            double[] lengths = Jittered(Weakened(strongest, SilentWaveform(unevenness, random), share), noise, random);
            block.Write(candidate.X, n, lengths, start: 0);
            block.Read(candidate.X, n, lengths);

            double[] phaseTurns =
            [
                .. _timing.Beams.Select(
                    (beam, b) =>
                        beamPhaseTurns[b]
                        + _timing.StaticTurns(n)
                        + (Coefficient(lengths, beam.Harmonic).Phase / Math.Tau)
                ),
            ];
            block.SetCentre(
                candidate.X,
                n,
                _timing.BestInstant(
                    sketch,
                    n,
                    array.Aperture.Position[n],
                    candidate.Ports[n],
                    phaseTurns,
                    latest: 1,
                    duration: null,
                    random
                )
            );
        }
    }

    public void Redraw(RealBuffer x, int element, RandomStream random)
    {
        double[] lengths = new double[_gains.Length];
        block.Read(x, element, lengths);

        // A delay would turn the element against a harmonic beam, and the descent would only turn it back.
        double centre = _timing.Beams.Length == 0 && random.Chance(0.6) ? random.Next() : block.CentreOf(x, element);
        int[] stays =
            block.Cycle.GapStays.Length > 1 && random.Chance(0.5) ? block.Cycle.GapStays : block.Cycle.PulseStays;
        if (random.Chance(0.5))
            ShareOut(lengths, stays, stays.Sum(stay => lengths[stay]), unevenness: 1, random);
        else
            lengths = Jittered(lengths, random.LogBetween(0.2, 1), random);

        block.Write(x, element, lengths, start: 0);
        block.SetCentre(x, element, centre);
    }

    private static double[] Normalised(double[] lengths)
    {
        double sum = lengths.Sum();
        return Array.ConvertAll(lengths, length => sum > 0 ? length / sum : 1.0 / lengths.Length);
    }

    /// <summary>Moves time between stays, and leaves most of the empty ones empty.</summary>
    private static double[] Jittered(double[] lengths, double noise, RandomStream random) =>
        Normalised(
            Array.ConvertAll(lengths, length =>
                Math.Max(0, length + (noise * random.Normal() * Math.Sqrt(length / lengths.Length)))
            )
        );

    private static void ShareOut(double[] lengths, int[] stays, double total, double unevenness, RandomStream random)
    {
        double[] shares = Normalised(Array.ConvertAll(stays, _ => Math.Exp(unevenness * random.Normal())));
        for (int i = 0; i < stays.Length; i++)
            lengths[stays[i]] = total * shares[i];
    }

    /// <summary>
    /// Climbs from equal pulses with no gaps, which suit steps of phase, to whatever suits the spec's beams.
    /// </summary>
    private double[] StrongWaveform(bool isPlain, RandomStream random)
    {
        double[] best = new double[_gains.Length];
        ShareOut(best, block.Cycle.PulseStays, total: 1, isPlain ? 0 : random.LogBetween(0.01, 1), random);
        double bestField = WeakestWanted(best);
        for (int climb = 0; climb < ClimbsPerStay * best.Length; climb++)
        {
            double[] trial = [.. best];
            int from = random.Below(trial.Length);
            double moved = trial[from] * random.Next() * random.Next();
            trial[from] -= moved;
            trial[random.Below(trial.Length)] += moved;
            if (WeakestWanted(trial) is var field && field > bestField + 1e-9)
                (best, bestField) = (trial, field);
        }

        return best;
    }

    /// <summary>All gaps or, where the switch has no off state, one state throughout.</summary>
    private double[] SilentWaveform(double unevenness, RandomStream random)
    {
        double[] lengths = new double[_gains.Length];
        if (block.Cycle.GapStays.Length > 0)
            ShareOut(lengths, block.Cycle.GapStays, total: 1, unevenness, random);
        else
            lengths[random.Below(lengths.Length)] = 1;
        return lengths;
    }

    /// <summary>
    /// The blend of two waveforms that gives the first wanted beam a share of its field in the strong one.
    /// </summary>
    private double[] Weakened(double[] strong, double[] silent, double share)
    {
        double wantedField = share * Coefficient(strong, _wanted[0]).Magnitude;
        double part = Roots.Boundary(
            1,
            0,
            trial => Coefficient(Blend(trial), _wanted[0]).Magnitude >= wantedField,
            WeakeningHalvings
        );
        return Blend(share < 1 ? part : 1);

        double[] Blend(double ofStrong) => [.. strong.Zip(silent, (a, b) => b + (ofStrong * (a - b)))];
    }

    private double WeakestWanted(double[] lengths) => _wanted.Min(harmonic => Coefficient(lengths, harmonic).Magnitude);

    /// <summary>An ideal switch's harmonic, with the mean centre of its pulses at 0.</summary>
    private Complex Coefficient(double[] lengths, int harmonic)
    {
        Complex sum = 0;
        double time = -block.MeanCentre(lengths);
        for (int stay = 0; stay < lengths.Length; stay++)
        {
            double envelope =
                harmonic == 0 ? lengths[stay] : double.SinPi(harmonic * lengths[stay]) / (Math.PI * harmonic);
            if (_gains[stay] != 0)
            {
                sum +=
                    _gains[stay]
                    * Complex.FromPolarCoordinates(envelope, -Math.PI * harmonic * ((2 * time) + lengths[stay]));
            }

            time += lengths[stay];
        }

        return sum;
    }
}
