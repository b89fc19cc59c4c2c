using System.CommandLine;
using Chronarray.Antennas;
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
          chronarray analyze scan/entries/0.csv --spec scan/entries/0.toml
        """;

    private readonly Argument<string> _specPath = new("SPEC")
    {
        Description = "The spec. Its first beam that is not on the carrier is moved, and all else stays.",
    };
    private readonly Option<string> _angles = new("--angles")
    {
        HelpName = "FROM..TO:STEP",
        Required = true,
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
    private readonly ForceOption _force = new();

    public CodebookCommand()
        : base("codebook", "Find a timing for each angle of a scan, on one set of static weights.")
    {
        Add(_specPath);
        Option[] options = [_angles, _phis, _outPath, _seed, _threads, _timeLimit, _json, _force];
        foreach (Option option in options)
            Add(option);
        SetAction(Run);
    }

    private static Codebook Search(Spec spec, ScanAim[] aims, CodebookOptions options, CancellationToken interruption)
    {
        const string WhatIsLeft =
            "Stopped. Steering the remaining entries by delays alone, and writing them. "
            + "A second Ctrl+C ends without them.";
        Terminal.Tell("Searching. Ctrl+C stops and keeps the entries so far.");
        using ProgressBar? bar = ProgressBar.OnTerminal();
        using CancellationTokenRegistration stopping = interruption.Register(() =>
            ProgressBar.TellAbove(bar, WhatIsLeft)
        );
        return CodebookSearch.RunToward(spec, aims, options with { Progress = bar }, interruption);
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

    private static void Show(Codebook codebook, string written, bool asJson)
    {
        string headline = CodebookText.Headline(codebook);
        List<string> warnings = CodebookText.Warnings(codebook);
        List<string> remarks = [.. CodebookText.Remarks(codebook), .. warnings, CodebookText.Run(codebook), written];
        if (asJson)
        {
            Console.Out.Write(CodebookFile.FiguresToJson(codebook));
            Terminal.Tell(headline);
            remarks.ForEach(Terminal.Tell);
            return;
        }

        SummaryView.Show(codebook.Spec.Title, [CodebookText.Entries(codebook)]);

        // A result with a warning is never shown green.
        if (codebook.Holds && warnings.Count > 0)
            remarks.Prepend(headline).ToList().ForEach(Terminal.Print);
        else
            SummaryView.ShowVerdict(headline, codebook.Holds, remarks);
    }

    private int Run(ParseResult parsed)
    {
        CodebookOptions options = ReadOptions(parsed);
        string specPath = parsed.GetRequiredValue(_specPath);
        Spec spec = SpecFile.Read(specPath);
        ScanAim[] aims = ReadAims(parsed, Naming(specPath, () => new Scan(spec)));
        CodebookSearch.Check(spec, aims, options);

        using var interruption = new Interruption();
        string defaultName = OutputFolder.NameAfter(specPath);
        bool force = parsed.GetValue(_force);
        using var folder = OutputFolder.Open(new CodebookFolder(), parsed.GetValue(_outPath), defaultName, force);
        Codebook codebook = Search(spec, aims, options, interruption.Token);
        Show(codebook, CodebookFolder.Write(folder, codebook), parsed.GetValue(_json));
        return ExitStatus.Of(codebook.Holds, interruption.Token);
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
