using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Chronarray.Formats;

namespace Chronarray.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        WarmUp.Begin(args.FirstOrDefault());
        StandardStreams.UseUnicode();

        // A RootCommand would take its name from the assembly, and help must show the command that users type.
        var root = new Command("chronarray", "Designs and analyses time-modulated antenna arrays.")
        {
            new NewCommand(),
            new ElementCommand(),
            new SynthesizeCommand(),
            new AnalyzeCommand(),
            new ToleranceCommand(),
            new PlotCommand(),
            new ExportCommand(),
            new FrontCommand(),
            new PickCommand(),
            new CodebookCommand(),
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

    /// <summary>
    /// The parser takes a misspelt option for the file, and the --json of "--out --json" for a folder.
    /// </summary>
    private static string? OptionTakenForAValue(ParseResult parsed)
    {
        foreach (Token token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            if (token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
                return token.Value;
        }

        return null;
    }

    private static int Refuse(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string? firstUnmatched = parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null;
        if ((OptionTakenForAValue(parsed) ?? firstUnmatched) is { } stray)
        {
            Terminal.Tell($"error: {Source.Quote(stray)} is not understood here.{RemedyFor(stray, command)}");
        }
        else
        {
            foreach (ParseError error in parsed.Errors)
                Terminal.Tell($"error: {error.Message}");
        }

        string help = command.Parents.Any() ? $"{command.Name} --help" : "--help";
        Terminal.Tell($"For usage and examples, run: chronarray {help}");
        return ExitStatus.BadInput;
    }

    /// <summary>A sentence with a space before it, or nothing.</summary>
    private static string RemedyFor(string stray, Command command)
    {
        string[] names = [.. command.Subcommands.Select(c => c.Name), .. command.Options.Select(o => o.Name)];
        if (names.Contains(stray))
            return " The option before it needs a value.";
        return Spelling.Nearest(stray, names) is { } nearest ? $" Did you mean {nearest}?" : "";
    }
}
