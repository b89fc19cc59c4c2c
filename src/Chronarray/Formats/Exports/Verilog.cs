using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>The switch controller in Verilog-2001, and its test bench.</summary>
internal static class Verilog
{
    /// <summary>Without a modulation frequency, the test bench runs at 100 MHz.</summary>
    private const double AssumedTickNs = 10;

    /// <summary>The precision of the test bench's timescale is 1 ps.</summary>
    private const double ShortestHalfTickNs = 0.001;

    public static ExportedFile Controller(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        int count = schedule.Pulses.Length;
        int bits = BitOperations.Log2((uint)schedule.Ticks - 1) + 1;
        string Tick(int tick) => $"{bits}'d{tick}";
        IEnumerable<string> assignments = schedule.Pulses.Select(
            (pulse, n) => $"            rf_on[{n}] <= {IsHigh(pulse, schedule, Tick)};"
        );
        return new ExportedFile(
            "chronarray_controller.v",
            $$"""
            {{Comment(job)}}
            `timescale 1ns / 1ps

            // Every output comes from a register, so none glitches. The first clock edge after reset begins tick 0.
            module chronarray_controller (
                input wire clk,
                input wire rst, // synchronous and active high; it opens every switch
                output reg [{{count - 1}}:0] rf_on, // 1 closes a switch; bit 0 is the element at the lowest position
                output reg sync // high during tick 0
            );
                reg [{{bits - 1}}:0] tick; // the tick that the next edge begins

                always @(posedge clk) begin
                    if (rst) begin
                        tick <= {{Tick(0)}};
                        sync <= 1'b0;
                        rf_on <= {{count}}'d0;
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

    public static ExportedFile TestBench(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        double halfTickNs = Math.Max((schedule.TickNs ?? AssumedTickNs) / 2, ShortestHalfTickNs);
        IEnumerable<string> expectations = schedule.Pulses.Select(
            (pulse, n) => $"        on_tick[{n}] = {pulse.On}; width_ticks[{n}] = {pulse.Width};"
        );
        return new ExportedFile(
            "chronarray_controller_tb.v",
            $$"""
            {{Comment(job)}}
            `timescale 1ns / 1ps

            // Checks the reset, and every switch at every tick of two periods. With +vcd it records the waveform.
            //     iverilog -o bench chronarray_controller.v chronarray_controller_tb.v && vvp bench +vcd
            module chronarray_controller_tb;
                localparam integer ELEMENTS = {{schedule.Pulses.Length}};
                localparam integer TICKS = {{schedule.Ticks}};
                localparam real HALF_TICK_NS = {{Invariant($"{halfTickNs:0.0#####}")}};

                reg clk = 1'b0;
                reg rst = 1'b1;
                wire [ELEMENTS-1:0] rf_on;
                wire sync;
                integer on_tick [0:ELEMENTS-1];
                integer width_ticks [0:ELEMENTS-1];
                integer period, tick, n;

                chronarray_controller controller (.clk(clk), .rst(rst), .rf_on(rf_on), .sync(sync));

                always #(HALF_TICK_NS) clk <= ~clk;

                // Verilog-2001 can't set an exit status. Icarus has a task for it, and Verilator fails on $stop.
                task fail;
                    begin
            `ifdef __ICARUS__
                        $finish_and_return(1);
            `else
                        $stop;
                        $finish;
            `endif
                        // A simulator may run on to the end of the time step, and PASS must not follow.
                        forever @(posedge clk);
                    end
                endtask

                initial begin
            {{string.Join('\n', expectations)}}
                    if ($test$plusargs("vcd")) begin
                        $dumpfile("chronarray_controller_tb.vcd");
                        $dumpvars(0, clk, rst, rf_on, sync);
                    end
                    @(posedge clk);
                    @(negedge clk);
                    if (rf_on !== 0 || sync !== 1'b0) begin
                        $display("FAIL: an output is not low in reset");
                        fail;
                    end
                    rst = 1'b0;
                    for (period = 0; period < 2; period = period + 1) begin
                        for (tick = 0; tick < TICKS; tick = tick + 1) begin
                            @(negedge clk);
                            if (sync !== (tick == 0)) begin
                                $display("FAIL: sync is %b at tick %0d", sync, tick);
                                fail;
                            end
                            for (n = 0; n < ELEMENTS; n = n + 1) begin
                                if (rf_on[n] !== ((tick - on_tick[n] + TICKS) % TICKS < width_ticks[n])) begin
                                    $display("FAIL: rf_on[%0d] is %b at tick %0d", n, rf_on[n], tick);
                                    fail;
                                end
                            end
                        end
                    end
                    $display("PASS: %0d switches over 2 periods of %0d ticks", ELEMENTS, TICKS);
                    $finish;
                end
            endmodule

            """
        );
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

    private static string Comment(ExportJob job) => string.Join('\n', job.ScheduleComment.Select(line => "// " + line));
}
