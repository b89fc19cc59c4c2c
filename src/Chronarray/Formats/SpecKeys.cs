using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>The vocabulary of a spec file.</summary>
internal static class SpecKeys
{
    public const int FormatVersion = 1;

    /// <summary>The goal that is not a figure of the pattern: the smallest margin of the limits.</summary>
    public const string Margin = "margin_db";

    public static readonly string[] Top =
    [
        "title",
        "format_version",
        "frequency",
        "array",
        "switching",
        "element",
        "carrier",
        "main",
        "beam",
        "sideband",
        "spurious",
        "null",
        "goal",
    ];
    public static readonly string[] Frequency =
    [
        .. InHertz("carrier"),
        .. InHertz("modulation"),
        .. InHertz("bandwidth"),
    ];
    public static readonly string[] Array =
    [
        "layout",
        "elements",
        "spacing",
        "spacing_mm",
        "spacing_y",
        "spacing_y_mm",
        "radius",
        "radius_mm",
        "view",
        "facing",
        "gaps",
        "gaps_mm",
        "positions",
        "positions_mm",
        "amplitudes",
        "phases_deg",
        "failed",
        "symmetric",
        "max_drr",
        "attenuator_step_db",
        "free_phases",
        "phase_bits",
        "subarrays",
    ];
    public static readonly string[] Switching =
    [
        "scheme",
        "sequence",
        "pulses",
        "duration",
        "duration_ns",
        "durations",
        "durations_ns",
        "thinned",
        "wrap",
        "clock_ticks",
        "clock_mhz",
        "min_pulse",
        "min_pulse_ns",
        "min_gap",
        "min_gap_ns",
        "rise",
        "rise_ns",
        "fall",
        "fall_ns",
        "leakage_db",
        "insertion_loss_db",
        "max_loss_percent",
    ];
    public static readonly string[] Element = ElementKeys.All;
    private static readonly string[] OfAnyBeam =
    [
        "angle_deg",
        "phi_deg",
        "fnbw_deg",
        "hpbw_deg",
        "mainlobe_deg",
        "sll_db",
        "level_db",
        "array_gain_db",
        "subarray",
        .. SpecShape.Keys,
    ];
    public static readonly string[] Carrier = [.. OfAnyBeam, "wanted"];
    public static readonly string[] Beam = ["harmonic", .. OfAnyBeam];
    public static readonly string[] Sideband = ["harmonic", "through", "level_db", "subarray"];
    public static readonly string[] Spurious = ["level_db"];
    public static readonly string[] Null =
    [
        "from_deg",
        "to_deg",
        "angle_deg",
        "phi_deg",
        "width_deg",
        "level_db",
        "harmonic",
        "subarray",
    ];
    public static readonly string[] Goal = ["minimize", "maximize", "harmonic", "subarray", "term"];
    public static readonly string[] GoalTerm = ["figure", "weight", "target", "power", "harmonic", "subarray"];

    /// <summary>A line, and then in the order of <see cref="LayoutKind"/>.</summary>
    public static readonly string[] Layouts = ["line", "grid", "triangular", "ring"];

    /// <summary>In the order of <see cref="Antennas.ArrayView"/>.</summary>
    public static readonly string[] Views = ["line", "disc", "horizon"];

    public static readonly string[] Facings = ["broadside", "outwards"];

    /// <summary>In the order of <see cref="SwitchingScheme"/>.</summary>
    public static readonly string[] Schemes = ["shifted", "aligned", "none"];

    /// <summary>In the order of <see cref="Antennas.ElementKind"/>.</summary>
    public static readonly string[] Patterns =
    [
        "isotropic",
        "cosine",
        "parallel_dipole",
        "collinear_dipole",
        "measured",
        "embedded",
    ];

    /// <summary>In the order of <see cref="PatternPhase"/>.</summary>
    public static readonly string[] PhaseReferences = ["element", "first", "centre"];

    /// <summary>In the order of <see cref="GoalFigure"/>.</summary>
    public static string[] Figures => [.. Figure.OfGoals.Select(figure => figure.Key)];

    /// <summary>A frequency's keys, each in a unit a thousand times the last.</summary>
    public static string[] InHertz(string name) => [name + "_hz", name + "_khz", name + "_mhz", name + "_ghz"];

    /// <summary>Where a key may stand, for a message about one that stands elsewhere.</summary>
    public static string[] HomesOf(string key)
    {
        (string Place, string[] Keys)[] tables =
        [
            ("at the top level", Top),
            ("under [frequency]", Frequency),
            ("under [array]", Array),
            ("under [switching]", Switching),
            ("under [element]", Element),
            ("under [carrier]", Carrier),
            ("under [main]", Beam),
            ("under [[beam]]", Beam),
            ("under [[sideband]]", Sideband),
            ("under [[null]]", Null),
            ("under [goal]", Goal),
            ("under [[goal.term]]", GoalTerm),
        ];
        return [.. tables.Where(table => table.Keys.Contains(key)).Select(table => table.Place)];
    }
}
