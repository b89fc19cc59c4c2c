using Chronarray.Studies;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Studies;

/// <summary>pdflatex sets a study's summary with no package, and all of it stays on the page.</summary>
public sealed class LatexTests : IDisposable
{
    private const string LongMethod = "de:population=12:cr=0.123456789012345:f=0.5123456789012345";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("onecolumn")]
    [InlineData("twocolumn")]
    public void GreekAndLongNamesAndWideNumbersFit(string layout)
    {
        string longName = new('W', 100);
        _folder.Write("λ-Δφ±é天.toml", StudyFiles.Spec);
        _folder.Write($"{longName}.toml", StudyFiles.Spec);
        string problems = $"λ-Δφ±é天.toml {longName}.toml sphere schwefel-2.22";
        RunStudy($"{problems} --methods pso,{LongMethod} --seeds 12 --evaluations 1000 --target -1e9");

        string text = AssertSetWithinThePage("study/summary.tex", layout);

        Assert.Matches(@"λ-[Δ∆]\s?[φϕ]\s?±.*\[U\+5929\]", text);
        string unbroken = string.Concat(text.Where(c => !char.IsWhiteSpace(c)));
        Assert.Contains(LongMethod, unbroken);
        Assert.Contains(longName, unbroken);
    }

    [Fact]
    public void ManyMethodsAndManyTablesAreAllSet()
    {
        string[] methods = [.. Enumerable.Range(10, 75).Select(size => $"de:population={size}")];
        RunStudy($"test-functions --methods {string.Join(',', methods)} --seeds 1 --evaluations 100");
        _folder.Write("twice.tex", @"\input{study/summary}\clearpage\input{study/summary}");

        string text = AssertSetWithinThePage("twice.tex", "twocolumn");

        Assert.All(methods, method => Assert.Equal(2 * 10, text.Split(method).Length - 1));
    }

    [Fact]
    public void EveryCharacterIsSet()
    {
        // Past this come only scripts that are all treated alike.
        const int LastOfTheSymbols = 0x27FF;
        IEnumerable<string> lines = Enumerable
            .Range(' ', LastOfTheSymbols - ' ')
            .Concat([0x5929, 0xFFFD, 0x1F4E1])
            .Select(char.ConvertFromUtf32)
            .Chunk(50)
            .Select(characters => LatexText.Of(string.Concat(characters)));
        _folder.Write("all.tex", @"\raggedright " + string.Join("\n\n", lines));

        Assert.Contains("[U+1F4E1]", AssertSetWithinThePage("all.tex", "onecolumn"));
    }

    private void RunStudy(string arguments)
    {
        Outside.Require("pdflatex");
        ToolRun run = _folder.Run($"compare {arguments} --out study");
        Assert.True(run.Status == 0, run.Error);
    }

    /// <summary>Gives the text of the PDF.</summary>
    private string AssertSetWithinThePage(string input, string layout)
    {
        _folder.Write(
            "paper.tex",
            $$"""
            \documentclass[{{layout}}]{article}
            \begin{document}
            \input {{input}}
            \end{document}
            """
        );

        Outside.Run(_folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex");

        Assert.DoesNotMatch("Overfull|too large|Missing character", _folder.Read("paper.log"));
        return Outside.Run(_folder, "pdftotext", "-raw", "paper.pdf", "-");
    }
}
