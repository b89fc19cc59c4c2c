using System.Text.RegularExpressions;

namespace Chronarray.Formats.Patterns;

/// <summary>CST's far field as text: titles that each end in a unit in brackets, a rule of dashes, and rows.</summary>
internal static partial class CstText
{
    public static bool Begins(ByteLines lines) => lines.Leading().Any(Header().IsMatch);

    public static FarField Read(ByteLines lines, PatternReadOptions options)
    {
        while (lines.MoveNext() && !Header().IsMatch(lines.Text)) { }

        string[] titles = [.. Title().Matches(lines.Text).Select(title => title.Value.Trim())];
        ByteLines rule = lines.Bookmark();
        if (rule.MoveNext() && rule.Line.StartsWith("--"u8))
            lines.MoveNext();

        ByteLines start = lines.Bookmark();
        int rows = lines.SkipRows();
        if (!lines.Line.IsEmpty)
            throw lines.NotARow();
        if (rows == 0)
            throw lines.Error("No rows follow the header. Export the far field again.");
        return TitledFields.Read(start, rows, titles, options);
    }

    [GeneratedRegex(
        @"^Theta *\[deg\.?\]\s+Phi *\[deg\.?\]\s+Abs\(",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Header();

    [GeneratedRegex(@"[^\[\]]+(\[[^\]]*\]|$)", RegexOptions.NonBacktracking)]
    private static partial Regex Title();
}
