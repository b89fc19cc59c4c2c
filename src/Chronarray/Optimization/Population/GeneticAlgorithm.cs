using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// An operator's chance of being applied, and its distribution index η: the higher, the nearer a child stays to its
/// parent.
/// </summary>
internal readonly record struct Variation(double Chance, double Index);

/// <summary>
/// A real-coded GA: binary tournaments, simulated binary crossover and polynomial mutation. The best of parents and
/// children survive.
/// </summary>
internal sealed class GeneticAlgorithm(SearchSpace space, int size, Variation crossover, Variation mutation)
    : PopulationEngine(space, size)
{
    private readonly double[] _oddChild = new double[space.Dimensions];

    [MethodImpl(Simd.Kernel)]
    protected override IReadOnlyList<double[]> Breed()
    {
        for (int i = 0; i < Size; i += 2)
        {
            double[] a = Trials[i];
            double[] b = i + 1 < Size ? Trials[i + 1] : _oddChild;
            Members[Tournament()].CopyTo(a, 0);
            Members[Tournament()].CopyTo(b, 0);
            if (Random.Chance(crossover.Chance))
                Cross(a, b);
            Mutate(a);
            Mutate(b);
        }

        return Trials;
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        int worst = WorstIndex();
        for (int i = 0; i < costs.Length; i++)
        {
            if (costs[i] >= Costs[worst])
                continue;
            Replace(worst, Trials[i], costs[i]);
            worst = WorstIndex();
        }

        return true;
    }

    [MethodImpl(Simd.Kernel)]
    private void Cross(double[] a, double[] b)
    {
        for (int d = 0; d < a.Length; d++)
        {
            if (Random.Chance(0.5))
                continue;
            double u = Random.Next();
            double spread = Math.Pow(u <= 0.5 ? 2 * u : 1 / (2 * (1 - u)), 1 / (crossover.Index + 1));
            double middle = (a[d] + b[d]) / 2;
            double half = spread * (a[d] - b[d]) * (Random.Chance(0.5) ? 0.5 : -0.5);
            a[d] = middle + half;
            b[d] = middle - half;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Mutate(double[] child)
    {
        for (int d = 0; d < child.Length; d++)
        {
            if (!Random.Chance(mutation.Chance))
                continue;
            double u = Random.Between(-1, 1);
            double share = Math.CopySign(1 - Math.Pow(Math.Abs(u), 1 / (mutation.Index + 1)), u);
            child[d] += share * (Space.Max[d] - Space.Min[d]);
        }
    }
}
