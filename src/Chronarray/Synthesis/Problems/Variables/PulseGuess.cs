using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Random pulses to start a search from: durations that finish a taper, at instants that steer the harmonic beams.
/// </summary>
internal sealed class PulseGuess(PulseBlock pulses, DesignTask task, Steering steering)
{
    /// <summary>The noise on a plain start, as a share of a duration or of the period.</summary>
    private const double PlainNoise = 0.1;

    /// <summary>The longest pulse of a plain start that has a beam on harmonic 1 to feed.</summary>
    private const double PlainBeamDuration = 0.8;

    /// <summary>A pulse that jumps to the other end of its range lands within this share of it.</summary>
    private const double EndOfRange = 0.1;

    private readonly BeamTiming _timing = new(task, steering);

    /// <summary>The durations take the part of the taper that the amplitudes could not.</summary>
    public void DrawDurations(RealBuffer x, StartSketch sketch, RealBuffer amplitudes, RandomStream random)
    {
        double longest = LongestDuration(sketch.IsPlain, random);
        double noise = sketch.IsPlain ? PlainNoise : random.LogBetween(0.003, 0.3);

        // Free amplitudes may do better without the durations' help, since those bring sidebands.
        double taperShare = 1;
        if (!sketch.IsPlain && task.Spec.Array.MaxDrr > 1 && random.Chance(0.4))
            taperShare = random.Chance(0.5) ? 0 : random.Next();

        for (int n = 0; n < sketch.Taper.Length; n++)
        {
            double left = sketch.Taper[n] < amplitudes[n] ? sketch.Taper[n] / amplitudes[n] : 1;
            double noisy = left * (1 - (noise * Math.Abs(random.Normal())));
            pulses.Duration.Set(x, n, longest * (1 - (taperShare * (1 - noisy))));
        }
    }

    /// <summary>
    /// Times the pulses so that each element's harmonics add in phase toward its beams, as far as one instant can.
    /// </summary>
    public void DrawInstants(Candidate candidate, StartSketch sketch, RealBuffer positions, RandomStream random)
    {
        RealBuffer x = candidate.X;
        double noise = sketch.IsPlain ? PlainNoise : random.LogBetween(0.02, 0.2);
        double[] beamPhaseTurns = [.. _timing.Beams.Select(_ => random.Next())];

        // A pulse that must start at 0 moves its centre only by lasting longer, and then no farther than half the
        // period.
        bool timesByDuration = pulses.Slide.Count == 0 && !sketch.IsPlain && random.Chance(0.7);
        for (int n = 0; n < positions.Count; n++)
        {
            if (_timing.Beams.Length == 0)
            {
                pulses.Slide.Set(x, n, random.Next());
                continue;
            }

            double staticTurns = _timing.StaticTurns(n);
            double[] phaseTurns = Array.ConvertAll(beamPhaseTurns, turns => turns + staticTurns);
            double centre = _timing.BestInstant(
                sketch,
                n,
                positions[n],
                candidate.Ports[n],
                phaseTurns,
                timesByDuration ? 0.5 : 1,
                timesByDuration ? null : pulses.Duration.Get(x, n),
                random
            );
            if (timesByDuration)
                pulses.Duration.Set(x, n, 2 * centre);
            pulses.SetCentre(x, n, centre + (noise * random.Normal()));
        }
    }

    public void Redraw(RealBuffer x, int element, RandomStream random)
    {
        pulses.Slide.Set(x, element, random.Next());
        if (pulses.Slide.Count > 0 && !random.Chance(0.3))
            return;

        // Short and long pulses give opposite sidebands, and a descent seldom crosses from one to the other.
        (double shortest, double longest) = pulses.Duration.RangeOf(element);
        double share = random.Next();
        if (random.Chance(0.5))
        {
            bool wasLong = pulses.Duration.Get(x, element) > (shortest + longest) / 2;
            share = wasLong ? EndOfRange * share : 1 - (EndOfRange * share);
        }

        pulses.Duration.Set(x, element, shortest + (share * (longest - shortest)));
    }

    /// <summary>Beams need pulses well short of the period. Without them, long pulses keep the sidebands low.</summary>
    private double LongestDuration(bool isPlain, RandomStream random)
    {
        double allowed = pulses.Duration.Range.Max;
        if (_timing.Beams.Length == 0)
            return isPlain || random.Chance(0.7) ? allowed : allowed * random.Between(0.7, 1);

        // Harmonic m vanishes at a duration of 1/m, and is weak beside the carrier from there on.
        double firstZero = 1.0 / _timing.Beams.Max(beam => Math.Abs(beam.Harmonic));
        return Math.Min(allowed, firstZero * (isPlain ? PlainBeamDuration : random.Between(0.3, 0.9)));
    }
}
