using System.CommandLine;

namespace Chronarray.Cli.Output;

/// <summary>Lifts the part of the <see cref="ReplacementRule"/> that protects other files than inputs.</summary>
internal sealed class ForceOption : Option<bool>
{
    public ForceOption()
        : base("--force") =>
        Description = "Also replace files that are no earlier result of this command. An input is never replaced.";
}
