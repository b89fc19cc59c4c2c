using System.Runtime.InteropServices;

namespace Chronarray.Cli;

/// <summary>Hears each way of asking the process to stop, until it is disposed.</summary>
internal sealed class StopSignals(Action<PosixSignalContext> onSignal) : IDisposable
{
    /// <summary>On Windows, .NET reports Ctrl+Break as SIGQUIT. Elsewhere that signal means "end at once".</summary>
    private static readonly PosixSignal[] Signals = OperatingSystem.IsWindows()
        ? [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGQUIT]
        : [PosixSignal.SIGINT, PosixSignal.SIGTERM];

    private readonly PosixSignalRegistration[] _registrations = Array.ConvertAll(Signals, signal =>
        PosixSignalRegistration.Create(signal, onSignal)
    );

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
