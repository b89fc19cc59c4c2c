using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Finds the instant at which an element's harmonics add in phase toward its beams, as far as one instant can.
/// </summary>
internal sealed class BeamTiming(DesignTask task, Steering steering)
{
    /// <summary>How many instants across the period are tried.</summary>
    private const int TriedInstants = 32;

    /// <summary>The beams that are not on the carrier.</summary>
    public BeamSpec[] Beams { get; } = [.. task.Beams.Where(beam => beam.Harmonic != 0)];

    /// <summary>A given static phase, in turns.</summary>
    public double StaticTurns(int element) => task.Spec.Array.PhasesDeg?[element] / 360 ?? 0;

    /// <summary>
    /// Toward v, harmonic m of a pulse centred on t has the phase x·v − m·t, in turns. Where the pulse's duration is
    /// known, each beam counts by how much of its harmonic the pulse makes.
    /// </summary>
    public double BestInstant(
        StartSketch sketch,
        int element,
        double position,
        int port,
        double[] beamPhaseTurns,
        double latest,
        double? duration,
        RandomStream random
    )
    {
        double[] pathTurns = Array.ConvertAll(Beams, beam =>
            sketch.ShapeTurns.TryGetValue(beam, out double[]? wanted)
                ? -wanted[element] - steering.PortTurns(element, position, port)
                : steering.TurnsToward(beam, element, position, port)
        );
        double[] strengths = Array.ConvertAll(Beams, beam =>
            duration is { } known ? double.SinPi(Math.Abs(beam.Harmonic) * known) : 1
        );
        double bestInstant = 0;
        double bestFit = double.NegativeInfinity;
        for (int step = 0; step < TriedInstants; step++)
        {
            double instant = latest * (step + random.Next()) / TriedInstants;

            // A port with no beam gets a random instant from this alone.
            double fit = 1e-9 * random.Next();
            for (int b = 0; b < Beams.Length; b++)
            {
                BeamSpec beam = Beams[b];
                if ((beam.Subarray ?? port) != port)
                    continue;

                double phaseTurns = pathTurns[b] - (beam.Harmonic * instant) + beamPhaseTurns[b];
                fit += strengths[b] * double.CosPi(2 * phaseTurns);
            }

            if (fit > bestFit)
            {
                bestFit = fit;
                bestInstant = instant;
            }
        }

        return bestInstant;
    }
}
