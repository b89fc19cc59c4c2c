namespace Chronarray.Optimization.Pareto;

/// <summary>
/// SPEA2: fitness is the summed strength of a member's dominators plus a density, and a full archive loses its most
/// crowded members one by one.
/// </summary>
internal sealed class Spea2(FrontSpace space, int size, double crossover) : ElitistOptimizer(space, size)
{
    private readonly int _size = size;
    private readonly double[][] _distances = [.. Enumerable.Range(0, 2 * size).Select(_ => new double[2 * size])];
    private readonly int[][] _orders = [.. Enumerable.Range(0, 2 * size).Select(_ => new int[2 * size])];
    private readonly int[] _strengths = new int[2 * size];
    private readonly double[] _nearest = new double[2 * size];
    private readonly double[] _row = new double[2 * size];
    private readonly double[] _leastRow = new double[2 * size];
    private readonly double[] _keys = new double[2 * size];

    protected override void Breed(ReadOnlySpan<Individual> parents, int index, Individual child) =>
        Mate(parents, crossover, child);

    protected override void Select(Span<Individual> members)
    {
        int count = members.Length;
        int undominated = 0;
        Array.Clear(_strengths);
        for (int i = 0; i < count; i++)
        {
            _distances[i][i] = double.PositiveInfinity;
            for (int j = 0; j < i; j++)
            {
                int order = Individual.Compare(members[i], members[j]);
                _orders[i][j] = order;
                _orders[j][i] = -order;
                _strengths[order < 0 ? i : j] += Math.Abs(order);
                double distance = WeightVectors.SquaredDistance(members[i].Costs, members[j].Costs);
                _distances[i][j] = distance;
                _distances[j][i] = distance;
            }
        }

        for (int i = 0; i < count; i++)
        {
            int raw = 0;
            for (int j = 0; j < count; j++)
                raw += _orders[i][j] > 0 ? _strengths[j] : 0;
            // The density is 1/(2 + the distance to the k-th nearest member), with k = √count. It stays below 1.
            double distance = Math.Sqrt(KthSmallest(_distances[i].AsSpan(0, count), (int)Math.Sqrt(count)));
            members[i].Fitness = raw + (1 / (2 + distance));
            _keys[i] = members[i].Fitness;
            undominated += raw == 0 ? 1 : 0;
        }

        if (undominated > _size)
            Truncate(count, undominated);
        _keys.AsSpan(0, count).Sort(members);
    }

    private double KthSmallest(ReadOnlySpan<double> values, int k)
    {
        Span<double> smallest = _row.AsSpan(0, k);
        smallest.Fill(double.PositiveInfinity);
        foreach (double value in values)
        {
            if (value >= smallest[^1])
                continue;
            int place = k - 1;
            while (place > 0 && smallest[place - 1] > value)
            {
                smallest[place] = smallest[place - 1];
                place--;
            }
            smallest[place] = value;
        }

        return smallest[^1];
    }

    /// <summary>
    /// Drops the member nearest to another; of two, that with the nearer second neighbour, and so on. A key of 1 or
    /// more marks those that are out.
    /// </summary>
    private void Truncate(int count, int undominated)
    {
        for (int i = 0; i < count; i++)
            _nearest[i] = _keys[i] < 1 ? Nearest(i, count) : double.PositiveInfinity;
        for (; undominated > _size; undominated--)
        {
            double least = KthSmallest(_nearest.AsSpan(0, count), 1);
            int crowded = -1;
            for (int i = 0; i < count; i++)
            {
                if (_nearest[i] != least)
                    continue;
                for (int j = 0; j < count; j++)
                    _row[j] = _keys[j] < 1 ? _distances[i][j] : double.PositiveInfinity;
                Array.Sort(_row, 0, count);
                if (crowded >= 0 && _row.AsSpan(0, count).SequenceCompareTo(_leastRow.AsSpan(0, count)) >= 0)
                    continue;
                crowded = i;
                _row.CopyTo(_leastRow, 0);
            }

            _keys[crowded] = double.PositiveInfinity;
            _nearest[crowded] = double.PositiveInfinity;
            for (int i = 0; i < count; i++)
            {
                if (_keys[i] < 1 && _nearest[i] == _distances[crowded][i])
                    _nearest[i] = Nearest(i, count);
            }
        }
    }

    private double Nearest(int member, int count)
    {
        double least = double.PositiveInfinity;
        for (int j = 0; j < count; j++)
            least = _keys[j] < 1 ? double.MinNative(least, _distances[member][j]) : least;
        return least;
    }
}
