using System.CommandLine;
using Chronarray.Cli.Display;

namespace Chronarray.Cli;

/// <summary>The same flag on every command that leaves something out to fit the screen.</summary>
internal sealed class DetailsOption : Option<bool>
{
    public DetailsOption()
        : base(ScreenPart.DetailsFlag) => Description = "Print everything, and not only what fits on one screen.";
}
