using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>The grey wolf optimiser (GWO): a wolf goes to the mean of three places, one near each leader.</summary>
internal sealed class GreyWolfOptimizer(SearchSpace space, int size, double firstReach)
    : LeaderGuidedEngine(space, size, LeaderCount, firstReach)
{
    /// <summary>Alpha, beta and delta.</summary>
    private const int LeaderCount = 3;

    /// <summary>Each place is leader − A·|C·leader − x|, with A uniform on ±reach and C on 0 to 2.</summary>
    [MethodImpl(Simd.Kernel)]
    protected override void Move(double[] from, double reach, double elapsed, double[] to)
    {
        RandomStream random = Random;
        Array.Clear(to);
        foreach (double[] leader in Leaders)
        {
            for (int d = 0; d < to.Length; d++)
            {
                double a = reach * ((2 * random.Next()) - 1);
                double c = 2 * random.Next();
                double place = leader[d] - (a * Math.Abs((c * leader[d]) - from[d]));
                to[d] += place * (1.0 / LeaderCount);
            }
        }
    }
}
