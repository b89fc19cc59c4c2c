using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>Everything that decides a study's result: problems × methods × seeds at one budget.</summary>
internal sealed record StudyPlan(
    IReadOnlyList<StudyProblem> Problems,
    IReadOnlyList<MethodVariant> Methods,
    int Seeds,
    long FirstSeed,
    long Evaluations,
    double? Target
)
{
    public const int DefaultSeeds = 25;
    public const int MostRuns = 100_000;
    public const long DefaultEvaluations = 30_000;

    private const int LongestName = 120;

    /// <summary>A name that is safe as a file's on every system.</summary>
    public static string FileName(string name) =>
        string.Concat(name.Select((c, i) => char.IsLetterOrDigit(c) || (c is '-' or '=' or '.' && i > 0) ? c : '_'));

    /// <summary>Gives each method those of the settings that it has and does not set itself.</summary>
    public StudyPlan WithSettings(IReadOnlyDictionary<string, double> shared)
    {
        CheckShape();
        IBenchmark benchmark = Problems[0].Open(Target);
        IEnumerable<string> known = Methods.SelectMany(NamesOf);
        if (shared.Keys.Except(known).FirstOrDefault() is { } stray)
        {
            throw new InputException(
                $"None of the methods has a setting {Source.Quote(stray)}. 'chronarray methods' lists the settings."
            );
        }

        return this with
        {
            Methods = [.. Methods.Select(variant => variant with { Settings = Merged(variant) })],
        };

        IEnumerable<string> NamesOf(MethodVariant variant) =>
            benchmark.SettingsOf(variant.Method).Select(setting => setting.Name);

        SortedDictionary<string, double> Merged(MethodVariant variant)
        {
            var merged = new SortedDictionary<string, double>(variant.Settings.ToDictionary(), StringComparer.Ordinal);
            foreach (string name in NamesOf(variant).Where(shared.ContainsKey))
                merged.TryAdd(name, shared[name]);
            return merged;
        }
    }

    /// <summary>
    /// The plan as it is stored, in which each method names the settings whose defaults have changed.
    /// </summary>
    public StudyPlan WithPresentDefaults() => WithDefaults(ChangedDefaults.WithPresent);

    /// <summary>
    /// A stored plan as it was meant. It had the former default of any such setting that it leaves out.
    /// </summary>
    public StudyPlan WithFormerDefaults() => WithDefaults(ChangedDefaults.WithFormer);

    /// <summary>Checks the sizes and the names, but not that the methods can run.</summary>
    public void CheckShape()
    {
        CheckNames("problem", [.. Problems.Select(problem => problem?.Name)]);
        CheckNames("method", [.. Methods.Select(variant => variant?.Label)]);
        if (Seeds < 1 || Evaluations < 1)
            throw new InputException("The numbers of seeds and of evaluations must each be at least 1.");
        if ((double)Problems.Count * Methods.Count * Seeds > MostRuns)
        {
            throw new InputException(
                $"{Problems.Count} problems × {Methods.Count} methods × {Seeds} seeds "
                    + $"are more than {MostRuns} runs, the limit. Split the study."
            );
        }

        if (FirstSeed > long.MaxValue - Seeds)
        {
            throw new InputException(
                $"The first seed is {FirstSeed}, which leaves no room for {Seeds} seeds. Give a smaller one."
            );
        }

        if (Target is { } target && !double.IsFinite(target))
            throw new InputException("The target must be a finite number.");
    }

    private StudyPlan WithDefaults(
        Func<IReadOnlyDictionary<string, double>, IEnumerable<MethodSetting>, SortedDictionary<string, double>> fill
    )
    {
        CheckShape();
        IBenchmark benchmark = Problems[0].Open(Target);
        return this with { Methods = [.. Methods.Select(Filled)] };

        MethodVariant Filled(MethodVariant variant) =>
            variant with
            {
                Settings = fill(variant.Settings, benchmark.SettingsOf(variant.Method)),
            };
    }

    private static void CheckNames(string kind, string?[] names)
    {
        if (names.Length == 0)
            throw new InputException($"A comparison needs at least one {kind}.");
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (string? name in names)
        {
            if (name is not { Length: > 0 and <= LongestName })
                throw new InputException($"A {kind}'s name must have 1 to {LongestName} characters.");
            if (!seen.Add(FileName(name)))
            {
                throw new InputException(
                    $"Two {kind}s go by the name {Source.Quote(name)}. Leave one out, or rename it."
                );
            }
        }
    }
}
