using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>The variables of the MAT file.</summary>
internal static class MatExport
{
    private const int PlainVersion = 1;

    /// <summary>Adds a column for each further pulse, the pulses' states, and the main harmonic.</summary>
    private const int SequenceVersion = 2;

    /// <summary>Adds y and the view. On the disc it adds φ, and patterns gain a dimension.</summary>
    private const int PlanarVersion = 3;

    public static ExportedFile Of(ExportJob job)
    {
        using var mat = new MatWriter($"written by Chronarray {ResultFile.ProductVersion}");
        int version = VersionOf(job.Measured);
        mat.Scalar("format_version", version);
        mat.Text("spec_title", job.Title);
        AddDesign(mat, job.Design, job.StatedSchedule);
        AddFigures(mat, job.Measured.Figures);
        if (version >= SequenceVersion)
            AddStatesAndMainHarmonic(mat, job.Measured);
        if (version >= PlanarVersion)
            AddThePlane(mat, job.Design, job.Measured.Figures);
        mat.Text("power_assumption", job.Design.Hardware.Pattern.PowerAssumption);
        mat.Real("harmonics", [.. job.Harmonics.Select(harmonic => new double[] { harmonic })]);
        mat.Complex("excitation", job.Tables.Excitations);
        AddPatterns(mat, job.Tables);
        return new ExportedFile("design.mat", mat.ToArray());
    }

    private static int VersionOf(MeasuredDesign measured)
    {
        if (measured.Design.View != ArrayView.Line)
            return PlanarVersion;
        return measured.IsPlainOnTheCarrier ? PlainVersion : SequenceVersion;
    }

    private static void AddPatterns(MatWriter mat, HarmonicTables tables)
    {
        mat.Column("angle_deg", tables.Grid.AnglesDeg);
        int[] shape = [tables.Grid.AnglesDeg.Length];
        if (tables.Grid.PhisDeg is { } phisDeg)
        {
            mat.Column("phi_deg", phisDeg);
            shape = [.. shape, phisDeg.Length];
        }

        foreach (PortPatterns port in tables.Patterns)
        {
            string suffix = port.Subarray is null ? "" : $"_subarray_{port.Subarray}";
            double[][] levelsDb = [.. port.Fields.Select(fields => fields.Select(port.LevelDb).ToArray())];
            mat.Complex("field" + suffix, port.Fields, shape);
            mat.Real("level_db" + suffix, levelsDb, shape);
        }
    }

    /// <summary>A shaped main beam has no such figure.</summary>
    private static double? OfAPencil(Figures figures, double? value) => figures.IsPencil ? value : null;

    private static void AddThePlane(MatWriter mat, Design design, Figures figures)
    {
        // A variable called view would hide the MATLAB function that turns a 3-D plot.
        mat.Text("array_view", design.View == ArrayView.Disc ? "disc" : "horizon");
        mat.Column("position_y", design.Elements.Select(e => e.PositionYWavelengths));
        mat.Scalar("faces_outwards", design.Hardware.FacesOutwards ? 1 : 0);
        mat.Scalar("peak_phi_deg", OfAPencil(figures, figures.PeakPhiDeg));
        mat.Scalar("fnbw_y_deg", OfAPencil(figures, figures.FnbwYDeg));
        mat.Scalar("hpbw_y_deg", OfAPencil(figures, figures.HpbwYDeg));
    }

    private static void AddDesign(MatWriter mat, Design design, Schedule? schedule)
    {
        double[][] starts = ByPulse(design, pulse => pulse.Start);
        double[][] durations = ByPulse(design, pulse => pulse.Duration);
        mat.Column("position", design.Elements.Select(e => e.PositionWavelengths));
        mat.Column("amplitude", design.Elements.Select(e => e.Amplitude));
        mat.Column("phase_deg", design.Elements.Select(e => e.PhaseDeg));
        mat.Real("start", starts);
        mat.Real("duration", durations);

        // Loaded as variables, start and duration hide MATLAB's functions of those names. These two hide nothing.
        mat.Real("pulse_start", starts);
        mat.Real("pulse_duration", durations);

        mat.Column("subarray", design.Elements.Select(e => (double)e.Subarray));
        mat.Scalar("carrier_hz", design.Hardware.CarrierHz);
        mat.Scalar("modulation_hz", design.Hardware.ModulationHz);
        mat.Scalar("clock_ticks", schedule?.Ticks);
        mat.Real(
            "on_ticks",
            schedule is null
                ?
                [
                    [],
                ]
                : ByPulse(schedule.Pulses, pulse => pulse.On)
        );
        mat.Real(
            "width_ticks",
            schedule is null
                ?
                [
                    [],
                ]
                : ByPulse(schedule.Pulses, pulse => pulse.Width)
        );
    }

    private static void AddStatesAndMainHarmonic(MatWriter mat, MeasuredDesign measured)
    {
        mat.Real("state_db", ByPulse(measured.Design, pulse => pulse.State.LevelDb));
        mat.Real("state_deg", ByPulse(measured.Design, pulse => pulse.State.PhaseDeg));
        mat.Scalar("main_harmonic", measured.MainHarmonic);
        mat.Scalar("spurious_db", measured.SpuriousDb);
        mat.Column("sbl_sidebands", measured.Figures.SblDb.Keys.Order().Select(sideband => (double)sideband));
    }

    private static double[][] ByPulse(Design design, Func<SwitchPulse, double> value) =>
        ByPulse([.. design.Elements.Select(e => e.Pulses.ToArray())], value);

    /// <summary>A column for each pulse, with a row for each element.</summary>
    private static double[][] ByPulse<TPulse>(TPulse[][] byElement, Func<TPulse, double> value) =>
        [.. byElement[0].Select((_, k) => Array.ConvertAll(byElement, pulses => value(pulses[k])))];

    private static void AddFigures(MatWriter mat, Figures figures)
    {
        mat.Scalar("peak_deg", OfAPencil(figures, figures.PeakDeg));
        mat.Scalar("fnbw_deg", OfAPencil(figures, figures.FnbwDeg));
        mat.Scalar("hpbw_deg", OfAPencil(figures, figures.HpbwDeg));
        mat.Scalar("sll_db", OfAPencil(figures, figures.SllDb));
        mat.Column("sbl_db", figures.SblDb.OrderBy(level => level.Key).Select(level => level.Value));
        mat.Scalar("sideband_loss_percent", figures.SidebandLossPercent);
        mat.Scalar("directivity_dbi", figures.DirectivityDbi);
        mat.Scalar("array_gain_db", figures.ArrayGainDb);
        mat.Scalar("switch_efficiency_percent", figures.SwitchEfficiencyPercent);
    }
}
