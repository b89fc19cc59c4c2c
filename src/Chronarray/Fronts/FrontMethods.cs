using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>What a front method is given.</summary>
internal sealed record FrontJob(FrontProblem Problem, FrontOptions Options, Runner Runner, ProgressLog Progress)
{
    /// <summary>Told the evaluations so far and the costs of the front so far, as the search believes them.</summary>
    public Action<long, IEnumerable<double[]>>? Observer { get; init; }

    /// <summary>
    /// To be called before any work that was not saved. The time limit of a resumed search runs from the first call, so
    /// that even a short one gets the search further.
    /// </summary>
    public Action StartClock { get; init; } = () => { };
}

/// <summary>
/// What it gives back: designs that hold the limits, and in case there are none, the one that came closest.
/// </summary>
internal sealed record FrontFinding(IReadOnlyList<MeasuredDesign> Points, Design? Closest);

/// <summary>A named way from a spec to a front.</summary>
internal sealed record FrontMethod(
    string Name,
    string Summary,
    string Source,
    IReadOnlyList<MethodSetting> Settings,
    Func<FrontJob, FrontFinding> Search
);

/// <summary>The catalogue of front methods.</summary>
internal static class FrontMethods
{
    public static IReadOnlyList<FrontMethod> All { get; } =
    [EpsilonConstraintSweep.Method, .. EvolutionaryMethods.All.Select(method => method.ToFrontMethod())];

    public static FrontMethod Named(string name) =>
        All.FirstOrDefault(method => string.Equals(method.Name, name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"There is no front method named {Source.Quote(name)}. "
                + $"The methods are: {string.Join(", ", All.Select(method => method.Name))}."
        );
}
