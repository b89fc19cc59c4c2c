using Chronarray.Numerics;
using Chronarray.Optimization.Population;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>A test function as a problem, scored by the lowest value found.</summary>
internal sealed class FunctionBenchmark(TestFunction function, double? target) : IBenchmark
{
    /// <summary>Apart from the streams that the methods draw from.</summary>
    private const long NoiseStream = long.MinValue;

    public IReadOnlyList<Score> Scores { get; } = [new("value", HigherIsBetter: false, SpansDecades: true)];

    public IReadOnlyList<MethodSetting> SettingsOf(string method) => Methods.Named(method).Settings;

    public void Check(MethodVariant variant, long evaluations) =>
        MethodSetting.Check(variant.Settings, MethodOf(variant));

    public Outcome Run(Trial trial, CancellationToken cancellation)
    {
        // A run has one thread, so the noise is drawn in the order of the evaluations.
        var noise = new RandomStream(trial.Seed, NoiseStream);
        var cost = new CostFunction(Corner(-1), Corner(1), () => (point, _) => function.At(point, noise));
        var curve = new CurveRecorder(Scores[0], trial.Evaluations, target ?? function.Target);
        var options = new LoopOptions
        {
            Seed = trial.Seed,
            Evaluations = trial.Evaluations,
            Cancellation = cancellation,
            Improved = improvement => curve.Add(improvement.Evaluations, improvement.Cost),

            // Nothing is below the minimum, so the rest of the budget could change no result.
            Target = 0,
        };
        LoopResult found = MethodOf(trial.Variant).Minimize(cost, trial.Variant.Settings, options);
        return curve.Complete(new Outcome([found.Cost], found.Evaluations));
    }

    private static PopulationMethod MethodOf(MethodVariant variant)
    {
        if (variant.Optimizer is { } plugin)
            return PopulationMethod.Of(plugin);
        if (Methods.Named(variant.Method) is PopulationMethod method)
            return method;

        throw new InputException(
            $"The method {variant.Method} works on specs only. "
                + "Leave it out, or compare the test functions in a study of their own."
        );
    }

    private double[] Corner(int sign) => [.. Enumerable.Repeat(sign * function.HalfWidth, TestFunction.Dimensions)];
}
