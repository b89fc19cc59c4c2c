using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// CLPSO: each variable of a particle is drawn to the personal best of its own exemplar. Exemplars are chosen anew when
/// the particle stalls.
/// </summary>
internal sealed class Clpso(SearchSpace space, int size, VelocityRule rule, double strength, int refreshingGap)
    : ParticleSwarm(space, size, rule)
{
    private const double MostLearningChance = 0.5;

    // The chance that a variable learns from another particle rises with the particle's number, along an exponential.
    // These are the curve's least value and its steepness: as usually stated, and in the authors' program.
    private static readonly (double Least, double Steepness) StatedCurve = (0.05, 10);
    private static readonly (double Least, double Steepness) ProgrammedCurve = (0, 5);

    private readonly int[][] _exemplars = [.. Enumerable.Range(0, size).Select(_ => new int[space.Dimensions])];
    private readonly int[] _stalls = [.. Enumerable.Repeat(refreshingGap, size)];

    /// <summary>
    /// Takes the learning chances of the authors' program, in which a gain also leaves the stalls' count alone.
    /// </summary>
    public bool AsProgrammed { get; init; }

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.KeepRows(_exemplars);
        snapshot.Keep(_stalls.AsSpan());
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Accelerate(int particle, double[] position, double[] acceleration)
    {
        int[] exemplars = _exemplars[particle];
        if (_stalls[particle] >= refreshingGap)
            Refresh(particle, exemplars);
        for (int d = 0; d < acceleration.Length; d++)
            acceleration[d] = strength * Random.Next() * (Members[exemplars[d]][d] - position[d]);
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        for (int i = 0; i < Size; i++)
        {
            if (costs[i] >= Costs[i])
                _stalls[i]++;
            else if (!AsProgrammed)
                _stalls[i] = 0;
        }
        return base.Select(costs);
    }

    private void Refresh(int particle, int[] exemplars)
    {
        (double least, double steepness) = AsProgrammed ? ProgrammedCurve : StatedCurve;
        double rise = Math.Exp(steepness * particle / (Size - 1)) - 1;
        double learning = least + ((MostLearningChance - least) * rise / (Math.Exp(steepness) - 1));
        for (int d = 0; d < exemplars.Length; d++)
            exemplars[d] = Random.Chance(learning) ? Tournament(particle) : particle;
        // At least one variable learns from another particle.
        if (!exemplars.AsSpan().ContainsAnyExcept(particle))
            exemplars[Random.Below(exemplars.Length)] = Random.Other(Size, particle);
        _stalls[particle] = 0;
    }
}
