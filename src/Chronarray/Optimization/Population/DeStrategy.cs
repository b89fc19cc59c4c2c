using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>One trial's scale factor F and crossover rate CR.</summary>
internal readonly record struct Rates(double Scale, double Crossover);

/// <summary>
/// The part of differential evolution that its variants change. As it stands, it is DE/rand/1 with fixed rates.
/// </summary>
internal class DeStrategy(PopulationEngine population, Rates rates)
{
    /// <summary>The best member as the batch began.</summary>
    public int Best { get; set; }

    protected PopulationEngine Population => population;

    protected RandomStream Random => population.Random;

    /// <summary>The rates that the user set.</summary>
    protected Rates Given => rates;

    public virtual void BeginGeneration() { }

    public virtual Rates RatesFor(int member) => rates;

    public virtual void Mutate(int member, double scale, double[] donor)
    {
        int size = population.Size;
        int r1 = Random.Other(size, member);
        int r2 = Random.Other(size, member, r1);
        int r3 = Random.Other(size, member, r1, r2);
        double[][] members = population.Members;
        Combine(members[r1], members[r1], members[r2], members[r3], scale, donor);
    }

    /// <summary>Called just before a trial replaces its target.</summary>
    public virtual void Succeeded(int member, Rates used, double gain) { }

    public virtual void EndGeneration() { }

    public virtual void Persist(Snapshot snapshot) { }

    /// <summary>donor = origin + F·(leader − origin) + F·(plus − minus).</summary>
    [MethodImpl(Simd.Kernel)]
    protected static void Combine(
        double[] origin,
        double[] leader,
        double[] plus,
        double[] minus,
        double scale,
        double[] donor
    )
    {
        int d = 0;
        for (; d + Simd.Width <= donor.Length; d += Simd.Width)
        {
            Lanes from = Vector512.Create(origin, d);
            Lanes toLeader = Vector512.Create(leader, d) - from;
            Lanes difference = Vector512.Create(plus, d) - Vector512.Create(minus, d);
            Lanes mutated = from + (scale * (toLeader + difference));
            mutated.CopyTo(donor, d);
        }

        for (; d < donor.Length; d++)
            donor[d] = origin[d] + (scale * (leader[d] - origin[d] + (plus[d] - minus[d])));
    }

    /// <summary>DE/target-to-best/1.</summary>
    protected void MutateTowardsBest(int member, double scale, double[] donor)
    {
        int r1 = Random.Other(population.Size, member);
        int r2 = Random.Other(population.Size, member, r1);
        double[][] members = population.Members;
        Combine(members[member], members[Best], members[r1], members[r2], scale, donor);
    }
}
