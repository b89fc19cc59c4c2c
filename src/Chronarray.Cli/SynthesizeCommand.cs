using System.CommandLine;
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
    private readonly ForceOption _force = new();
    private readonly DesignArgument _fromDesign;

    public SynthesizeCommand()
        : base("synthesize", "Find the design that best meets a spec.")
    {
        Add(_specPath);
        foreach (
            Option option in new Option[]
            {
                _outPath,
                _method,
                _settings,
                _seed,
                _threads,
                _timeLimit,
                _evaluations,
                _fromPath,
                _resume,
                _json,
            }
        )
        {
            Add(option);
        }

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

    private int Run(ParseResult parsed)
    {
        SynthesisOptions options = ReadOptions(parsed);
        Spec spec = SpecFile.Read(parsed.GetRequiredValue(_specPath));
        options = options with { From = _fromDesign.ReadIfNamed(parsed, spec) };
        Synthesizer.Check(spec, options);
        using var interruption = new Interruption();
        (bool resumes, ulong run) = (parsed.GetValue(_resume), CheckpointFile.Fingerprint(spec, options));
        using OutputFolder folder = OpenFolder(parsed, run);

        // Without a time limit the result is the same either way, so forgetting --resume need not lose the work.
        var checkpoint = RunCheckpoint.Open(folder, run, resumes, mayResume: resumes || options.TimeLimit is null);
        SynthesisResult result = Search(spec, options with { Checkpoint = checkpoint }, interruption.Token);
        string written = SearchFolder.Write(folder, result);
        List<string> remarks =
        [
            .. VerdictText.Remarks(result),
            .. VerdictText.Warnings(result.Assessment.Warnings),
            VerdictText.Run(result),
            written,
        ];
        if (
            result.StopReason is not (StopReason.Interrupted or StopReason.TimeLimit)
            || (result.StopReason == StopReason.TimeLimit && !checkpoint.HasState)
        )
        {
            checkpoint.Delete();
        }
        else if (checkpoint.HasState)
        {
            remarks.Add("To go on from its last checkpoint, give the same command with --resume.");
        }

        if (parsed.GetValue(_json))
        {
            Console.Out.Write(ResultFile.ToJson(result.Assessment, spec, result.Design));
            remarks.ForEach(Terminal.Tell);
        }
        else
        {
            SummaryView.Show(spec.Title, DesignTables.Of(result.Assessment, spec, result.Design).All);
            SummaryView.ShowVerdict(
                result.Assessment,
                result.Impossibilities.Select(VerdictText.Proof).Concat(remarks)
            );
        }

        return interruption.Token.IsCancellationRequested ? ExitStatus.Interrupted
            : result.Assessment.Holds ? ExitStatus.Done
            : ExitStatus.LimitNotMet;
    }

    private OutputFolder OpenFolder(ParseResult parsed, ulong run)
    {
        string specPath = parsed.GetRequiredValue(_specPath);
        string? named = parsed.GetValue(_outPath);
        if (named is null && parsed.GetValue(_resume))
            named = SearchFolder.FindUnfinished(specPath, run);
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
