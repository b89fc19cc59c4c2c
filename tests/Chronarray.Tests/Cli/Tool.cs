using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

internal sealed record ToolRun(int Status, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    /// <summary>The output on one line, so that a sentence is found wherever it wraps.</summary>
    public string Unwrapped => Out.ReplaceLineEndings(" ");
}

/// <summary>Runs the real program in a scratch folder.</summary>
internal static class Tool
{
    public static string[] Command =>
        [
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "Chronarray.Cli.dll"),
        ];

    public static ToolRun Run(this ScratchFolder folder, string arguments)
    {
        using Process process = folder.Start([
            .. Command,
            .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        return Finish(process);
    }

    public static Process Start(this ScratchFolder folder, string[] command) =>
        Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,
            }
        )!;

    public static ToolRun Finish(Process process)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();

        // Only a guard against a hang; no test depends on speed.
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            process.Kill();
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output.Result, error.Result);
    }
}
