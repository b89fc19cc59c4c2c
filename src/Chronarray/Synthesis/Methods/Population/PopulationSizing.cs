using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>A method's population and budget.</summary>
internal sealed record PopulationSizing
{
    /// <summary>The budget of a method that has no number of generations.</summary>
    public const long UsualEvaluations = 300_000;

    private const int LeastPopulation = 4;
    private const int MostPopulation = 100_000;
    private const int MostGenerations = 1_000_000_000;

    /// <summary>Population × variables. Each copy of so large a population takes 256 MiB.</summary>
    private const int MostValues = 1 << 25;

    private readonly MethodSetting _population;
    private readonly MethodSetting? _generations;
    private readonly Func<int, int>? _sizeByVariables;

    public PopulationSizing(int population, int? generations)
    {
        _population = MethodSetting.Count(
            "population",
            population,
            LeastPopulation,
            MostPopulation,
            "How many members there are."
        );
        string otherwise = generations is null ? Invariant($" Default: {UsualEvaluations:N0} evaluations.") : "";
        _generations = MethodSetting.Count(
            "generations",
            generations,
            1,
            MostGenerations,
            $"How many follow the first population.{otherwise}"
        );
    }

    /// <summary>For a population that changes as the search goes on, so that only evaluations can end it.</summary>
    public PopulationSizing(Func<int, int> sizeByVariables, string description)
    {
        _sizeByVariables = sizeByVariables;
        _population = MethodSetting.Count("population", null, LeastPopulation, MostPopulation, description);
    }

    public static PopulationSizing OfTheDandelionPaper => new(100, 300);

    /// <summary>The evaluations of one generation, by the population.</summary>
    public Func<int, int> PerGeneration { get; init; } = size => size;

    public IReadOnlyList<MethodSetting> Settings => _generations is null ? [_population] : [_population, _generations];

    /// <exception cref="InputException">The population would not fit in memory.</exception>
    public int Population(IReadOnlyDictionary<string, double> given, int variables)
    {
        variables = Math.Max(1, variables);
        int size = (int)(_population.In(given) ?? _sizeByVariables!(variables));
        if ((long)size * variables <= MostValues)
            return size;

        throw new InputException(
            Invariant($"A population of {size} with {variables} variables each is past the limit of ")
                + Invariant($"{MostValues:N0} values. Set population to {MostValues / variables} or less.")
        );
    }

    /// <summary>A number of evaluations replaces the default generations, but not those that the user set.</summary>
    public long Budget(IReadOnlyDictionary<string, double> given, int size, long? evaluations)
    {
        if (_generations?.In(given) is not { } generations)
            return evaluations ?? UsualEvaluations;

        long byGenerations = size + ((long)generations * PerGeneration(size));
        if (evaluations is not { } allowed)
            return byGenerations;
        return given.ContainsKey(_generations.Name) ? Math.Min(byGenerations, allowed) : allowed;
    }
}
