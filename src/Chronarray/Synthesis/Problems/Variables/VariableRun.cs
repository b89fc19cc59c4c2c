using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// The variables that stand for one quantity along the array. Each item has its own bounds, and a given value is equal
/// bounds. A mirrored quantity has half as many variables, and one that is given throughout has none. A variable is the
/// quantity over the scale, which evens out how strongly each kind moves the pattern.
/// </summary>
internal sealed class VariableRun
{
    private readonly double[] _least;
    private readonly double[] _most;

    /// <param name="first">The index of its first variable.</param>
    /// <param name="items">How many values the quantity has.</param>
    /// <param name="rangeOf">The bounds of an item.</param>
    /// <param name="mirrored">Whether the second half of the items repeats the first, backwards.</param>
    /// <param name="scale">The quantity for a variable of 1.</param>
    public VariableRun(int first, int items, Func<int, Interval> rangeOf, bool mirrored, double scale)
    {
        First = first;
        Items = items;
        Scale = scale;

        // A run of no items still answers for item 0, as the spacing of a lone element does.
        _least = new double[Math.Max(1, items)];
        _most = new double[_least.Length];
        for (int item = 0; item < _least.Length; item++)
            (_least[item], _most[item]) = rangeOf(item);

        Range = new Interval(_least.Min(), _most.Max());
        bool isGiven = _least.AsSpan().SequenceEqual(_most);
        int independentItems = mirrored ? (items + 1) / 2 : items;
        Count = isGiven ? 0 : independentItems;
    }

    public int First { get; }

    public int Items { get; }

    /// <summary>How many variables it has.</summary>
    public int Count { get; }

    public int End => First + Count;

    public double Scale { get; }

    /// <summary>From the least that any item may be to the most.</summary>
    public Interval Range { get; }

    public Interval RangeOf(int item) => new(_least[item], _most[item]);

    public int IndexOf(int item) => First + (item < Count ? item : Items - 1 - item);

    [MethodImpl(Simd.Inline)]
    public double Get(RealBuffer x, int item) =>
        Count == 0 ? _least[item] : double.ClampNative(x[IndexOf(item)] * Scale, _least[item], _most[item]);

    /// <summary>Sets an item as near a value as its bounds allow.</summary>
    public void Set(RealBuffer x, int item, double value)
    {
        if (Count > 0)
            x[IndexOf(item)] = Math.Clamp(value, _least[item], _most[item]) / Scale;
    }

    /// <summary>Narrows an item's bounds in a box to a range, as far as its own allow.</summary>
    public void Confine(Box box, int item, Interval range)
    {
        box.Lower[IndexOf(item)] = Math.Clamp(range.Min, _least[item], _most[item]) / Scale;
        box.Upper[IndexOf(item)] = Math.Clamp(range.Max, _least[item], _most[item]) / Scale;
    }

    /// <summary>The same, and moves a point into the narrowed box.</summary>
    public void Confine(Box box, RealBuffer x, int item, Interval range)
    {
        Confine(box, item, range);
        int index = IndexOf(item);
        x[index] = Math.Clamp(x[index], box.Lower[index], box.Upper[index]);
    }

    /// <summary>Writes every item.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Read(RealBuffer x, RealBuffer quantity)
    {
        Span<double> values = quantity.Values[..Items];
        if (Count == 0)
        {
            _least.AsSpan(0, Items).CopyTo(values);
            return;
        }

        Span<double> variables = x.Values.Slice(First, Count);
        ReadOnlySpan<double> least = _least.AsSpan(0, Count);
        ReadOnlySpan<double> most = _most.AsSpan(0, Count);
        double scale = Scale;
        for (int i = 0; i < variables.Length; i++)
            values[i] = double.MinNative(most[i], double.MaxNative(least[i], variables[i] * scale));
        for (int i = variables.Length; i < values.Length; i++)
            values[i] = values[Items - 1 - i];
    }

    /// <summary>Adds the derivative by one item to that by its variable.</summary>
    [MethodImpl(Simd.Inline)]
    public void AddGradient(int item, double byItem, Span<double> gradient)
    {
        if (Count > 0)
            gradient[IndexOf(item)] += byItem * Scale;
    }

    /// <summary>Adds derivatives by item to those by variable.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddGradient(RealBuffer byItem, Span<double> gradient)
    {
        if (Count == 0)
            return;

        Span<double> values = byItem.Values[..Items];
        Span<double> variables = gradient.Slice(First, Count);
        double scale = Scale;
        for (int i = 0; i < variables.Length; i++)
            variables[i] += values[i] * scale;
        for (int i = variables.Length; i < values.Length; i++)
            variables[Items - 1 - i] += values[i] * scale;
    }
}

/// <summary>Lays runs end to end in one vector.</summary>
internal sealed class VariableList
{
    private readonly List<VariableRun> _runs = [];

    private int Count => _runs.Count > 0 ? _runs[^1].End : 0;

    public VariableRun Add(int items, Func<int, Interval> rangeOf, bool mirrored = false, double scale = 1)
    {
        _runs.Add(new VariableRun(Count, items, rangeOf, mirrored, scale));
        return _runs[^1];
    }

    public VariableRun AddOne(Interval range, double scale = 1) => Add(1, _ => range, scale: scale);

    public Box ToBox()
    {
        var box = new Box(new RealBuffer(Count), new RealBuffer(Count));
        foreach (VariableRun run in _runs)
        {
            for (int item = 0; item < run.Count; item++)
                run.Confine(box, item, run.RangeOf(item));
        }

        return box;
    }
}
