using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// Self-checking test benches. They work from the pulses and the controllers from the stays, so each checks the other.
/// </summary>
internal static class VerilogBench
{
    /// <summary>Without a modulation frequency, the test bench runs at 100 MHz.</summary>
    private const double AssumedTickNs = 10;

    /// <summary>The precision of the test bench's timescale is 1 ps.</summary>
    private const double ShortestHalfTickNs = 0.001;

    private const string FailTask = """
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
        """;

    public static ExportedFile Of(ExportJob job) => job.Design.IsPlain ? OfPlainPulses(job) : OfASequence(job);

    public static ExportedFile Of(CodebookJob job)
    {
        string signal = job.Codes.Signal;
        return new ExportedFile(
            "chronarray_codebook_tb.v",
            $$"""
            {{Verilog.Comment(job.Comment)}}
            `timescale 1ns / 1ps

            // Checks the reset, and every switch at every tick of a period for each value of beam_select, and then for
            // 0 again. The select changes in the middle of the period before. With +vcd it records the waveform.
            //     iverilog -o bench chronarray_codebook.v chronarray_codebook_tb.v && vvp bench +vcd
            module chronarray_codebook_tb;
            {{Declarations(job.Schedules, job.Codes)}}

                localparam integer SELECT_BITS = {{job.SelectBits}};
                localparam integer SELECTS = 1 << SELECT_BITS;
                reg [SELECT_BITS-1:0] beam_select = 0;
                wire [SELECT_BITS-1:0] beam;
                wire beam_valid;
                integer period;

                chronarray_codebook controller (
                    .clk(clk), .rst(rst), .beam_select(beam_select),
                    .{{signal}}({{signal}}), .beam(beam), .beam_valid(beam_valid), .sync(sync)
                );

            {{Tasks(signal)}}

                initial begin
            {{PulseTable(job.Schedules, job.Codes)}}
                    if ($test$plusargs("vcd")) begin
                        $dumpfile("chronarray_codebook_tb.vcd");
                        $dumpvars(0, clk, rst, beam_select, {{signal}}, beam, beam_valid, sync);
                    end
                    check_reset;
                    for (period = 0; period <= SELECTS; period = period + 1) begin
                        for (tick = 0; tick < TICKS; tick = tick + 1) begin
                            check_tick(period % SELECTS);
                            if (beam !== period[SELECT_BITS-1:0] || beam_valid !== (period % SELECTS < SCHEDULES)) begin
                                $display("FAIL: beam is %0d and beam_valid %b at tick %0d", beam, beam_valid, tick);
                                fail;
                            end
                            if (tick == (TICKS - 1) / 2)
                                beam_select = beam_select + 1'b1;
                        end
                    end
                    $display("PASS: %0d switches on %0d beams of %0d ticks", ELEMENTS, SCHEDULES, TICKS);
                    $finish;
                end
            endmodule

            """
        );
    }

    private static ExportedFile OfPlainPulses(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        IEnumerable<string> expectations = schedule.Pulses.Select(
            (pulses, n) => $"        on_tick[{n}] = {pulses[0].On}; width_ticks[{n}] = {pulses[0].Width};"
        );
        return new ExportedFile(
            "chronarray_controller_tb.v",
            $$"""
            {{Verilog.Comment(job.ControlComment)}}
            `timescale 1ns / 1ps

            // Checks the reset, and every switch at every tick of two periods. With +vcd it records the waveform.
            //     iverilog -o bench chronarray_controller.v chronarray_controller_tb.v && vvp bench +vcd
            module chronarray_controller_tb;
                localparam integer ELEMENTS = {{schedule.Pulses.Length}};
                localparam integer TICKS = {{schedule.Ticks}};
                localparam real HALF_TICK_NS = {{HalfTickNs(schedule)}};

                reg clk = 1'b0;
                reg rst = 1'b1;
                wire [ELEMENTS-1:0] rf_on;
                wire sync;
                integer on_tick [0:ELEMENTS-1];
                integer width_ticks [0:ELEMENTS-1];
                integer period, tick, n;

                chronarray_controller controller (.clk(clk), .rst(rst), .rf_on(rf_on), .sync(sync));

                always #(HALF_TICK_NS) clk <= ~clk;

            {{FailTask}}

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

    private static ExportedFile OfASequence(ExportJob job)
    {
        string signal = job.Codes.Signal;
        return new ExportedFile(
            "chronarray_controller_tb.v",
            $$"""
            {{Verilog.Comment(job.ControlComment)}}
            `timescale 1ns / 1ps

            // Checks the reset, and every switch at every tick of two periods. With +vcd it records the waveform.
            //     iverilog -o bench chronarray_controller.v chronarray_controller_tb.v && vvp bench +vcd
            module chronarray_controller_tb;
            {{Declarations([job.Schedule], job.Codes)}}
                integer period;

                chronarray_controller controller (.clk(clk), .rst(rst), .{{signal}}({{signal}}), .sync(sync));

            {{Tasks(signal)}}

                initial begin
            {{PulseTable([job.Schedule], job.Codes)}}
                    if ($test$plusargs("vcd")) begin
                        $dumpfile("chronarray_controller_tb.vcd");
                        $dumpvars(0, clk, rst, {{signal}}, sync);
                    end
                    check_reset;
                    for (period = 0; period < 2; period = period + 1) begin
                        for (tick = 0; tick < TICKS; tick = tick + 1)
                            check_tick(0);
                    end
                    $display("PASS: %0d switches over 2 periods of %0d ticks", ELEMENTS, TICKS);
                    $finish;
                end
            endmodule

            """
        );
    }

    private static string Declarations(Schedule[] schedules, StateCodes codes) =>
        $$"""
                localparam integer SCHEDULES = {{schedules.Length}};
                localparam integer ELEMENTS = {{schedules[0].Pulses.Length}};
                localparam integer PULSES = {{schedules[0].Design.PulsesAPeriod}};
                localparam integer BITS = {{codes.Bits}};
                localparam integer TICKS = {{schedules[0].Ticks}};
                localparam real HALF_TICK_NS = {{HalfTickNs(schedules[0])}};

                reg clk = 1'b0;
                reg rst = 1'b1;
                wire [ELEMENTS*BITS-1:0] {{codes.Signal}};
                wire sync;

                // By schedule, then element, then pulse.
                integer on_tick [0:SCHEDULES*ELEMENTS*PULSES-1];
                integer width_ticks [0:SCHEDULES*ELEMENTS*PULSES-1];
                reg [BITS-1:0] code [0:SCHEDULES*ELEMENTS*PULSES-1];

                reg [ELEMENTS*BITS-1:0] expected;
                integer tick;
                integer next_edge; // the tick up to which the expected codes hold
            """;

    private static string Tasks(string signal) =>
        $$"""
                always #(HALF_TICK_NS) clk <= ~clk;

            {{FailTask}}

                task check_reset;
                    begin
                        @(posedge clk);
                        @(negedge clk);
                        if ({{signal}} !== 0 || sync !== 1'b0) begin
                            $display("FAIL: an output is not low in reset");
                            fail;
                        end
                        rst = 1'b0;
                    end
                endtask

                // Finds the codes at this tick, and the next tick at which a pulse begins or ends.
                // A schedule past the last has every switch off.
                task find_expected(input integer schedule);
                    integer n, first, k, since_on, ticks_left;
                    begin
                        expected = 0;
                        next_edge = TICKS;
                        for (n = 0; n < ELEMENTS && schedule < SCHEDULES; n = n + 1) begin
                            first = (schedule * ELEMENTS + n) * PULSES;
                            for (k = first; k < first + PULSES; k = k + 1) begin
                                since_on = (tick - on_tick[k] + TICKS) % TICKS;
                                if (since_on < width_ticks[k])
                                    expected[n*BITS +: BITS] = code[k];
                                ticks_left = (since_on < width_ticks[k] ? width_ticks[k] : TICKS) - since_on;
                                if (tick + ticks_left < next_edge)
                                    next_edge = tick + ticks_left;
                            end
                        end
                    end
                endtask

                task check_tick(input integer schedule);
                    integer n;
                    begin
                        @(negedge clk);
                        if (tick == 0 || tick == next_edge)
                            find_expected(schedule);
                        if (sync !== (tick == 0)) begin
                            $display("FAIL: sync is %b at tick %0d", sync, tick);
                            fail;
                        end
                        for (n = 0; n < ELEMENTS && {{signal}} !== expected; n = n + 1) begin
                            if ({{signal}}[n*BITS +: BITS] !== expected[n*BITS +: BITS]) begin
                                $display("FAIL: switch %0d has code %0d at tick %0d",
                                    n, {{signal}}[n*BITS +: BITS], tick);
                                fail;
                            end
                        end
                    end
                endtask
            """;

    private static string PulseTable(IEnumerable<Schedule> schedules, StateCodes codes)
    {
        IEnumerable<TickPulse> pulses = schedules.SelectMany(schedule => schedule.Pulses).SelectMany(each => each);
        return string.Join('\n', pulses.Select(Line));

        string Line(TickPulse pulse, int k) =>
            $"        on_tick[{k}] = {pulse.On}; width_ticks[{k}] = {pulse.Width}; "
            + $"code[{k}] = {codes.Of(pulse.State)};";
    }

    private static string HalfTickNs(Schedule schedule) =>
        Invariant($"{Math.Max((schedule.TickNs ?? AssumedTickNs) / 2, ShortestHalfTickNs):0.0#####}");
}
