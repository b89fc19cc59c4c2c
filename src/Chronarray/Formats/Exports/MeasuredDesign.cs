using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats.Exports;

/// <summary>A figure as a note on rounding names it.</summary>
internal readonly record struct NamedFigure(string Name, double? Value, string Unit)
{
    public bool IsLevel => Unit == "dB";

    /// <summary>Whether it is an angle that is the same after a whole turn.</summary>
    public bool Wraps { get; init; }
}

/// <summary>A design with its figures on its main harmonic, and those of them that rounding is judged by.</summary>
internal sealed class MeasuredDesign
{
    /// <summary>Nearer broadside than this, φ swings widely while the beam hardly moves.</summary>
    private const double LeastLeanDeg = 0.5;

    private readonly Spec? _spec;
    private readonly int _steeredBeam;

    /// <summary>Each of the spec's beams; none unless one is steered or shaped, and the design has them all.</summary>
    private readonly BeamResult[] _beams = [];

    private MeasuredDesign(ExactPatterns patterns, Spec? spec, int steeredBeam)
    {
        _spec = spec;
        _steeredBeam = steeredBeam;
        Design = patterns.Design;
        Figures = Analysis.Measure(patterns, _ => spec?.Main.Aim ?? default, harmonics: []) with
        {
            IsPencil = spec?.Main.Shape is null,
        };
        SpuriousDb = spec is null
            ? Figures.HighestSidebandDb
            : patterns.LevelDb(patterns.HighestOf(Measurand.Spurious(spec).Run).Field);
        bool needsBeams = steeredBeam > 0 || ShapedBeams.Any();
        if (needsBeams && new Verdict(Design, spec!) is { IsMeasured: true } verdict)
            _beams = [.. spec!.AllBeams.Select((_, index) => verdict.Figures.Beam(index))];
    }

    public Design Design { get; }

    public Figures Figures { get; }

    /// <summary>The highest level of any harmonic that carries no beam.</summary>
    public double SpuriousDb { get; }

    public int MainHarmonic => Figures.MainHarmonic;

    /// <summary>Whether it is one pulse of an on-off switch, with its beam on the carrier.</summary>
    public bool IsPlainOnTheCarrier => Design.IsPlain && MainHarmonic == 0;

    public IEnumerable<NamedFigure> Watched
    {
        get
        {
            if (Figures.IsPencil)
                yield return new("the sidelobe level", Figures.SllDb, "dB");
            foreach (NamedFigure figure in ShapedBeams.SelectMany(FiguresOfShape))
                yield return figure;

            foreach ((int sideband, double levelDb) in Figures.SblDb.OrderBy(level => level.Key))
            {
                if (sideband != Math.Abs(MainHarmonic))
                    yield return new($"sideband {sideband}", levelDb, "dB");
            }

            if (!IsPlainOnTheCarrier)
            {
                yield return new("the highest unwanted harmonic", SpuriousDb, "dB");
                yield return new("the array gain", Figures.ArrayGainDb, "dB");
            }

            yield return new("the directivity", Figures.DirectivityDbi, "dB");
            if (!IsPlainOnTheCarrier && Figures.IsPencil)
            {
                foreach (NamedFigure angle in Angles("the peak's", Figures.PeakDeg, Figures.PeakPhiDeg))
                    yield return angle;
            }

            if (Figures.IsPencil)
                yield return new("the null width", Figures.FnbwDeg, "degrees");
            if (Figures.IsPencil && Design.View == ArrayView.Disc)
                yield return new("the null width in y", Figures.FnbwYDeg, "degrees");
            yield return new("the sideband loss", Figures.SidebandLossPercent, "%");
            if (_steeredBeam > 0)
            {
                BeamResult? steered = _beams.ElementAtOrDefault(_steeredBeam);
                yield return new("the steered beam's sidelobes", steered?.SllDb, "dB");
                yield return new("the steered beam's gain", steered?.ArrayGainDb, "dB");
                foreach (NamedFigure angle in Angles("the steered beam's", steered?.PeakDeg, steered?.PeakPhiDeg))
                    yield return angle;
            }
        }
    }

    private IEnumerable<(int Index, BeamSpec Beam)> ShapedBeams =>
        (_spec?.AllBeams ?? []).Index().Where(pair => pair.Item.Shape is not null);

    /// <param name="design">The design, on its hardware.</param>
    /// <param name="spec">Names the main harmonic. Without one it is the carrier, if the design has any.</param>
    /// <param name="steeredBeam">Which of the spec's beams a codebook moves; 0 is the main one.</param>
    /// <exception cref="InputException">The main harmonic radiates nothing.</exception>
    public static MeasuredDesign Of(Design design, Spec? spec, int steeredBeam = 0) =>
        new(
            spec is null ? ExactPatterns.WithoutASpec(design) : new ExactPatterns(design, spec.Main.Harmonic),
            spec,
            steeredBeam
        );

    /// <summary>Another design on this one's main harmonic, even if it has a stronger one.</summary>
    /// <exception cref="InputException">That harmonic radiates nothing.</exception>
    public MeasuredDesign MeasureAlike(Design other) =>
        new(new ExactPatterns(other, MainHarmonic), _spec, _steeredBeam);

    private IEnumerable<NamedFigure> FiguresOfShape((int Index, BeamSpec Beam) shaped)
    {
        BeamResult? measured = _beams.ElementAtOrDefault(shaped.Index);
        string name = shaped.Beam.Name;
        yield return shaped.Beam.HasProfile
            ? new($"the ripple of {name}", measured?.RippleDb, "dB")
            : new($"the null of {name}", measured?.DepthDb, "dB");
        yield return new($"the sidelobes of {name}", measured?.SllDb, "dB");
    }

    private IEnumerable<NamedFigure> Angles(string owner, double? angleDeg, double? phiDeg)
    {
        yield return new($"{owner} angle", angleDeg, "degrees") { Wraps = Design.View == ArrayView.Horizon };
        if (Design.View == ArrayView.Disc)
            yield return new($"{owner} phi", angleDeg < LeastLeanDeg ? null : phiDeg, "degrees") { Wraps = true };
    }
}
