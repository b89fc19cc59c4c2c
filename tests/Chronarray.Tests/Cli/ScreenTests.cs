using System.Globalization;
using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Cli.Display;
using Chronarray.Codebooks;
using Chronarray.Reports;
using Chronarray.Studies.Fronts;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;
using Chronarray.Tests.Formats;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Cli;

/// <summary>The terminal's promises: one screen, whole words, words for people, and nothing hidden in silence.</summary>
public sealed partial class ScreenTests
{
    private const int Columns = 80;

    /// <summary>Of 30, less the command and the message that the search has begun.</summary>
    private const int Rows = 28;

    private const string Small = "[array];elements = 8;[carrier];fnbw_deg = 40;sll_db = -20";
    private static readonly string[] Written = ["Wrote design.csv, result.json and report.html in run"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("starter")]
    [InlineData("panel")]
    [InlineData("ring")]
    [InlineData("sector")]
    [InlineData("monopulse")]
    [InlineData("single-sideband")]
    [InlineData("harmonic-beam")]
    [InlineData("least-loss")]
    [InlineData("shared-aperture-60")]
    [InlineData("impossible-16")]
    public void AnExampleFitsOneScreenAndGivesEachBeamsGain(string example)
    {
        // A search that is cut this short breaks limits and earns warnings, so it has the most to say.
        SynthesisResult result = Specs.Solve(Specs.Example(example), new SynthesisOptions { Evaluations = 20 });
        Assessment assessment = result.Assessment;

        string screen = AssertFits(DesignScreen.Of(result, Written, inDetail: false));

        Assert.Contains(VerdictText.Headline(assessment), screen);
        Assert.All(assessment.Beams, beam => Assert.Contains(FigureText.Of(beam.ArrayGainDb, "dB"), screen));
        AssertFits(DesignScreen.Of(result.Design, Analysis.Measure(result.Design), inDetail: false));
        AssertIsReadable(Screen.Whole(DesignScreen.Of(result, Written, inDetail: true), Columns));
    }

    [Fact]
    public void OfManyLimitsTheWorstAreShownAndTheRestAreCounted()
    {
        IEnumerable<string> nulls = Enumerable
            .Range(20, 60)
            .Select(deg => $"[[null]];from_deg = {deg};to_deg = {deg + 1};level_db = {(deg % 2 == 0 ? -70 : -1)}");
        IEnumerable<string> beams = Enumerable
            .Range(1, 12)
            .Select(harmonic => $"[[beam]];harmonic = {harmonic};angle_deg = {5 * harmonic}");
        string title = $"title = \"{string.Join(' ', Enumerable.Repeat("lengthy", 40))}\"";
        Spec spec = Specs.Of(string.Join(';', [title, Small, .. beams, .. nulls]));
        Design design = Line(8, duration: 0.31);
        Assessment assessment = Judge.Assess(design, spec);

        string screen = AssertFits(DesignScreen.Of(design, spec, assessment, inDetail: false));

        int failingShown = Regex.Count(screen, @"≤ \S+ dB \S+ dB -");
        Assert.Equal(
            assessment.Limits.Count(limit => limit.MarginDb < 0),
            failingShown + Hidden(screen, @"\d+ limits, (\d+) of them failing")
        );
        Assert.Contains(assessment.Limits.MinBy(limit => limit.MarginDb)!.Label + " ≤", screen);
        Assert.Equal(
            assessment.Broken.Count,
            Regex.Count(screen, "Hard limit broken:") + Hidden(screen, @"(\d+) broken hard limit")
        );
        Assert.Equal(assessment.Warnings.Count, Regex.Count(screen, "Warning:") + Hidden(screen, @"(\d+) warning"));

        string whole = AssertIsReadable(Screen.Whole(DesignScreen.Of(design, spec, assessment, true), Columns));
        Assert.All(VerdictText.Faults(assessment), fault => Assert.Contains(fault, whole));
    }

    [Fact]
    public void ATableThatIsTooWideKeepsEveryWord()
    {
        string[] headings = ["Figure", .. Enumerable.Range(1, 12).Select(port => $"Subarray {port}")];
        string[] cells = ["Highest of all sidebands", .. Enumerable.Range(1, 12).Select(port => $"-{port}.25 dB")];

        List<ScreenLine> lines = TableLayout.Lines(new SummaryTable(headings, [new SummaryRow(cells)]), Columns);

        string text = AssertIsReadable(lines);
        Assert.Equal(
            headings.Concat(cells).SelectMany(cell => cell.Split(' ')).ToHashSet(),
            text.Split(' ').ToHashSet()
        );
    }

    [Theory]
    [InlineData("a margin of -25.00 dB", 18, "a margin of|-25.00 dB")]
    [InlineData("so set max_drr = 4", 15, "so set|max_drr = 4")]
    [InlineData("in a/very/long/folder now", 8, "in|a/very/long/folder|now")]
    [InlineData("Now run: chronarray compare --resume study", 12, "Now run:|  chronarray compare --resume study")]
    public void ALineBreaksOnlyWhereNothingIsTornApart(string text, int width, string lines) =>
        Assert.Equal(lines.Split('|'), WordWrap.Lines(text, width));

    [Fact]
    public void ConflictsAreNamedInWordsAndByTheirKeys()
    {
        string[] names = ["harmonic 0 sll", "harmonic 0 angle_deg", "sideband 1-all", "max_drr"];
        Spec spec = Specs.Of($"{Small};[[sideband]];harmonic = 1;through = \"all\";level_db = -20");

        Assert.EndsWith(
            "carrier sidelobes (sll_db); carrier steering angle (angle_deg); all sidebands (level_db); "
                + "the amplitude ratio (max_drr).",
            Assert.Single(ConflictText.Of(names, spec))
        );
    }

    [Fact]
    public void BeamsThatShareAHarmonicAreToldApart()
    {
        const string Beam = "[[beam]];harmonic = 1;mainlobe_deg = 30;level_db = -20;angle_deg = ";
        Assessment assessment = Judge.Assess(Line(8, duration: 0.5), Specs.Of($"{Small};{Beam}-30;{Beam}30"));

        Assert.Equal(
            ["Carrier sidelobes", "Harmonic +1 (-30°) level", "Harmonic +1 (30°) level"],
            assessment.Limits.Select(limit => limit.Label)
        );
    }

    [Theory]
    [InlineData(1.5, 0.5, "so more searching can gain at most 0.50 dB.")]
    [InlineData(119, 118, null)]
    [InlineData(-2, 20, "a margin above -2.00 dB (a bound).")]
    public void ABoundIsGivenOnlyWhereItTellsSomething(double bestMarginDb, double gapDb, string? ending)
    {
        SynthesisResult result = Holding() with
        {
            Aim = SearchAim.Margin,
            Bound = new CarrierBound(bestMarginDb, gapDb, "a bound"),
        };

        Assert.Equal(ending, VerdictText.Bound(result).SingleOrDefault()?[^ending!.Length..]);
    }

    [Fact]
    public void AGreenVerdictSaysNothingOfDiscardedDesigns()
    {
        SynthesisResult result = Specs.Solve(Specs.Of($"{Small};[switching];clock_ticks = 16"));

        Assert.True(result.Assessment.Holds);
        Assert.Contains("Rounded", Assert.Single(result.Notes));
        Assert.Empty(VerdictText.Remarks(result));
    }

    [Fact]
    public void AToleranceRunFitsOneScreen()
    {
        Spec spec = Specs.Example("harmonic-beam");
        Design design = Line(16, duration: 0.5);
        var errors = new ToleranceOptions
        {
            Trials = 5,
            AmplitudeDb = 1,
            PhaseDeg = 5,
            Timing = 0.01,
        };

        Assert.All([spec, null], judgedBy =>
        {
            ToleranceResult result = Tolerance.Run(design, judgedBy, errors, Token);
            string[] remarks = [.. ToleranceText.Remarks(result)];
            AssertFits(StudyScreens.Of(result, holds: false, remarks, Written[0], inDetail: false));
            AssertIsReadable(Screen.Whole(StudyScreens.Of(result, false, remarks, Written[0], true), Columns));
        });
    }

    [Fact]
    public void ALongCodebookFitsOneScreenAndCountsTheEntriesLeftOut()
    {
        double[] anglesDeg = [.. Enumerable.Range(-20, 41).Select(step => 4.0 * step)];
        Spec spec = Specs.Of("[array];elements = 8;[[beam]];harmonic = 1;mainlobe_deg = 40;sll_db = -30");
        Codebook codebook = CodebookSearch.Run(spec, anglesDeg, cancellation: new CancellationToken(canceled: true));

        string screen = AssertFits(StudyScreens.Of(codebook, Written, inDetail: false));

        Assert.Equal(
            codebook.Entries.Count(entry => !entry.Assessment.Holds),
            Regex.Count(screen, "fails:") + Hidden(screen, @"\d+ better entries, (\d+) of them failing")
        );
    }

    [Theory]
    [InlineData(-13, "best compromise")]
    [InlineData(-60, "Impossible:")]
    public void AFrontFitsOneScreen(int sllDb, string words)
    {
        Spec spec = Specs.Of($"[array];elements = 8;max_drr = 4;[carrier];fnbw_deg = 60;sll_db = {sllDb}");
        string[] over = ["sll_db", "fnbw_deg", "sbl_db:2", "sideband_loss_percent"];
        Front front = FrontSearch.Run(spec, over, new FrontOptions { Method = "nsga2", Evaluations = 1000 }, Token);

        string screen = AssertFits(StudyScreens.Of(front, Written, inDetail: false));

        Assert.Contains(words, screen);
        Assert.DoesNotContain("_db", screen);
    }

    [Theory]
    [InlineData("new", Rows)]
    [InlineData("methods", Rows)]
    [InlineData("new --details", int.MaxValue)]
    [InlineData("methods --details", int.MaxValue)]
    public void AListFitsTheScreensWidth(string arguments, int mostLines)
    {
        using var folder = new ScratchFolder();

        string[] lines = folder.Run(arguments).Out.TrimEnd().ReplaceLineEndings("\n").Split('\n');

        Assert.InRange(lines.Length, 5, mostLines);
        Assert.All(lines, line => Assert.True(line.Length <= Columns, line));
    }

    private static Design Line(int elements, double duration) =>
        new([
            .. Enumerable
                .Range(0, elements)
                .Select(n => new Element { PositionWavelengths = 0.5 * n, Duration = duration }),
        ]);

    private static SynthesisResult Holding()
    {
        Spec spec = Specs.Of("[array];elements = 8;[carrier];sll_db = -10");
        Design design = Line(8, duration: 1);
        return new SynthesisResult(spec, new SynthesisOptions(), design, Judge.Assess(design, spec));
    }

    /// <summary>How many of something the screen says that it leaves out.</summary>
    private static int Hidden(string screen, string pattern) =>
        Regex.Match(screen, $"Not shown without --details: {pattern}") is { Success: true } note
            ? int.Parse(note.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;

    /// <returns>The screen's words, on one line.</returns>
    private static string AssertFits(List<ScreenPart> parts)
    {
        List<ScreenLine> lines = Screen.Fitted(parts, Columns);
        Assert.True(lines.Count <= Rows, string.Join('\n', lines.Select(line => line.Text)));

        // Where nothing wraps, no word can be split.
        const int endless = 100_000;
        HashSet<string> wholeWords = [.. Screen.Whole(parts, endless).SelectMany(line => line.Text.Split(' '))];
        IEnumerable<string> words = Screen.Whole(parts, Columns).SelectMany(line => line.Text.Split(' '));
        Assert.Subset(wholeWords, words.Where(word => word != "…").ToHashSet());
        return AssertIsReadable(lines);
    }

    /// <returns>The lines' words, on one line.</returns>
    private static string AssertIsReadable(List<ScreenLine> lines)
    {
        Assert.All(lines, line => Assert.True(line.Text.Length <= Columns, line.Text));
        string text = string.Join(
            ' ',
            lines.SelectMany(line => line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        );
        Assert.DoesNotMatch(NameFromAFile(), text);
        return text;
    }

    /// <summary>A limit as JSON names it. A spec's key, which the user may have to type, is not among them.</summary>
    [GeneratedRegex(
        @"harmonic 0\b|\b(sll|hpbw|fnbw|sbl|drr|phi)\b|harmonic -?\d+ (\w+_|level|depth|aim|array gain)|\d\.\.-?\d|\d-all"
    )]
    private static partial Regex NameFromAFile();
}
