using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Numbered pieces of work that a search will probably ask for later, done by threads that would otherwise wait. A
/// piece depends only on its number, so the result is the same whether or not it was done ahead.
/// </summary>
/// <param name="team">The threads.</param>
/// <param name="work">Does the piece with a number, as a worker.</param>
internal sealed class WorkAhead<T>(Workforce team, Func<long, int, T> work) : IDisposable
    where T : class
{
    private readonly Lock _lock = new();
    private readonly Dictionary<long, Task<T>> _begun = [];
    private Queue<long> _expected = [];

    /// <summary>Says which pieces will be asked for next, in order.</summary>
    public void Expect(IEnumerable<long> numbers)
    {
        lock (_lock)
            _expected = new Queue<long>(numbers.Where(number => !_begun.ContainsKey(number)));
        team.OfferSpareWork(DoNext);
    }

    /// <summary>A piece that was begun ahead, once it is done; null if it was not begun.</summary>
    public T? Take(long number)
    {
        Task<T>? piece;
        lock (_lock)
            _begun.Remove(number, out piece);
        return piece?.GetAwaiter().GetResult();
    }

    /// <summary>Waits for the pieces in hand, since they read the search's plan.</summary>
    public void Dispose()
    {
        team.OfferSpareWork(null);
        Task[] begun;
        lock (_lock)
        {
            _expected.Clear();
            begun = [.. _begun.Values];
        }

        Task.WhenAll(begun).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    private bool DoNext(int worker)
    {
        Task<T> piece;
        lock (_lock)
        {
            if (!_expected.TryDequeue(out long number))
                return false;
            _begun[number] = piece = new Task<T>(() => work(number, worker));
        }

        // The task keeps any failure for whoever takes the piece.
        piece.RunSynchronously();
        return true;
    }
}
