using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>The variables of the MAT file.</summary>
internal static class MatExport
{
    private const int FormatVersion = 1;

    public static ExportedFile Of(ExportJob job)
    {
        using var mat = new MatWriter($"written by Chronarray {ResultFile.ProductVersion}");
        mat.Scalar("format_version", FormatVersion);
        mat.Text("spec_title", job.Title);
        AddDesign(mat, job.Design, job.StatedSchedule);
        AddFigures(mat, job.Figures);
        mat.Text("power_assumption", job.Design.Hardware.Pattern.PowerAssumption);
        mat.Real("harmonics", [.. job.Harmonics.Select(harmonic => new double[] { harmonic })]);
        mat.Complex("excitation", job.Tables.Excitations);
        mat.Column("angle_deg", job.Tables.AnglesDeg);
        foreach (PortPatterns port in job.Tables.Patterns)
        {
            string suffix = port.Subarray is null ? "" : $"_subarray_{port.Subarray}";
            mat.Complex("field" + suffix, port.Fields);
            mat.Real("level_db" + suffix, [.. port.Fields.Select(fields => fields.Select(port.LevelDb).ToArray())]);
        }
        return new ExportedFile("design.mat", mat.ToArray());
    }

    private static void AddDesign(MatWriter mat, Design design, Schedule? schedule)
    {
        mat.Column("position", design.Elements.Select(e => e.PositionWavelengths));
        mat.Column("amplitude", design.Elements.Select(e => e.Amplitude));
        mat.Column("phase_deg", design.Elements.Select(e => e.PhaseDeg));
        mat.Column("start", design.Elements.Select(e => e.Start));
        mat.Column("duration", design.Elements.Select(e => e.Duration));

        // Loaded as variables, start and duration hide MATLAB's functions of those names. These two hide nothing.
        mat.Column("pulse_start", design.Elements.Select(e => e.Start));
        mat.Column("pulse_duration", design.Elements.Select(e => e.Duration));

        mat.Column("subarray", design.Elements.Select(e => (double)e.Subarray));
        mat.Scalar("carrier_hz", design.Hardware.CarrierHz);
        mat.Scalar("modulation_hz", design.Hardware.ModulationHz);
        mat.Scalar("clock_ticks", schedule?.Ticks);
        mat.Column("on_ticks", schedule?.Pulses.Select(pulse => (double)pulse.On) ?? []);
        mat.Column("width_ticks", schedule?.Pulses.Select(pulse => (double)pulse.Width) ?? []);
    }

    private static void AddFigures(MatWriter mat, Figures figures)
    {
        mat.Scalar("peak_deg", figures.PeakDeg);
        mat.Scalar("fnbw_deg", figures.FnbwDeg);
        mat.Scalar("hpbw_deg", figures.HpbwDeg);
        mat.Scalar("sll_db", figures.SllDb);
        mat.Column("sbl_db", figures.SblDb.OrderBy(level => level.Key).Select(level => level.Value));
        mat.Scalar("sideband_loss_percent", figures.SidebandLossPercent);
        mat.Scalar("directivity_dbi", figures.DirectivityDbi);
        mat.Scalar("array_gain_db", figures.ArrayGainDb);
        mat.Scalar("switch_efficiency_percent", figures.SwitchEfficiencyPercent);
    }
}
