using Chronarray.Optimization.Population;
using static Chronarray.Synthesis.MethodSetting;

namespace Chronarray.Synthesis;

/// <summary>The catalogue of population methods.</summary>
internal static class PopulationMethods
{
    /// <summary>A full covariance costs the cube of the variables in every generation.</summary>
    private const int MostVariablesForFullCovariance = 300;

    public static IReadOnlyList<PopulationMethod> All { get; } =
    [
        DeMethods.Chaotic(),
        DeMethods.Modified(),
        DeMethods.Plain(),
        DeMethods.Desqi(),
        DeMethods.Jde(),
        DeMethods.Degl(),
        SwarmMethods.Clpso(),
        SwarmMethods.Dandelion(),
        SwarmMethods.Cendo(),
        SwarmMethods.Pso(),
        Genetic(),
        SwarmMethods.Gwo(),
        SwarmMethods.Woa(),
        Tlbo(),
        CmaEs(),
        DeMethods.LShade(),
    ];

    private static PopulationMethod Genetic() =>
        new(
            "ga",
            "A real-coded genetic algorithm: tournaments, simulated binary crossover and polynomial mutation.",
            "K. Deb and R. B. Agrawal (1995)",
            PopulationSizing.OfTheDandelionPaper,
            [
                Share("crossover", 0.9, "The chance that a pair is crossed."),
                Number("crossover_index", 20, 0, 1000, "The higher, the nearer children stay to their parents."),
                Share("mutation", null, "The chance that a variable mutates. Default: 1 over the number of variables."),
                Number("mutation_index", 20, 0, 1000, "The higher, the smaller the mutations."),
            ],
            setup => new GeneticAlgorithm(
                setup.Space,
                setup.Size,
                new Variation(setup["crossover"], setup["crossover_index"]),
                new Variation(setup.Optional("mutation") ?? 1.0 / setup.Space.Dimensions, setup["mutation_index"])
            )
        );

    private static PopulationMethod Tlbo() =>
        new(
            "tlbo",
            "Teaching–learning-based optimisation. A generation evaluates each member twice.",
            "R. V. Rao, V. J. Savsani and D. P. Vakharia (2011)",
            PopulationSizing.OfTheDandelionPaper with
            {
                PerGeneration = size => 2 * size,
            },
            [],
            setup => new Tlbo(setup.Space, setup.Size)
        );

    private static PopulationMethod CmaEs() =>
        new(
            "cma-es",
            "The covariance matrix adaptation evolution strategy, with restarts.",
            "N. Hansen, \"The CMA evolution strategy: a tutorial\" (2016); "
                + "the diagonal form by R. Ros and N. Hansen (2008)",
            new PopulationSizing(
                variables => 4 + (int)(3 * Math.Log(variables)),
                "The samples of a generation, until the first restart. Default: 4 + 3 ln(variables)."
            ),
            [
                Number("sigma", 0.3, 1e-9, 1, "The first step size, as a share of each variable's range."),
                Number("growth", 2, 1, 10, "Each restart multiplies the population by this."),
                Count(
                    "diagonal_above",
                    MostVariablesForFullCovariance,
                    0,
                    4000,
                    "With more variables than this, only the covariance's diagonal is learnt."
                ),
            ],
            setup => new CmaEs(
                setup.Space,
                setup.Size,
                setup["sigma"],
                setup["growth"],
                setup.Space.Dimensions > setup["diagonal_above"]
            )
        );
}
