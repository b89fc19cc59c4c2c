using Chronarray.Antennas;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>Gathers the best figures from every thread, tells the listener, and keeps each improvement.</summary>
internal sealed class ProgressLog(Runner runner, IProgress<SynthesisProgress>? listener)
{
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
            bool better =
                (marginDb is not null && !(marginDb <= _marginDb))
                || (goalCost is not null && !(goalCost >= _goalCost));
            if (design is not null && (better || History.Count == 0))
                Preview?.Invoke(design());
            if (!better && fraction < Math.Min(1, _fraction + 0.005))
                return;
            _fraction = Math.Clamp(fraction, _fraction, 1);
            _marginDb = marginDb > _marginDb ? marginDb : _marginDb ?? marginDb;
            _goalCost = goalCost < _goalCost ? goalCost : _goalCost ?? goalCost;
            var progress = new SynthesisProgress(_fraction, runner.Evaluations, _marginDb, _goalCost);
            if (better)
                History.Add(progress);
            listener?.Report(progress);
        }
    }
}
