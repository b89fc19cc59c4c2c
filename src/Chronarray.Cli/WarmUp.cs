using System.Runtime.CompilerServices;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>
/// Most of a short run goes to compiling the SIMD kernels and the generic code, which can't be done ahead for an unknown processor.
/// So while the command line and its files are read, an idle core does the same job on a toy, and throws the result away.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string? command)
    {
        ThreadStart? toy = command switch { "analyze" => Analyze, "synthesize" or "serve" => Synthesize, _ => null };
        if (toy is not null && RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
            new Thread(toy) { IsBackground = true }.Start();
    }

    private static void Analyze()
    {
        var design = new Design([new Element { PositionWavelengths = 0, Duration = 0.5 }, new Element { PositionWavelengths = 0.7 }]);
        ResultFile.ToJson(Analysis.Measure(design), design);
    }

    private static void Synthesize()
    {
        var spec = new Spec { Array = new ArraySpec { Elements = 4 }, Carrier = new BeamSpec { FnbwDeg = 90, SllDb = -20 }, Sidebands = [new SidebandSpec { Harmonic = 1, LevelDb = -20 }] };
        SynthesisResult result = Synthesizer.Run(spec, new SynthesisOptions { Threads = 1, Evaluations = 100 });
        ResultFile.ToJson(result);
        HtmlReport.Write(DesignReport.Of(result), Stream.Null);
    }
}
