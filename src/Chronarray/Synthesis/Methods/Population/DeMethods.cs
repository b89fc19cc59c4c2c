using Chronarray.Optimization.Population;
using static Chronarray.Synthesis.MethodSetting;

namespace Chronarray.Synthesis;

/// <summary>The variants of differential evolution: one engine, with different parts.</summary>
internal static class DeMethods
{
    // L-SHADE begins with 18 members for each variable. A large problem gets fewer, to stay within this many values.
    private const int ShadeMembersPerVariable = 18;
    private const int MostShadeValues = 1 << 22;
    private const int FewestShadeMembers = 100;

    private static PopulationSizing OfTheModifiedDePaper => new(100, 1000);

    private static PopulationSizing WithInterpolation => OfTheModifiedDePaper with { PerGeneration = size => size + 1 };

    private static MethodSetting[] InterpolationSettings =>
        [
            Switch(
                "random_points",
                true,
                "1 interpolates through the best member and two random ones; 0, the three best."
            ) with
            {
                FormerDefault = 0,
            },
            InPlace(true) with
            {
                FormerDefault = 0,
            },
        ];

    public static PopulationMethod Plain() =>
        new(
            "de",
            "Differential evolution, DE/rand/1/bin.",
            "R. Storn and K. Price (1997)",
            OfTheModifiedDePaper,
            [Scale(0.5), Crossover(0.9), InPlace(false)],
            setup => Engine(setup, de => new DeStrategy(de, RatesOf(setup)))
        );

    public static PopulationMethod Desqi() =>
        new(
            "desqi",
            "DE/rand/1/bin, with a quadratic interpolation of three members after each generation.",
            "L. Zhang, Y.-C. Jiao, H. Li and F.-S. Zhang (2009)",
            WithInterpolation,
            [Scale(0.5), Crossover(0.9), .. InterpolationSettings],
            setup => Engine(setup, de => new DeStrategy(de, RatesOf(setup)), InterpolationOf(setup))
        );

    public static PopulationMethod Modified() =>
        new(
            "mde",
            "Modified DE: the population's variance switches the mutation and an adaptive crossover rate; "
                + "with quadratic interpolation.",
            "W. Liang, R. Li, J. Li and Z. Wu, "
                + "\"Modified differential evolution algorithm for time-modulated linear array antenna\"",
            WithInterpolation,
            [
                Scale(0.5),
                Share("cr", 0.9, "The crossover rate once the variance is low."),
                Share("cr_mean", 0.5, "The first mean of the crossover rates while the variance is high."),
                Share("cr_spread", 0.1, "Their standard deviation."),
                Number("variance", 0.01, 0, 1e12, "The variance counts as low at or below this."),
                Switch("variance_of_costs", false, "1 takes the variance of the costs, in place of the variables'."),
                Share(
                    "m0",
                    0.8,
                    "The chance of DE/rand/1 while the variance is high. Otherwise it is DE/target-to-best/1."
                ),
                Switch("m0_alternates", true, "1 sets m0 to 1 − m0 in every generation of low variance; 0, once.") with
                {
                    FormerDefault = 0,
                },
                Switch("m0_fixed", false, "1 keeps m0 as it is, whatever the variance."),
                .. InterpolationSettings,
            ],
            setup => Engine(setup, de => ModifiedStrategy(de, setup), InterpolationOf(setup))
        );

    public static PopulationMethod Jde() =>
        new(
            "jde",
            "DE/rand/1/bin in which each member adapts its own rates.",
            "J. Brest, S. Greiner, B. Boskovic, M. Mernik and V. Zumer (2006)",
            OfTheModifiedDePaper,
            [
                Number("f", 0.5, 0, 2, "Each member's first scale factor."),
                Share("cr", 0.9, "Each member's first crossover rate."),
                Share("tau_f", 0.1, "The chance of trying a new scale factor."),
                Share("tau_cr", 0.1, "The chance of trying a new crossover rate."),
                Number("f_min", 0.1, 0, 2, "The least new scale factor."),
                Number("f_max", 1, 0, 2, "The greatest."),
                InPlace(false),
            ],
            setup =>
                Engine(setup, de => new JdeStrategy(
                    de,
                    RatesOf(setup),
                    new Rates(setup["tau_f"], setup["tau_cr"]),
                    setup["f_min"],
                    setup["f_max"]
                ))
        );

    public static PopulationMethod Chaotic() =>
        new(
            "chaotic-de",
            "DE/rand/1/bin with a chaotic scale factor and a falling crossover rate.",
            "A paper on shared-aperture multibeam forming with time-modulated linear arrays",
            new PopulationSizing(50, 200),
            [
                Share("f", 0.4, "The first scale factor."),
                Number("chaos", 2, 0, 3, "The constant c of the map F ← sin²(c·arcsin √F)."),
                Share("cr", 0.9, "The crossover rate at the start."),
                Share("cr_end", 0.1, "The crossover rate at the end."),
                InPlace(false),
            ],
            setup => Engine(setup, de => new ChaoticDeStrategy(de, RatesOf(setup), setup["cr_end"], setup["chaos"]))
        );

    public static PopulationMethod Degl() =>
        new(
            "degl",
            "DE with global and local neighbourhoods.",
            "S. Das, A. Abraham, U. K. Chakraborty and A. Konar (2009)",
            new PopulationSizing(150, null),
            [
                Scale(0.8),
                Crossover(0.9),
                Share("neighbourhood", 0.15, "A neighbourhood's share of the population."),
                Share("weight", 0.5, "The global donor's weight against the local one's."),
                InPlace(true),
            ],
            setup => Engine(setup, de => new DeglStrategy(de, RatesOf(setup), setup["neighbourhood"], setup["weight"]))
        );

    public static PopulationMethod LShade() =>
        new(
            "l-shade",
            "Success-history adaptive DE, with a population that shrinks in a straight line to 4.",
            "R. Tanabe and A. Fukunaga (2014)",
            new PopulationSizing(
                FirstShadeSize,
                "The first population. Default: 18 times the variables, and fewer above 482 variables."
            ),
            [
                Count("memory", 6, 1, 1000, "How many pairs of rates are remembered."),
                Share("p", 0.11, "The share of the population that counts as best."),
                Number("archive", 2.6, 0, 4, "The archive's size over the population's."),
            ],
            setup => new DifferentialEvolution(setup.Space, setup.Size, de => new LShadeStrategy(
                de,
                (int)setup["memory"],
                setup["p"],
                setup["archive"]
            ))
        );

    private static int FirstShadeSize(int variables) =>
        Math.Min(ShadeMembersPerVariable * variables, Math.Max(FewestShadeMembers, MostShadeValues / variables));

    private static MethodSetting Scale(double usual) => Number("f", usual, 0, 2, "The scale factor.");

    private static MethodSetting Crossover(double usual) => Share("cr", usual, "The crossover rate.");

    private static MethodSetting InPlace(bool isOn) =>
        Switch("in_place", isOn, "1 judges each trial before the next is bred, on one thread.");

    private static Rates RatesOf(OptimizerSetup setup) => new(setup["f"], setup["cr"]);

    private static Interpolation InterpolationOf(OptimizerSetup setup) =>
        setup.IsOn("random_points") ? Interpolation.BestAndTwoRandom : Interpolation.ThreeBest;

    private static ModifiedDeStrategy ModifiedStrategy(PopulationEngine population, OptimizerSetup setup)
    {
        LowVarianceRule change = setup.IsOn("m0_alternates") ? LowVarianceRule.Alternate : LowVarianceRule.Complement;
        return new ModifiedDeStrategy(population, RatesOf(setup), setup["cr_mean"])
        {
            Threshold = setup["variance"],
            WatchesCosts = setup.IsOn("variance_of_costs"),
            RandomChance = setup["m0"],
            Rule = setup.IsOn("m0_fixed") ? LowVarianceRule.Keep : change,
            CrossoverSpread = setup["cr_spread"],
        };
    }

    private static DifferentialEvolution Engine(
        OptimizerSetup setup,
        Func<PopulationEngine, DeStrategy> strategy,
        Interpolation interpolation = Interpolation.None
    ) => new(setup.Space, setup.Size, strategy, interpolation) { InPlace = setup.IsOn("in_place") };
}
