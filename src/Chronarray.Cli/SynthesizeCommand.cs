using System.CommandLine;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class SynthesizeCommand : Command
{
    public const string Examples = """
          chronarray synthesize starter.toml
          chronarray synthesize starter.toml --out run --seed 2 --time-limit 30
          chronarray synthesize tighter.toml --from run/design.csv --json
          chronarray synthesize starter.toml --method cendo --set population=96 --evaluations 96000 --out long --resume
        """;

    private readonly Argument<string> _specPath = new("SPEC")
    {
        Description = "The spec, a TOML file. 'chronarray new' writes one.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description = "Where design.csv, result.json and report.html go. Default: a new folder named after the spec.",
    };
    private readonly Option<string> _method = new("--method")
    {
        HelpName = "NAME",
        Description = "How to search. Default: auto, which stops by itself.",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Change one of the method's settings; it may be repeated. 'chronarray methods' lists them.",
    };
    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "The seed of every random choice. Default: 1.",
    };
    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use; the design does not depend on it. Default: all cores.",
    };
    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "End the search after this long.",
    };
    private readonly Option<string> _evaluations = new("--evaluations")
    {
        HelpName = "N",
        Description = "End the search after at most this many evaluations. A population method takes it as its budget.",
    };
    private readonly Option<string> _fromPath = new("--from")
    {
        HelpName = "DESIGN",
        Description = "Continue from this design.",
    };
    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "Continue a run that was killed or interrupted. It never replaces a finished result.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print only the figures, as JSON." };
    private readonly DetailsOption _details = new();
    private readonly ForceOption _force = new();
    private readonly DesignArgument _fromDesign;

    public SynthesizeCommand()
        : base("synthesize", "Find the design that best meets a spec.")
    {
        Add(_specPath);
        Add(_outPath);
        Add(_method);
        Add(_settings);
        Add(_seed);
        Add(_threads);
        Add(_timeLimit);
        Add(_evaluations);
        Add(_fromPath);
        Add(_resume);
        Add(_details);
        Add(_json);
        Add(_force);
        _fromDesign = new DesignArgument(_fromPath);
        _fromDesign.AddTo(this);
        SetAction(Run);
    }

    private static SynthesisResult Search(Spec spec, SynthesisOptions options, CancellationToken interrupted)
    {
        foreach (Impossibility proof in Feasibility.Disprove(spec))
            Terminal.Tell(VerdictText.Proof(proof));
        Terminal.Tell("Searching. Ctrl+C stops and keeps the best design so far.");
        using ProgressBar? bar = ProgressBar.OnTerminal();
        return Synthesizer.Run(spec, options with { Progress = bar, Stopping = SayWhatIsLeft }, interrupted);

        void SayWhatIsLeft() =>
            ProgressBar.TellAbove(
                bar,
                "Stopped. Measuring the best design exactly, and writing it. A second Ctrl+C ends without it."
            );
    }

    /// <summary>
    /// Offers --resume if the search can go on. Otherwise deletes its checkpoint, unless it was interrupted.
    /// </summary>
    private static void SettleCheckpoint(RunCheckpoint checkpoint, StopReason reason, List<string> remarks)
    {
        bool wasCutShort = reason is StopReason.Interrupted or StopReason.TimeLimit;
        if (wasCutShort && checkpoint.HasState)
            remarks.Add("To go on from its last checkpoint, give the same command with --resume.");
        else if (reason != StopReason.Interrupted)
            checkpoint.Delete();
    }

    private void Show(ParseResult parsed, SynthesisResult result, List<string> closing)
    {
        if (parsed.GetValue(_json))
        {
            Console.Out.Write(ResultFile.ToJson(result.Assessment, result.Spec, result.Design));
            DesignScreen.Remarks(result).ForEach(Terminal.Tell);
            closing.ForEach(Terminal.Tell);
            return;
        }

        bool inDetail = parsed.GetValue(_details);
        SummaryView.Show(DesignScreen.Of(result, closing, inDetail), inDetail);
    }

    private int Run(ParseResult parsed)
    {
        SynthesisOptions options = ReadOptions(parsed);
        Spec spec = SpecFile.Read(parsed.GetRequiredValue(_specPath));
        options = options with { From = _fromDesign.ReadIfNamed(parsed, spec) };
        Synthesizer.Check(spec, options);
        bool resumes = parsed.GetValue(_resume);
        string specPath = parsed.GetRequiredValue(_specPath);
        if (resumes)
            options = SearchFolder.AsBegun(spec, options, specPath, parsed.GetValue(_outPath));

        using var interruption = new Interruption();
        ulong fingerprint = CheckpointFile.Fingerprint(spec, options);
        using OutputFolder folder = OpenFolder(parsed, fingerprint);

        // Without a time limit the result is the same either way, so forgetting --resume need not lose the work.
        bool mayResume = resumes || options.TimeLimit is null;
        var checkpoint = RunCheckpoint.Open(folder, fingerprint, resumes, mayResume);
        SynthesisResult result = Search(spec, options with { Checkpoint = checkpoint }, interruption.Token);

        List<string> closing = [SearchFolder.Write(folder, result)];
        SettleCheckpoint(checkpoint, result.StopReason, closing);
        Show(parsed, result, closing);

        if (interruption.Token.IsCancellationRequested)
            return ExitStatus.Interrupted;
        return result.Assessment.Holds ? ExitStatus.Done : ExitStatus.LimitNotMet;
    }

    private OutputFolder OpenFolder(ParseResult parsed, ulong fingerprint)
    {
        string specPath = parsed.GetRequiredValue(_specPath);
        string? named = parsed.GetValue(_outPath);
        if (named is null && parsed.GetValue(_resume))
            named = SearchFolder.FindUnfinished(specPath, fingerprint);
        return OutputFolder.Open(new SearchFolder(), named, OutputFolder.NameAfter(specPath), parsed.GetValue(_force));
    }

    private SynthesisOptions ReadOptions(ParseResult parsed)
    {
        var defaults = new SynthesisOptions();
        return new SynthesisOptions
        {
            Method = parsed.GetValue(_method) ?? defaults.Method,
            Settings = parsed.Settings(_settings),
            Seed = parsed.WholeNumber(_seed, long.MinValue, long.MaxValue) ?? defaults.Seed,
            Threads = (int?)parsed.WholeNumber(_threads, 1, int.MaxValue),
            TimeLimit = parsed.Seconds(_timeLimit),
            Evaluations = parsed.WholeNumber(_evaluations, 1, long.MaxValue),
        };
    }
}
