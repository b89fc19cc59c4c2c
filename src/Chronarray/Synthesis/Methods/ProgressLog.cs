using Chronarray.Antennas;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>Gathers the best figures from every thread, tells the listener, and keeps each improvement.</summary>
internal sealed class ProgressLog(Runner runner, IProgress<SynthesisProgress>? listener)
{
    /// <summary>
    /// Without a better design, the listener is told only when the search has advanced by this share.
    /// </summary>
    private const double LeastAdvance = 0.005;

    private readonly Lock _lock = new();
    private double _fraction;
    private double? _marginDb;
    private double? _goalCost;

    public List<SynthesisProgress> History { get; } = [];

    /// <summary>
    /// Shown each new best design, and until one is within the hard limits, the latest. Null when nobody watches.
    /// </summary>
    public Action<Design>? Preview { get; init; }

    public void Report(double fraction, double? marginDb = null, double? goalCost = null, Func<Design>? design = null)
    {
        lock (_lock)
        {
            bool hasBetterMargin = marginDb is not null && !(marginDb <= _marginDb);
            bool hasBetterCost = goalCost is not null && !(goalCost >= _goalCost);
            bool better = hasBetterMargin || hasBetterCost;
            if (design is not null && (better || History.Count == 0))
                Preview?.Invoke(design());
            if (!better && fraction < Math.Min(1, _fraction + LeastAdvance))
                return;
            _fraction = Math.Clamp(fraction, _fraction, 1);
            if (_marginDb is null || marginDb > _marginDb)
                _marginDb = marginDb;
            if (_goalCost is null || goalCost < _goalCost)
                _goalCost = goalCost;
            var progress = new SynthesisProgress(_fraction, runner.Evaluations, _marginDb, _goalCost);
            if (better)
                History.Add(progress);
            listener?.Report(progress);
        }
    }
}
