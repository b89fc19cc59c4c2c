using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>A table's keys in order. A value is a string, bool, double, <see cref="Interval"/>, list of numbers, tabulated pattern, outline, or array of outlines.</summary>
internal sealed class SpecOutline : List<KeyValuePair<string, object>>
{
    /// <summary>
    /// A spec in the keys of its file, which TOML and JSON both write. Defaults are spelt out, so that a record stands alone, but not
    /// those of real hardware: stored checkpoints and studies are known by a hash of this text.
    /// </summary>
    public static SpecOutline Of(Spec spec) =>
        new()
        {
            { "title", spec.Title },
            {
                "frequency",
                new SpecOutline
                {
                    { "carrier_hz", spec.Hardware.CarrierHz },
                    { "modulation_hz", spec.Hardware.ModulationHz },
                    { "bandwidth_hz", spec.Hardware.SignalBandwidthHz },
                }
            },
            { "array", Of(spec.Array) },
            { "switching", Of(spec.Switching, spec.Hardware.Switch) },
            { "element", Of(spec.Hardware.Pattern, spec.Hardware.ElementGainDbi) },
            { "carrier", Of(spec.Carrier, harmonic: null, spec.CarrierIsWanted) },
            { "beam", Each(spec.Beams, beam => Of(beam, beam.Harmonic)) },
            { "sideband", Each(spec.Sidebands, Of) },
            { "null", Each(spec.Nulls, Of) },
            {
                "goal",
                new SpecOutline
                {
                    { "maximize", spec is { MaximizesMargin: true, Goal.Count: 0 } ? SpecKeys.Margin : null },
                    { "term", Each(spec.Goal, Of) },
                }
            },
        };

    private static SpecOutline[]? Each<T>(IReadOnlyList<T> tables, Func<T, SpecOutline> outline) =>
        tables.Count == 0 ? null : [.. tables.Select(outline)];

    private static SpecOutline Of(ArraySpec array) =>
        new()
        {
            { "elements", array.Elements },
            {
                "spacing",
                array is { PositionsWavelengths: null, GapsWavelengths: null }
                    ? OneOrRange(array.SpacingWavelengths)
                    : null
            },
            { "gaps", array.GapsWavelengths },
            { "positions", array.PositionsWavelengths },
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

    private static SpecOutline Of(ElementPattern pattern, double? gainDbi) =>
        new()
        {
            { "pattern", pattern.Kind == ElementKind.Isotropic ? null : SpecKeys.Patterns[(int)pattern.Kind] },
            { "exponent", pattern.Kind == ElementKind.Cosine ? pattern.Exponent : null },
            { "gain_dbi", gainDbi },
            { "table", pattern.Fields.Count > 0 ? pattern : null },
        };

    private static object OneOrRange(Interval range) => range.IsFixed ? range.Min : range;

    private static double? UnlessZero(double value) => value == 0 ? null : value;

    private static SpecOutline Of(BeamSpec beam, int? harmonic, bool isWanted = true) =>
        new()
        {
            { "harmonic", harmonic },
            { "subarray", beam.Subarray },
            { "angle_deg", beam.AngleDeg },
            { "fnbw_deg", beam.FnbwDeg },
            { "hpbw_deg", beam.HpbwDeg },
            { "mainlobe_deg", beam.MainlobeDeg },
            { "sll_db", beam.SllDb },
            { "level_db", beam.LevelDb },
            { "array_gain_db", beam.ArrayGainDb },
            { "wanted", isWanted ? null : false },
        };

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
            { "from_deg", sector.FromDeg },
            { "to_deg", sector.ToDeg },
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

    private void Add(string key, object? value)
    {
        if (value is not (null or SpecOutline { Count: 0 }))
            Add(new KeyValuePair<string, object>(key, value is int whole ? (double)whole : value));
    }
}
