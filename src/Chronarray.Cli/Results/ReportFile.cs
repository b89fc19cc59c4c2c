using Chronarray.Cli.Output;
using Chronarray.Reports.Pages;

namespace Chronarray.Cli.Results;

/// <summary>A command's report in a folder that other commands may share, which all want the same name.</summary>
/// <param name="command">The command, which the report names as its maker.</param>
/// <param name="spareName">The name that it takes where the usual one is another's.</param>
/// <param name="isOlderOwn">Knows the command's reports from before they named their maker, by folder and head.</param>
internal sealed class ReportFile(string command, string spareName, Func<string, string, bool> isOlderOwn)
{
    public const string UsualName = "report.html";

    /// <summary>Those of the two names that hold a report of this command.</summary>
    public IEnumerable<string> OwnNames(string folder) =>
        new[] { UsualName, spareName }.Where(name => IsOwn(folder, name));

    public string NameIn(string folder) =>
        Path.Exists(Path.Combine(folder, UsualName)) && !IsOwn(folder, UsualName) ? spareName : UsualName;

    public OutputFile For(string folder, Report report) =>
        new(NameIn(folder), page => HtmlReport.Write(report, page, command));

    private bool IsOwn(string folder, string name)
    {
        string head = ExistingFile.ReadHead(Path.Combine(folder, name));
        return HtmlReport.CommandIn(head) is { } maker ? maker == command : isOlderOwn(folder, head);
    }
}
