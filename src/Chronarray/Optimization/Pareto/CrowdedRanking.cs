namespace Chronarray.Optimization.Pareto;

/// <summary>
/// Non-dominated sorting, with ties broken by crowding distance. A member's fitness is the number of its front, from 0,
/// plus 0.5/(1 + its crowding distance).
/// </summary>
internal sealed class CrowdedRanking(int capacity)
{
    private readonly int[] _fronts = new int[capacity];
    private readonly int[] _order = new int[capacity];
    private readonly double[] _keys = new double[capacity];
    private readonly double[] _crowdingDistance = new double[capacity];

    /// <summary>Sorts the members, best first.</summary>
    public void Sort(Span<Individual> members)
    {
        // In this order no member dominates an earlier one, so one pass finds every front.
        members.Sort(
            static (a, b) =>
                a.Violation != b.Violation
                    ? a.Violation.CompareTo(b.Violation)
                    : a.Costs.AsSpan().SequenceCompareTo(b.Costs)
        );
        int deepest = 0;
        for (int i = 0; i < members.Length; i++)
        {
            int front = 0;
            for (int j = i - 1; j >= 0; j--)
            {
                if (_fronts[j] >= front && Individual.Compare(members[j], members[i]) < 0)
                    front = _fronts[j] + 1;
            }

            _fronts[i] = front;
            _crowdingDistance[i] = 0;
            deepest = Math.Max(deepest, front);
        }

        for (int front = 0; front <= deepest; front++)
            MeasureCrowding(members, front);
        for (int i = 0; i < members.Length; i++)
        {
            members[i].Fitness = _fronts[i] + (0.5 / (1 + _crowdingDistance[i]));
            _keys[i] = members[i].Fitness;
        }
        _keys.AsSpan(0, members.Length).Sort(members);
    }

    private void MeasureCrowding(ReadOnlySpan<Individual> members, int front)
    {
        int count = 0;
        for (int i = 0; i < members.Length; i++)
        {
            if (_fronts[i] == front)
                _order[count++] = i;
        }

        for (int axis = 0; axis < members[0].Costs.Length; axis++)
        {
            for (int k = 0; k < count; k++)
                _keys[k] = members[_order[k]].Costs[axis];
            Array.Sort(_keys, _order, 0, count);
            double span = _keys[count - 1] - _keys[0];
            _crowdingDistance[_order[0]] = double.PositiveInfinity;
            _crowdingDistance[_order[count - 1]] = double.PositiveInfinity;
            if (!(span > 0))
                continue;

            for (int k = 1; k < count - 1; k++)
                _crowdingDistance[_order[k]] += (_keys[k + 1] - _keys[k - 1]) / span;
        }
    }
}
