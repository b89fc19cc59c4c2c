using System.Diagnostics;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Cli;

/// <summary>One line that redraws itself. It needs no library, so it costs a --json run nothing at start-up.</summary>
internal sealed class ProgressBar(TextWriter screen, int screenWidth)
    : IProgress<SynthesisProgress>,
        IProgress<double>,
        IDisposable
{
    private const int Cells = 20;
    private const double SecondsBetweenDraws = 0.1;

    /// <summary>For a terminal that does not tell its width.</summary>
    private const int UsualWidth = 80;

    private static readonly Lock Screen = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _nextDrawSeconds;
    private int _drawnLength;

    /// <summary>A bar on standard error; null unless that is a terminal.</summary>
    public static ProgressBar? OnTerminal() =>
        Console.IsErrorRedirected
            ? null
            : new ProgressBar(Console.Error, Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth);

    /// <summary>Prints a line of its own, where a bar may be showing. Any thread may call it.</summary>
    public static void TellAbove(ProgressBar? bar, string line)
    {
        lock (Screen)
        {
            bar?.Erase();
            Terminal.Tell(line);
        }
    }

    /// <summary>Shows only the share of the work that is done.</summary>
    public void Report(double value) => Report(new SynthesisProgress(value, 0, null, null));

    public void Report(SynthesisProgress value)
    {
        double seconds = _clock.Elapsed.TotalSeconds;
        if (seconds < _nextDrawSeconds)
            return;
        _nextDrawSeconds = seconds + SecondsBetweenDraws;
        int filled = Math.Clamp((int)(value.Fraction * Cells), 0, Cells);
        string bar = new string('█', filled) + new string('░', Cells - filled);
        string line = Invariant($"{bar} {100 * value.Fraction, 3:F0} %  {seconds:F0} s");
        if (value.BestMarginDb is { } marginDb)
            line += Invariant($"  best margin {marginDb:+0.00;-0.00} dB");
        if (value.BestScoreDb is { } scoreDb)
            line += Invariant($"  score {scoreDb:F2} dB");
        if (value.BestGoalCost is { } cost)
            line += Invariant($"  goal {cost:G5}");

        // A line that wraps can't be redrawn.
        line = line[..Math.Min(line.Length, screenWidth - 1)];
        lock (Screen)
        {
            screen.Write("\r" + line.PadRight(_drawnLength));
            _drawnLength = line.Length;
        }
    }

    public void Dispose() => Erase();

    private void Erase()
    {
        // Two more columns cover the ^C that a terminal echoes.
        if (_drawnLength > 0)
            screen.Write($"\r{new string(' ', Math.Min(_drawnLength + 2, screenWidth - 1))}\r");
        _drawnLength = 0;
    }
}
