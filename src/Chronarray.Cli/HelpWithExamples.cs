using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Chronarray.Cli;

/// <summary>The standard help, followed by examples and the exit statuses.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private const string FirstSteps = """
          chronarray new starter                  write a commented spec to edit
          chronarray synthesize starter.toml      design the array, into the folder starter
          chronarray analyze starter/design.csv   measure a design
          chronarray serve                        do all that in a browser
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        string examples = parseResult.CommandResult.Command switch
        {
            NewCommand => NewCommand.Examples,
            ElementCommand => ElementCommand.Examples,
            SynthesizeCommand => SynthesizeCommand.Examples,
            AnalyzeCommand => AnalyzeCommand.Examples,
            ToleranceCommand => ToleranceCommand.Examples,
            ExportCommand => ExportCommand.Examples,
            PlotCommand => PlotCommand.Examples,
            ServeCommand => ServeCommand.Examples,
            FrontCommand => FrontCommand.Examples,
            PickCommand => PickCommand.Examples,
            CodebookCommand => CodebookCommand.Examples,
            CompareCommand => CompareCommand.Examples,
            MethodsCommand => MethodsCommand.Examples,
            _ => FirstSteps,
        };
        Console.WriteLine(
            $"Examples:\n{examples}\n\nExit status:\n  0 done, 2 bad input, 3 a limit does not hold, 130 interrupted"
        );
        return ExitStatus.Done;
    }
}
