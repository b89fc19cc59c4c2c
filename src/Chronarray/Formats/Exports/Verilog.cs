namespace Chronarray.Formats.Exports;

/// <summary>One design's switch controller in Verilog-2001.</summary>
internal static class Verilog
{
    public static ExportedFile Controller(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        var port = new VerilogPort(job.Codes, schedule.Design);
        int bits = StateCodes.BitsFor(schedule.Ticks);
        string Tick(int tick) => $"{bits}'d{tick}";
        bool isPlain = job.Design.IsPlain;
        string CodeNow(int n) =>
            isPlain
                ? IsHigh(schedule.Pulses[n][0], schedule, Tick)
                : Choice(schedule.StaysOf(n, job.Codes), port, Tick);
        IEnumerable<string> assignments = schedule.Pulses.Select(
            (_, n) => $"            {port.Of(n)} <= {CodeNow(n)};"
        );
        return new ExportedFile(
            "chronarray_controller.v",
            $$"""
            {{Comment(job.ControlComment)}}
            `timescale 1ns / 1ps

            // Every output comes from a register, so none glitches. The first clock edge after reset begins tick 0.
            module chronarray_controller {{port.Parameters}}(
                input wire clk,
                input wire rst, // synchronous and active high; it opens every switch
                {{port.Declaration}}
                output reg sync // high during tick 0
            );
                reg [{{bits - 1}}:0] tick; // the tick that the next edge begins

                always @(posedge clk) begin
                    if (rst) begin
                        tick <= {{Tick(0)}};
                        sync <= 1'b0;
                        {{port.TurnAllOff}}
                    end else begin
                        tick <= tick == {{Tick(schedule.Ticks - 1)}} ? {{Tick(0)}} : tick + {{Tick(1)}};
                        sync <= tick == {{Tick(0)}};
            {{string.Join('\n', assignments)}}
                    end
                end
            endmodule

            """
        );
    }

    public static string Comment(IEnumerable<string> lines) => string.Join('\n', lines.Select(line => "// " + line));

    /// <summary>An expression in the register <c>tick</c> for a switch's code, with a line for each stay.</summary>
    private static string Choice(List<TickStay> stays, VerilogPort port, Func<int, string> literal)
    {
        IEnumerable<string> earlier = stays[..^1]
            .Select(stay => $"tick < {literal(stay.End)} ? {port.Name(stay.Code)}");
        return string.Join("\n                : ", earlier.Append(port.Name(stays[^1].Code)));
    }

    /// <summary>An expression in the register <c>tick</c> that is true during the pulse.</summary>
    private static string IsHigh(TickPulse pulse, Schedule schedule, Func<int, string> literal)
    {
        if (pulse.Width == 0)
            return "1'b0";
        if (pulse.Width == schedule.Ticks)
            return "1'b1";

        int off = schedule.Off(pulse);
        if (pulse.On == 0)
            return $"tick < {literal(off)}";
        if (off == schedule.Ticks)
            return $"tick >= {literal(pulse.On)}";

        bool wraps = pulse.On >= off;
        return $"tick >= {literal(pulse.On)} {(wraps ? "||" : "&&")} tick < {literal(off)}";
    }
}
