namespace Chronarray.Formats;

/// <summary>Matches names as people type them.</summary>
internal static class Spelling
{
    private const int LongestName = 40;

    /// <summary>Lower case, with an underscore between words.</summary>
    public static string Canonical(string name) => name.Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    /// <summary>Suggests the nearest choice, or else lists them all.</summary>
    public static string Suggest(string typed, IReadOnlyList<string> choices) =>
        Nearest(typed, choices) is { } nearest
            ? $"Did you mean {nearest}?"
            : $"Use one of: {string.Join(", ", choices)}.";

    /// <summary>The choice that is a few slips away, or that differs only by an ending such as a unit.</summary>
    public static string? Nearest(string typed, IReadOnlyList<string> choices)
    {
        string name = Canonical(typed);
        if (name.Length is 0 or > LongestName || choices.Count == 0)
            return null;
        string closest = choices.MinBy(choice => Slips(name, Canonical(choice)))!;
        return Slips(name, Canonical(closest)) <= Math.Max(1, name.Length / 4)
            ? closest
            : choices.FirstOrDefault(choice => name.Length >= 3 && (Begins(choice, name) || Begins(name, choice)));

        static bool Begins(string whole, string part) =>
            Canonical(whole).StartsWith(Canonical(part), StringComparison.Ordinal);
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours from one word to the other.</summary>
    private static int Slips(string a, string b)
    {
        int[,] slips = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                slips[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1,
                            slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
            }
        }

        return slips[a.Length, b.Length];
    }
}
