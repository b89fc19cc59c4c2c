using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>A figure, and the place in the patterns where it is measured.</summary>
/// <param name="Figure">What is measured.</param>
/// <param name="Harmonic">The harmonic, with its sign; of a run of sidebands, the first.</param>
/// <param name="Subarray">The feed port whose own pattern is meant; null for all ports driven together.</param>
internal sealed record Measurand(Figure Figure, int Harmonic = 0, int? Subarray = null)
{
    /// <summary>For a beam's figure, that beam's place among the spec's beams, where the carrier is 0.</summary>
    public int Beam { get; init; }

    /// <summary>For sidebands, the last of the run.</summary>
    public int LastHarmonic { get; init; }

    /// <summary>For the spurious level, the harmonics that carry a beam.</summary>
    public ValueList<int> Skipped { get; init; } = ValueList<int>.Empty;

    public HarmonicRun Run => new(Harmonic, LastHarmonic, Skipped);

    /// <summary>For a sector, its edges.</summary>
    public Interval SectorDeg { get; init; }

    /// <summary>On the disc, what stands in place of those.</summary>
    public DirectionPatch? Patch { get; init; }

    /// <summary>What a limit on it is called in results.</summary>
    public string LimitName =>
        Figure.Scope switch
        {
            FigureScope.Array => Figure.LimitName,
            FigureScope.Sidebands when Figure.IsOfAllHarmonics => Figure.LimitName,
            FigureScope.Beam => $"{BeamName} {Figure.LimitName}",
            FigureScope.Sidebands => $"sideband {Harmonic}{Through}{OfSubarray}",
            FigureScope.Sector when Patch is not null => Invariant(
                $"null at {Patch.AngleDeg}, phi {Patch.PhiDeg}{OnHarmonic}{OfSubarray}"
            ),
            FigureScope.Sector => Invariant($"null {SectorDeg.Min}..{SectorDeg.Max}{OnHarmonic}{OfSubarray}"),
        };

    public string BeamName => $"harmonic {Harmonic}{OfSubarray}";

    private string OfSubarray => Subarray is { } port ? $" of subarray {port}" : "";

    private string OnHarmonic => Harmonic != 0 ? $" on harmonic {Harmonic}" : "";

    private string Through =>
        LastHarmonic switch
        {
            SidebandSpec.All => "-all",
            _ when LastHarmonic == Harmonic => "",
            _ => $"-{LastHarmonic}",
        };

    public static Measurand OfBeam(Figure figure, int index, BeamSpec beam) =>
        new(figure, beam.Harmonic, beam.Subarray) { Beam = index };

    public static Measurand Spurious(Spec spec)
    {
        var run = HarmonicRun.AllBut(spec.AllBeams.Select(beam => beam.Harmonic));
        return new Measurand(Figure.SpuriousLevel, run.First) { LastHarmonic = run.Last, Skipped = run.Skipped };
    }

    /// <summary>What a valid term of a goal names.</summary>
    public static Measurand Of(GoalTerm term, Spec spec)
    {
        var figure = Figure.Of(term.Figure);
        if (figure.Scope == FigureScope.Beam)
        {
            (int index, BeamSpec beam) = term.BeamsIn(spec)[0];
            return OfBeam(figure, index, beam);
        }

        if (figure.IsOfAllHarmonics)
            return figure == Figure.SpuriousLevel ? Spurious(spec) : new Measurand(figure);

        int sideband = Math.Abs(term.HarmonicIn(spec));
        return new Measurand(figure, sideband, term.Subarray) { LastHarmonic = sideband };
    }

    /// <summary>
    /// Whether a limit on this also limits another: it is the same, or a run of sidebands that holds the other.
    /// </summary>
    public bool Covers(Measurand other)
    {
        if (Figure.Scope != FigureScope.Sidebands)
            return this == other;

        bool holdsItsHarmonics = Harmonic <= other.Harmonic && LastHarmonic >= other.LastHarmonic;
        return Figure == other.Figure && Subarray == other.Subarray && holdsItsHarmonics;
    }
}
