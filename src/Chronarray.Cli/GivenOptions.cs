using System.CommandLine;

namespace Chronarray.Cli;

/// <summary>Which options the user typed.</summary>
internal static class GivenOptions
{
    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The value of an option that only --resume DIR can do without.</summary>
    public static string Needed(this ParseResult parsed, Option<string> option, string example) =>
        parsed.GetValue(option) ?? throw new InputException($"Give {option.Name}, such as {option.Name} {example}.");
}
