using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// The whale optimisation algorithm (WOA): a whale spirals round the best point, or encircles its prey.
/// </summary>
internal sealed class WhaleOptimizer(
    SearchSpace space,
    int size,
    double firstReach,
    double spiralChance,
    double spiralShape
) : LeaderGuidedEngine(space, size, leaders: 1, firstReach)
{
    protected override void Move(double[] from, double reach, double elapsed, double[] to)
    {
        if (Random.Chance(spiralChance))
            Spiral(from, elapsed, to);
        else
            Encircle(from, reach, to);
    }

    /// <summary>x = best + exp(b·l)·cos(2πl)·|best − x|. The least l falls from −1 to −2 over the run.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Spiral(double[] from, double elapsed, double[] to)
    {
        double[] best = Leaders[0];
        double turns = Random.Between(-1 - elapsed, 1);
        double spiral = Math.Exp(spiralShape * turns) * double.CosPi(2 * turns);
        for (int d = 0; d < to.Length; d++)
            to[d] = best[d] + (spiral * Math.Abs(best[d] - from[d]));
    }

    /// <summary>x = prey − A·|C·prey − x|. The prey is the best point, or for |A| ≥ 1 a random whale.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Encircle(double[] from, double reach, double[] to)
    {
        double[] best = Leaders[0];
        double a = reach * Random.Between(-1, 1);
        double c = 2 * Random.Next();
        for (int d = 0; d < to.Length; d++)
        {
            double prey = Math.Abs(a) < 1 ? best[d] : Members[Random.Below(Size)][d];
            to[d] = prey - (a * Math.Abs((c * prey) - from[d]));
        }
    }
}
