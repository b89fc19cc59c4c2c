using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Reads and writes the key <c>sequence</c>: a name, or a list of states.</summary>
internal static class SpecSequence
{
    private const string Key = "sequence";
    private const string Off = "off";
    private const string PhaseKey = "phase_deg";
    private const string LevelKey = "level_db";

    public static IReadOnlyList<SwitchState> Read(SpecTable switching) =>
        switching.Value(Key) switch
        {
            null when !switching.Has(Key) => Sequences.OnOff,
            string name => Sequences.Named(Spelling.Canonical(name)) ?? throw UnknownName(switching, name),
            List<TomlNode> items =>
            [
                .. items.Select(item => StateOf(item.Value) ?? throw UnknownState(switching, items.IndexOf(item))),
            ],
            _ => throw switching.Error(
                Key,
                "sequence must be a list of states, such as [0, \"off\", 180, \"off\"], "
                    + "or a name in quotes, such as \"4_phase\"."
            ),
        };

    /// <summary>The states as values of a <see cref="SpecOutline"/>; null for the default.</summary>
    public static object[]? Outline(IReadOnlyList<SwitchState> sequence) =>
        sequence.SequenceEqual(Sequences.OnOff) ? null : [.. sequence.Select(OutlineOf)];

    private static object OutlineOf(SwitchState state) =>
        state switch
        {
            { IsOff: true } => Off,
            { LevelDb: 0 } => state.PhaseDeg,
            _ => new SpecOutline { new(PhaseKey, state.PhaseDeg), new(LevelKey, state.LevelDb) },
        };

    private static SwitchState? StateOf(object? value)
    {
        if (value is double phaseDeg)
            return new SwitchState(phaseDeg);
        if (value is string word)
            return Spelling.Canonical(word) == Off ? SwitchState.Off : null;
        if (
            value is not Dictionary<string, TomlNode> table
            || table.Any(entry => entry is not { Key: PhaseKey or LevelKey, Value.Value: double })
        )
        {
            return null;
        }

        return new SwitchState(NumberAt(PhaseKey), NumberAt(LevelKey));

        double NumberAt(string key) => table.GetValueOrDefault(key)?.Value as double? ?? 0;
    }

    private static InputException UnknownName(SpecTable switching, string name) =>
        switching.Error(
            Key,
            $"sequence can't be {Source.Quote(name)}. {Spelling.Suggest(name, Sequences.Names)} "
                + $"A name may have 2 to {SizeLimits.PulsesAPeriod} phases."
        );

    private static InputException UnknownState(SpecTable switching, int index) =>
        switching.Error(
            Key,
            $"State {index + 1} of the sequence is not known. Write \"off\", a phase in degrees without quotes, "
                + "or a table such as { phase_deg = 45, level_db = -3 }."
        );
}
