using Chronarray.Optimization.Population;
using static Chronarray.Synthesis.MethodSetting;

namespace Chronarray.Synthesis;

/// <summary>The swarms: particles, dandelions, wolves and whales.</summary>
internal static class SwarmMethods
{
    private static MethodSetting Reach => Number("a", 2, 0, 10, "The first reach; it falls to 0.");

    public static PopulationMethod Pso() =>
        new(
            "pso",
            "Particle swarm optimisation with falling inertia.",
            "J. Kennedy and R. Eberhart (1995); inertia by Y. Shi and R. Eberhart (1998)",
            PopulationSizing.OfTheDandelionPaper,
            [
                Number("c1", 2, 0, 10, "The pull of a particle's own best."),
                Number("c2", 2, 0, 10, "The pull of the swarm's best."),
                .. VelocitySettings(0.4, 0.2),
            ],
            setup => new GlobalBestPso(setup.Space, setup.Size, VelocityRuleOf(setup), setup["c1"], setup["c2"])
        );

    public static PopulationMethod Clpso() =>
        new(
            "clpso",
            "Comprehensive learning particle swarm optimisation.",
            "J. J. Liang, A. K. Qin, P. N. Suganthan and S. Baskar (2006)",
            new PopulationSizing(150, null),
            [
                Number("c", 1.494, 0, 10, "The pull of an exemplar."),
                Count(
                    "refreshing_gap",
                    null,
                    1,
                    1_000_000,
                    "Exemplars are chosen anew after so many generations without a gain. "
                        + "Default: 7, or 5 with as_programmed."
                ),
                Switch("as_programmed", false, "1 takes the learning chances and the gap of the authors' program."),
                .. VelocitySettings(0.2, 0.9),
            ],
            NewClpso
        );

    public static PopulationMethod Dandelion() =>
        DandelionMethod(
            "do",
            "The dandelion optimiser.",
            "S. Zhao, T. Zhang, S. Ma and M. Chen (2022)",
            isChanged: false
        );

    public static PopulationMethod Cendo() =>
        DandelionMethod(
            "cendo",
            "The dandelion optimiser with a chaotic start, an exchanged rising stage and a nonlinear landing.",
            "J. Li, Y. Liu, W. Zhao, T. Zhu, Y. Wang and K. Hu (2024)",
            isChanged: true
        );

    public static PopulationMethod Gwo() =>
        new(
            "gwo",
            "The grey wolf optimiser.",
            "S. Mirjalili, S. M. Mirjalili and A. Lewis (2014)",
            PopulationSizing.OfTheDandelionPaper,
            [
                Reach,
                Switch("as_programmed", false, "1 drops a beaten leader, as the authors' program does; 0 demotes it."),
            ],
            setup => new GreyWolfOptimizer(setup.Space, setup.Size, setup["a"])
            {
                DemotesLeaders = !setup.IsOn("as_programmed"),
            }
        );

    public static PopulationMethod Woa() =>
        new(
            "woa",
            "The whale optimisation algorithm.",
            "S. Mirjalili and A. Lewis (2016)",
            PopulationSizing.OfTheDandelionPaper,
            [Reach, Share("spiral", 0.5, "The chance of a spiral move."), Number("b", 1, 0, 10, "The spiral's shape.")],
            setup => new WhaleOptimizer(setup.Space, setup.Size, setup["a"], setup["spiral"], setup["b"])
        );

    private static Clpso NewClpso(OptimizerSetup setup)
    {
        bool asProgrammed = setup.IsOn("as_programmed");
        int gap = (int)(setup.Optional("refreshing_gap") ?? (asProgrammed ? 5 : 7));
        return new Clpso(setup.Space, setup.Size, VelocityRuleOf(setup), setup["c"], gap)
        {
            AsProgrammed = asProgrammed,
        };
    }

    private static PopulationMethod DandelionMethod(string name, string summary, string source, bool isChanged) =>
        new(
            name,
            summary,
            source,
            PopulationSizing.OfTheDandelionPaper,
            [
                Switch("chaotic_start", isChanged, "1 takes the first population from the logistic–tent map."),
                Switch("exchange", isChanged, "1 exchanges the sunny and rainy moves of the rising stage."),
                Switch("nonlinear_landing", isChanged, "1 grows the landing's factor as 2t²/T², in place of 2t/T."),
                Number("chaos", 1, 0, 2, "The logistic–tent map's parameter."),
                Number("weather", 1.5, -10, 10, "It is sunny when a standard normal number is below this."),
                Switch(
                    "as_printed",
                    false,
                    "1 follows the equations of Li and others where they differ "
                        + "from the dandelion optimiser's published program."
                ),
                Number("levy_scale", null, 0, 100, "The Lévy step's factor. Default: 1, or 0.01 with as_printed."),
                Number("levy_index", 1.5, 0.3, 1.99, "The Lévy step's index."),
            ],
            setup => new DandelionOptimizer(
                setup.Space,
                setup.Size,
                new DandelionRules(
                    setup.IsOn("chaotic_start"),
                    setup.IsOn("exchange"),
                    setup.IsOn("nonlinear_landing"),
                    setup["chaos"],
                    setup["weather"],
                    setup.IsOn("as_printed"),
                    setup.Optional("levy_scale") ?? (setup.IsOn("as_printed") ? 0.01 : 1),
                    setup["levy_index"]
                )
            )
        );

    private static MethodSetting[] VelocitySettings(double lastInertia, double topSpeed) =>
        [
            Number("w", 0.9, 0, 2, "The inertia at the start."),
            Number("w_end", lastInertia, 0, 2, "The inertia at the end."),
            Share("v_max", topSpeed, "The top speed, as a share of each variable's range."),
        ];

    private static VelocityRule VelocityRuleOf(OptimizerSetup setup) => new(setup["w"], setup["w_end"], setup["v_max"]);
}
