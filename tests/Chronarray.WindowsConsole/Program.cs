using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Chronarray.WindowsConsole;

/// <summary>
/// Runs a program on a new console with a legacy code page, and records what a person would see.
/// <para>Usage: RECORD STEP... -- PROGRAM ARGUMENT...</para>
/// <para>
/// The steps are taken in order: <c>start</c> the program, <c>await=FILE</c> until it exists, <c>hold=FILE</c> open as
/// Excel does, and <c>press=c</c> or <c>press=break</c> with Ctrl.
/// </para>
/// </summary>
internal static class Program
{
    private const string OnOwnConsole = "--on-own-console";
    private const uint UnitedStatesCodePage = 437;
    private const int PollMs = 20;

    private static int Main(string[] args)
    {
        if (args is [OnOwnConsole, string record, .. string[] rest])
        {
            int divider = Array.IndexOf(rest, "--");
            File.WriteAllText(record, Run(steps: rest[..divider], command: rest[(divider + 1)..]).ToJsonString());
            return 0;
        }

        var again = new ProcessStartInfo(Environment.ProcessPath!, [OnOwnConsole, .. args]) { CreateNoWindow = true };
        using Process inner = Process.Start(again)!;
        inner.WaitForExit();
        return inner.ExitCode;
    }

    private static JsonObject Run(string[] steps, string[] command)
    {
        Kernel.SetCodePage(UnitedStatesCodePage);
        using var program = new Process { StartInfo = new ProcessStartInfo(command[0], command[1..]) };
        List<FileStream> held = [];
        foreach (string step in steps)
        {
            switch (step.Split('=', 2))
            {
                case ["start"]:
                    program.Start();
                    break;
                case ["await", string path]:
                    while (!File.Exists(path) && !program.HasExited)
                        Thread.Sleep(PollMs);
                    break;
                case ["hold", string path]:
                    held.Add(new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read));
                    break;
                case ["press", "c"]:
                    Kernel.Deliver(Kernel.CtrlC, program);
                    break;
                case ["press", "break"]:
                    Kernel.Deliver(Kernel.CtrlBreak, program);
                    break;
                default:
                    throw new ArgumentException($"{step} is not a step.", nameof(steps));
            }
        }

        program.WaitForExit();
        held.ForEach(file => file.Dispose());
        return new JsonObject
        {
            ["status"] = program.ExitCode,
            ["code_page"] = Kernel.GetConsoleOutputCP(),
            ["screen"] = Kernel.ReadScreen(),
        };
    }
}
