using System.Text;
using System.Text.RegularExpressions;

namespace Chronarray.Cli.Display;

/// <summary>Breaks text into lines at its spaces. A word that is longer than a line stays whole.</summary>
internal static partial class WordWrap
{
    /// <summary>How a sentence leads to a command for the user to copy.</summary>
    private const string BeforeACommand = ": chronarray ";

    public static List<string> Lines(string text, int width)
    {
        if (text.Length <= width)
            return [text];

        // A command with a line break in it could not be pasted.
        int colon = text.IndexOf(BeforeACommand, StringComparison.Ordinal);
        if (colon >= 0)
            return [.. Lines(text[..(colon + 1)], width), " " + text[(colon + 1)..]];

        List<string> lines = [];
        var line = new StringBuilder();
        foreach (string word in Words(text))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > width)
            {
                lines.Add(line.ToString());
                line.Clear();
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        return [.. lines, line.ToString()];
    }

    /// <summary>What stays on one line: a word, a number with its unit, or a key with its value.</summary>
    public static string[] Words(string text) => BreakingSpace().Split(text);

    [GeneratedRegex(@"(?<![=≤≥<φθ]) (?!=)(?!(?<=\d )(?:%|(?:dBi?|[mn]?s|mm|[kMG]?Hz|λ|T)\b))")]
    private static partial Regex BreakingSpace();
}
