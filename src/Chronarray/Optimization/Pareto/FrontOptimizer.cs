using Chronarray.Numerics;
using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>What a multi-objective optimiser knows of its run. Variables lie in the unit cube.</summary>
internal sealed record FrontSpace(int Variables, int Objectives, long Evaluations, RandomStream Random);

/// <summary>
/// A multi-objective optimiser as an endless series of points to evaluate, with the operators that several share. The
/// caller owns the loop and the archive.
/// </summary>
internal abstract class FrontOptimizer(FrontSpace space)
{
    /// <summary>How close polynomial mutation and simulated binary crossover stay to the parents.</summary>
    private const double DistributionIndex = 20;

    protected FrontSpace Space => space;

    protected RandomStream Random => space.Random;

    /// <summary>
    /// Asks for one member at a time. The caller tells its costs and violation by filling them in before taking the
    /// next.
    /// </summary>
    public abstract IEnumerable<Individual> Trials();

    protected Individual[] RandomMembers(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    var member = new Individual(space.Variables, space.Objectives);
                    Random.FillUniform(member.X);
                    return member;
                }),
        ];

    /// <summary>
    /// DE/rand/1/bin, from three different members of a pool. The target itself may be the base instead.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    protected void MutateAndCross(
        Individual target,
        ReadOnlySpan<Individual> pool,
        Rates rates,
        Individual child,
        bool targetIsBase = false
    )
    {
        RandomStream random = Random;
        int r1 = random.Below(pool.Length);
        int r2 = random.Other(pool.Length, r1);
        int r3 = random.Other(pool.Length, r1, r2);
        int forced = random.Below(space.Variables);
        double[] x = child.X;
        double[] origin = targetIsBase ? target.X : pool[r1].X;
        double[] plus = pool[r2].X;
        double[] minus = pool[r3].X;
        for (int d = 0; d < x.Length; d++)
            x[d] = origin[d] + (rates.Scale * (plus[d] - minus[d]));
        random.Cross(x, target.X, rates.Crossover, forced);
    }

    /// <summary>
    /// Redraws what has left the cube: between the parent's value and the face that it crossed, or without a parent
    /// anywhere.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    protected void Repair(Individual child, Individual? parent)
    {
        double[] x = child.X;
        for (int d = 0; d < x.Length; d++)
        {
            if (x[d] is not (< 0 or > 1))
                continue;

            double crossedFace = x[d] < 0 ? 0 : 1;
            x[d] = parent is null ? Random.Next() : Random.Between(crossedFace, parent.X[d]);
        }
    }

    /// <summary>Polynomial mutation, of one variable on average.</summary>
    [MethodImpl(Simd.Kernel)]
    protected void Mutate(Individual child)
    {
        double[] x = child.X;
        // The gaps between mutated variables are geometric, which saves a draw for each of the others.
        double logKept = Math.Log(1 - (1.0 / x.Length));
        for (double d = Gap(); d < x.Length; d += 1 + Gap())
        {
            double draw = Random.Next();
            double step = 1 - Math.Pow(2 * Math.Min(draw, 1 - draw), 1 / (DistributionIndex + 1));
            x[(int)d] = Math.Clamp(x[(int)d] + (draw < 0.5 ? -step : step), 0, 1);
        }

        double Gap() => Math.Floor(Math.Log(1 - Random.Next()) / logKept);
    }

    /// <summary>Two binary tournaments by fitness, simulated binary crossover, and mutation.</summary>
    [MethodImpl(Simd.Kernel)]
    protected void Mate(ReadOnlySpan<Individual> parents, double crossover, Individual child)
    {
        double[] x = child.X;
        double[] mother = Tournament(parents).X;
        double[] father = Tournament(parents).X;
        bool crosses = Random.Chance(crossover);
        for (int d = 0; d < x.Length; d++)
        {
            x[d] = mother[d];
            if (!crosses || Random.Chance(0.5))
                continue;
            double draw = Random.Next();
            double spread = Math.Pow(draw < 0.5 ? 2 * draw : 0.5 / (1 - draw), 1 / (DistributionIndex + 1));
            double signedSpread = Random.Chance(0.5) ? spread : -spread;
            double blended = (mother[d] + father[d] + (signedSpread * (mother[d] - father[d]))) / 2;
            x[d] = Math.Clamp(blended, 0, 1);
        }

        Mutate(child);
    }

    private Individual Tournament(ReadOnlySpan<Individual> parents)
    {
        int first = Random.Below(parents.Length);
        int second = Random.Other(parents.Length, first);
        return parents[parents[second].Fitness < parents[first].Fitness ? second : first];
    }
}
