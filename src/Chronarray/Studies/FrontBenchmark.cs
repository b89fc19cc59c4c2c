using Chronarray.Formats;
using Chronarray.Optimization.Pareto;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>Front methods on one spec, scored by hypervolume and R2.</summary>
internal sealed class FrontBenchmark(Spec spec, string over, double? target) : IBenchmark
{
    /// <summary>The hypervolume costs too much to take at every mark of the curve, so it is taken this often.</summary>
    private const int CurveSamples = 20;

    private readonly FrontProblem _problem = new(spec, over.Split(','), new FrontOptions().FloorDb);

    public IReadOnlyList<Score> Scores { get; } =
    [new("hypervolume", HigherIsBetter: true), new("r2", HigherIsBetter: false)];

    public IReadOnlyList<MethodSetting> SettingsOf(string method) => FrontMethods.Named(method).Settings;

    public void Check(MethodVariant variant, long evaluations) =>
        FrontSearch.Check(spec, over.Split(','), OptionsOf(new Trial(variant, 1, evaluations)));

    public Outcome Run(Trial trial, CancellationToken cancellation)
    {
        var curve = new CurveRecorder(Scores[0], trial.Evaluations, target);
        long stride = Math.Max(1, trial.Evaluations / CurveSamples);
        long next = stride;
        Front front = FrontSearch.Observed(spec, _problem, OptionsOf(trial), Observe, cancellation);
        curve.Add(front.Evaluations, front.Hypervolume);
        return curve.Complete(
            new Outcome([front.Hypervolume, front.R2], front.Evaluations) { Solution = FrontFile.ToCsv(front) }
        );

        void Observe(long evaluations, IEnumerable<double[]> costs)
        {
            if (evaluations < next || evaluations == trial.Evaluations)
                return;
            next = evaluations + stride;
            curve.Add(evaluations, Hypervolume.Of(costs, _problem.Reference));
        }
    }

    /// <summary>No front is thinned, so that a method is not marked down for finding many points.</summary>
    private static FrontOptions OptionsOf(Trial trial) =>
        new()
        {
            Method = trial.Variant.Method,
            Settings = trial.Variant.Settings,
            Seed = trial.Seed,
            Evaluations = trial.Evaluations,
            Threads = 1,
            MaxPoints = FrontSearch.MostPoints,
        };
}
