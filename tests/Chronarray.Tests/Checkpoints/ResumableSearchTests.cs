using Chronarray.Checkpoints;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Checkpoints;

/// <summary>Cutting a checkpoint short leaves what a kill at that moment would have left.</summary>
public sealed class ResumableSearchTests : IDisposable
{
    private const string Line = "[array]\nelements = 6\n[switching]\nscheme = 'aligned'\n";
    private const string Beam = "[array]\nelements = 4\n[[beam]]\nharmonic = 1\nsll_db = -8\n";
    private const string Panel = "[array]\nlayout = 'grid'\nelements = [2, 2]\n[[beam]]\nharmonic = 1\n";

    /// <summary>
    /// Its weights are free, and the null can't be had with the beam on it, so the scan is made twice.
    /// </summary>
    private const string TwoSweeps =
        "[array]\nelements = 4\nmax_drr = 2\n[[beam]]\nharmonic = 1\nlevel_db = -10\n"
        + "[[null]]\nharmonic = 1\nfrom_deg = -1\nto_deg = 1\nlevel_db = -15\n";

    private static readonly string[] Over = ["sll_db", "sbl_db"];

    private readonly ScratchFolder _folder = new();

    private string Checkpoint => _folder.PathOf("checkpoint");

    private long Length => new FileInfo(Checkpoint).Length;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("auto", Line + "[element]\npattern = 'cosine'\nexponent = 1\n", 3000)]
    [InlineData("auto", "[array]\nelements = 2\nsubarrays = 2\n[switching]\nscheme = 'aligned'\n", null)]
    [InlineData("auto", "[array]\nelements = 4\nsymmetric = true\n[switching]\nscheme = 'aligned'\n", null)]
    [InlineData("moead-de", Line, 2000)]
    [InlineData("nsga2", Line, 2000)]
    [InlineData("mode", Line, 2000)]
    [InlineData("spea2", Line, 2000)]
    [InlineData("paes", Line, 2000)]
    [InlineData("nbi", Line, 2000)]
    public void AFrontResumesToTheUnbrokenOne(string method, string toml, int? evaluations)
    {
        Spec spec = SpecFile.Parse(toml);
        var options = new FrontOptions
        {
            Method = method,
            Evaluations = evaluations,
            Settings = method == "auto" ? new Dictionary<string, double> { ["effort"] = 0.01 } : [],
        };
        Front unbroken = FrontSearch.Run(spec, Over, options, Token);
        Assert.NotEmpty(unbroken.Points);

        AssertResumes(Outcome(unbroken), threads =>
            Outcome(ResumableSearch.RunFront(Checkpoint, spec, Over, options with { Threads = threads }, Token))
        );
    }

    [Theory]
    [InlineData(Beam, "-20..20:20", null)]
    [InlineData(Panel, "20", "0..240:120")]
    public void ACodebookResumesToTheUnbrokenOne(string toml, string angles, string? phis)
    {
        Spec spec = SpecFile.Parse(toml);
        ScanAim[] aims = AimsOf(spec, angles, phis);

        AssertResumes(Outcome(CodebookSearch.RunToward(spec, aims, null, Token)), threads =>
            Outcome(ResumableSearch.RunCodebook(Checkpoint, spec, aims, new() { Threads = threads }, Token))
        );
    }

    [Fact]
    public void ASearchThatIsCutShortLeavesNoHalfDoneStep()
    {
        Spec spec = SpecFile.Parse(Beam);
        ScanAim[] aims = AimsOf(spec, "-20..20:20", null);
        using var stop = new CancellationTokenSource();
        var options = new CodebookOptions { Progress = new StopAt(0.75, stop), Threads = 1 };

        Codebook stopped = ResumableSearch.RunCodebook(Checkpoint, spec, aims, options, stop.Token);

        Assert.Equal(StopReason.Interrupted, stopped.StopReason);
        Assert.Equal(
            Outcome(CodebookSearch.RunToward(spec, aims, null, Token)),
            Outcome(ResumableSearch.RunCodebook(Checkpoint, spec, aims, null, Token))
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("nsga2")]
    public void TheTimeLimitOfAResumedFrontIsNotSpentOnWhatWasSaved(string method)
    {
        Spec spec = SpecFile.Parse(Line);
        var options = new FrontOptions { Method = method, Evaluations = 8 * 256 };
        Front whole = ResumableSearch.RunFront(Checkpoint, spec, Over, options, Token);

        Front again = ResumableSearch.RunFront(
            Checkpoint,
            spec,
            Over,
            options with
            {
                TimeLimit = new TimeSpan(1),
            },
            Token
        );

        Assert.Equal(Outcome(whole), Outcome(again));
    }

    [Theory]
    [InlineData(Beam, "-20..20:2", 3, false)]
    [InlineData(TwoSweeps, "0..40:40", 1, true)]
    public void PartsRunInTheirRoundsMergeToTheLocalCodebook(string toml, string angles, int parts, bool sweepsTwice)
    {
        Spec spec = SpecFile.Parse(toml);
        ScanAim[] aims = AimsOf(spec, angles, null);
        int[][] rounds = [.. Assert.Throws<PartsAwaitedException>(() => Run(null)).Rounds(parts)];
        Assert.Equal(sweepsTwice ? 5 : 3, rounds.Length);

        List<Exception?> endings = [];
        foreach (int part in rounds.SelectMany(round => round))
            endings.Add(Record.Exception(() => Run(part)));

        // Part 0 ends the first pass, and then either has the whole codebook or waits for a second pass.
        Assert.All(endings.OfType<Exception>(), ending => Assert.IsType<PartsAwaitedException>(ending));
        Assert.Equal(sweepsTwice, endings[parts + 1] is not null);
        Assert.Equal(Outcome(CodebookSearch.RunToward(spec, aims, null, Token)), Outcome(Run(null)));

        Codebook Run(int? part)
        {
            string? own = part is null ? null : _folder.PathOf($"{part}");
            using var journal = new Journal(1, own, Directory.GetFiles(_folder.Root));
            return CodebookSearch.RunToward(spec, aims, new() { Journal = journal, Share = new(parts, part) }, Token);
        }
    }

    [Fact]
    public void AnotherSearchsCheckpointIsRefusedWithTheCause()
    {
        Spec spec = SpecFile.Parse(Line);
        var options = new FrontOptions { Method = "paes", Evaluations = 300 };
        ResumableSearch.RunFront(Checkpoint, spec with { Title = "A title changes nothing" }, Over, options, Token);
        ResumableSearch.RunFront(Checkpoint, spec, Over, options, Token);
        byte[] saved = File.ReadAllBytes(Checkpoint);

        AssertRefused("it has seed \"1\", not \"2\"", spec, options with { Seed = 2 });
        AssertRefused("it has method \"paes\", not \"nbi\"", spec, options with { Method = "nbi" });
        AssertRefused(
            "it has archive unset, not \"9\"",
            spec,
            options with
            {
                Settings = new Dictionary<string, double> { ["archive"] = 9 },
            }
        );
        AssertRefused(
            "had \"elements = 6\" where it now has \"elements = 7\"",
            SpecFile.Parse(Line.Replace('6', '7')),
            options
        );
        Assert.Contains(
            "of a front, not a codebook",
            Assert
                .Throws<InputException>(() =>
                    ResumableSearch.RunCodebook(Checkpoint, SpecFile.Parse(Beam), [new(0)], null, Token)
                )
                .Message
        );
        Assert.Equal(saved, File.ReadAllBytes(Checkpoint));

        _folder.Write("checkpoint", "Someone's notes, which are longer than a heading.");
        AssertRefused("damaged, or of another format", spec, options);

        void AssertRefused(string cause, Spec other, FrontOptions with) =>
            Assert.Contains(
                cause,
                Assert
                    .Throws<InputException>(() => ResumableSearch.RunFront(Checkpoint, other, Over, with, Token))
                    .Message
            );
    }

    [Fact]
    public void ACodebooksCheckpointOfFormat1GivesItsCodebookWithNoSearch()
    {
        string path = FormatVersion1Tests.Fixture("codebook.checkpoint");
        JobDescription description = JobDescription.Read(path)!;
        var job = CodebookCheckpoint.From(description);
        using var journal = new Journal(description.Fingerprint, ownPath: null, [path]);

        var onlySaved = new CodebookOptions { Journal = journal, Share = new WorkShare(1, Own: null) };
        Codebook codebook = CodebookSearch.RunToward(job.Spec, job.Aims, onlySaved, Token);

        Assert.Equal((5, "Kept"), (job.Seed, job.Spec.Title));
        Assert.Equal([-20, 0, 20], codebook.Entries.Select(entry => entry.AngleDeg));
        Assert.All(codebook.Entries, entry => Assert.Equal(entry.AngleDeg, entry.Beam!.PeakDeg, 1.0));
    }

    [Fact]
    public void AFrontsCheckpointOfFormat1KeepsItsJobAndItsSteps()
    {
        string path = FormatVersion1Tests.Fixture("front.checkpoint");
        JobDescription description = JobDescription.Read(path)!;
        (Spec spec, IReadOnlyList<string> over, FrontOptions options) = FrontCheckpoint.From(description);
        using var journal = new Journal(description.Fingerprint, ownPath: null, [path]);

        Assert.Equal(Over, over);
        Assert.Equal((6, "paes", 9.0), (spec.Array.Elements, options.Method, options.Settings["archive"]));
        Assert.Equal((3, 256, -70, 2), (options.Seed, options.Evaluations, options.FloorDb, options.MaxPoints));

        // A block of trials, and the exact costs of two points.
        Assert.Equal(3, journal.SavedSteps);
    }

    private static ScanAim[] AimsOf(Spec spec, string angles, string? phis) =>
        ScanAngles.Grid(
            new Scan(spec),
            ScanAngles.Parse(angles, spec.View),
            phis is null ? null : ScanAngles.ParsePhis(phis, spec.View)
        );

    private static string[] Outcome(Front front) =>
        [
            $"{front.StopReason} {front.Evaluations}",
            FrontFile.ToCsv(front),
            .. front.Points.Select(point => DesignFile.ToCsv(point.Design) + point.Design.Hardware),
        ];

    private static string[] Outcome(Codebook codebook) =>
        [
            $"{codebook.StopReason} {codebook.Evaluations}",
            .. codebook.Entries.Select(entry => DesignFile.ToCsv(entry.Design)),
        ];

    /// <summary>A step that is done again is saved again, so the file's length tells how much was.</summary>
    private void AssertResumes(string[] unbroken, Func<int, string[]> runWithThreads)
    {
        Assert.Equal(unbroken, runWithThreads(2));
        byte[] whole = File.ReadAllBytes(Checkpoint);
        Assert.Equal(unbroken, runWithThreads(1));
        Assert.Equal(whole.Length, Length);

        byte[] damaged = whole[..(whole.Length * 3 / 4)];
        damaged[whole.Length / 2] ^= 1;
        damaged[0] ^= 1;
        File.WriteAllBytes(Checkpoint, damaged);
        Assert.Equal(unbroken, runWithThreads(1));
        Assert.InRange(Length - damaged.Length, whole.Length / 4, whole.Length * 7 / 8);
    }

    private sealed class StopAt(double fraction, CancellationTokenSource stop) : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value)
        {
            if (value.Fraction >= fraction)
                stop.Cancel();
        }
    }
}
