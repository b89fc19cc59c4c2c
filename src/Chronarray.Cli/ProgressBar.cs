using System.Diagnostics;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Cli;

/// <summary>One line that redraws itself. It needs no library, so it costs a --json run nothing at start-up.</summary>
internal sealed class ProgressBar(TextWriter screen, int screenWidth) : IProgress<SynthesisProgress>, IDisposable
{
    private const int Cells = 20;
    private const double SecondsBetweenDraws = 0.1;

    private static readonly Lock Screen = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _nextDrawSeconds;
    private int _drawnLength;

    /// <summary>A bar on standard error; null unless that is a terminal.</summary>
    public static ProgressBar? OnTerminal() =>
        Console.IsErrorRedirected
            ? null
            : new ProgressBar(Console.Error, Console.WindowWidth > 0 ? Console.WindowWidth : 80);

    /// <summary>Prints a line of its own, where a bar may be showing. Any thread may call it.</summary>
    public static void TellAbove(ProgressBar? bar, string line)
    {
        lock (Screen)
        {
            bar?.Erase();
            Terminal.Tell(line);
        }
    }

    public void Report(SynthesisProgress value)
    {
        double seconds = _clock.Elapsed.TotalSeconds;
        if (seconds < _nextDrawSeconds)
            return;
        _nextDrawSeconds = seconds + SecondsBetweenDraws;
        int filled = Math.Clamp((int)(value.Fraction * Cells), 0, Cells);
        string line =
            Invariant(
                $"{new string('█', filled)}{new string('░', Cells - filled)} {100 * value.Fraction, 3:F0} %  {seconds:F0} s"
            )
            + (value.BestMarginDb is { } margin ? Invariant($"  best margin {margin:+0.00;-0.00} dB") : "")
            + (value.BestScoreDb is { } score ? Invariant($"  score {score:F2} dB") : "")
            + (value.BestGoalCost is { } cost ? Invariant($"  goal {cost:G5}") : "");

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
