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
    private const int LongestTitle = 200;
    private const double FinestStepDeg = 0.01;
    private const double CoarsestStepDeg = 30;
    private const double RoundingDeg = 1e-9;

    /// <summary>Frequencies that differ by a smaller share are one frequency, written in two units.</summary>
    private const double FrequencyRounding = 1e-12;

    private readonly Spec? _spec;
    private readonly List<string> _notes = [];
    private ClockedDesign? _clocked;

    public ExportJob(Design design, ExportOptions options)
    {
        _spec = options.Spec;
        if (_spec is not null)
            SpecValidator.Validate(_spec);

        Hardware hardware = _spec?.Hardware ?? design.Hardware;
        double? carrierHz = Agreed(hardware.CarrierHz, design.Hardware.CarrierHz, "carrier");
        double? modulationHz = Agreed(hardware.ModulationHz, design.Hardware.ModulationHz, "modulation");
        Design = design.On(hardware with { CarrierHz = carrierHz, ModulationHz = modulationHz });
        Harmonics = CheckedHarmonics(options.Harmonics.Count > 0 ? options.Harmonics : UsualHarmonicsOf(_spec));
        StepDeg = options.StepDeg is { } stepDeg ? CheckedStep(stepDeg) : null;
        Figures = Analysis.Measure(Design, AimDeg);
        if ((options.ClockTicks ?? _spec?.Switching.ClockTicks) is not { } ticks)
            return;

        ClockedDesign clocked = Adopt(ClockedDesign.On(ticks, Design, Figures, AimDeg));
        StatedSchedule = clocked.Schedule;
        Design = clocked.Schedule.Design;
        Figures = clocked.Figures;

        // The design is judged on the clock that it is exported for, even if the spec names another.
        if (_spec?.Switching.ClockTicks is not null)
            _spec = _spec with { Switching = _spec.Switching with { ClockTicks = ticks } };
    }

    /// <summary>On its hardware, and on the ticks where a clock is stated.</summary>
    public Design Design { get; }

    public Figures Figures { get; }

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

    /// <summary>
    /// The spec's title on one line, without control characters. Each format still guards its own syntax.
    /// </summary>
    public string Title => Shortened(PlainText.Of(_spec?.Title ?? ""), LongestTitle);

    /// <summary>The opening comment of a file that holds the schedule.</summary>
    public IEnumerable<string> ScheduleComment => [.. Heading, Schedule.Summary, .. Clocked.Remarks];

    /// <summary>The opening comment of a file that holds <see cref="Design"/>.</summary>
    public IEnumerable<string> DesignComment => StatedSchedule is null ? Heading : ScheduleComment;

    private IEnumerable<string> Heading => Title.Length == 0 ? [Credit] : [Credit, $"Title: \"{Title}\""];

    private static string Credit => $"Written by Chronarray {ResultFile.ProductVersion}.";

    private ClockedDesign Clocked => _clocked ?? Adopt(ClockedDesign.Pick(Design, Figures, AimDeg));

    private double AimDeg => _spec?.Carrier.AngleDeg ?? 0;

    public void Note(string note)
    {
        if (!_notes.Contains(note))
            _notes.Add(note);
    }

    public Assessment? Assess() => _spec is null ? null : Judge.Assess(RoundedDesign ?? Design, _spec);

    private static string Shortened(string text, int longest) => text.Length > longest ? text[..longest] + "..." : text;

    /// <summary>A spec's ns and mm were converted with its own frequencies, so no option may change those.</summary>
    private static double? Agreed(double? statedHz, double? optionHz, string name)
    {
        if (statedHz is not { } stated || optionHz is not { } option)
            return statedHz ?? optionHz;
        if (Math.Abs(option - stated) <= FrequencyRounding * stated)
            return stated;
        throw new InputException(
            Invariant($"The {name} frequency is given twice, as {option:G12} Hz and in the spec as {stated:G12} Hz. ")
                + "Keep one."
        );
    }

    private static IEnumerable<int> UsualHarmonicsOf(Spec? spec) =>
        [
            .. Enumerable.Range(-HighestUsualHarmonic, (2 * HighestUsualHarmonic) + 1),
            .. spec?.Beams.Select(beam => beam.Harmonic) ?? [],
            .. spec?.Nulls.Select(sector => sector.Harmonic) ?? [],
        ];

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

    private static double CheckedStep(double stepDeg)
    {
        bool dividesTheCut = Math.Abs(Math.IEEERemainder(180, stepDeg)) < RoundingDeg;
        if (dividesTheCut && stepDeg is >= FinestStepDeg and <= CoarsestStepDeg)
            return stepDeg;
        throw new InputException(
            Invariant($"The step is {stepDeg} degrees, but must be from {FinestStepDeg} to {CoarsestStepDeg} ")
                + "and divide 180, as 0.25 does."
        );
    }

    private ClockedDesign Adopt(ClockedDesign clocked)
    {
        _notes.AddRange(clocked.Remarks);
        _clocked = clocked;
        return clocked;
    }
}
