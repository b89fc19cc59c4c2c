using Chronarray.Formats;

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
        IEnumerable<string> known = Methods.SelectMany(variant => benchmark.SettingsOf(variant.Method));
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

        SortedDictionary<string, double> Merged(MethodVariant variant)
        {
            var merged = new SortedDictionary<string, double>(variant.Settings.ToDictionary(), StringComparer.Ordinal);
            foreach (string name in benchmark.SettingsOf(variant.Method).Where(shared.ContainsKey))
                merged.TryAdd(name, shared[name]);
            return merged;
        }
    }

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
