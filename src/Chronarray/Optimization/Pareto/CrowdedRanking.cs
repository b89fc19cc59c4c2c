namespace Chronarray.Optimization.Pareto;

/// <summary>
/// Non-dominated sorting, with ties broken by crowding distance. A member's fitness is its front, from 0, plus less
/// than 1 for being crowded.
/// </summary>
internal sealed class CrowdedRanking(int capacity)
{
    private readonly int[] _fronts = new int[capacity];
    private readonly int[] _order = new int[capacity];
    private readonly double[] _keys = new double[capacity];
    private readonly double[] _room = new double[capacity];

    /// <summary>Sorts the members, best first.</summary>
    public void Sort(Span<Member> members)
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
                if (_fronts[j] >= front && Member.Compare(members[j], members[i]) < 0)
                    front = _fronts[j] + 1;
            }

            _fronts[i] = front;
            _room[i] = 0;
            deepest = Math.Max(deepest, front);
        }

        for (int front = 0; front <= deepest; front++)
            MeasureRoom(members, front);
        for (int i = 0; i < members.Length; i++)
            _keys[i] = members[i].Fitness = _fronts[i] + (0.5 / (1 + _room[i]));
        _keys.AsSpan(0, members.Length).Sort(members);
    }

    private void MeasureRoom(ReadOnlySpan<Member> members, int front)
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
            _room[_order[0]] = _room[_order[count - 1]] = double.PositiveInfinity;
            for (int k = 1; span > 0 && k < count - 1; k++)
                _room[_order[k]] += (_keys[k + 1] - _keys[k - 1]) / span;
        }
    }
}
