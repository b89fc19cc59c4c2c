using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// A table's keys in order. A value is a string, bool, double, <see cref="Interval"/>, list, tabulated
/// pattern, outline, or array of outlines.
/// </summary>
internal sealed class SpecOutline : List<KeyValuePair<string, object>>
{
    /// <summary>
    /// A spec in the keys of its file, from which both TOML and JSON are written. Defaults are spelt out, so that a
    /// record stands alone. Those of real hardware are left out, because stored checkpoints and studies know their spec
    /// by a hash of this text, and more keys would change it.
    /// </summary>
    public static SpecOutline Of(Spec spec) =>
        new()
        {
            { "title", spec.Title },
            { "frequency", FrequenciesOf(spec.Hardware) },
            { "array", Joined(SpecPlacement.Outline(spec.Array, spec.Hardware), Of(spec.Array)) },
            { "switching", Of(spec.Switching, spec.Hardware.Switch) },
            { "element", SpecElement.Outline(spec.Hardware) },
            { "carrier", spec.Main.Harmonic == 0 ? Of(spec.Main, harmonic: null, spec.CarrierIsWanted) : null },
            { "main", spec.Main.Harmonic == 0 ? null : Of(spec.Main, spec.Main.Harmonic) },
            { "beam", Each(spec.Beams, beam => Of(beam, beam.Harmonic)) },
            { "sideband", Each(spec.Sidebands, Of) },
            {
                "spurious",
                new SpecOutline { { "level_db", spec.Spurious?.LevelDb } }
            },
            { "null", Each(spec.Nulls, Of) },
            { "goal", GoalOf(spec) },
        };

    private static SpecOutline FrequenciesOf(Hardware hardware) =>
        new()
        {
            { "carrier_hz", hardware.CarrierHz },
            { "modulation_hz", hardware.ModulationHz },
            { "bandwidth_hz", hardware.SignalBandwidthHz },
        };

    private static SpecOutline GoalOf(Spec spec) =>
        new()
        {
            { "maximize", spec is { MaximizesMargin: true, Goal.Count: 0 } ? SpecKeys.Margin : null },
            { "term", Each(spec.Goal, Of) },
        };

    private static SpecOutline[]? Each<T>(IReadOnlyList<T> tables, Func<T, SpecOutline> outline) =>
        tables.Count == 0 ? null : [.. tables.Select(outline)];

    private static SpecOutline Of(ArraySpec array) =>
        new()
        {
            { "amplitudes", array.Amplitudes },
            { "phases_deg", array.PhasesDeg },
            { "failed", array.Failed.Count > 0 ? array.Failed.Select(element => (double)element).ToArray() : null },
            { "symmetric", array.Symmetric },
            { "max_drr", array.MaxDrr },
            { "attenuator_step_db", array.AttenuatorStepDb },
            { "free_phases", array.FreePhases },
            { "phase_bits", array.PhaseBits },
            { "subarrays", array.Subarrays },
        };

    private static SpecOutline Of(SwitchingSpec switching, SwitchResponse response) =>
        new()
        {
            { "scheme", SpecKeys.Schemes[(int)switching.Scheme] },
            { "sequence", SpecSequence.Outline(switching.Sequence) },
            { "pulses", switching.Pulses > 1 ? switching.Pulses : null },
            { "duration", switching.Duration },
            { "durations", switching.Durations },
            { "thinned", switching.Thinned ? true : null },
            { "wrap", switching.Wrap },
            { "clock_ticks", switching.ClockTicks },
            { "min_pulse", UnlessZero(switching.MinPulse) },
            { "min_gap", UnlessZero(switching.MinGap) },
            { "rise", UnlessZero(response.Rise) },
            { "fall", UnlessZero(response.Fall) },
            { "leakage_db", response.LeakageDb },
            { "insertion_loss_db", UnlessZero(response.InsertionLossDb) },
            { "max_loss_percent", switching.MaxLossPercent },
        };

    private static SpecOutline Joined(SpecOutline first, SpecOutline second)
    {
        first.AddRange(second);
        return first;
    }

    /// <summary>One width, or those along x and y.</summary>
    public static object? Widths(double? x, double? y) => y is null ? x : new[] { x!.Value, y.Value };

    private static double? UnlessZero(double value) => value == 0 ? null : value;

    private static SpecOutline Of(BeamSpec beam, int? harmonic, bool isWanted = true) =>
        Joined(
            new()
            {
                { "harmonic", harmonic },
                { "subarray", beam.Subarray },
                { "angle_deg", beam.Shape is SectorShape ? null : beam.AngleDeg },
                { "phi_deg", UnlessZero(beam.PhiDeg) },
                { "fnbw_deg", beam.FnbwDeg },
                { "hpbw_deg", beam.HpbwDeg },
                { "mainlobe_deg", Widths(beam.MainlobeDeg, beam.MainlobeYDeg) },
                { "sll_db", beam.SllDb },
                { "level_db", beam.LevelDb },
                { "array_gain_db", beam.ArrayGainDb },
                { "wanted", isWanted ? null : false },
            },
            SpecShape.Outline(beam)
        );

    private static SpecOutline Of(SidebandSpec sideband) =>
        new()
        {
            { "harmonic", sideband.Harmonic },
            { "through", sideband.Through == SidebandSpec.All ? "all" : sideband.Through },
            { "subarray", sideband.Subarray },
            { "level_db", sideband.LevelDb },
        };

    private static SpecOutline Of(NullSpec sector) =>
        new()
        {
            { "harmonic", sector.Harmonic },
            { "subarray", sector.Subarray },
            { "from_deg", sector.Patch is null ? sector.FromDeg : null },
            { "to_deg", sector.Patch is null ? sector.ToDeg : null },
            { "angle_deg", sector.Patch?.AngleDeg },
            { "phi_deg", sector.Patch?.PhiDeg },
            { "width_deg", Widths(sector.Patch?.WidthDeg, sector.Patch?.WidthYDeg) },
            { "level_db", sector.LevelDb },
        };

    private static SpecOutline Of(GoalTerm term) =>
        new()
        {
            { "figure", term.Catalogued.Key },
            { "harmonic", term.Harmonic },
            { "subarray", term.Subarray },
            { "weight", term.Weight },
            { "target", term.Target },
            { "power", term.Power },
        };

    /// <summary>Adds a key, unless its value is null or an empty table. Every number is kept as a double.</summary>
    public void Add(string key, object? value)
    {
        if (value is null or SpecOutline { Count: 0 })
            return;

        object kept = value is int whole ? (double)whole : value;
        Add(new KeyValuePair<string, object>(key, kept));
    }
}
