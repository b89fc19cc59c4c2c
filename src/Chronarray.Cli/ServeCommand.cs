using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Chronarray.Workbench;

namespace Chronarray.Cli;

internal sealed class ServeCommand : Command
{
    public const string Examples = """
          chronarray serve
          chronarray serve --port 9000 --open
        """;

    private const string WorkbenchSwitch = "Chronarray.HasWorkbench";

    private readonly Option<string> _port = new("--port")
    {
        HelpName = "N",
        Description = "The port on this machine; 0 takes any free one. Default: 8642, or the next that is free.",
    };
    private readonly Option<bool> _open = new("--open") { Description = "Open the page in the default browser." };

    public ServeCommand()
        : base("serve", "Open a workbench for the browser, on this machine only.")
    {
        Add(_port);
        Add(_open);
        SetAction(Run);
    }

    /// <summary>False in the installed tool's native programs, so that the compiler leaves the web server out.</summary>
    [FeatureSwitchDefinition(WorkbenchSwitch)]
    private static bool HasWorkbench => !AppContext.TryGetSwitch(WorkbenchSwitch, out bool isOn) || isOn;

    private static void OpenInBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Terminal.Tell("note: No browser could be started. Open the address yourself.");
        }
    }

    private int Run(ParseResult parsed)
    {
        if (!HasWorkbench)
            throw new InputException("This part of the installed tool has no workbench. Run: chronarray serve");

        long? port = parsed.WholeNumber(_port, 0, long.MaxValue);
        if (port > ushort.MaxValue)
            throw new InputException($"--port is {port}, but must be from 0 to {ushort.MaxValue}.");

        using var interruption = new Interruption();
        Example[] examples =
        [
            .. BuiltInExamples.Names.Select(name => new Example(
                name,
                BuiltInExamples.TextOf(name),
                BuiltInExamples.IsBenchmark(name)
            )),
        ];
        using var server = WorkbenchServer.Start((int?)port, examples);
        Terminal.Print($"The workbench is at {server.Address}");
        Terminal.Tell("Ctrl+C ends it. The browser keeps your spec and your runs.");
        if (parsed.GetValue(_open))
            OpenInBrowser(server.Address);
        interruption.Token.WaitHandle.WaitOne();
        return ExitStatus.Done;
    }
}
