using System.CommandLine;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Reports;

namespace Chronarray.Cli;

internal sealed class NewCommand : Command
{
    public const string Examples = """
          chronarray new                              list the examples
          chronarray new starter                      write starter.toml
          chronarray new panel --out mine.toml
        """;

    private readonly Argument<string> _example = new("EXAMPLE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The example to write. Without it, they are listed.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "FILE",
        Description = "The file to write, or a folder for it. Default: EXAMPLE.toml.",
    };
    private readonly Option<bool> _force = new("--force") { Description = "Replace the file if it exists." };
    private readonly DetailsOption _details = new();

    public NewCommand()
        : base("new", "List the built-in examples, or write one as a commented spec.")
    {
        Add(_example);
        Add(_outPath);
        Add(_force);
        Add(_details);
        SetAction(Run);
    }

    private static void List(string[] names, bool inDetail)
    {
        ILookup<bool, string> isBenchmark = names.ToLookup(BuiltInExamples.IsBenchmark);
        const string Benchmarks = "Benchmarks from papers";
        ScreenPart benchmarks = inDetail
            ? Titles(Benchmarks, isBenchmark[true])
            : ScreenPart.Of([
                $"{Benchmarks} ({ScreenPart.DetailsFlag} describes each):",
                string.Join(", ", isBenchmark[true]),
                "",
            ]);
        var hint = ScreenPart.Of(["To write one as a spec, run: chronarray new starter"]);
        SummaryView.Show([Titles("To start from", isBenchmark[false]), benchmarks, hint], inDetail: true);
    }

    private static ScreenPart Titles(string heading, IEnumerable<string> names)
    {
        return ScreenPart.Of(new SummaryTable([heading, ""], [.. names.Select(RowOf)]));

        static SummaryRow RowOf(string name) =>
            new(name, SpecFile.Parse(BuiltInExamples.TextOf(name), name).Title ?? "");
    }

    private static string Find(string typed, string[] names)
    {
        string wanted = Spelling.Canonical(typed).Replace(".toml", "");
        return Array.Find(names, name => Spelling.Canonical(name) == wanted)
            ?? throw new InputException($"There is no example {Source.Quote(typed)}. {Spelling.Suggest(typed, names)}");
    }

    private int Run(ParseResult parsed)
    {
        string[] names = BuiltInExamples.Names;
        if (parsed.GetValue(_example) is not { } typed)
        {
            if (parsed.GetValue(_outPath) is not null)
            {
                throw new InputException(
                    "--out needs an example to write. Name one, as in: chronarray new starter --out mine.toml"
                );
            }

            List(names, parsed.GetValue(_details));
            return ExitStatus.Done;
        }

        string name = Find(typed, names);
        string path = parsed.GetValue(_outPath) ?? "";
        if (path.Length == 0 || Directory.Exists(path))
            path = Path.Combine(path, $"{name}.toml");

        // A spec is there to be edited, so none counts as an earlier result.
        var rule = new ReplacementRule(Name, parsed.GetValue(_force));
        var spec = OutputFile.OfText(path, BuiltInExamples.TextOf(name));
        try
        {
            SingleFile.Write(path, spec.Write, rule, replacesEarlierResult: false);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path}: The file can't be written. Check that its folder exists and is writable.",
                e
            );
        }

        string argument = path.Contains(' ') ? $"\"{path}\"" : path;
        Terminal.Print($"Wrote {path}. Edit it, then run: chronarray synthesize {argument}");
        return ExitStatus.Done;
    }
}
