using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>
/// A controller's output to the switches, as Verilog. An on-off switch has one bit. The codes of any other are the
/// module's parameters, so that they can be set to the switch's own truth table.
/// </summary>
internal sealed class VerilogPort(StateCodes codes, Design design)
{
    private readonly int _switches = design.Elements.Count;

    /// <summary>The width of one switch's code.</summary>
    public string Bits => codes.IsOnOff ? "1" : "BITS";

    /// <summary>What stands between the module's name and its ports.</summary>
    public string Parameters =>
        codes.IsOnOff
            ? ""
            : $"""
                #(
                    // Set these to your switches' truth table. A schedule need not use every state.
                    /* verilator lint_off UNUSED */
                    parameter integer BITS = {codes.Bits},
                {string.Join('\n', codes.States.Select((_, code) => Parameter(code)))}
                    /* verilator lint_on UNUSED */
                )
                """ + " ";

    public string Declaration =>
        codes.IsOnOff
            ? $"output reg [{_switches - 1}:0] rf_on, // 1 closes a switch; bit 0 is {FirstElement}"
            : $"output reg [{_switches}*BITS-1:0] rf_state, // each switch's code; the lowest is {FirstCode}";

    public string TurnAllOff => codes.IsOnOff ? $"rf_on <= {_switches}'d0;" : $"rf_state <= {{{_switches}{{OFF}}}};";

    private string FirstElement =>
        design.IsPlanar ? "the design's first element" : "the element at the lowest position";

    private string FirstCode => design.IsPlanar ? "the design's first element's" : "at the lowest position";

    /// <summary>The bits of one switch.</summary>
    public string Of(int element) => codes.IsOnOff ? $"rf_on[{element}]" : $"rf_state[{element}*BITS +: BITS]";

    public string Name(int code)
    {
        if (codes.IsOnOff)
            return $"1'b{code}";
        return code == StateCodes.Off ? "OFF" : $"STATE_{code}";
    }

    private string Parameter(int code)
    {
        string separator = code + 1 < codes.States.Count ? "," : "";
        return $"    parameter [BITS-1:0] {Name(code)} = {code}{separator} // {codes.Meaning(code)}";
    }
}
