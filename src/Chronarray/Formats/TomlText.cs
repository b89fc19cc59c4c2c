namespace Chronarray.Formats;

/// <summary>Prepares typed TOML for a strict parser. Strings, comments and line numbers stay as they are.</summary>
internal static class TomlText
{
    /// <summary>A private-use character that carries <see cref="TextFile.Undecodable"/> through the parser.</summary>
    public const char UndecodableStandIn = '\uF8FE';

    private const char ZeroWidthSpace = '\u200B';
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>
    /// Lowers letter case, makes minus signs and spaces plain, and refuses nesting that would exhaust the parser's
    /// stack.
    /// </summary>
    public static string Tidy(string text, Source source)
    {
        char[] tidy = text.ToCharArray();
        int depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (c == '#')
            {
                i = EndOfLine(text, i);
            }
            else if (c is '"' or '\'')
            {
                i = EndOfString(text, i);
            }
            else if (c is '[' or '{')
            {
                depth++;
                if (depth > SizeLimits.SpecNesting)
                {
                    throw source.Error(
                        LineAt(text, i),
                        $"Brackets nest more than {SizeLimits.SpecNesting} deep. Check that each one is closed."
                    );
                }
            }
            else if (c is ']' or '}')
            {
                depth = Math.Max(0, depth - 1);
            }
            else if (TextFile.IsMinus(c))
            {
                tidy[i] = '-';
            }
            else if (!char.IsAscii(c) && (char.IsWhiteSpace(c) || c is ZeroWidthSpace or ByteOrderMark))
            {
                tidy[i] = ' ';
            }
            else if (char.IsAsciiLetterUpper(c))
            {
                tidy[i] = char.ToLowerInvariant(c);
            }
        }

        // The parser refuses this character even in a comment, where it does no harm.
        return new string(tidy).Replace(TextFile.Undecodable, UndecodableStandIn);
    }

    /// <summary>The number of the line that a character is on, from 1.</summary>
    public static int LineAt(string text, int index) => text.AsSpan(0, index).Count('\n') + 1;

    /// <summary>The length of the longest quoted text.</summary>
    public static int LongestString(string text)
    {
        int longest = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '#')
            {
                i = EndOfLine(text, i);
            }
            else if (text[i] is '"' or '\'')
            {
                int end = EndOfString(text, i);
                longest = Math.Max(longest, end - i);
                i = end;
            }
        }

        return longest;
    }

    /// <summary>What most likely mends a line that is not TOML.</summary>
    public static string RemedyFor(string line)
    {
        string value = line.Contains('=') ? line[(line.IndexOf('=') + 1)..].Split('#')[0].Trim() : "";
        if (line.Split('#')[0].Contains(TextFile.Undecodable))
            return TextFile.EncodingRemedy;
        if (line.AsSpan().ContainsAny("“”‘’„"))
            return "Use straight quotes (\") in place of curly ones.";
        if (value.Length == 0 && line.StartsWith("position", StringComparison.OrdinalIgnoreCase))
            return "This looks like a design. Give a spec, which has an [array] table.";
        if (value.Length == 0)
            return "Write key = value or [table] on each line, and begin a comment with #.";
        if (char.IsLetter(value[0]))
            return "Put text in quotes, as in scheme = \"aligned\"; a switch is true or false.";
        return value[0] switch
        {
            '[' => "Write a range as [0.5, 1.0].",
            '"' or '\'' => "Close the quotes, and write a backslash as \\\\.",
            _ => "Write a number with a decimal point, a digit on each side of it and no unit, such as 0.5 or -30.",
        };
    }

    private static int EndOfLine(string text, int start)
    {
        int end = text.IndexOf('\n', start);
        return end >= 0 ? end : text.Length;
    }

    /// <summary>The index of the last closing quote, or of the end of a string that is not closed.</summary>
    private static int EndOfString(string text, int start)
    {
        char quote = text[start];
        string triple = new(quote, 3);
        bool multiline = text.AsSpan(start).StartsWith(triple);
        for (int i = start + (multiline ? 3 : 1); i < text.Length; i++)
        {
            if (text[i] == '\\' && quote == '"')
                i++;
            else if (!multiline && (text[i] == quote || text[i] == '\n'))
                return i;
            else if (multiline && text.AsSpan(i).StartsWith(triple) && !text.AsSpan(i + 1).StartsWith(triple))
                return i + 2;
        }

        return text.Length;
    }
}
