namespace Chronarray.Formats;

/// <summary>Matches names as people type them.</summary>
internal static class Spelling
{
    /// <summary>Nothing longer is a misspelt name, and comparing it would be slow.</summary>
    private const int LongestName = 40;

    /// <summary>A name is recognised with one mistake in this many letters.</summary>
    private const int LettersPerEdit = 4;

    /// <summary>Fewer letters would begin too many names by chance.</summary>
    private const int ShortestPrefix = 3;

    /// <summary>Lower case, with an underscore between words.</summary>
    public static string Canonical(string name) => name.Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    /// <summary>Suggests the nearest choice, or else lists them all.</summary>
    public static string Suggest(string typed, IReadOnlyList<string> choices) =>
        Nearest(typed, choices) is { } nearest
            ? $"Did you mean {nearest}?"
            : $"Use one of: {string.Join(", ", choices)}.";

    /// <summary>The choice that is a few edits away, or that differs only by an ending such as a unit.</summary>
    public static string? Nearest(string typed, IReadOnlyList<string> choices)
    {
        string name = Canonical(typed);
        if (name.Length is 0 or > LongestName || choices.Count == 0)
            return null;

        string closest = choices.MinBy(choice => EditDistance(name, Canonical(choice)))!;
        int mostEdits = Math.Max(1, name.Length / LettersPerEdit);
        if (EditDistance(name, Canonical(closest)) <= mostEdits)
            return closest;
        if (name.Length < ShortestPrefix)
            return null;
        return choices.FirstOrDefault(choice => BeginsWith(choice, name) || BeginsWith(name, choice));
    }

    private static bool BeginsWith(string whole, string part) =>
        Canonical(whole).StartsWith(Canonical(part), StringComparison.Ordinal);

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.</summary>
    private static int EditDistance(string a, string b)
    {
        // Entry [i, j] is the distance between the first i letters of a and the first j letters of b.
        int[,] distance = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            distance[i, 0] = i;
        for (int j = 0; j <= b.Length; j++)
            distance[0, j] = j;

        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertingOrDeleting = Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1;
                int byReplacing = distance[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                distance[i, j] = Math.Min(byInsertingOrDeleting, byReplacing);

                bool areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                    distance[i, j] = Math.Min(distance[i, j], distance[i - 2, j - 2] + 1);
            }
        }

        return distance[a.Length, b.Length];
    }
}
