using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>
/// A steering table: a design for each angle of a scan. All have the same positions, amplitudes, phases and subarrays,
/// so the hardware changes beam by its switches' timing alone.
/// </summary>
public sealed class Codebook
{
    internal Codebook(Spec spec, IEnumerable<(ScanAim Aim, Design Design)> designs)
    {
        Spec = spec;
        Scan = new Scan(spec);
        Entries = [.. designs.Select((entry, number) => new CodebookEntry(Scan, number, entry.Aim, entry.Design))];
    }

    /// <summary>What was asked, with the beam at the angle that the spec itself gave.</summary>
    public Spec Spec { get; }

    /// <summary>The entries, in the order of the angles asked for. There is at least one.</summary>
    public IReadOnlyList<CodebookEntry> Entries { get; }

    /// <summary>The harmonic whose beam moves.</summary>
    public int Harmonic => Scan.Beam.Harmonic;

    /// <summary>Whether every limit holds in every entry.</summary>
    public bool Holds => Entries.All(entry => entry.Assessment.Holds);

    /// <summary>The seed of the search.</summary>
    public long Seed { get; internal init; }

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>How many candidates the search evaluated.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    internal Scan Scan { get; }

    /// <summary>The entries by rising margin, after any that break a hard limit.</summary>
    internal IEnumerable<CodebookEntry> WorstFirst =>
        Entries.OrderBy(entry => (entry.Assessment.Broken.Count == 0, entry.Assessment.MarginDb ?? 0));
}

/// <summary>One beam of a codebook.</summary>
public sealed class CodebookEntry
{
    private readonly int _beamIndex;
    private readonly Lazy<Assessment> _assessment;

    internal CodebookEntry(Scan scan, int number, ScanAim aim, Design design)
    {
        Number = number;
        Aim = aim;
        Spec = scan.At(aim);
        Design = design.On(Spec.Hardware);
        _beamIndex = scan.BeamIndex;
        _assessment = new(() => Judge.Assess(new Verdict(Design, Spec)));
    }

    /// <summary>Its place in the codebook, from 0: the value that selects it in a controller.</summary>
    public int Number { get; }

    /// <summary>Where its beam points: from broadside, or round the horizon as an azimuth.</summary>
    public double AngleDeg => Aim.AngleDeg;

    /// <summary>On the disc, which way its beam leans, from the x axis; else null.</summary>
    public double? PhiDeg => Spec.View == ArrayView.Disc ? Aim.PhiDeg : null;

    /// <summary>The codebook's spec, with the beam moved there.</summary>
    public Spec Spec { get; }

    /// <summary>The whole design, on the spec's hardware.</summary>
    public Design Design { get; }

    /// <summary>Its exact figures and margins against <see cref="Spec"/>, measured when first asked for.</summary>
    public Assessment Assessment => _assessment.Value;

    /// <summary>The moved beam, as measured; null when a subarray is missing or silent.</summary>
    public BeamResult? Beam => Assessment.Beams.ElementAtOrDefault(_beamIndex);

    internal ScanAim Aim { get; }
}
