using System.CommandLine;
using Chronarray.Antennas;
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
        """;

    private readonly DesignArgument _design = new();
    private readonly Option<string> _specPath = new("--spec")
    {
        HelpName = "SPEC",
        Description = "The hardware, and the limits that a built array must meet.",
    };
    private readonly Option<string> _amplitude = new("--amplitude-db")
    {
        HelpName = "RMS",
        Description = "The error of each amplitude, in dB. Every error is normal, with this standard deviation.",
    };
    private readonly Option<string> _phase = new("--phase-deg")
    {
        HelpName = "RMS",
        Description = "The error of each phase, in degrees.",
    };
    private readonly Option<string> _position = new("--position")
    {
        HelpName = "RMS",
        Description = "The error of each position along the axis, in wavelengths.",
    };
    private readonly Option<string> _positionMm = new("--position-mm")
    {
        HelpName = "RMS",
        Description = "The same in mm; it needs the carrier frequency.",
    };
    private readonly Option<string> _timing = new("--timing")
    {
        HelpName = "RMS",
        Description = "The error of each switch edge, as a fraction of the period.",
    };
    private readonly Option<string> _timingNs = new("--timing-ns")
    {
        HelpName = "RMS",
        Description = "The same in ns; it needs the modulation frequency.",
    };
    private readonly Option<string> _failure = new("--failure-percent")
    {
        HelpName = "PERCENT",
        Description = "The chance that an element is dead, and radiates nothing.",
    };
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
    private readonly ForceOption _force = new();

    public ToleranceCommand()
        : base("tolerance", "Find how a design fares when it is built with random errors.")
    {
        foreach (
            Option option in new Option[]
            {
                _specPath,
                _amplitude,
                _phase,
                _position,
                _positionMm,
                _timing,
                _timingNs,
                _failure,
                _trials,
                _minYield,
                _seed,
                _threads,
                _outPath,
                _json,
            }
        )
        {
            Add(option);
        }

        Add(_force);
        _design.AddTo(this);
        SetAction(Run);
    }

    /// <summary>An error in wavelengths or periods, from its own option or from the one in mm or ns.</summary>
    private static double Either(
        ParseResult parsed,
        Option<string> relative,
        Option<string> physical,
        double? scale,
        double most,
        string frequency
    )
    {
        if (parsed.GetValue(physical) is null)
            return parsed.Number(relative, most) ?? 0;
        if (parsed.GetValue(relative) is not null)
        {
            throw new InputException(
                $"{relative.Name} and {physical.Name} are both given, and say the same thing. Keep one of the two."
            );
        }

        return scale is { } unit
            ? Math.Min(most, parsed.Number(physical, most * unit)!.Value / unit)
            : throw new InputException(
                $"{physical.Name} needs the {frequency} frequency. Give a --spec with a [frequency] table that has it, or use {relative.Name}."
            );
    }

    private int Run(ParseResult parsed)
    {
        Spec? spec = parsed.GetValue(_specPath) is { } given ? SpecFile.Read(given) : null;
        Design design = _design.Read(parsed, spec);
        ToleranceOptions options = ReadOptions(parsed, design.Hardware);
        double? minYield = parsed.Number(_minYield, 100);
        if (minYield is not null && spec is null)
            throw new InputException($"{_minYield.Name} is a share of arrays that meet a spec. Give one with --spec.");
        using var interruption = new Interruption();
        string defaultName = $"{Path.GetFileNameWithoutExtension(_design.Name(parsed))}-tolerance";
        bool force = parsed.GetValue(_force);
        using var folder = OutputFolder.Open(new ToleranceFolder(), parsed.GetValue(_outPath), defaultName, force);
        ToleranceResult result = Measure(parsed, design, spec, options, interruption.Token);
        bool enough = !(result.YieldPercent < (minYield ?? 100)),
            holds = enough && result.BrokenAsDrawn.Count == 0;
        List<string> remarks = [.. ToleranceText.Remarks(result), ToleranceFolder.Write(folder, result, holds)];
        if (!enough && minYield is { } asked)
            remarks.Insert(0, FormattableString.Invariant($"That is below the {asked} % asked for."));
        if (parsed.GetValue(_json))
        {
            Console.Out.Write(ToleranceFile.FiguresToJson(result));
            remarks.Prepend(ToleranceText.Headline(result)).ToList().ForEach(Terminal.Tell);
        }
        else
        {
            SummaryView.Show(spec?.Title, ToleranceText.Tables(result));
            SummaryView.ShowVerdict(ToleranceText.Headline(result), holds, remarks);
        }
        return interruption.Token.IsCancellationRequested ? ExitStatus.Interrupted
            : holds ? ExitStatus.Done
            : ExitStatus.LimitNotMet;
    }

    private ToleranceResult Measure(
        ParseResult parsed,
        Design design,
        Spec? spec,
        ToleranceOptions options,
        CancellationToken interrupted
    )
    {
        using ProgressBar? bar = ProgressBar.OnTerminal();
        try
        {
            // The design's hardware is the spec's, with any frequency that an option gave.
            return Tolerance.Run(
                design,
                spec is null ? null : spec with { Hardware = design.Hardware },
                options with
                {
                    Progress = bar is null ? null : new BarProgress(bar),
                },
                interrupted
            );
        }
        catch (InputException e)
        {
            throw new InputException($"{_design.Name(parsed)}: {e.Message}", e);
        }
    }

    private ToleranceOptions ReadOptions(ParseResult parsed, Hardware hardware)
    {
        Option<string>[] errors = [_amplitude, _phase, _position, _positionMm, _timing, _timingNs, _failure];
        if (errors.All(error => parsed.GetValue(error) is null))
        {
            throw new InputException(
                $"No error is given, so every array would be the design itself. Give at least one of {string.Join(", ", errors.Select(error => error.Name))}."
            );
        }

        var defaults = new ToleranceOptions();
        long trials = parsed.WholeNumber(_trials, 1, long.MaxValue) ?? defaults.Trials;
        return new ToleranceOptions
        {
            AmplitudeDb = parsed.Number(_amplitude, ToleranceOptions.MostAmplitudeDb) ?? 0,
            PhaseDeg = parsed.Number(_phase, ToleranceOptions.MostPhaseDeg) ?? 0,
            PositionWavelengths = Either(
                parsed,
                _position,
                _positionMm,
                hardware.WavelengthMm,
                ToleranceOptions.MostPositionWavelengths,
                "carrier"
            ),
            Timing = Either(parsed, _timing, _timingNs, hardware.PeriodNs, ToleranceOptions.MostTiming, "modulation"),
            FailurePercent = parsed.Number(_failure, 100) ?? 0,
            Trials =
                trials <= ToleranceOptions.MostTrials
                    ? (int)trials
                    : throw new InputException(
                        $"{_trials.Name} is {trials}; the limit is {ToleranceOptions.MostTrials}. For more, run again with another --seed."
                    ),
            Seed = parsed.WholeNumber(_seed, long.MinValue, long.MaxValue) ?? defaults.Seed,
            Threads = (int?)parsed.WholeNumber(_threads, 1, int.MaxValue),
        };
    }

    private sealed class BarProgress(ProgressBar bar) : IProgress<double>
    {
        public void Report(double value) => bar.Report(new SynthesisProgress(value, 0, null, null));
    }
}
