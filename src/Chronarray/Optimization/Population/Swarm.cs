using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// How particles move: inertia that falls in a straight line, and a top speed as a share of each variable's range.
/// </summary>
internal readonly record struct Flight(double FirstInertia, double LastInertia, double TopSpeed);

/// <summary>
/// Particles with velocities. The members are their personal bests, and the trials are where they are now.
/// </summary>
internal abstract class Swarm : PopulationEngine
{
    private readonly Flight _flight;
    private readonly double[][] _velocities;
    private readonly double[] _pull;

    protected Swarm(SearchSpace space, int size, Flight flight)
        : base(space, size)
    {
        _flight = flight;
        _velocities = NewRows(size);
        _pull = new double[space.Dimensions];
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
        double inertia = double.Lerp(_flight.FirstInertia, _flight.LastInertia, Progress);
        Leader = BestIndex();
        for (int i = 0; i < Size; i++)
        {
            double[] position = Trials[i];
            double[] velocity = _velocities[i];
            Pull(i, position, _pull);
            for (int d = 0; d < position.Length; d++)
            {
                position[d] += velocity[d] = double.MinNative(
                    TopSpeed(d),
                    double.MaxNative(-TopSpeed(d), (inertia * velocity[d]) + _pull[d])
                );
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
    protected abstract void Pull(int particle, double[] position, double[] pull);

    [MethodImpl(Simd.Inline)]
    private double TopSpeed(int dimension) => _flight.TopSpeed * (Space.Max[dimension] - Space.Min[dimension]);
}

/// <summary>Plain particle swarm optimisation: each particle is drawn to its own best and to the swarm's.</summary>
internal sealed class GlobalSwarm(SearchSpace space, int size, Flight flight, double ownPull, double socialPull)
    : Swarm(space, size, flight)
{
    [MethodImpl(Simd.Kernel)]
    protected override void Pull(int particle, double[] position, double[] pull)
    {
        double[] own = Members[particle];
        double[] best = Members[Leader];
        for (int d = 0; d < pull.Length; d++)
        {
            pull[d] =
                (ownPull * Random.Next() * (own[d] - position[d]))
                + (socialPull * Random.Next() * (best[d] - position[d]));
        }
    }
}
