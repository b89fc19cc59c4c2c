using System.CommandLine;

namespace Chronarray.Cli;

/// <summary>
/// --resume, of a command whose checkpoint describes its whole job. It may follow the command that began the run, or
/// stand before the run's folder, which then takes the place of the spec.
/// </summary>
internal sealed class ResumeOption : Option<bool>
{
    public ResumeOption()
        : base("--resume") =>
        Description =
            "Continue a run that was killed or interrupted. Add it to the same command, or give only the run's folder "
            + "in place of the spec. It never replaces a finished result.";

    /// <summary>The folder that is given in place of the spec, or else null.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="specPath">The argument that names the spec.</param>
    /// <param name="ofANewRun">The options that the folder's checkpoint settles.</param>
    public string? FolderIn(ParseResult parsed, Argument<string> specPath, Option[] ofANewRun)
    {
        string path = parsed.GetRequiredValue(specPath);
        Option? given = Array.Find(ofANewRun, option => parsed.Has(option));
        if (!parsed.GetValue(this) || File.Exists(path))
            return null;
        if (given is null)
            return path;

        return Directory.Exists(path)
            ? throw new InputException(
                $"--resume takes the whole run from its folder, so {given.Name} can't go with it. "
                    + "Leave one of them off."
            )
            : null;
    }
}
