using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class ToleranceCommand : Command
{
    public const string Examples = """
          chronarray tolerance design.csv --amplitude-db 0.5 --phase-deg 3
          chronarray tolerance run/design.csv --spec x-band.toml --position-mm 0.1 --timing-ns 1 --failure-percent 0.5
          chronarray tolerance starter/design.csv --spec starter.toml --phase-deg 2 --trials 10000 --min-yield 95 --json
          chronarray tolerance single-sideband/design.csv --spec single-sideband.toml --state-db 0.3 --state-deg 3
        """;

    private readonly DesignArgument _design = new();
    private readonly Option<string> _specPath = new("--spec")
    {
        HelpName = "SPEC",
        Description = "The hardware, and the limits that a built array must meet.",
    };
    private readonly ErrorOptions _errors = new();
    private readonly Option<string> _trials = new("--trials")
    {
        HelpName = "N",
        Description = "How many arrays to build. Default: 1000.",
    };
    private readonly Option<string> _minYield = new("--min-yield")
    {
        HelpName = "PERCENT",
        Description = "Exit with status 3 if a smaller share of them meet the spec. Default: 100.",
    };
    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "The seed of every error. Default: 1.",
    };
    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use; the result does not depend on it. Default: all cores.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description = "Where the record, the tables and the report go. Default: a new folder named after the design.",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print only the figures, as JSON." };
    private readonly DetailsOption _details = new();
    private readonly ForceOption _force = new();

    public ToleranceCommand()
        : base("tolerance", "Find how a design fares when it is built with random errors.")
    {
        Option[] options =
        [
            _specPath,
            .. _errors.All,
            _trials,
            _minYield,
            _seed,
            _threads,
            _outPath,
            _details,
            _json,
            _force,
        ];
        foreach (Option option in options)
            Add(option);
        _design.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Spec? spec = parsed.GetValue(_specPath) is { } given ? SpecFile.Read(given) : null;
        Design design = _design.Read(parsed, spec);
        ToleranceOptions options = ReadOptions(parsed, design.Hardware);
        double? minYieldPercent = parsed.Number(_minYield, most: 100);
        if (minYieldPercent is not null && spec is null)
            throw new InputException($"{_minYield.Name} is a share of arrays that meet a spec. Give one with --spec.");

        using var interruption = new Interruption();
        string defaultName = $"{Path.GetFileNameWithoutExtension(_design.Name(parsed))}-tolerance";
        bool force = parsed.GetValue(_force);
        using var folder = OutputFolder.Open(new ToleranceFolder(), parsed.GetValue(_outPath), defaultName, force);
        ToleranceResult result = Measure(parsed, design, spec, options, interruption.Token);

        bool yieldsTooFew = result.YieldPercent < (minYieldPercent ?? 100);
        bool holds = !yieldsTooFew && result.BrokenAsDrawn.Count == 0;
        List<string> remarks = [];
        if (yieldsTooFew && minYieldPercent is not null)
            remarks.Add(FormattableString.Invariant($"That is below the {minYieldPercent} % asked for."));
        remarks.AddRange(ToleranceText.Remarks(result));
        string written = ToleranceFolder.Write(folder, result, holds);

        if (parsed.GetValue(_json))
        {
            Console.Out.Write(ToleranceFile.FiguresToJson(result));
            Terminal.Tell(ToleranceText.Headline(result));
            remarks.ForEach(Terminal.Tell);
            Terminal.Tell(written);
        }
        else
        {
            bool inDetail = parsed.GetValue(_details);
            SummaryView.Show(StudyScreens.Of(result, holds, remarks, written, inDetail), inDetail);
        }

        return ExitStatus.Of(holds, interruption.Token);
    }

    private ToleranceResult Measure(
        ParseResult parsed,
        Design design,
        Spec? spec,
        ToleranceOptions options,
        CancellationToken interrupted
    )
    {
        // The design's hardware is the spec's, with any frequency that an option gave.
        if (spec is not null)
            spec = spec with { Hardware = design.Hardware };

        using ProgressBar? bar = ProgressBar.OnTerminal();
        try
        {
            return Tolerance.Run(design, spec, options with { Progress = bar }, interrupted);
        }
        catch (InputException e)
        {
            throw new InputException($"{_design.Name(parsed)}: {e.Message}", e);
        }
    }

    private ToleranceOptions ReadOptions(ParseResult parsed, Hardware hardware)
    {
        _errors.RequireAny(parsed);
        long? trials = parsed.WholeNumber(_trials, 1, long.MaxValue);
        ToleranceOptions options = _errors.Read(parsed, hardware);
        if (trials > ToleranceOptions.MostTrials)
        {
            throw new InputException(
                $"{_trials.Name} is {trials}; the limit is {ToleranceOptions.MostTrials}. "
                    + "For more, run again with another --seed."
            );
        }

        return options with
        {
            Trials = (int?)trials ?? options.Trials,
            Seed = parsed.WholeNumber(_seed, long.MinValue, long.MaxValue) ?? options.Seed,
            Threads = parsed.Count(_threads),
        };
    }
}
