using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// Teaching–learning-based optimisation. A generation is two batches: the best teaches the class, and then each learns
/// from another.
/// </summary>
internal sealed class Classroom(SearchSpace space, int size) : PopulationEngine(space, size)
{
    private readonly double[] _mean = new double[space.Dimensions];
    private bool _hasBeenTaught;

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.Keep(ref _hasBeenTaught);
    }

    protected override IReadOnlyList<double[]> Breed()
    {
        if (!_hasBeenTaught)
            MeanOf(Members, _mean);
        double[] teacher = Members[BestIndex()];
        for (int i = 0; i < Size; i++)
        {
            if (!_hasBeenTaught)
            {
                Step(i, teacher, _mean, 1 + Random.Below(2));
                continue;
            }

            int other = Random.Other(Size, i);
            (int better, int worse) = Costs[i] < Costs[other] ? (i, other) : (other, i);
            Step(i, Members[better], Members[worse], 1);
        }

        return Trials;
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        KeepBetter(costs);
        _hasBeenTaught = !_hasBeenTaught;
        return !_hasBeenTaught;
    }

    [MethodImpl(Simd.Kernel)]
    private void Step(int learner, double[] towards, double[] away, double teachingFactor)
    {
        double[] from = Members[learner];
        double[] to = Trials[learner];
        for (int d = 0; d < to.Length; d++)
            to[d] = from[d] + (Random.Next() * (towards[d] - (teachingFactor * away[d])));
    }
}
