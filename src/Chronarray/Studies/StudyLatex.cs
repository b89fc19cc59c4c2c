using System.Text;

namespace Chronarray.Studies;

/// <summary>A study's summary as LaTeX tables to input into a paper. They need no package.</summary>
internal static class StudyLatex
{
    /// <summary>A float can't break across pages, so a longer table is parted. A long caption still has room.</summary>
    private const int MostLines = 50;

    /// <summary>A name may get lines of its own, which hold at least so many characters.</summary>
    private const int CharactersInALine = 40;

    /// <summary>LaTeX gives up when too many floats wait for a place: 18 in older releases.</summary>
    private const int FloatsBetweenClearings = 16;

    /// <summary>Only LaTeX knows how wide the table and the page are, so it chooses the layout.</summary>
    private const string FitToThePage = """
        % If the table is too wide, each name gets a line of its own. If it still is, the type gets smaller.
        \def\method#1{#1}\sbox0{\rows}
        \ifdim\wd0>\linewidth
          \def\method#1{}\sbox0{\rows}
          \ifdim\wd0>\linewidth \tiny\sbox0{\rows}\fi
          \edef\namewidth{\the\dimexpr\wd0-2\tabcolsep\relax}
          \def\method#1{\makebox[0pt][l]{\parbox[t]{\namewidth}{\raggedright#1\strut}}\\}
        \fi
        \rows
        """;

    public static string Summary(StudyResult result)
    {
        var latex = new StringBuilder();
        int floats = 0;
        foreach (MethodStatistics[] table in result.Tables)
        {
            string title = StatisticsText.Title(table[0]);
            string caption = $"{title}. {StatisticsText.Legend(result.Study.Plan)}";
            foreach (List<MethodStatistics> part in Parts(table))
            {
                if (floats > 0 && floats % FloatsBetweenClearings == 0)
                    latex.Append("\\clearpage\n\n");
                latex.Append(Float(caption, part));
                floats++;
                caption = $"{title} (continued).";
            }
        }

        return latex.ToString();
    }

    private static IEnumerable<List<MethodStatistics>> Parts(MethodStatistics[] table)
    {
        List<MethodStatistics> part = [];
        int lines = 0;
        foreach (MethodStatistics row in table)
        {
            int rowLines = 2 + (LatexText.PrintedLength(row.Method) / CharactersInALine);
            if (part.Count > 0 && lines + rowLines > MostLines)
            {
                yield return part;
                part = [];
                lines = 0;
            }

            part.Add(row);
            lines += rowLines;
        }

        yield return part;
    }

    /// <summary>The star gives it both columns of a paper that has two.</summary>
    private static string Float(string caption, List<MethodStatistics> rows) =>
        $$"""
            \begin{table*}[htp]
            \centering\scriptsize\setlength{\tabcolsep}{2pt}
            \caption{{Braced(LatexText.Of(caption))}}
            \def\rows{\begin{tabular}{lrrrrrrrl}
            \hline
            {{string.Join(" & ", StatisticsText.Headings)}} \\
            \hline
            {{string.Join('\n', rows.Select(Row))}}
            \hline
            \end{tabular}%
            }
            {{FitToThePage}}
            \end{table*}


            """.ReplaceLineEndings("\n");

    private static string Row(MethodStatistics row)
    {
        string[] cells = StatisticsText.Cells(row);
        return $@"\method{Braced(LatexText.Of(cells[0]))} & {string.Join(" & ", cells[1..].Select(Value))} \\";
    }

    private static string Braced(string latex) => "{" + latex + "}";

    private static string Value(string cell)
    {
        if (cell == "-")
            return "--";
        if (char.IsLetter(cell[0]))
            return cell;
        return cell.Split('e') is [string digits, string exponent]
            ? $@"${digits}{Braced(@"\times")}10^{Braced(exponent)}$"
            : $"${cell.Replace(",", "{,}")}$";
    }
}
