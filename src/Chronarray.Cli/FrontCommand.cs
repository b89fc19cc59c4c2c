using System.CommandLine;
using Chronarray.Checkpoints;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Studies.Fronts;

namespace Chronarray.Cli;

internal sealed class FrontCommand : Command
{
    public const string Examples = """
          chronarray front front-16.toml --over sll_db,fnbw_deg,sbl_db
          chronarray front static-16.toml --over sll_db,fnbw_deg --out static
          chronarray front front-16.toml --over sll_db,sbl_db:2,drr --method moead-de --seed 2
          chronarray front single-sideband.toml --over spurious_db,array_gain_db
          chronarray front --resume front-16
        """;

    private readonly Argument<string> _specPath = new("SPEC")
    {
        Description =
            "The spec. Its limits hold at every point; one on a swept figure is that figure's worst value of interest.",
    };
    private readonly Option<string> _over = new("--over")
    {
        HelpName = "FIGURES",
        Description =
            "Two to four of sll_db, sbl_db, spurious_db, fnbw_deg, hpbw_deg, sideband_loss_percent, directivity_dbi, "
            + "array_gain_db, drr and level_db, with commas between. Add :2 for harmonic 2.",
    };

    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description =
            "Where front.csv, front.json, report.html and the designs go. Default: a new folder named after the spec.",
    };
    private readonly Option<string> _method = new("--method")
    {
        HelpName = "NAME",
        Description = "auto, moead-de, nsga2, mode, spea2, paes or nbi. Default: auto, which stops by itself.",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Change one of the method's settings; it may be repeated. 'chronarray methods' lists them.",
    };
    private readonly Option<string> _floor = new("--floor-db")
    {
        HelpName = "DB",
        Description = "Levels below this count as this. Default: -80.",
    };
    private readonly Option<string> _points = new("--points")
    {
        HelpName = "N",
        Description = "Thin a larger front to this many points. Default: 1000.",
    };
    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "The seed of every random choice. Default: 1.",
    };
    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use; the front does not depend on it. Default: all cores.",
    };
    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "End the search after this long.",
    };
    private readonly Option<string> _evaluations = new("--evaluations")
    {
        HelpName = "N",
        Description = "End the search after at most this many evaluations. Default: 300,000, but no limit for auto.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print only the figures, as JSON." };
    private readonly ResumeOption _resume = new();
    private readonly DetailsOption _details = new();
    private readonly ForceOption _force = new();

    public FrontCommand()
        : base("front", "Find the designs that trade two to four figures best.")
    {
        Add(_specPath);
        Option[] search = [_method, _settings, _floor, _points, _seed, _threads, _timeLimit, _evaluations];
        Add(_over);
        Add(_outPath);
        foreach (Option option in search)
            Add(option);
        Add(_resume);
        Add(_details);
        Add(_json);
        Add(_force);
        SetAction(Run);
    }

    private static Front Search(FrontCheckpoint job, JobCheckpoint checkpoint, CancellationToken interruption)
    {
        const string WhatIsLeft =
            "Stopped. Measuring the front's designs exactly, and writing them. A second Ctrl+C ends without them.";
        using Journal journal = checkpoint.OpenToSearch();
        Terminal.Tell("Searching. Ctrl+C stops and keeps the front so far.");
        using ProgressBar? bar = ProgressBar.OnTerminal();
        FrontOptions options = job.Options with
        {
            Journal = journal,
            Progress = bar,
            Stopping = () => ProgressBar.TellAbove(bar, WhatIsLeft),
        };
        return FrontSearch.Run(job.Spec, job.Over, options, interruption);
    }

    private int Run(ParseResult parsed)
    {
        Option[] ofANewRun = [_over, _outPath, _method, _settings, _floor, _points, _seed, _evaluations];
        string? resumed = _resume.FolderIn(parsed, _specPath, ofANewRun);
        FrontCheckpoint job = ReadJob(parsed, resumed);
        FrontSearch.Check(job.Spec, job.Over, job.Options);

        using var interruption = new Interruption();
        var start = new RunStart(
            job.Describe(),
            parsed.GetRequiredValue(_specPath),
            resumed ?? parsed.GetValue(_outPath),
            parsed.GetValue(_resume),
            parsed.GetValue(_force)
        );
        using OutputFolder folder = start.OpenFolder(new FrontFolder());
        JobCheckpoint checkpoint = start.TakeUpOrBegin(
            folder,
            FrontFolder.IsAt(folder.Location),
            job.Options.TimeLimit
        );
        Front front = Search(job, checkpoint, interruption.Token);
        string[] closing = [FrontFolder.Write(folder, front), .. checkpoint.Settle(front.StopReason)];
        Show(parsed, front, closing);
        return ExitStatus.Of(holds: front.Points.Count > 0, interruption.Token);
    }

    private void Show(ParseResult parsed, Front front, string[] closing)
    {
        if (parsed.GetValue(_json))
        {
            Console.Out.Write(FrontFile.FiguresToJson(front));
            List<string> remarks = [FrontText.Headline(StoredFront.Of(front)), .. FrontText.Remarks(front), .. closing];
            remarks.ForEach(Terminal.Tell);
            return;
        }

        bool inDetail = parsed.GetValue(_details);
        SummaryView.Show(StudyScreens.Of(front, closing, inDetail), inDetail);
    }

    /// <summary>From the command line, or from the checkpoint in the folder that is resumed.</summary>
    private FrontCheckpoint ReadJob(ParseResult parsed, string? resumed)
    {
        FrontOptions options = ReadOptions(parsed);
        if (resumed is null)
        {
            string[] over = parsed.Needed(_over, "sll_db,sbl_db").Split(',');
            return new FrontCheckpoint(SpecFile.Read(parsed.GetRequiredValue(_specPath)), over, options);
        }

        var job = FrontCheckpoint.From(JobCheckpoint.JobIn(resumed, Name, FrontFolder.IsAt(resumed)));
        return job with { Options = job.Options with { Threads = options.Threads, TimeLimit = options.TimeLimit } };
    }

    private FrontOptions ReadOptions(ParseResult parsed)
    {
        var defaults = new FrontOptions();
        return new FrontOptions
        {
            Method = parsed.GetValue(_method) ?? defaults.Method,
            Settings = parsed.Settings(_settings),
            FloorDb = parsed.AnyNumber(_floor, "a level in dB, such as -100") ?? defaults.FloorDb,
            MaxPoints = parsed.Count(_points) ?? defaults.MaxPoints,
            Seed = parsed.WholeNumber(_seed, long.MinValue, long.MaxValue) ?? defaults.Seed,
            Threads = parsed.Count(_threads),
            TimeLimit = parsed.Seconds(_timeLimit),
            Evaluations = parsed.WholeNumber(_evaluations, 1, long.MaxValue),
        };
    }
}
