namespace Chronarray.Cli;

/// <summary>The specs of the examples folder, carried inside the tool.</summary>
internal static class BuiltInExamples
{
    private const string Extension = ".toml";

    /// <summary>The starter first, then the rest by name.</summary>
    public static string[] Names =>
        [
            .. typeof(BuiltInExamples)
                .Assembly.GetManifestResourceNames()
                .Where(resource => resource.EndsWith(Extension, StringComparison.Ordinal))
                .Select(resource => resource[..^Extension.Length])
                .OrderBy(name => name == "starter" ? "" : name, StringComparer.Ordinal),
        ];

    public static string TextOf(string name)
    {
        using var reader = new StreamReader(
            typeof(BuiltInExamples).Assembly.GetManifestResourceStream(name + Extension)!
        );
        return reader.ReadToEnd();
    }
}
