using System.Collections;

namespace Chronarray;

/// <summary>
/// A list that can't change and equals any with the same items, so that a record which holds one stays a value.
/// </summary>
internal sealed class ValueList<T> : IReadOnlyList<T>
    where T : IEquatable<T>
{
    private readonly T[] _items;

    private ValueList(T[] items) => _items = items;

    public static ValueList<T> Empty { get; } = new([]);

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public static ValueList<T>? Of(IReadOnlyList<T>? items) =>
        items is null ? null : items as ValueList<T> ?? new([.. items]);

    /// <summary>As <see cref="Array.BinarySearch{T}(T[], T)"/>, for a sorted list.</summary>
    public int BinarySearch(T item) => Array.BinarySearch(_items, item);

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) =>
        obj is ValueList<T> other && _items.AsSpan().SequenceEqual(other._items);

    public override int GetHashCode() => _items.Length;
}
