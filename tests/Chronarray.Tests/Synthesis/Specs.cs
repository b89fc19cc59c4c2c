using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;

namespace Chronarray.Tests.Synthesis;

internal static class Specs
{
    /// <summary>A spec from TOML with semicolons for line breaks. After a bar may come a kind of <see cref="RealHardware"/>.</summary>
    public static Spec Of(string toml)
    {
        string[] parts = toml.Split('|');
        Spec spec = SpecFile.Parse(parts[0].Replace(';', '\n'));
        return parts.Length == 1 ? spec : spec with { Hardware = RealHardware.Of(parts[1], spec.Array.Elements) };
    }

    public static Spec Example(string name) =>
        SpecFile.Read(Path.Combine(AppContext.BaseDirectory, "examples", $"{name}.toml"));

    public static SynthesisResult Solve(Spec spec, SynthesisOptions? options = null) =>
        Synthesizer.Run(spec, options, TestContext.Current.CancellationToken);
}
