using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>One trial, measured. A value that it does not have is NaN.</summary>
internal sealed record BuiltOutcome(int FailedElements, bool IsSilent, double[] Figures, double[] Reached, bool[] Fails)
{
    public bool Meets => !IsSilent && !Fails.Contains(true);
}

/// <summary>
/// Measures built arrays with the exact evaluator, but only for the figures and limits that are reported. Threads may
/// share it.
/// </summary>
internal sealed class BuiltGauge
{
    /// <summary>The first format's figures. On a line they keep their places, and later ones follow them.</summary>
    private static readonly string[] FirstKeys =
    [
        "peak_deg",
        "fnbw_deg",
        "hpbw_deg",
        "sll_db",
        "sbl_db_1",
        "sbl_db_2",
        "sbl_db_3",
        "sideband_loss_percent",
        "directivity_dbi",
        "peak_change_db",
        "drr",
    ];

    /// <summary>A trial's highest sideband is taken over the unwanted harmonics alone.</summary>
    private static readonly ReportedFigure WorstUnwanted = new(
        "spurious_db",
        "Worst unwanted harmonic",
        "dB",
        figures => figures.HighestSidebandDb
    );

    private readonly Design _drawn;
    private readonly DesignTask? _task;
    private readonly Aim _aim;

    /// <summary>The harmonics that carry no beam; null where their highest level is not reported.</summary>
    private readonly HarmonicRun? _unwanted;

    /// <exception cref="InputException">The design radiates nothing, or its subarrays are not the spec's.</exception>
    public BuiltGauge(Design design, Spec? spec)
    {
        ExactPatterns drawn = spec is null ? ExactPatterns.WithoutASpec(design) : new(design, spec.Main.Harmonic);
        MainHarmonic = drawn.MainHarmonic;
        if (!drawn.Radiates && MainHarmonic != 0)
        {
            throw new InputException(
                $"Harmonic {MainHarmonic}, which the spec has for its main beam, radiates nothing even without errors. "
                    + "Check the harmonic under [main], and that the switches move."
            );
        }

        if (!drawn.Radiates)
        {
            throw new InputException(
                "The carrier radiates nothing even without errors. "
                    + "Give some element an amplitude and a duration above 0."
            );
        }

        if (spec is not null && !HardwareCheck.HasTheSubarrays(design, spec))
        {
            throw new InputException(
                $"The design has subarrays {string.Join(", ", design.Subarrays)}, "
                    + $"but the spec asks for {spec.Array.Subarrays}, numbered from 1. "
                    + "Give the spec that it was made for."
            );
        }

        _drawn = design;
        _task = spec is null ? null : DesignTask.Of(spec);
        Limits = _task?.Requirements ?? [];

        double drawnPeak = drawn.MainPeak;
        var peakChange = new ReportedFigure("peak_change_db", "Change of the peak", "dB", figures =>
            Units.Db(figures.PeakField, drawnPeak)
        );
        _aim = spec?.Main.Aim ?? default;
        Figures asDrawn = Analysis.MeasureBriefly(drawn, _aim.AngleDeg, _aim.PhiDeg);
        IEnumerable<ReportedFigure> meaningful = spec?.Main.Shape is null
            ? PeakFigures.InViewOf(asDrawn)
            : ReportedFigure.All.Where(figure => !figure.IsOfAPencil);
        Figures =
        [
            .. meaningful.Append(peakChange).OrderBy(figure => design.View == ArrayView.Line ? PlaceOf(figure) : 0),
        ];

        // Searching all the harmonics of every trial is slow, so a plain carrier beam is spared it.
        if (MainHarmonic != 0 || !design.IsPlain || spec?.Spurious is not null)
        {
            _unwanted = spec is null ? HarmonicRun.AllBut([MainHarmonic]) : Measurand.Spurious(spec).Run;
            Figures = [.. Figures, WorstUnwanted];
        }

        BandPaths = BandPath.Of(drawn, spec, MainHarmonic == 0 ? [0, 1, -1] : BesideASideband(drawn, _unwanted!));
    }

    public int MainHarmonic { get; }

    /// <summary>The patterns whose spread by angle is worth keeping.</summary>
    public BandPath[] BandPaths { get; }

    public IReadOnlyList<ReportedFigure> Figures { get; }

    /// <summary>
    /// The limits on the patterns and powers. Those on how a design is drawn, which no built array matches, are not
    /// among them.
    /// </summary>
    public IReadOnlyList<Requirement> Limits { get; }

    /// <summary>The limits' names, with a number after any that repeats.</summary>
    public IEnumerable<string> LimitNames()
    {
        Dictionary<string, int> uses = [];
        foreach (Requirement limit in Limits)
        {
            int use = uses.GetValueOrDefault(limit.Id) + 1;
            uses[limit.Id] = use;
            yield return use == 1 ? limit.Id : $"{limit.Id} ({use})";
        }
    }

    /// <summary>The outcome, and the evaluator with the patterns that it took.</summary>
    public (BuiltOutcome Outcome, ExactPatterns Patterns) Measure(BuiltArray built)
    {
        var patterns = new ExactPatterns(built.Design, MainHarmonic, _drawn);
        ExactFigures? exact = _task is null ? null : new ExactFigures(patterns, _task);
        double[] reached = new double[Limits.Count];
        bool[] fails = new bool[Limits.Count];
        foreach ((int i, Requirement limit) in Limits.Index())
        {
            // Ports that radiate nothing would meet every cap.
            bool radiates = patterns.Part(limit.Measurand.Subarray).Radiates;
            reached[i] = radiates ? exact!.ValueOf(limit.Measurand) : double.NaN;
            fails[i] = !radiates || limit.IsBrokenBy(reached[i]);
        }

        var outcome = new BuiltOutcome(built.FailedElements, !patterns.Radiates, FiguresOf(patterns), reached, fails);
        return (outcome, patterns);
    }

    private static int[] BesideASideband(ExactPatterns drawn, HarmonicRun unwanted)
    {
        int[] harmonics = [drawn.MainHarmonic, -drawn.MainHarmonic, 0, drawn.HighestOf(unwanted).Harmonic ?? 0];
        return [.. harmonics.Distinct()];
    }

    private static int PlaceOf(ReportedFigure figure)
    {
        int place = Array.IndexOf(FirstKeys, figure.Key);
        return place >= 0 ? place : FirstKeys.Length;
    }

    private double[] FiguresOf(ExactPatterns patterns)
    {
        if (!patterns.Radiates)
            return [.. Figures.Select(_ => double.NaN)];

        // A failed element has no amplitude, and the ratio is that of the rest.
        double[] working = [.. patterns.Design.Elements.Select(e => e.Amplitude).Where(amplitude => amplitude > 0)];

        Figures measured = Analysis.MeasureBriefly(patterns, _aim.AngleDeg, _aim.PhiDeg) with
        {
            Drr = working.Max() / working.Min(),
        };
        if (_unwanted is not null)
            measured = measured with { HighestSidebandDb = patterns.LevelDb(patterns.HighestOf(_unwanted).Field) };
        return [.. Figures.Select(figure => figure.Read(measured) ?? double.NaN)];
    }
}
