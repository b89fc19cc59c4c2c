using System.Runtime.CompilerServices;
using Chronarray.Antennas;
using Chronarray.Cli.Display;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>
/// Most of a short run goes to compiling the SIMD kernels and the generic code, which can't be done ahead for an
/// unknown processor. So while the command line and its files are read, an idle core does part of the job on a toy, and
/// throws the result away.
/// </summary>
internal static class WarmUp
{
    private static Design Toy =>
        new([new Element { PositionWavelengths = 0, Duration = 0.5 }, new Element { PositionWavelengths = 0.7 }]);

    public static void Begin(string? command)
    {
        ThreadStart? toy = command switch
        {
            "analyze" => Analyze,
            "synthesize" or "serve" => Report,
            _ => null,
        };
        if (toy is not null && RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
            new Thread(toy) { IsBackground = true }.Start();
    }

    private static void Analyze()
    {
        Design design = Toy;
        ResultFile.ToJson(Analysis.Measure(design), design);
    }

    /// <summary>The main thread compiles the search as it goes, so this takes what comes after it.</summary>
    private static void Report()
    {
        var spec = new Spec
        {
            Array = new ArraySpec { Elements = 2 },
            Carrier = new BeamSpec { FnbwDeg = 90, SllDb = -20 },
            Sidebands = [new SidebandSpec { Harmonic = 1, LevelDb = -20 }],
        };
        Design design = Toy;
        var result = new SynthesisResult(spec, new SynthesisOptions(), design, Judge.Assess(design, spec));
        ResultFile.ToJson(result);
        HtmlReport.Write(DesignReport.Of(result), Stream.Null);
        SummaryView.Rehearse(DesignScreen.Of(result, closing: [], inDetail: false));
    }
}
