namespace Chronarray.Cli.Display;

/// <summary>Fits an answer on one screen.</summary>
internal static class Screen
{
    public const int Columns = 80;

    /// <summary>Of 30 lines, the command and the message that a search has begun take two.</summary>
    public const int Rows = 28;

    /// <summary>Every line of the parts.</summary>
    public static List<ScreenLine> Whole(IReadOnlyList<ScreenPart> parts, int width) =>
        LinesOf(parts, [.. parts.Select(part => part.Count)], width);

    /// <summary>
    /// The parts, cut until they fit. In each round, every part in turn gives up rows or sentences, down to what it
    /// keeps in that round.
    /// </summary>
    public static List<ScreenLine> Fitted(IReadOnlyList<ScreenPart> parts, int width)
    {
        int[] shown = [.. parts.Select(part => part.Keeps.Length > 0 ? Math.Min(part.Count, Rows) : part.Count)];
        for (int round = 0; round < parts.Max(part => part.Keeps.Length); round++)
        {
            foreach ((int index, ScreenPart part) in parts.Index().Where(part => round < part.Item.Keeps.Length))
            {
                int excess = LinesOf(parts, shown, width).Count - Rows;
                if (excess > 0)
                    shown[index] = Cut(part, shown[index], part.Keeps[round], excess, width);
            }
        }

        return LinesOf(parts, shown, width);
    }

    /// <summary>How much of a part to show. A cut that saves no line, since it must be told of, is not made.</summary>
    private static int Cut(ScreenPart part, int shown, int least, int excessLines, int width)
    {
        int lines = part.Count > 0 ? part.Lines(shown, width).Count() : 0;
        int savedLines = 0;
        for (int fewer = shown - 1; fewer >= least && savedLines < excessLines; fewer--)
        {
            int saving = lines - part.Lines(fewer, width).Count();
            if (saving > savedLines)
                (shown, savedLines) = (fewer, saving);
        }

        return shown;
    }

    private static List<ScreenLine> LinesOf(IReadOnlyList<ScreenPart> parts, int[] shown, int width)
    {
        List<ScreenLine> lines = [.. parts.SelectMany((part, i) => part.Count > 0 ? part.Lines(shown[i], width) : [])];
        if (lines is [.., { Text: "" }])
            lines.RemoveAt(lines.Count - 1);
        return lines;
    }
}
