using Chronarray.Numerics;

namespace Chronarray.Optimization;

/// <summary>One smooth function of a minimax problem, at one point.</summary>
/// <param name="Group">The group whose maximum it joins.</param>
/// <param name="Value">Its value.</param>
/// <param name="Source">
/// With <paramref name="Place"/>, identifies it: at the next point it is this source's row of the nearest place.
/// </param>
/// <param name="Place">Where it is within its source.</param>
internal readonly record struct Row(int Group, double Value, int Source, double Place);

/// <summary>
/// The rows of a minimax problem at one point, with their gradients. It allocates only when it outgrows its store.
/// </summary>
internal sealed class RowSet(int variables, int groups)
{
    /// <summary>The group of the constraints.</summary>
    public const int Hard = 0;

    private const int FirstCapacity = 64;

    private readonly RowMatrix _gradients = new(FirstCapacity, variables);
    private readonly double[] _largest = new double[groups];
    private Row[] _rows = new Row[FirstCapacity];

    public int Count { get; private set; }

    public int Groups => groups;

    /// <summary>How far the worst constraint is above 0.</summary>
    public double Violation => Math.Max(0, _largest[Hard]);

    public double Objective
    {
        get
        {
            double sum = 0;
            for (int group = Hard + 1; group < groups; group++)
                sum += Level(group);
            return sum;
        }
    }

    public Fitness Fitness => new(Objective, Violation);

    public ref readonly Row this[int index] => ref _rows[index];

    /// <summary>A group's largest value; 0 for an empty group, and at least 0 for the constraints.</summary>
    public double Level(int group)
    {
        if (group == Hard)
            return Violation;
        return double.IsNegativeInfinity(_largest[group]) ? 0 : _largest[group];
    }

    [MethodImpl(Simd.Inline)]
    public Span<Lanes> Gradient(int index) => _gradients[index];

    /// <summary>How much each row changes, to first order, by a step.</summary>
    public void Changes(ReadOnlySpan<Lanes> step, double[] changes) =>
        _gradients.Multiply(step, changes.AsSpan(0, Count));

    public void Clear()
    {
        Count = 0;
        Array.Fill(_largest, double.NegativeInfinity);
    }

    /// <summary>Adds a row and returns its gradient, all zeros, to be filled.</summary>
    public Span<Lanes> Add(Row row)
    {
        if (Count == _rows.Length)
        {
            Array.Resize(ref _rows, 2 * Count);
            _gradients.GrowTo(2 * Count);
        }

        _rows[Count] = row;
        _largest[row.Group] = Math.Max(_largest[row.Group], row.Value);
        Span<Lanes> gradient = _gradients[Count++];
        gradient.Clear();
        return gradient;
    }

    /// <summary>The index of the row that continues one from another point, or −1.</summary>
    [MethodImpl(Simd.Kernel)]
    public int Successor(in Row earlier)
    {
        int index = -1;
        double distance = double.PositiveInfinity;
        for (int i = 0; i < Count; i++)
        {
            if (_rows[i].Source == earlier.Source && Math.Abs(_rows[i].Place - earlier.Place) < distance)
            {
                index = i;
                distance = Math.Abs(_rows[i].Place - earlier.Place);
            }
        }

        return distance < 1 ? index : -1;
    }
}
