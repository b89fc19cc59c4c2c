using Chronarray.Optimization.Population;
using static Chronarray.Synthesis.Knob;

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
        DeMethods.Interpolating(),
        DeMethods.SelfAdaptive(),
        DeMethods.GlobalAndLocal(),
        SwarmMethods.Learning(),
        SwarmMethods.Dandelion(),
        SwarmMethods.ChaoticDandelion(),
        SwarmMethods.Particles(),
        Genetic(),
        SwarmMethods.Wolves(),
        SwarmMethods.Whale(),
        Teaching(),
        Covariance(),
        DeMethods.Shade(),
    ];

    private static PopulationMethod Genetic() =>
        new(
            "ga",
            "A real-coded genetic algorithm: tournaments, simulated binary crossover and polynomial mutation.",
            "K. Deb and R. B. Agrawal (1995)",
            Sizing.OfTheDandelionPaper,
            [
                Share("crossover", 0.9, "The chance that a pair is crossed."),
                Number("crossover_index", 20, 0, 1000, "The higher, the nearer children stay to their parents."),
                Share("mutation", null, "The chance that a variable mutates. Default: 1 over the number of variables."),
                Number("mutation_index", 20, 0, 1000, "The higher, the smaller the mutations."),
            ],
            s => new GeneticAlgorithm(
                s.Space,
                s.Size,
                new Variation(s["crossover"], s["crossover_index"]),
                new Variation(s.Optional("mutation") ?? 1.0 / s.Space.Dimensions, s["mutation_index"])
            )
        );

    private static PopulationMethod Teaching() =>
        new(
            "tlbo",
            "Teaching–learning-based optimisation. A generation evaluates each member twice.",
            "R. V. Rao, V. J. Savsani and D. P. Vakharia (2011)",
            Sizing.OfTheDandelionPaper with
            {
                PerGeneration = size => 2 * size,
            },
            [],
            s => new Classroom(s.Space, s.Size)
        );

    private static PopulationMethod Covariance() =>
        new(
            "cma-es",
            "The covariance matrix adaptation evolution strategy, with restarts.",
            "N. Hansen, \"The CMA evolution strategy: a tutorial\" (2016)",
            new Sizing(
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
            s => new CmaEs(s.Space, s.Size, s["sigma"], s["growth"], s.Space.Dimensions > s["diagonal_above"])
        );
}
