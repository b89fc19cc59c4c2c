using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Chronarray.Cli;

/// <summary>
/// Turns Ctrl+C, Ctrl+Break and SIGTERM into a request to stop. Asking again a moment later ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // Wrappers such as timeout deliver one signal twice, which is not the user asking again.
    private const double EchoSeconds = 1;

    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _sinceFirst = new();
    private readonly StopSignals _signals;

    public Interruption() => _signals = new StopSignals(OnSignal);

    public CancellationToken Token => _stop.Token;

    // The source holds nothing to release, and a handler that is already running may still use it.
    public void Dispose() => _signals.Dispose();

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = _sinceFirst.Elapsed.TotalSeconds < EchoSeconds;
        _sinceFirst.Start();
        _stop.Cancel();
    }
}
