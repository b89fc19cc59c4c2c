using System.CommandLine;
using Chronarray.Cli.Display;
using Chronarray.Formats;
using Chronarray.Reports;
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
        Description = "The method to describe. Without it, they are listed.",
    };
    private readonly DetailsOption _details = new();

    public MethodsCommand()
        : base("methods", "List the methods, or give one's source and settings.")
    {
        Add(_name);
        Add(_details);
        SetAction(Run);
    }

    private static void Describe(string name, string summary, string source, IEnumerable<MethodSetting> settings) =>
        PrintSettings([$"{name}: {summary}", $"Source: {source}"], settings);

    private static void PrintSettings(string[] heading, IEnumerable<MethodSetting> settings)
    {
        List<SummaryRow> rows = [.. settings.Select(setting => new SummaryRow(NameOf(setting), setting.Description))];
        Array.ForEach(heading, Terminal.Print);
        SummaryView.Show(title: null, [new SummaryTable(["Setting", "Meaning"], rows)]);

        static string NameOf(MethodSetting setting) =>
            setting.Default is { } value ? Invariant($"{setting.Name}={value}") : setting.Name;
    }

    private static void ListNames()
    {
        IMethod auto = Methods.All.First(method => method is AutoMethod);
        IEnumerable<IMethod> others = Methods.All.Where(method => method != auto);
        List<SummaryRow> rows =
        [
            new("The default", $"{auto.Name}, which takes any spec and stops by itself"),
            Row("Population methods", others.OfType<PopulationMethod>().Select(method => method.Name)),
            Row("Other methods", others.Where(method => method is not PopulationMethod).Select(method => method.Name)),
            Row("For 'chronarray front'", FrontMethods.All.Select(method => method.Name)),
        ];
        SummaryView.Show(title: null, [new SummaryTable(["Kind", "Methods"], rows)]);
        Terminal.Print("For one method's source and settings, run: chronarray methods NAME");
        Terminal.Print($"For those of all, add {ScreenPart.DetailsFlag}.");

        static SummaryRow Row(string kind, IEnumerable<string> names) => new(kind, string.Join(", ", names));
    }

    private int Run(ParseResult parsed)
    {
        string? wanted = parsed.GetValue(_name);
        if (wanted is null && !parsed.GetValue(_details))
        {
            ListNames();
            return ExitStatus.Done;
        }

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
            Describe(method.Name, method.Summary, method.Source, method.Settings.Except(SpecCost.Settings));
        if (methods.Any(method => method is PopulationMethod))
            PrintSettings(["Every population method also has:"], SpecCost.Settings);
        foreach (FrontMethod method in forFronts)
            Describe($"{method.Name}, for 'chronarray front'", method.Summary, method.Source, method.Settings);
        Terminal.Print("Change a setting with --set NAME=VALUE.");
        return ExitStatus.Done;
    }
}
