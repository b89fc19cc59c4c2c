using System.Diagnostics;
using System.Text.Json;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests;

/// <summary>Runs programs that we didn't write. Where one is missing, the test is skipped with its name.</summary>
internal static class Outside
{
    /// <summary>Debian's modules are installed for this one alone.</summary>
    private const string Python = "/usr/bin/python3";

    private const string Remedy = ".ci/run lists the packages.";

    /// <summary>The path of a program, given by its path or by its name on the PATH.</summary>
    public static string Require(string program)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs {program}; {Remedy}");
        return path!;
    }

    /// <summary>Runs a program in the folder, whatever its exit status.</summary>
    public static ToolRun Try(ScratchFolder folder, string program, params string[] arguments)
    {
        using Process process = folder.Start([Require(program), .. arguments]);
        return Tool.Finish(process);
    }

    /// <summary>Runs a program that must succeed, and gives its standard output.</summary>
    public static string Run(ScratchFolder folder, string program, params string[] arguments) =>
        Succeeded(Try(folder, program, arguments));

    /// <summary>Runs Python in the folder, and gives its standard output. A missing module skips the test.</summary>
    public static string RunPython(ScratchFolder folder, params string[] arguments)
    {
        ToolRun run = Try(folder, Python, arguments);
        string? missing = run
            .Error.Split('\n')
            .FirstOrDefault(line => line.StartsWith("ModuleNotFoundError", StringComparison.Ordinal));
        Assert.SkipWhen(missing is not null, $"{missing}; {Remedy}");
        return Succeeded(run);
    }

    /// <summary>Runs a script of the test project on a JSON file that holds the question, and reads the JSON that it prints.</summary>
    public static T AskPython<T>(string script, object question)
    {
        using var folder = new ScratchFolder();
        string questionPath = folder.Write("question.json", JsonSerializer.Serialize(question));
        string answer = RunPython(folder, Path.Combine(AppContext.BaseDirectory, script), questionPath);
        return JsonSerializer.Deserialize<T>(answer)!;
    }

    private static string Succeeded(ToolRun run)
    {
        Assert.True(run.Status == 0, run.Out + run.Error);
        return run.Out;
    }
}
