using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>A command's design file, with the options that say how to read it.</summary>
internal sealed class DesignArgument
{
    private readonly Argument<string> _path = new("DESIGN") { Description = "The design, a CSV file with a row for each element." };

    public void AddTo(Command command) => command.Add(_path);

    /// <summary>What messages call the file.</summary>
    public string Name(ParseResult parsed) => parsed.GetRequiredValue(_path);

    /// <summary>The design, on the spec's hardware.</summary>
    public Design Read(ParseResult parsed, Spec? spec) => DesignFile.Read(Name(parsed)).On(spec?.Hardware ?? Hardware.Ideal);
}
