using System.Collections.ObjectModel;
using Chronarray.Optimization.Population;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>
/// Runs every method on every problem over many seeds, at an equal budget. Each method is tested against the first.
/// </summary>
public sealed record Comparison
{
    /// <summary>The specs, by the names that the tables give them.</summary>
    public IReadOnlyDictionary<string, Spec> Specs { get; init; } = ReadOnlyDictionary<string, Spec>.Empty;

    /// <summary>The names of test functions, such as <c>rastrigin</c>.</summary>
    public IReadOnlyList<string> TestFunctions { get; init; } = [];

    /// <summary>Optimisers of your own. They come before the built-in methods.</summary>
    public IReadOnlyList<OptimizerPlugin> Optimizers { get; init; } = [];

    /// <summary>Built-in methods, each with any settings after its name, as in <c>de:population=50</c>.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>How many runs each method gets on each problem. The seeds count from 1.</summary>
    public int Seeds { get; init; } = StudyPlan.DefaultSeeds;

    /// <summary>The budget of every run.</summary>
    public long Evaluations { get; init; } = StudyPlan.DefaultEvaluations;

    /// <summary>The score that counts as success; null for each problem's own.</summary>
    public double? Target { get; init; }

    /// <summary>The most threads to use; null for all cores. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Does all the runs.</summary>
    /// <exception cref="InputException">A problem, a method or a number is not valid.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public ComparisonResult Run(CancellationToken cancellation = default)
    {
        if (Threads < 1)
            throw new InputException($"The number of threads is {Threads}, but must be at least 1.");
        StudyProblem[] problems =
        [
            .. Specs.Select(named => StudyProblem.Of(named.Key, named.Value)),
            .. TestFunctions.Select(name => new StudyProblem(name)),
        ];
        MethodVariant[] methods = [.. Optimizers.Select(MethodVariant.Of), .. Methods.Select(MethodVariant.Parse)];
        var study = new Study(new StudyPlan(problems, methods, Seeds, FirstSeed: 1, Evaluations, Target));
        var outcomes = new Outcome[study.RunCount];
        study.Run(
            [.. Enumerable.Range(0, study.RunCount)],
            Threads,
            (run, outcome, _) => outcomes[run] = outcome,
            cancellation
        );
        cancellation.ThrowIfCancellationRequested();
        return new ComparisonResult(new StudyResult(study, outcomes));
    }
}

/// <summary>A finished comparison, in the formats that <c>chronarray compare</c> writes.</summary>
public sealed class ComparisonResult
{
    private readonly StudyResult _result;

    internal ComparisonResult(StudyResult result) => _result = result;

    /// <summary>The statistics, a row for each problem and method.</summary>
    public string SummaryCsv() => StudyCsv.Summary(_result);

    /// <summary>The main statistics, a table for each problem.</summary>
    public string SummaryLatex() => StudyLatex.Summary(_result);

    /// <summary>The score of every run.</summary>
    public string RunsCsv() => StudyCsv.Runs(_result);

    /// <summary>The median and the quartiles of the best score, at even steps of the budget.</summary>
    public string CurvesCsv() => StudyCsv.Curves(_result);
}
