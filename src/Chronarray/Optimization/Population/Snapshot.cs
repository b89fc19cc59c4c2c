using System.Runtime.InteropServices;

namespace Chronarray.Optimization.Population;

/// <summary>Saves a run's state or restores it. One list of calls does both, so the two can't drift apart.</summary>
internal sealed class Snapshot
{
    private readonly Stream _stream;
    private readonly bool _restores;

    private Snapshot(Stream stream, bool restores)
    {
        _stream = stream;
        _restores = restores;
    }

    public static byte[] Take(Action<Snapshot> persist)
    {
        using var stream = new MemoryStream();
        persist(new Snapshot(stream, restores: false));
        return stream.ToArray();
    }

    public static void Restore(byte[] state, Action<Snapshot> persist)
    {
        using var stream = new MemoryStream(state, writable: false);
        persist(new Snapshot(stream, restores: true));
    }

    public void Keep<T>(ref T value)
        where T : unmanaged => Keep(new Span<T>(ref value));

    public void Keep<T>(Span<T> values)
        where T : unmanaged
    {
        if (_restores)
            _stream.ReadExactly(MemoryMarshal.AsBytes(values));
        else
            _stream.Write(MemoryMarshal.AsBytes(values));
    }

    public void KeepRows<T>(IEnumerable<T[]> rows)
        where T : unmanaged
    {
        foreach (T[] row in rows)
            Keep(row.AsSpan());
    }

    public void KeepList<T>(List<T> values)
        where T : unmanaged
    {
        int count = values.Count;
        Keep(ref count);
        CollectionsMarshal.SetCount(values, count);
        Keep(CollectionsMarshal.AsSpan(values));
    }
}
