using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>Plain particle swarm optimisation: each particle is drawn to its own best and to the swarm's.</summary>
internal sealed class GlobalBestPso(SearchSpace space, int size, VelocityRule rule, double cognitive, double social)
    : ParticleSwarm(space, size, rule)
{
    [MethodImpl(Simd.Kernel)]
    protected override void Accelerate(int particle, double[] position, double[] acceleration)
    {
        double[] own = Members[particle];
        double[] best = Members[Leader];
        for (int d = 0; d < acceleration.Length; d++)
        {
            double toOwn = cognitive * Random.Next() * (own[d] - position[d]);
            double toBest = social * Random.Next() * (best[d] - position[d]);
            acceleration[d] = toOwn + toBest;
        }
    }
}
