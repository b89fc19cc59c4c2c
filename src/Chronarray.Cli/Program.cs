using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text;
using Chronarray.Formats;

namespace Chronarray.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        WarmUp.Begin(args.FirstOrDefault());
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // A RootCommand would take its name from the assembly, and help must show the command that users type.
        var root = new Command("chronarray", "Designs and analyses time-modulated antenna arrays.")
        {
            new NewCommand(),
            new SynthesizeCommand(),
            new AnalyzeCommand(),
            new ToleranceCommand(),
            new PlotCommand(),
            new ExportCommand(),
            new FrontCommand(),
            new PickCommand(),
            new CompareCommand(),
            new MethodsCommand(),
            new ServeCommand(),
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };

        // No response files: a file's name may begin with @.
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        using var log = new ReadLog(note => Terminal.Tell($"note: {note}"));
        try
        {
            bool misused =
                parsed.Action is ParseErrorAction
                || (parsed.Action is not HelpWithExamples && OptionTakenForAValue(parsed) is not null);
            return misused
                ? Refuse(parsed)
                : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (InputException e)
        {
            Terminal.Tell($"error: {e.Message}");
            return ExitStatus.BadInput;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Terminal.Tell($"error: The output can't be written. {e.Message}");
            return ExitStatus.WriteFailed;
        }
    }

    /// <summary>The parser takes a misspelt option for the file, and the --json of "--out --json" for a folder.</summary>
    private static string? OptionTakenForAValue(ParseResult parsed) =>
        parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token =>
                token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
            )
            ?.Value;

    private static int Refuse(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] names = [.. command.Subcommands.Select(c => c.Name), .. command.Options.Select(o => o.Name)];
        if ((OptionTakenForAValue(parsed) ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null)) is { } stray)
        {
            string remedy =
                names.Contains(stray) ? " The option before it needs a value."
                : Spelling.Nearest(stray, names) is { } nearest ? $" Did you mean {nearest}?"
                : "";
            Terminal.Tell($"error: {Source.Quote(stray)} is not understood here.{remedy}");
        }
        else
        {
            foreach (ParseError error in parsed.Errors)
                Terminal.Tell($"error: {error.Message}");
        }

        Terminal.Tell(
            $"For usage and examples, run: chronarray {(command.Parents.Any() ? command.Name + " " : "")}--help"
        );
        return ExitStatus.BadInput;
    }
}
