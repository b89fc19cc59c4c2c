namespace Chronarray.Formats;

/// <summary>Keeps a user's text from acting on a terminal.</summary>
internal static class PlainText
{
    /// <summary>The text on one line, with control and direction characters replaced.</summary>
    public static string Of(string text)
    {
        char[] plain = text.ToCharArray();
        for (int i = 0; i < plain.Length; i++)
        {
            if (IsBreakOrTab(plain[i]))
                plain[i] = ' ';
            else if (char.IsControl(plain[i]) || SetsDirection(plain[i]))
                plain[i] = '?';
        }

        return new string(plain);
    }

    private static bool IsBreakOrTab(char c) => c is '\n' or '\r' or '\t' or '\u2028' or '\u2029';

    /// <summary>Unicode's embeddings, overrides and isolates, which can show text in reverse.</summary>
    private static bool SetsDirection(char c) => c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
