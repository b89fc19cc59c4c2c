using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// How particles move: inertia that falls in a straight line, and a top speed as a share of each variable's range.
/// </summary>
internal readonly record struct VelocityRule(double FirstInertia, double LastInertia, double TopSpeed);

/// <summary>
/// Particles with velocities. The members are their personal bests, and the trials are where they are now.
/// </summary>
internal abstract class ParticleSwarm : PopulationEngine
{
    private readonly VelocityRule _rule;
    private readonly double[][] _velocities;
    private readonly double[] _acceleration;

    protected ParticleSwarm(SearchSpace space, int size, VelocityRule rule)
        : base(space, size)
    {
        _rule = rule;
        _velocities = NewRows(size);
        _acceleration = new double[space.Dimensions];
    }

    /// <summary>The best particle as the generation began.</summary>
    protected int Leader { get; private set; }

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.KeepRows(Trials);
        snapshot.KeepRows(_velocities);
    }

    protected override void Begin()
    {
        for (int i = 0; i < Size; i++)
        {
            Members[i].CopyTo(Trials[i], 0);
            for (int d = 0; d < Dimensions; d++)
                _velocities[i][d] = TopSpeed(d) * Random.Between(-1, 1);
        }
    }

    [MethodImpl(Simd.Kernel)]
    protected sealed override IReadOnlyList<double[]> Breed()
    {
        double inertia = double.Lerp(_rule.FirstInertia, _rule.LastInertia, Progress);
        Leader = BestIndex();
        for (int i = 0; i < Size; i++)
        {
            double[] position = Trials[i];
            double[] velocity = _velocities[i];
            Accelerate(i, position, _acceleration);
            for (int d = 0; d < position.Length; d++)
            {
                double unlimited = (inertia * velocity[d]) + _acceleration[d];
                velocity[d] = double.MinNative(TopSpeed(d), double.MaxNative(-TopSpeed(d), unlimited));
                position[d] += velocity[d];
            }
        }

        return Trials;
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        KeepBetter(costs);
        return true;
    }

    /// <summary>What is added to a particle's velocity.</summary>
    protected abstract void Accelerate(int particle, double[] position, double[] acceleration);

    [MethodImpl(Simd.Inline)]
    private double TopSpeed(int dimension) => _rule.TopSpeed * (Space.Max[dimension] - Space.Min[dimension]);
}
