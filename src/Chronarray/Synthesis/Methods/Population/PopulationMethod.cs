using Chronarray.Optimization.Population;

namespace Chronarray.Synthesis;

/// <summary>A named optimiser with its settings. It searches a spec, or any other bounded cost function.</summary>
internal sealed class PopulationMethod(
    string name,
    string summary,
    string source,
    Sizing? sizing,
    IReadOnlyList<MethodSetting> own,
    Func<Setup, IOptimizer> start
) : IMethod
{
    public string Name => name;

    public string Summary => summary;

    public string Source => source;

    public IReadOnlyList<MethodSetting> Settings { get; } = [.. sizing?.Settings ?? [], .. own, .. SpecCost.Settings];

    /// <exception cref="InputException">The plug-in has no name or no optimiser.</exception>
    public static PopulationMethod Of(OptimizerPlugin plugin) =>
        string.IsNullOrWhiteSpace(plugin.Name) || plugin.Start is null
            ? throw new InputException("An optimiser plug-in needs a name, and a function that starts it.")
            : new PopulationMethod(plugin.Name, "A plug-in.", "The caller", null, [], setup =>
                plugin.Start(setup.Space)
            );

    public void Check(Spec spec, SynthesisOptions options)
    {
        sizing?.Population(options.Settings, new SpecCost(spec, options.Settings, options.Seed).Function.Lower.Length);
        if (SpecCost.SteeredInstants.In(options.Settings) == 1 && spec.Array.PhasesDeg is not null)
        {
            throw new InputException(
                "The setting steered_instants assumes phases that only steer, but the spec gives phases_deg. Leave the setting off."
            );
        }

        if (SpecCost.SteeredInstants.In(options.Settings) == 1 && spec.Switching.Scheme != SwitchingScheme.Shifted)
        {
            throw new InputException(
                "The setting steered_instants moves the pulses, which needs scheme = \"shifted\". Change the spec, or leave the setting off."
            );
        }
    }

    /// <exception cref="InputException">The population is too large for so many variables.</exception>
    public Outcome Minimize(CostFunction cost, IReadOnlyDictionary<string, double> settings, LoopOptions options)
    {
        int size = sizing?.Population(settings, cost.Lower.Length) ?? 0;
        long budget = sizing?.Budget(settings, size, options.Evaluations)
            ?? options.Evaluations
            ?? Sizing.UsualEvaluations;
        return SearchLoop.Run(cost, space => start(new Setup(space, size, own, settings)), budget, options);
    }

    public Finding Search(SearchJob job)
    {
        SynthesisOptions options = job.Options;
        var cost = new SpecCost(job.Spec, options.Settings, options.Seed, options.From);
        Outcome outcome = Minimize(
            cost.Function,
            options.Settings,
            new LoopOptions
            {
                Seed = options.Seed,
                Evaluations = options.Evaluations,
                Workforce = job.Runner.Workforce,
                Cancellation = job.Runner.Cancellation,
                Start = options.From is null ? null : cost.Variables.ToPoint(options.From),
                Checkpoint = options.Checkpoint,
                Improved = improvement =>
                {
                    (double? marginDb, double? goalCost) = cost.Explain(improvement.Cost);
                    job.Runner.Settle(improvement.Evaluations);
                    job.Progress.Report(0, marginDb, goalCost);
                },
                Found = job.Progress.Preview is { } preview ? point => preview(cost.Variables.ToDesign(point)) : null,
                Advanced = (spent, budget) =>
                {
                    job.Runner.Settle(spent);
                    job.Progress.Report(spent / (double)budget);
                },
            }
        );
        var best = new Verdict(cost.Variables.ToDesign(outcome.Best), job.Spec);
        if (
            options.From is not null
            && HardwareCheck.IsOnTheSteps(options.From, job.Spec)
            && new Verdict(options.From, job.Spec) is var given
            && !best.Beats(given)
        )
        {
            return new Finding(given, [])
            {
                Notes = ["The search found nothing better than the design it began from."],
            };
        }

        return new Finding(best, [])
        {
            Notes =
            [
                FormattableString.Invariant(
                    $"{name} ran {outcome.Generations:N0} generations on {outcome.Best.Length:N0} variables."
                ),
            ],
        };
    }
}

/// <summary>What a method's optimiser is made from.</summary>
internal sealed class Setup(
    SearchSpace space,
    int size,
    IReadOnlyList<MethodSetting> settings,
    IReadOnlyDictionary<string, double> given
)
{
    public SearchSpace Space => space;

    public int Size => size;

    public double this[string name] =>
        Optional(name) ?? throw new InvalidOperationException($"The setting {name} has no default.");

    public double? Optional(string name) => settings.First(setting => setting.Name == name).In(given);

    public bool IsOn(string name) => this[name] == 1;
}
