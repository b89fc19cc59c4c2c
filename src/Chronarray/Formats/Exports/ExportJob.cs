using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// What the formats of one export share: the checked options, the design, its schedule and the notes.
/// </summary>
internal sealed class ExportJob
{
    private const int HighestUsualHarmonic = 3;
    private const double FinestStepDeg = 0.01;
    private const double CoarsestStepDeg = 30;
    private const double RoundingDeg = 1e-9;

    private readonly Spec? _spec;
    private readonly List<string> _notes = [];
    private ClockedDesign? _clocked;
    private string[] _clockRemarks = [];

    public ExportJob(Design design, ExportOptions options)
    {
        _spec = options.Spec;
        if (_spec is not null)
            SpecValidator.Validate(_spec);

        design = ExportTerms.OnItsHardware(design, _spec);
        StepDeg = options.StepDeg is { } stepDeg ? CheckedStep(stepDeg, design.View) : null;
        Measured = MeasuredDesign.Of(design, _spec);
        Harmonics = CheckedHarmonics(options.Harmonics.Count > 0 ? options.Harmonics : UsualHarmonics());
        if (_spec is null && MainHarmonic != 0)
        {
            Note(
                Invariant($"The design has no carrier, so its figures and levels are of harmonic {MainHarmonic}, ")
                    + "its strongest. For another, give a spec with a [main] table."
            );
        }

        if ((options.ClockTicks ?? _spec?.Switching.ClockTicks) is not { } ticks)
            return;

        ClockedDesign clocked = Adopt(ClockedDesign.On(ticks, Measured), firstRemarks: []);
        StatedSchedule = clocked.Schedule;
        Measured = clocked.Run;
        _spec = _spec is null ? null : ExportTerms.OnTheClock(_spec, ticks);
    }

    /// <summary>On its hardware, and on the ticks where a clock is stated.</summary>
    public MeasuredDesign Measured { get; }

    /// <inheritdoc cref="Measured"/>
    public Design Design => Measured.Design;

    public int MainHarmonic => Measured.MainHarmonic;

    public StateCodes Codes => field ??= new StateCodes([Design]);

    public int[] Harmonics { get; }

    public double? StepDeg { get; }

    /// <summary>Null unless the spec or an option states a clock.</summary>
    public Schedule? StatedSchedule { get; }

    /// <summary>On the stated clock, or else on one that is picked when first needed.</summary>
    public Schedule Schedule => Clocked.Schedule;

    /// <summary>Null unless some format was given a rounded design.</summary>
    public Design? RoundedDesign => _clocked is { Schedule.IsRounded: true } ? Schedule.Design : null;

    public HarmonicTables Tables => field ??= new HarmonicTables(this);

    public IReadOnlyList<string> Notes => _notes;

    public string Title => ExportTerms.TitleOf(_spec);

    /// <summary>The opening comment of a file that holds the schedule.</summary>
    public IEnumerable<string> ScheduleComment => [.. Heading, Schedule.Summary, .. _clockRemarks];

    /// <summary>The opening comment of a file that drives the switches.</summary>
    public IEnumerable<string> ControlComment =>
        Design.IsPlain ? ScheduleComment : [.. ScheduleComment, .. Codes.Legend];

    /// <summary>The opening comment of a file that holds <see cref="Design"/>.</summary>
    public IEnumerable<string> DesignComment => StatedSchedule is null ? Heading : ScheduleComment;

    private IEnumerable<string> Heading => ExportTerms.Heading(Title, MainHarmonic);

    private ClockedDesign Clocked => _clocked ?? PickAClock();

    public void Note(string note)
    {
        if (!_notes.Contains(note))
            _notes.Add(note);
    }

    public Assessment? Assess() => _spec is null ? null : Judge.Assess(RoundedDesign ?? Design, _spec);

    private static int[] CheckedHarmonics(IEnumerable<int> harmonics)
    {
        int[] sorted = [.. harmonics.Distinct().Order()];
        foreach (int harmonic in sorted)
        {
            if (harmonic is < -SizeLimits.Harmonic or > SizeLimits.Harmonic)
            {
                throw new InputException(
                    $"Harmonic {harmonic} is past the limit. "
                        + $"Give harmonics from -{SizeLimits.Harmonic} to {SizeLimits.Harmonic}."
                );
            }
        }

        return sorted;
    }

    private static double CheckedStep(double stepDeg, ArrayView view)
    {
        // A planar array's grid of θ must reach its own plane.
        int spanDeg = view == ArrayView.Line ? 180 : 90;
        bool dividesTheCut = Math.Abs(Math.IEEERemainder(spanDeg, stepDeg)) < RoundingDeg;
        if (dividesTheCut && stepDeg is >= FinestStepDeg and <= CoarsestStepDeg)
            return stepDeg;
        throw new InputException(
            Invariant($"The step is {stepDeg} degrees, but must be from {FinestStepDeg} to {CoarsestStepDeg} ")
                + $"and divide {spanDeg}, as 0.25 does."
        );
    }

    private IEnumerable<int> UsualHarmonics() =>
        [
            .. Enumerable.Range(-HighestUsualHarmonic, (2 * HighestUsualHarmonic) + 1),
            MainHarmonic,
            .. _spec?.Beams.Select(beam => beam.Harmonic) ?? [],
            .. _spec?.Nulls.Select(sector => sector.Harmonic) ?? [],
        ];

    private ClockedDesign PickAClock()
    {
        var picked = PickedClock.For([Measured]);
        return Adopt(picked.Designs[0], [picked.Remark("design")]);
    }

    private ClockedDesign Adopt(ClockedDesign clocked, string[] firstRemarks)
    {
        _clocked = clocked;
        _clockRemarks = [.. firstRemarks, .. clocked.Remarks];
        _notes.AddRange(_clockRemarks);
        return clocked;
    }
}
