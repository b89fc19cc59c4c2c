using Chronarray.Numerics;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// Every point offered that no other dominates, without limit on their number. Objectives are in columns, so that eight
/// points are compared at once.
/// </summary>
internal sealed class ParetoArchive<T>(int objectives)
{
    private readonly double[][] _columns = [.. Enumerable.Range(0, objectives).Select(_ => Array.Empty<double>())];
    private readonly List<T> _items = [];

    public IReadOnlyList<T> Items => _items;

    /// <summary>Whether some point is at least as good in every objective.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool Covers(ReadOnlySpan<double> values)
    {
        // The newest points are the likeliest to cover it, so the search runs backwards.
        for (int block = Simd.Blocks(_items.Count) - 1; block >= 0; block--)
        {
            Lanes covering = Lanes.AllBitsSet;
            for (int axis = 0; axis < values.Length; axis++)
                covering &= Vector512.LessThanOrEqual(Block(axis, block), Simd.All(values[axis]));
            if (covering.ExtractMostSignificantBits() != 0)
                return true;
        }

        return false;
    }

    /// <summary>Adds a point that is not <see cref="Covers">covered</see>, and drops those that it dominates.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(ReadOnlySpan<double> values, T item)
    {
        for (int block = Simd.Blocks(_items.Count) - 1; block >= 0; block--)
        {
            Lanes beaten = Lanes.AllBitsSet;
            for (int axis = 0; axis < values.Length; axis++)
                beaten &= Vector512.GreaterThanOrEqual(Block(axis, block), Simd.All(values[axis]));
            // The highest index goes first, since a removal moves the last point into its place.
            ulong lanes = beaten.ExtractMostSignificantBits();
            while (lanes != 0)
            {
                int lane = BitOperations.Log2(lanes);
                RemoveAt((block * Simd.Width) + lane);
                lanes ^= 1UL << lane;
            }
        }

        int count = _items.Count;
        for (int axis = 0; axis < values.Length; axis++)
        {
            if (count == _columns[axis].Length)
            {
                // An empty place holds NaN, which fails every comparison.
                Array.Resize(ref _columns[axis], Math.Max(Simd.Width, 2 * count));
                _columns[axis].AsSpan(count).Fill(double.NaN);
            }

            _columns[axis][count] = values[axis];
        }

        _items.Add(item);
    }

    public bool Offer(ReadOnlySpan<double> values, T item)
    {
        if (Covers(values))
            return false;
        Add(values, item);
        return true;
    }

    [MethodImpl(Simd.Inline)]
    private Lanes Block(int axis, int block) => Vector512.Create(_columns[axis], block * Simd.Width);

    private void RemoveAt(int index)
    {
        int last = _items.Count - 1;
        foreach (double[] column in _columns)
        {
            column[index] = column[last];
            column[last] = double.NaN;
        }

        _items[index] = _items[last];
        _items.RemoveAt(last);
    }
}
