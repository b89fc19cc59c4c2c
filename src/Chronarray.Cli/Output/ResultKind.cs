namespace Chronarray.Cli.Output;

/// <summary>
/// What an <see cref="OutputFolder"/> must know of one command's results: above all, how to tell an earlier one from
/// other files. Names are paths from the folder, with / between the parts.
/// </summary>
/// <param name="command">The command that writes them.</param>
internal abstract class ResultKind(string command)
{
    public string Command => command;

    /// <summary>Whether the work is done after the folder is opened. No other such run may use it meanwhile.</summary>
    public virtual bool RunsLong => false;

    /// <inheritdoc cref="ReplacementRule.ContinuesResults"/>
    public virtual bool ContinuesResults => false;

    /// <summary>Whether --force lets it replace files that are not its own.</summary>
    public virtual bool CanBeForced => true;

    /// <summary>The files of an earlier result in the folder. Some of them may be missing.</summary>
    public abstract IEnumerable<string> EarlierFiles(string folder);

    /// <summary>The names that a result may take, or that would pass for its own. Checked before the work.</summary>
    public virtual IEnumerable<string> ReservedNames(string folder) => [];

    /// <summary>The earlier files that agree with the new result, and so may stay beside it.</summary>
    public virtual IEnumerable<string> KeptFiles(string folder) => [];

    /// <summary>The files, with any that the kind adds to know them again.</summary>
    public virtual IReadOnlyList<OutputFile> WithRecord(string folder, IReadOnlyList<OutputFile> files) => files;

    /// <summary>A last word before anything changes, while no other command can write to the folder.</summary>
    /// <exception cref="InputException">The result must not be written there.</exception>
    public virtual void CheckFolder(string folder) { }
}
