using System.Text;
using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>The definitions and tables that the C headers are made of.</summary>
internal static class CTables
{
    private const int ValuesInALine = 8;

    /// <summary>The title's line ends in a quotation mark, so no backslash in it can continue the comment.</summary>
    public static string Comment(IEnumerable<string> lines) => string.Join('\n', lines.Select(line => "// " + line));

    public static string Defines(string title, Schedule schedule) =>
        $"""
            #define CHRONARRAY_TITLE "{string.Concat(Encoding.UTF8.GetBytes(title).Select(Escaped))}"
            #define CHRONARRAY_ELEMENTS {schedule.Pulses.Length}u
            #define CHRONARRAY_TICKS {schedule.Ticks}u
            {PhysicalDefines(schedule)}
            """;

    /// <summary>Says in which order a table holds the elements.</summary>
    public static string Order(Design design) => design.IsPlanar ? "In the design's order" : "By rising position";

    public static string StaticWeights(Design design)
    {
        List<string> tables =
        [
            Row("uint8_t", "subarray", design.Elements.Select(e => $"{e.Subarray}")),
            Reals("position_wavelengths", e => e.PositionWavelengths),
        ];
        if (design.View != ArrayView.Line)
            tables.Add(Reals("position_y_wavelengths", e => e.PositionYWavelengths));
        tables.Add(Reals("amplitude", e => e.Amplitude));
        tables.Add(Reals("phase_deg", e => e.PhaseDeg));
        return string.Join('\n', tables);

        string Reals(string name, Func<Element, double> value) =>
            Row("double", name, design.Elements.Select(value).Select(Real));
    }

    public static string States(StateCodes codes, int pulses) =>
        $"""
            #define CHRONARRAY_PULSES {pulses}u
            #define CHRONARRAY_CODES {codes.States.Count}u
            #define CHRONARRAY_CODE_BITS {codes.Bits}u
            #define CHRONARRAY_OFF {StateCodes.Off}u

            // By code, what a switch passes: a field ratio and a phase.
            {Row("double", "state_magnitude", codes.States.Select(state => Real(Units.Ratio(state.LevelDb))), "CODES")}
            {Row("double", "state_deg", codes.States.Select(state => Real(state.PhaseDeg)), "CODES")}
            """;

    /// <summary>The tables of the pulses' on ticks, widths and codes.</summary>
    /// <param name="codes">The codes.</param>
    /// <param name="sizes">The tables' dimensions.</param>
    /// <param name="lines">Lays out one table, given what it holds of each pulse.</param>
    public static string Pulses(
        StateCodes codes,
        string[] sizes,
        Func<Func<TickPulse, int>, IEnumerable<string>> lines
    ) =>
        $"""
            {Table("uint32_t", "pulse_on_ticks", sizes, lines(pulse => pulse.On))}
            {Table("uint32_t", "pulse_width_ticks", sizes, lines(pulse => pulse.Width))}
            {Table("uint8_t", "pulse_code", sizes, lines(pulse => codes.Of(pulse.State)))}
            """;

    public static IEnumerable<string> LinePerElement(Schedule schedule, Func<TickPulse, int> value) =>
        schedule.Pulses.Select(pulses => $"{{{string.Join(", ", pulses.Select(value))}}},");

    /// <summary>The statements that return a switch's code at <c>tick</c>.</summary>
    /// <param name="indices">Picks the switch from a table of pulses, as <c>[element]</c> does.</param>
    public static string CodeSearch(string indices) =>
        $$"""
                for (uint32_t k = 0; k < CHRONARRAY_PULSES; k++) {
                    uint32_t on = chronarray_pulse_on_ticks{{indices}}[k];
                    uint32_t since_on = (tick % CHRONARRAY_TICKS + CHRONARRAY_TICKS - on) % CHRONARRAY_TICKS;
                    if (since_on < chronarray_pulse_width_ticks{{indices}}[k])
                        return chronarray_pulse_code{{indices}}[k];
                }
                return CHRONARRAY_OFF;
            """;

    public static string Row(string type, string name, IEnumerable<string> values, string size = "ELEMENTS") =>
        Table(type, name, [size], values.Chunk(ValuesInALine).Select(line => string.Join(", ", line) + ","));

    /// <summary>A line for each frequency or time that is known.</summary>
    private static string PhysicalDefines(Schedule schedule)
    {
        Hardware hardware = schedule.Design.Hardware;
        return Define("CARRIER_HZ", hardware.CarrierHz)
            + Define("MODULATION_HZ", hardware.ModulationHz)
            + Define("CLOCK_HZ", schedule.ClockHz)
            + Define("TICK_NS", schedule.TickNs);

        static string Define(string name, double? value) =>
            value is { } known ? $"#define CHRONARRAY_{name} {Real(known)}\n" : "";
    }

    /// <summary>Escapes are octal, since a hexadecimal one would swallow the digits after it.</summary>
    private static string Escaped(byte code)
    {
        // Question marks could make a trigraph.
        bool isPlain = (char)code is >= ' ' and <= '~' and not ('"' or '\\' or '?');
        return isPlain ? $"{(char)code}" : "\\" + Convert.ToString(code, 8).PadLeft(3, '0');
    }

    /// <summary>A literal that C takes for a double, even where the value is whole.</summary>
    public static string Real(double value)
    {
        string text = Invariant($"{value}");
        return text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";
    }

    private static string Table(string type, string name, string[] sizes, IEnumerable<string> lines)
    {
        string dimensions = string.Concat(sizes.Select(size => $"[CHRONARRAY_{size}]"));
        string body = string.Concat(lines.Select(line => $"    {line}\n"));
        return $"static const {type} chronarray_{name}{dimensions} = {{\n{body}}};";
    }
}
