using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// Teaching–learning-based optimisation (TLBO). A generation is two batches: the teacher phase, in which each member
/// moves by the difference of the best from the mean, and the learner phase, in which it moves by its difference from
/// another member.
/// </summary>
internal sealed class Tlbo(SearchSpace space, int size) : PopulationEngine(space, size)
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
        if (_hasBeenTaught)
            LearnerPhase();
        else
            TeacherPhase();
        return Trials;
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        KeepBetter(costs);
        _hasBeenTaught = !_hasBeenTaught;
        return !_hasBeenTaught;
    }

    private void TeacherPhase()
    {
        MeanOf(Members, _mean);
        double[] teacher = Members[BestIndex()];
        for (int i = 0; i < Size; i++)
            Step(i, teacher, _mean, teachingFactor: 1 + Random.Below(2));
    }

    private void LearnerPhase()
    {
        for (int i = 0; i < Size; i++)
        {
            int other = Random.Other(Size, i);
            if (Costs[i] < Costs[other])
                Step(i, Members[i], Members[other], teachingFactor: 1);
            else
                Step(i, Members[other], Members[i], teachingFactor: 1);
        }
    }

    /// <summary>trial = learner + r·(towards − teachingFactor·away), with a new uniform r for each variable.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Step(int learner, double[] towards, double[] away, double teachingFactor)
    {
        double[] from = Members[learner];
        double[] to = Trials[learner];
        for (int d = 0; d < to.Length; d++)
            to[d] = from[d] + (Random.Next() * (towards[d] - (teachingFactor * away[d])));
    }
}
