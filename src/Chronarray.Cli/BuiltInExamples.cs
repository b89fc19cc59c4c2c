using System.Reflection;

namespace Chronarray.Cli;

/// <summary>The specs of the examples folder, carried inside the tool.</summary>
internal static class BuiltInExamples
{
    private const string Extension = ".toml";

    /// <summary>How the first line of a benchmark's file begins.</summary>
    private const string BenchmarkMark = "# Benchmark";

    /// <summary>The starter first, then the rest by name.</summary>
    public static string[] Names
    {
        get
        {
            IEnumerable<string> names = Tool.GetManifestResourceNames()
                .Where(resource => resource.EndsWith(Extension, StringComparison.Ordinal))
                .Select(resource => resource[..^Extension.Length]);
            return [.. names.OrderByDescending(name => name == "starter").ThenBy(name => name, StringComparer.Ordinal)];
        }
    }

    private static Assembly Tool => typeof(BuiltInExamples).Assembly;

    /// <summary>Whether it is there to compare with a paper, and not as a start for a design of one's own.</summary>
    public static bool IsBenchmark(string name) => TextOf(name).StartsWith(BenchmarkMark, StringComparison.Ordinal);

    public static string TextOf(string name)
    {
        using var reader = new StreamReader(Tool.GetManifestResourceStream(name + Extension)!);
        return reader.ReadToEnd();
    }
}
