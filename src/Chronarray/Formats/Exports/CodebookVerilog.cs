namespace Chronarray.Formats.Exports;

/// <summary>
/// A codebook's controller in Verilog-2001. Each switch steps through a table of its stays, so it needs one comparator
/// however many beams and pulses there are.
/// </summary>
internal sealed class CodebookVerilog
{
    private readonly CodebookJob _job;
    private readonly VerilogPort _port;
    private readonly int _ticks;
    private readonly int _tickBits;
    private readonly int _stayBits;

    /// <summary>By element, then by beam.</summary>
    private readonly List<TickStay>[][] _stays;

    private CodebookVerilog(CodebookJob job)
    {
        _job = job;
        _stays =
        [
            .. job.Schedules[0]
                .Pulses.Select((_, n) => Array.ConvertAll(job.Schedules, beam => beam.StaysOf(n, job.Codes))),
        ];
        _port = new VerilogPort(job.Codes, job.Schedules[0].Design);
        _ticks = job.Schedules[0].Ticks;
        _tickBits = StateCodes.BitsFor(_ticks);
        _stayBits = StateCodes.BitsFor(_stays.SelectMany(ofASwitch => ofASwitch).Max(stays => stays.Count));
    }

    public static ExportedFile Controller(CodebookJob job) =>
        new("chronarray_codebook.v", new CodebookVerilog(job).Module());

    private string Module()
    {
        int beams = _job.Schedules.Length;
        string isValid = beams == 1 << _job.SelectBits ? "1'b1" : $"next_beam < {Beam(beams)}";
        return $$"""
            {{Verilog.Comment(_job.Comment)}}
            `timescale 1ns / 1ps

            // Every output comes from a register, so none glitches. The first clock edge after reset begins tick 0.
            // Only the edge that begins tick 0 reads beam_select, so every period is one beam's from start to end.
            // If it names no beam, every switch is off for that period, and beam_valid is low.
            module chronarray_codebook {{_port.Parameters}}(
                input wire clk,
                input wire rst, // synchronous and active high; it opens every switch
                input wire [{{_job.SelectBits - 1}}:0] beam_select, // from 0 to {{beams - 1}}; synchronous to clk
                {{_port.Declaration}}
                output reg [{{_job.SelectBits - 1}}:0] beam, // the value of beam_select that this period runs on
                output reg beam_valid, // high while that is a beam
                output reg sync // high during tick 0
            );
                reg [{{_tickBits - 1}}:0] tick; // the tick that the next edge begins
                wire is_last_tick = tick == {{Tick(_ticks - 1)}};
                wire [{{_job.SelectBits - 1}}:0] next_beam = tick == {{Tick(0)}} ? beam_select : beam;

                always @(posedge clk) begin
                    if (rst) begin
                        tick <= {{Tick(0)}};
                        beam <= {{Beam(0)}};
                        beam_valid <= 1'b0;
                        sync <= 1'b0;
                    end else begin
                        tick <= is_last_tick ? {{Tick(0)}} : tick + {{Tick(1)}};
                        beam <= next_beam;
                        beam_valid <= {{isValid}};
                        sync <= tick == {{Tick(0)}};
                    end
                end

                // A stay is a run of ticks in one state. For a beam and a stay, a table gives its code and last tick.
            {{string.Join('\n', _stays.Select((_, n) => Switch(n)))}}
            endmodule

            """;
    }

    private string Switch(int n)
    {
        IEnumerable<string> rows = _stays[n].SelectMany((stays, beam) => stays.Select((stay, k) => Row(beam, k, stay)));
        return $$"""

                // Switch {{n}}
                function [{{_port.Bits}}+{{_tickBits - 1}}:0] table_{{n}}(input [{{_job.SelectBits
                + _stayBits
                - 1}}:0] beam_and_stay);
                    case (beam_and_stay)
            {{string.Join('\n', rows)}}
                        default: table_{{n}} = {{Pair(_port.Name(StateCodes.Off), Tick(_ticks - 1))}};
                    endcase
                endfunction

                reg [{{_stayBits - 1}}:0] stay_{{n}};
                wire [{{_port.Bits}}-1:0] code_{{n}};
                wire [{{_tickBits - 1}}:0] last_tick_{{n}};
                assign {{Pair($"code_{n}", $"last_tick_{n}")}} = table_{{n}}({{Pair("next_beam", $"stay_{n}")}});

                always @(posedge clk) begin
                    {{_port.Of(n)}} <= rst ? {{_port.Name(StateCodes.Off)}} : code_{{n}};
                    if (rst || is_last_tick)
                        stay_{{n}} <= {{Stay(0)}};
                    else if (tick == last_tick_{{n}})
                        stay_{{n}} <= stay_{{n}} + {{Stay(1)}};
                end
            """;

        string Row(int beam, int k, TickStay stay) =>
            $"            {Pair(Beam(beam), Stay(k))}: table_{n} = {Pair(_port.Name(stay.Code), Tick(stay.End - 1))};";
    }

    private static string Pair(string high, string low) => $"{{{high}, {low}}}";

    private string Beam(int beam) => $"{_job.SelectBits}'d{beam}";

    private string Stay(int stay) => $"{_stayBits}'d{stay}";

    private string Tick(int tick) => $"{_tickBits}'d{tick}";
}
