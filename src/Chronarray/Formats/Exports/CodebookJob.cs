using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>What the formats of a codebook's export share: one clock, one table of codes, and the notes.</summary>
internal sealed class CodebookJob
{
    private readonly ClockedDesign[] _clocked;
    private readonly List<string> _clockRemarks = [];
    private readonly List<string> _notes = [];

    public CodebookJob(Codebook codebook, CodebookExportOptions options)
    {
        var frequencies = new Hardware { CarrierHz = options.CarrierHz, ModulationHz = options.ModulationHz };
        Hardware hardware = ExportTerms
            .OnItsHardware(codebook.Entries[0].Design.On(frequencies), codebook.Spec)
            .Hardware;
        MeasuredDesign[] given = EachEntry(codebook, entry =>
            MeasuredDesign.Of(entry.Design.On(hardware), entry.Spec, codebook.Scan.BeamIndex)
        );
        Spec spec = codebook.Spec;
        if ((options.ClockTicks ?? spec.Switching.ClockTicks) is { } ticks)
        {
            Schedule.CheckTicks(ticks);
            _clocked = EachEntry(codebook, entry => ClockedDesign.On(ticks, given[entry.Number]));
            spec = ExportTerms.OnTheClock(spec, ticks);
        }
        else
        {
            var picked = PickedClock.For(given);
            _clocked = picked.Designs;
            _clockRemarks.Add(picked.Remark("codebook"));
        }

        Schedules = [.. _clocked.Select(clocked => clocked.Schedule)];
        Codes = new StateCodes(Schedules.Select(schedule => schedule.Design));
        Codebook = new Codebook(spec, codebook.Entries.Select(entry => (entry.Aim, Schedules[entry.Number].Design)))
        {
            Seed = codebook.Seed,
            StopReason = codebook.StopReason,
            Evaluations = codebook.Evaluations,
            Elapsed = codebook.Elapsed,
        };
        _clockRemarks.AddRange(RoundingRemarks());
        _notes.AddRange(_clockRemarks);
    }

    /// <summary>On the clock's ticks.</summary>
    public Codebook Codebook { get; }

    /// <summary>By entry.</summary>
    public Schedule[] Schedules { get; }

    public StateCodes Codes { get; }

    /// <summary>The width of the beam-select input.</summary>
    public int SelectBits => StateCodes.BitsFor(Schedules.Length);

    public string Title => ExportTerms.TitleOf(Codebook.Spec);

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The opening comment of a file that drives the switches.</summary>
    public IEnumerable<string> Comment =>
        [
            .. ExportTerms.Heading(Title, Codebook.Spec.Main.Harmonic),
            Schedules[0].Summary,
            .. _clockRemarks,
            .. Codes.Legend,
            Invariant($"The beams, on harmonic {Codebook.Harmonic}:"),
            .. Codebook.Entries.Select(entry => $"  {entry.Number}: {AimOf(entry)}"),
        ];

    /// <summary>The coordinates of an entry's aim. They describe it; only its number names it.</summary>
    public static IEnumerable<(string Name, Func<CodebookEntry, double> Value)> Aims(Codebook codebook)
    {
        yield return ("angle_deg", entry => entry.AngleDeg);
        if (codebook.Spec.View == ArrayView.Disc)
            yield return ("phi_deg", entry => entry.Aim.PhiDeg);
    }

    public void Note(string note) => _notes.Add(note);

    private string AimOf(CodebookEntry entry) =>
        string.Join(", ", Aims(Codebook).Select(aim => Invariant($"{aim.Name} = {aim.Value(entry)}")));

    /// <summary>Puts the entry at fault before any error.</summary>
    private static T[] EachEntry<T>(Codebook codebook, Func<CodebookEntry, T> work)
    {
        List<T> results = [];
        try
        {
            foreach (CodebookEntry entry in codebook.Entries)
                results.Add(work(entry));
            return [.. results];
        }
        catch (InputException e)
        {
            throw new InputException($"Entry {results.Count}: {e.Message}", e);
        }
    }

    private IEnumerable<string> RoundingRemarks()
    {
        int rounded = Schedules.Count(schedule => schedule.IsRounded);
        if (rounded == 0)
            return [];

        IEnumerable<string> largestChanges = _clocked
            .SelectMany((clocked, entry) => clocked.Changes.Select(change => (Change: change, Entry: entry)))
            .GroupBy(found => found.Change.From.Name)
            .Select(ofAFigure => ofAFigure.MaxBy(found => found.Change.Size))
            .Select(largest => $"  {largest.Change}, in entry {largest.Entry}");
        return
        [
            $"Pulses are rounded to the {Schedules[0].Ticks} ticks in {rounded} of {Schedules.Length} entries. "
                + "With clock_ticks in the spec, the search puts them there.",
            "Where it changes each figure most, rounding takes:",
            .. largestChanges,
        ];
    }
}
