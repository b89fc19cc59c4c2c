using Chronarray.Optimization.Pareto;
using Chronarray.Optimization.Population;
using Chronarray.Synthesis;
using static Chronarray.Synthesis.MethodSetting;

namespace Chronarray.Studies.Fronts;

/// <summary>A multi-objective optimiser under its name, with its settings.</summary>
internal sealed record EvolutionaryMethod(
    string Name,
    string Summary,
    string Source,
    MethodSetting[] Settings,
    Func<FrontSpace, Func<string, double>, FrontOptimizer> Wire
)
{
    public FrontOptimizer Create(FrontSpace space, IReadOnlyDictionary<string, double> given) =>
        Wire(space, name => Settings.Single(setting => setting.Name == name).In(given)!.Value);

    public FrontMethod ToFrontMethod() =>
        new(Name, Summary, Source, Settings, job =>
            new EvolutionarySearch(job).Run(space => Create(space, job.Options.Settings))
        );
}

/// <summary>MOEA/D-DE as Pal, Das and Basak apply it, and the five methods that they compare it with.</summary>
internal static class EvolutionaryMethods
{
    private const int MostMembers = 1000;

    public static IReadOnlyList<EvolutionaryMethod> All { get; } =
    [
        new(
            "moead-de",
            "Tchebycheff subproblems that share differential evolution with their neighbours.",
            "H. Li and Q. Zhang, IEEE Trans. Evolutionary Computation, 2009, as set by S. Pal, S. Das and A. Basak",
            [
                Population(150),
                Scale(0.8),
                Crossover(0.9),
                Count("neighbours", 20, 3, MostMembers, "Subproblems in a neighbourhood."),
                Share("locality", 0.9, "The chance that parents come from the neighbourhood."),
                Count("replacements", 2, 1, MostMembers, "The most members that one child replaces."),
                Switch(
                    "repair_anywhere",
                    false,
                    "1 redraws a stray variable anywhere in its range; 0, between its parent and the bound."
                ),
                Switch(
                    "own_base",
                    false,
                    "1 takes a subproblem's own member as the base, as Li and Zhang do; 0, a random one."
                ),
            ],
            (space, set) =>
                new MoeadDe(space, (int)set("population"), RatesOf(set))
                {
                    Neighbours = (int)set("neighbours"),
                    Locality = set("locality"),
                    Replacements = (int)set("replacements"),
                    RepairsAnywhere = set("repair_anywhere") == 1,
                    OwnBase = set("own_base") == 1,
                }
        ),
        new(
            "nsga2",
            "A genetic algorithm that keeps the best fronts, and of the last the least crowded.",
            "K. Deb, A. Pratap, S. Agarwal and T. Meyarivan, IEEE Trans. Evolutionary Computation, 2002",
            [Population(100), Crossover(0.9)],
            (space, set) => new Nsga2(space, (int)set("population"), set("cr"))
        ),
        new(
            "mode",
            "Differential evolution toward a dominating member, with NSGA-II's survival.",
            "F. Xue, A. C. Sanderson and R. J. Graves, Congress on Evolutionary Computation, 2003",
            [
                Population(100),
                Scale(0.5),
                Crossover(0.3),
                Share("greed", 0.7, "How far a dominated member moves toward one that dominates it."),
            ],
            (space, set) => new MultiObjectiveDe(space, (int)set("population"), RatesOf(set), set("greed"))
        ),
        new(
            "spea2",
            "A genetic algorithm that ranks by the strength of dominators and by density.",
            "E. Zitzler, M. Laumanns and L. Thiele, EUROGEN 2001",
            [Population(100), Crossover(0.9)],
            (space, set) => new Spea2(space, (int)set("population"), set("cr"))
        ),
        new(
            "paes",
            "One parent and one mutant, judged against an archive on an adaptive grid.",
            "J. D. Knowles and D. W. Corne, Evolutionary Computation, 2000",
            [
                Count("archive", 100, 2, MostMembers, "Members of its own archive."),
                Count("bisections", 5, 1, 12, "How often the grid halves each figure's range."),
                Switch(
                    "count_mutant",
                    false,
                    "1 counts the mutant in its cell, which must then be the less crowded to win."
                ),
            ],
            (space, set) =>
                new Paes(space, (int)set("archive"), (int)set("bisections")) { CountsMutant = set("count_mutant") == 1 }
        ),
        new(
            "nbi",
            "Normal boundary intersection, with each subproblem solved by differential evolution.",
            "I. Das and J. Dennis, SIAM Journal on Optimization, 1998",
            [
                Population(20),
                Scale(0.5),
                Crossover(0.9),
                Count("subproblems", 50, 2, MostMembers, "The least number of lines along which it searches."),
            ],
            (space, set) =>
                new NormalBoundaryIntersection(space, (int)set("population"), (int)set("subproblems"), RatesOf(set))
        ),
    ];

    private static MethodSetting Population(int size) =>
        Count("population", size, 4, MostMembers, "Members of the population.");

    private static MethodSetting Scale(double factor) => Number("f", factor, 0, 2, "The scale factor F.");

    private static MethodSetting Crossover(double rate) => Share("cr", rate, "The crossover rate.");

    private static Rates RatesOf(Func<string, double> set) => new(set("f"), set("cr"));
}
