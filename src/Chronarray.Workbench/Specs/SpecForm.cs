using Chronarray.Formats;

namespace Chronarray.Workbench.Specs;

/// <summary>One key of a spec as a form shows it.</summary>
/// <param name="Key">The key.</param>
/// <param name="Label">What it means, with its unit.</param>
/// <param name="Kind">
/// <c>number</c>, <c>numbers</c> (one or a few), <c>range</c>, <c>list</c>, <c>states</c>, <c>flag</c>, <c>choice</c>,
/// <c>text</c> or <c>block</c>.
/// </param>
/// <param name="Default">What holds while it is empty.</param>
internal sealed record FormField(string Key, string Label, string Kind = "number", string Default = "")
{
    public string[]? Choices { get; init; }

    /// <summary>Whether it shows before the user asks for every key. One that has a value always does.</summary>
    public bool IsCommon { get; init; }
}

/// <summary>One table of a spec as a form shows it.</summary>
/// <param name="Key">The table's key; empty for the top level.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Fields">A field for each of its keys.</param>
/// <param name="Starter">
/// The values that a table which repeats has when it is added; null for one that stands once.
/// </param>
internal sealed record FormTable(
    string Key,
    string Title,
    FormField[] Fields,
    Dictionary<string, double>? Starter = null
)
{
    public FormField? Field(string key) => Array.Find(Fields, field => field.Key == key);
}

/// <summary>The form, with a field for every key that the reader knows.</summary>
internal static class SpecForm
{
    private static readonly FormField[] Fields =
    [
        new("title", "Title", "text"),
        new("format_version", "Format version", Default: "1"),
        .. InHertz("carrier", "Carrier"),
        .. InHertz("modulation", "Modulation"),
        .. InHertz("bandwidth", "Signal bandwidth"),
        Choice("layout", "Layout", SpecKeys.Layouts, "line"),
        new("elements", "Elements", "numbers"),
        new("spacing", "Spacing (λ)", "range", "0.5"),
        new("spacing_mm", "Spacing (mm)", "range"),
        new("spacing_y", "Between rows (λ)"),
        new("spacing_y_mm", "Between rows (mm)"),
        new("radius", "Radius (λ)", "numbers"),
        new("radius_mm", "Radius (mm)", "numbers"),
        Choice("view", "View", SpecKeys.Views),
        Choice("facing", "Elements face", SpecKeys.Facings, "broadside"),
        new("gaps", "Free gaps (λ)", "range"),
        new("gaps_mm", "Free gaps (mm)", "range"),
        new("positions", "Given positions (λ)", "list"),
        new("positions_mm", "Given positions (mm)", "list"),
        new("amplitudes", "Given amplitudes", "list"),
        new("phases_deg", "Given phases (°)", "list"),
        new("failed", "Failed elements, counted from 1", "list"),
        new("symmetric", "Symmetric", "flag", "false"),
        new("max_drr", "Amplitude ratio ≤", Default: "1"),
        new("attenuator_step_db", "Attenuator step (dB)"),
        new("free_phases", "Free phases", "flag", "false"),
        new("phase_bits", "Phase shifter bits"),
        new("subarrays", "Subarrays", Default: "1"),
        Choice("scheme", "Scheme", SpecKeys.Schemes, "shifted"),
        new("sequence", "States in a period", "states", "0, off"),
        new("pulses", "Repeats a period", Default: "1"),
        new("duration", "Time closed (periods)", "range", "0 to 1"),
        new("duration_ns", "Time closed (ns)", "range"),
        new("durations", "Given times closed (periods)", "list"),
        new("durations_ns", "Given times closed (ns)", "list"),
        new("thinned", "Each wholly on or off", "flag", "false"),
        new("wrap", "Pulses may wrap", "flag", "true"),
        new("clock_ticks", "Clock ticks a period"),
        new("clock_mhz", "Clock (MHz)"),
        .. InTime("min_pulse", "Shortest pulse"),
        .. InTime("min_gap", "Shortest gap"),
        .. InTime("rise", "Rise"),
        .. InTime("fall", "Fall"),
        new("leakage_db", "Leakage (dB)"),
        new("insertion_loss_db", "Insertion loss (dB)", Default: "0"),
        new("max_loss_percent", "Sideband loss ≤ (%)"),
        new("harmonic", "Harmonic"),
        new("through", "Through harmonic, or all"),
        new("subarray", "Subarray"),
        new("angle_deg", "Angle (°)", Default: "0"),
        new("phi_deg", "φ, from the x axis (°)", Default: "0"),
        new("width_deg", "Width (°)", "numbers"),
        new("fnbw_deg", "Null width ≤ (°)"),
        new("hpbw_deg", "Half-power width ≤ (°)"),
        new("mainlobe_deg", "Mask's width (°)", "numbers"),
        new("sll_db", "Sidelobes ≤ (dB)"),
        new("level_db", "Level (dB)"),
        new("array_gain_db", "Array gain ≥ (dB)"),
        new("shape", "Shape: flat, cosecant, difference, or [°, dB], …", "list", "pencil"),
        new("ripple_db", "Ripple ≤ (dB)"),
        new("transition_deg", "Transition (°)"),
        new("depth_db", "Depth at the aim ≤ (dB)"),
        Choice("axis", "Lobes lie along", SpecShape.Axes, "x"),
        new("wanted", "Its power is wanted", "flag", "true"),
        new("from_deg", "From (°)"),
        new("to_deg", "To (°)"),
        Choice("minimize", "Minimise", SpecKeys.Figures),
        Choice("maximize", "Maximise", [SpecKeys.Margin, .. SpecKeys.Figures]),
        Choice("figure", "Figure", SpecKeys.Figures),
        new("weight", "Weight", Default: "1"),
        new("target", "Target"),
        new("power", "Power", Default: "1"),
    ];

    public static FormTable[] Tables { get; } =
    [
        Table("", "", ["title", "format_version"], "title"),
        Table("array", "Array", SpecKeys.Array, "layout elements spacing max_drr symmetric free_phases"),
        Table("switching", "Switching", SpecKeys.Switching, "scheme sequence duration clock_ticks max_loss_percent"),
        Table("carrier", "Carrier", SpecKeys.Carrier, "angle_deg fnbw_deg hpbw_deg sll_db array_gain_db"),
        Table("main", "Main beam on a harmonic, in place of the carrier", SpecKeys.Beam, "harmonic angle_deg sll_db"),
        Table("spurious", "Harmonics with no beam", SpecKeys.Spurious, "level_db"),
        Table("sideband", "Sideband cap", SpecKeys.Sideband, "harmonic through level_db") with
        {
            Starter = new() { ["harmonic"] = 1, ["level_db"] = -20 },
        },
        Table("beam", "Beam", SpecKeys.Beam, "harmonic angle_deg fnbw_deg sll_db level_db array_gain_db") with
        {
            Starter = new()
            {
                ["harmonic"] = 1,
                ["angle_deg"] = 30,
                ["level_db"] = -10,
            },
        },
        Table("null", "Null", SpecKeys.Null, "from_deg to_deg level_db harmonic") with
        {
            Starter = new()
            {
                ["from_deg"] = 40,
                ["to_deg"] = 45,
                ["level_db"] = -45,
            },
        },
        Table("goal", "Goal", [.. SpecKeys.Goal.Except(["term"])], "minimize maximize"),
        Table("goal.term", "Goal term", SpecKeys.GoalTerm, "figure weight target harmonic") with
        {
            Starter = new() { ["weight"] = 1 },
        },
        Table("frequency", "Frequencies", SpecKeys.Frequency, "carrier_ghz modulation_mhz"),
        ElementForm.Table,
    ];

    /// <exception cref="InputException">A spec has no such table.</exception>
    public static FormTable Named(string key) =>
        Array.Find(Tables, table => table.Key == key)
        ?? throw new InputException($"A spec has no table {Source.Quote(key)}.");

    /// <summary>
    /// A table with a field for each key. <paramref name="common"/> names those that always show, with spaces between.
    /// </summary>
    private static FormTable Table(string key, string title, string[] keys, string common)
    {
        string[] commonKeys = common.Split(' ');
        return new FormTable(key, title, Array.ConvertAll(keys, FieldOf));

        FormField FieldOf(string fieldKey)
        {
            FormField found = Fields.Single(field => field.Key == fieldKey);
            return found with { IsCommon = commonKeys.Contains(fieldKey) };
        }
    }

    private static FormField Choice(string key, string label, string[] choices, string byDefault = "") =>
        new(key, label, "choice", byDefault) { Choices = choices };

    private static IEnumerable<FormField> InHertz(string name, string label) =>
        SpecKeys.InHertz(name).Zip(["Hz", "kHz", "MHz", "GHz"], (key, unit) => new FormField(key, $"{label} ({unit})"));

    private static FormField[] InTime(string key, string label) =>
        [new(key, $"{label} (periods)"), new($"{key}_ns", $"{label} (ns)")];
}
