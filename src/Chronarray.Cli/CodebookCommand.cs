using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Checkpoints;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class CodebookCommand : Command
{
    public const string Examples = """
          chronarray codebook harmonic-beam.toml --angles -40..40:10
          chronarray codebook harmonic-beam.toml --angles 10..45:2.5 --out scan
          chronarray codebook panel.toml --angles 0..45:15 --phis 0..330:30
          chronarray codebook --resume scan
          chronarray codebook panel.toml --angles 0..45:5 --phis 0..350:10 --slurm --parts 40 --sbatch time=60
          chronarray analyze scan/entries/0.csv --spec scan/entries/0.toml
        """;

    private readonly Argument<string> _specPath = new("SPEC")
    {
        Description = "The spec. Its first beam that is not on the carrier is moved, and all else stays.",
    };
    private readonly Option<string> _angles = new("--angles")
    {
        HelpName = "FROM..TO:STEP",
        Description = $"The beam's angles in degrees, such as -50..50:5. At most {ScanAngles.MostEntries} of them.",
    };
    private readonly Option<string> _phis = new("--phis")
    {
        HelpName = "FROM..TO:STEP",
        Description = "For a panel, scan the angles at each of these phis, or at one. Default: the beam's phi_deg.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description =
            "Where codebook.csv, codebook.json, report.html and the designs go. "
            + "Default: a new folder named after the spec.",
    };
    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "The seed of every random choice. Default: 1.",
    };
    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use; the designs do not depend on it. Default: all cores.",
    };
    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "Share this much time among the entries' searches.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print only the figures, as JSON." };
    private readonly ResumeOption _resume = new();
    private readonly SlurmOptions _cluster = new("codebook");
    private readonly DetailsOption _details = new();
    private readonly ForceOption _force = new();

    public CodebookCommand()
        : base("codebook", "Find a timing for each angle of a scan, on one set of static weights.")
    {
        Add(_specPath);
        Option[] options = [_angles, _phis, _outPath, _seed, _threads, _timeLimit, _resume, _details, _json, _force];
        Option[] ofSlurm = [_cluster.Slurm, _cluster.Parts, _cluster.Sbatch, _cluster.Part, _cluster.Merge];
        foreach (Option option in options.Concat(ofSlurm))
            Add(option);
        SetAction(Run);
    }

    private static Codebook Search(
        CodebookCheckpoint job,
        CodebookOptions options,
        JobCheckpoint checkpoint,
        CancellationToken interruption
    )
    {
        const string WhatIsLeft =
            "Stopped. Steering the remaining entries by delays alone, and writing them. "
            + "A second Ctrl+C ends without them.";
        using Journal journal = checkpoint.OpenToSearch();
        Terminal.Tell("Searching. Ctrl+C stops and keeps the entries so far.");
        using ProgressBar? bar = ProgressBar.OnTerminal();
        using CancellationTokenRegistration stopping = interruption.Register(() =>
            ProgressBar.TellAbove(bar, WhatIsLeft)
        );
        options = options with { Seed = job.Seed, Progress = bar, Journal = journal };
        return CodebookSearch.RunToward(job.Spec, job.Aims, options, interruption);
    }

    /// <summary>Puts the input at fault before any error, which the library can't name.</summary>
    private static T Naming<T>(string input, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            throw new InputException($"{input}: {e.Message}", e);
        }
    }

    private void Show(ParseResult parsed, Codebook codebook, string[] ofItsFiles)
    {
        if (parsed.GetValue(_json))
        {
            Console.Out.Write(CodebookFile.FiguresToJson(codebook));
            List<string> remarks =
            [
                CodebookText.Headline(codebook),
                .. CodebookText.Remarks(codebook),
                .. CodebookText.Warnings(codebook),
                CodebookText.Run(codebook),
                .. ofItsFiles,
            ];
            remarks.ForEach(Terminal.Tell);
            return;
        }

        bool inDetail = parsed.GetValue(_details);
        SummaryView.Show(StudyScreens.Of(codebook, ofItsFiles, inDetail), inDetail);
    }

    private int Run(ParseResult parsed)
    {
        CheckCombination(parsed);
        CodebookOptions options = ReadOptions(parsed);
        string? resumed = _resume.FolderIn(parsed, _specPath, [_angles, _phis, _outPath, _seed]);
        string? named = resumed ?? parsed.GetValue(_outPath);
        bool merges = parsed.GetValue(_cluster.Merge);
        if (merges && named is not null && CodebookFolder.HasResult(named) && !JobCheckpoint.IsIn(named, Name))
            return ShowFinished(parsed, named);

        CodebookCheckpoint job = ReadJob(parsed, resumed, options.Seed);
        CodebookSearch.Check(job.Spec, job.Aims, options);
        var start = new RunStart(
            job.Describe(),
            parsed.GetRequiredValue(_specPath),
            named,
            parsed.GetValue(_resume),
            parsed.GetValue(_force)
        );
        int? part = (int?)parsed.WholeNumber(_cluster.Part, WorkShare.Lead, int.MaxValue);
        if (_cluster.ReadJobs(parsed, Name, named) is { } slurm)
            return Submit(job, start, slurm, _cluster.ReadParts(parsed), part);
        if (part is not null)
            return new CodebookParts(job, start.Existing()).RunPart(part.Value, options.Threads);
        return merges ? Merge(parsed, job, start, options.Threads) : RunHere(parsed, job, start, options);
    }

    private int RunHere(ParseResult parsed, CodebookCheckpoint job, RunStart start, CodebookOptions options)
    {
        using var interruption = new Interruption();
        using OutputFolder folder = start.OpenFolder(new CodebookFolder());
        JobCheckpoint checkpoint = start.TakeUpOrBegin(
            folder,
            CodebookFolder.HasResult(folder.Location),
            options.TimeLimit
        );
        Codebook codebook = Search(job, options, checkpoint, interruption.Token);
        Conclude(parsed, codebook, folder, checkpoint);
        return ExitStatus.Of(codebook.Holds, interruption.Token);
    }

    private static int Submit(CodebookCheckpoint job, RunStart start, SlurmJobs slurm, int? parts, int? part)
    {
        // The folder is released before the jobs are submitted, since the merge will need it.
        JobCheckpoint checkpoint;
        using (OutputFolder folder = start.OpenFolder(new CodebookFolder()))
        {
            CodebookParts.CheckRoom(folder);
            checkpoint = start.TakeUpOrBegin(folder, CodebookFolder.HasResult(folder.Location), timeLimit: null);
        }

        return new CodebookParts(job, checkpoint).Submit(slurm, parts, part);
    }

    private int Merge(ParseResult parsed, CodebookCheckpoint job, RunStart start, int? threads)
    {
        JobCheckpoint checkpoint = start.Existing();
        if (new CodebookParts(job, checkpoint).Merge(threads) is not { } codebook)
            return ExitStatus.LimitNotMet;

        using OutputFolder folder = start.OpenFolder(new CodebookFolder());
        Conclude(parsed, codebook, folder, checkpoint);
        return ExitStatus.Of(codebook.Holds);
    }

    private void Conclude(ParseResult parsed, Codebook codebook, OutputFolder folder, JobCheckpoint checkpoint)
    {
        string written = CodebookFolder.Write(folder, codebook);
        Show(parsed, codebook, [written, .. checkpoint.Settle(codebook.StopReason)]);
    }

    private int ShowFinished(ParseResult parsed, string folder)
    {
        Codebook codebook = CodebookFile.Read(folder);
        string unchanged = $"The codebook in {folder} was finished already, and its files are unchanged.";
        Show(parsed, codebook, [unchanged]);
        return ExitStatus.Of(codebook.Holds);
    }

    private void CheckCombination(ParseResult parsed)
    {
        _cluster.CheckCombination(parsed, _resume, _threads);
        Option? ofSlurm = Array.Find<Option>([_cluster.Slurm, _cluster.Part, _cluster.Merge], parsed.Has);
        if (ofSlurm is not null && parsed.Has(_timeLimit))
        {
            throw new InputException(
                $"--time-limit can't go with {ofSlurm.Name}, since every part must run to its end. "
                    + "To limit a job's time, give --sbatch time=MINUTES."
            );
        }

        if (ofSlurm is not null && ofSlurm != _cluster.Merge && parsed.Has(_json))
        {
            throw new InputException(
                $"{ofSlurm.Name} gives no figures, so --json can't go with it. Give it to --merge."
            );
        }
    }

    /// <summary>From the command line, or from the checkpoint in the folder that is resumed.</summary>
    private CodebookCheckpoint ReadJob(ParseResult parsed, string? resumed, long seed)
    {
        if (resumed is not null)
            return CodebookCheckpoint.From(JobCheckpoint.JobIn(resumed, Name, CodebookFolder.HasResult(resumed)));

        parsed.Needed(_angles, "-50..50:5");
        string specPath = parsed.GetRequiredValue(_specPath);
        Spec spec = SpecFile.Read(specPath);
        return new CodebookCheckpoint(spec, ReadAims(parsed, Naming(specPath, () => new Scan(spec))), seed);
    }

    private ScanAim[] ReadAims(ParseResult parsed, Scan scan)
    {
        return ScanAngles.Grid(scan, Read(_angles, ScanAngles.Parse)!, Read(_phis, ScanAngles.ParsePhis));

        double[]? Read(Option<string> option, Func<string, ArrayView, double[]> parse) =>
            parsed.GetValue(option) is { } text
                ? Naming($"{option.Name} {Source.Quote(text)}", () => parse(text, scan.View))
                : null;
    }

    private CodebookOptions ReadOptions(ParseResult parsed) =>
        new()
        {
            Seed = parsed.WholeNumber(_seed, long.MinValue, long.MaxValue) ?? new CodebookOptions().Seed,
            Threads = parsed.Count(_threads),
            TimeLimit = parsed.Seconds(_timeLimit),
        };
}
