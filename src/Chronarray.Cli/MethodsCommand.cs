using System.CommandLine;
using Chronarray.Formats;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Cli;

internal sealed class MethodsCommand : Command
{
    public const string Examples = """
          chronarray methods
          chronarray methods cendo
        """;

    private readonly Argument<string?> _name = new("NAME")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "One method. Default: all.",
    };

    public MethodsCommand()
        : base("methods", "List the methods, each with its source and settings.")
    {
        Add(_name);
        SetAction(Run);
    }

    private static string Heading(string name, string summary, string source) =>
        $"{name}: {summary}\n  Source: {source}";

    private static void Print(string heading, IEnumerable<MethodSetting> settings)
    {
        Console.Out.WriteLine(heading);
        foreach (MethodSetting setting in settings)
        {
            string name = setting.Default is { } value ? Invariant($"{setting.Name}={value}") : setting.Name;
            Console.Out.WriteLine($"  {name, -26} {setting.Description}");
        }

        Console.Out.WriteLine();
    }

    private int Run(ParseResult parsed)
    {
        string? wanted = parsed.GetValue(_name);
        bool IsWanted(string candidate) =>
            wanted is null || candidate.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        IMethod[] methods = [.. Methods.All.Where(method => IsWanted(method.Name))];
        FrontMethod[] forFronts = [.. FrontMethods.All.Where(method => IsWanted(method.Name))];
        if (methods.Length + forFronts.Length == 0)
        {
            IEnumerable<string> frontNames = FrontMethods.All.Select(method => method.Name);
            string names = string.Join(", ", Methods.All.Select(method => method.Name).Union(frontNames));
            throw new InputException($"There is no method named {Source.Quote(wanted!)}. The methods are: {names}.");
        }

        foreach (IMethod method in methods)
            Print(Heading(method.Name, method.Summary, method.Source), method.Settings.Except(SpecCost.Settings));
        if (methods.Any(method => method is PopulationMethod))
            Print("Every population method also has:", SpecCost.Settings);
        if (forFronts.Length > 0)
            Print("For 'chronarray front':", []);
        foreach (FrontMethod method in forFronts)
            Print(Heading(method.Name, method.Summary, method.Source), method.Settings);
        Console.Out.WriteLine("Change a setting with --set NAME=VALUE.");
        return ExitStatus.Done;
    }
}
