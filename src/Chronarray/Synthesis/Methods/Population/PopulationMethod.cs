using Chronarray.Optimization.Population;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>A named optimiser with its settings. It searches a spec, or any other bounded cost function.</summary>
internal sealed class PopulationMethod(
    string name,
    string summary,
    string source,
    PopulationSizing? sizing,
    IReadOnlyList<MethodSetting> own,
    Func<OptimizerSetup, IOptimizer> start
) : IMethod
{
    public string Name => name;

    public string Summary => summary;

    public string Source => source;

    public IReadOnlyList<MethodSetting> Settings { get; } = [.. sizing?.Settings ?? [], .. own, .. SpecCost.Settings];

    /// <exception cref="InputException">The plug-in has no name or no optimiser.</exception>
    public static PopulationMethod Of(OptimizerPlugin plugin)
    {
        if (string.IsNullOrWhiteSpace(plugin.Name) || plugin.Start is null)
            throw new InputException("An optimiser plug-in needs a name, and a function that starts it.");
        return new PopulationMethod(plugin.Name, "A plug-in.", "The caller", null, [], setup =>
            plugin.Start(setup.Space)
        );
    }

    public void Check(Spec spec, SynthesisOptions options)
    {
        int variables = new SpecCost(spec, options.Settings, options.Seed).Function.Lower.Length;
        sizing?.Population(options.Settings, variables);
        if (SpecCost.SteeredInstants.In(options.Settings) == 1 && spec.Array.PhasesDeg is not null)
        {
            throw new InputException(
                "The setting steered_instants assumes phases that only steer, but the spec gives phases_deg. "
                    + "Leave the setting off."
            );
        }

        if (SpecCost.SteeredInstants.In(options.Settings) == 1 && spec.Switching.Scheme != SwitchingScheme.Shifted)
        {
            throw new InputException(
                "The setting steered_instants moves the pulses, which needs scheme = \"shifted\". "
                    + "Change the spec, or leave the setting off."
            );
        }
    }

    /// <exception cref="InputException">The population is too large for so many variables.</exception>
    public LoopResult Minimize(CostFunction cost, IReadOnlyDictionary<string, double> settings, LoopOptions options)
    {
        int size = sizing?.Population(settings, cost.Lower.Length) ?? 0;
        long budget = sizing?.Budget(settings, size, options.Evaluations)
            ?? options.Evaluations
            ?? PopulationSizing.UsualEvaluations;
        return SearchLoop.Run(cost, space => start(new OptimizerSetup(space, size, own, settings)), budget, options);
    }

    public Finding Search(SearchJob job)
    {
        SynthesisOptions options = job.Options;
        var cost = new SpecCost(job.Spec, options.Settings, options.Seed, options.From);
        LoopResult result = Minimize(cost.Function, options.Settings, LoopOptionsFor(job, cost));
        var best = new Verdict(cost.Variables.ToDesign(result.Best), job.Spec);
        if (options.From is not null && HardwareCheck.IsOnTheSteps(options.From, job.Spec))
        {
            var given = new Verdict(options.From, job.Spec);
            if (!best.Beats(given))
            {
                return new Finding(given, [])
                {
                    Notes = ["The search found nothing better than the design it began from."],
                };
            }
        }

        string note = Invariant(
            $"{name} ran {result.Generations:N0} generations on {result.Best.Length:N0} variables."
        );
        return new Finding(best, []) { Notes = [note] };
    }

    private static LoopOptions LoopOptionsFor(SearchJob job, SpecCost cost) =>
        new()
        {
            Seed = job.Options.Seed,
            Evaluations = job.Options.Evaluations,
            Workforce = job.Runner.Workforce,
            Cancellation = job.Runner.Cancellation,
            Start = job.Options.From is { } from ? cost.Variables.ToPoint(from) : null,
            Checkpoint = job.Options.Checkpoint,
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
        };
}
