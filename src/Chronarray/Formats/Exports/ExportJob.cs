using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>What the formats of one export share: the checked options, the design, its schedule and the notes.</summary>
internal sealed class ExportJob
{
    private const int UsualHarmonics = 3,
        LongestTitle = 200;

    private readonly Spec? _spec;
    private readonly List<string> _notes = [];
    private Clocking? _clocking;

    public ExportJob(Design design, ExportOptions options)
    {
        _spec = options.Spec;
        if (_spec is not null)
            SpecValidator.Validate(_spec);
        Hardware hardware = _spec?.Hardware ?? design.Hardware;
        Design = design.On(
            hardware with
            {
                CarrierHz = Agreed(hardware.CarrierHz, design.Hardware.CarrierHz, "carrier"),
                ModulationHz = Agreed(hardware.ModulationHz, design.Hardware.ModulationHz, "modulation"),
            }
        );
        Harmonics = Checked(options.Harmonics.Count > 0 ? options.Harmonics : UsualHarmonicsOf(_spec));
        StepDeg =
            options.StepDeg is not { } step
            || (step is >= 0.01 and <= 30 && Math.Abs(Math.IEEERemainder(180, step)) < 1e-9)
                ? options.StepDeg
                : throw new InputException(
                    Invariant($"The step is {step} degrees, but must be from 0.01 to 30 and divide 180, as 0.25 does.")
                );
        Figures = Analysis.Measure(Design, AimDeg);
        if ((options.ClockTicks ?? _spec?.Switching.ClockTicks) is { } ticks)
        {
            Adopt(Clocking.On(ticks, Design, Figures, AimDeg));
            (Design, Figures, StatedSchedule) = (Clocking.Schedule.Design, Clocking.Figures, Clocking.Schedule);
            _spec = _spec?.Switching.ClockTicks is null
                ? _spec
                : _spec with
                {
                    Switching = _spec.Switching with { ClockTicks = ticks },
                };
        }
    }

    /// <summary>On its hardware, and on the ticks where a clock is stated.</summary>
    public Design Design { get; }

    public Figures Figures { get; }

    public int[] Harmonics { get; }

    public double? StepDeg { get; }

    /// <summary>Null unless the spec or an option states a clock.</summary>
    public Schedule? StatedSchedule { get; }

    /// <summary>On the stated clock, or else on one that is picked when first needed.</summary>
    public Schedule Schedule => Clocking.Schedule;

    /// <summary>Null unless some format was given a rounded design.</summary>
    public Design? RoundedDesign => _clocking is { Schedule.IsRounded: true } ? Schedule.Design : null;

    public HarmonicTables Tables => field ??= new HarmonicTables(this);

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The spec's title on one line, without control characters. Each format still guards its own syntax.</summary>
    public string Title => Shortened(PlainText.Of(_spec?.Title ?? ""), LongestTitle);

    /// <summary>The opening comment of a file that holds the schedule.</summary>
    public IEnumerable<string> ScheduleComment => [.. Heading, Schedule.Summary, .. Clocking.Remarks];

    /// <summary>The opening comment of a file that holds <see cref="Design"/>.</summary>
    public IEnumerable<string> DesignComment => StatedSchedule is null ? Heading : ScheduleComment;

    private IEnumerable<string> Heading => Title.Length == 0 ? [Credit] : [Credit, $"Title: \"{Title}\""];

    private static string Credit => $"Written by Chronarray {ResultFile.ProductVersion}.";

    private Clocking Clocking => _clocking ?? Adopt(Clocking.Pick(Design, Figures, AimDeg));

    private double AimDeg => _spec?.Carrier.AngleDeg ?? 0;

    public void Note(string note)
    {
        if (!_notes.Contains(note))
            _notes.Add(note);
    }

    public Assessment? Assess() => _spec is null ? null : Judge.Assess(RoundedDesign ?? Design, _spec);

    private static string Shortened(string text, int longest) => text.Length > longest ? text[..longest] + "..." : text;

    /// <summary>A spec's times in ns and lengths in mm were converted with its own frequencies, so no option may change them.</summary>
    private static double? Agreed(double? statedHz, double? optionHz, string name) =>
        statedHz is { } stated && optionHz is { } option && !(Math.Abs(option - stated) <= 1e-12 * stated)
            ? throw new InputException(
                Invariant(
                    $"The {name} frequency is given twice, as {option:G12} Hz and in the spec as {stated:G12} Hz. Keep one."
                )
            )
            : statedHz ?? optionHz;

    private static IEnumerable<int> UsualHarmonicsOf(Spec? spec) =>
        [
            .. Enumerable.Range(-UsualHarmonics, (2 * UsualHarmonics) + 1),
            .. spec?.Beams.Select(beam => beam.Harmonic) ?? [],
            .. spec?.Nulls.Select(sector => sector.Harmonic) ?? [],
        ];

    private static int[] Checked(IEnumerable<int> harmonics) =>
        [
            .. harmonics
                .Distinct()
                .Order()
                .Select(m =>
                    m is >= -SizeLimits.Harmonic and <= SizeLimits.Harmonic
                        ? m
                        : throw new InputException(
                            $"Harmonic {m} is past the limit. Give harmonics from -{SizeLimits.Harmonic} to {SizeLimits.Harmonic}."
                        )
                ),
        ];

    private Clocking Adopt(Clocking clocking)
    {
        _notes.AddRange(clocking.Remarks);
        return _clocking = clocking;
    }
}
