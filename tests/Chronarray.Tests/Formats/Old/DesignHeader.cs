using Chronarray; using Chronarray.Formats;
namespace OldReader;

/// <summary>The line of a design file that names the columns, and the separator that it shows.</summary>
internal sealed record DesignHeader(CsvLine Line, char Separator, string[] Names)
{
    public static readonly string[] Columns = ["position", "amplitude", "phase_deg", "start", "duration", "subarray"];

    private const string Separators = ",;\t| ";

    private static readonly string[] IndexNames = ["", "#", "index", "idx", "i", "n", "no", "no.", "nr", "id", "row", "element", "unnamed:_0"];

    private int KnownColumns => Names.Count(name => Array.IndexOf(Columns, name) >= 0);

    /// <summary>Whether the first column only numbers the rows.</summary>
    public bool HasIndex => Array.IndexOf(IndexNames, Names[0]) >= 0;

    /// <summary>Of the lines above the first row of numbers, takes the one that names most columns. Those above it are a title.</summary>
    public static DesignHeader Find(List<CsvLine> lines, Source source)
    {
        string separators = Separators;
        DesignHeader? best = null;
        foreach (CsvLine line in lines.TakeWhile(line => line.IsComment || !line.IsNumbers))
        {
            if (line.Text.Trim('"', ' ').ToLowerInvariant() is ['s', 'e', 'p', '=', var declared, ..])
                separators = declared.ToString();
            else if (Read(line, separators) is { } header && header.Outranks(best))
                best = header;
        }

        return best?.Checked(source) ?? throw source.Error(lines.Find(line => !line.IsComment)?.Number ?? 1,
            $"There is no header. Begin with a line that names the columns, such as {string.Join(',', Columns[..5])}, then give a row for each element.");
    }

    private static DesignHeader? Read(CsvLine line, string separators)
    {
        DesignHeader? best = null;
        foreach (char separator in separators)
        {
            // NumPy writes the header as a comment.
            CsvLine bare = line.Text.StartsWith("# ", StringComparison.Ordinal) ? line with { Text = line.Text[2..] } : line;
            var header = new DesignHeader(line, separator, [.. bare.Split(separator).Select(Spelling.Canonical)]);
            if (header.Names.Length > 0 && (best is null || header.KnownColumns > best.KnownColumns))
                best = header;
        }

        if (best is null || (line.IsComment && (best.KnownColumns == 0 || best.KnownColumns < best.Names.Length - (best.HasIndex ? 1 : 0))))
            return null;

        // With one column a comma can only be a decimal mark.
        return best.Names.Length == 1 && best.KnownColumns == 1 ? best with { Separator = ';' } : best;
    }

    private bool Outranks(DesignHeader? other) => other is null
        || (Line.IsComment ? other.Line.IsComment || other.KnownColumns == 0 : KnownColumns >= (other.Line.IsComment ? 1 : other.KnownColumns));

    private DesignHeader Checked(Source source)
    {
        for (int i = HasIndex ? 1 : 0; i < Names.Length; i++)
        {
            if (Names[i].Length == 0)
                throw source.Error(Line.Number, $"Column {i + 1} has no name. Name it, or remove it.");
            if (Array.IndexOf(Columns, Names[i]) < 0)
                throw source.Error(Line.Number, $"{Source.Quote(Names[i])} is not a column of a design. {Spelling.Suggest(Names[i], Columns)} Rename or remove the column.");
            if (Array.IndexOf(Names, Names[i]) < i)
                throw source.Error(Line.Number, $"The column {Names[i]} stands twice. Keep one of the two.");
        }

        return Array.IndexOf(Names, "position") >= 0 ? this : throw source.Error(Line.Number, "There is no position column. Add one, in wavelengths.");
    }
}
