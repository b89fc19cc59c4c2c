namespace Chronarray.Antennas;

/// <summary>
/// One number among a design's <see cref="Figures"/>. The JSON, the tables and the tolerance study all list these.
/// </summary>
/// <param name="Key">Its name in files.</param>
/// <param name="Label">Its name in a table.</param>
/// <param name="Unit">Its unit, in the plain letters of a file.</param>
/// <param name="Read">Its value; null where the design has none.</param>
internal sealed record ReportedFigure(string Key, string Label, string Unit, Func<Figures, double?> Read)
{
    public static IReadOnlyList<ReportedFigure> All { get; } =
    [
        OfAPencil("peak_deg", "Carrier's peak", "deg", figures => figures.PeakDeg),
        OfAPencil("peak_phi_deg", "Peak's φ", "deg", figures => figures.PeakPhiDeg),
        OfAPencil("fnbw_deg", "Null width", "deg", figures => figures.FnbwDeg),
        OfAPencil("fnbw_y_deg", "Null width along y", "deg", figures => figures.FnbwYDeg),
        OfAPencil("hpbw_deg", "Half-power width", "deg", figures => figures.HpbwDeg),
        OfAPencil("hpbw_y_deg", "Half-power width along y", "deg", figures => figures.HpbwYDeg),
        OfAPencil("sll_db", "Sidelobe level", "dB", figures => figures.SllDb) with
        {
            WhenAbsent = "no sidelobe",
        },
        OfAPencil("shoulder_db", "Shoulder on the main lobe", "dB", figures => figures.ShoulderDb),
        Sideband(1),
        Sideband(2),
        Sideband(3),
        new("sideband_loss_percent", "Sideband loss", "%", figures => figures.SidebandLossPercent),
        new("directivity_dbi", "Directivity", "dBi", figures => figures.DirectivityDbi),
        new("array_gain_db", "Carrier's array gain", "dB", figures => figures.ArrayGainDb),
        new("gain_dbi", "Carrier's gain", "dBi", figures => figures.GainDbi),
        new("switch_efficiency_percent", "Switch efficiency", "%", figures => figures.SwitchEfficiencyPercent),
        new("drr", "Amplitude ratio", "", figures => figures.Drr),
    ];

    /// <summary>What a table says where there is no value; null to leave the row out.</summary>
    public string? WhenAbsent { get; private init; }

    /// <summary>Whether it is one sideband's level. JSON gives those together, by harmonic.</summary>
    public bool IsSideband { get; private init; }

    /// <summary>Whether it would mislead on a shaped beam, where it has no value.</summary>
    public bool IsOfAPencil { get; private init; }

    private static ReportedFigure OfAPencil(string key, string label, string unit, Func<Figures, double?> read) =>
        new(key, label, unit, figures => figures.IsPencil ? read(figures) : null) { IsOfAPencil = true };

    private static ReportedFigure Sideband(int harmonic) =>
        new($"sbl_db_{harmonic}", $"Sideband {harmonic}", "dB", figures => figures.SblDb[harmonic])
        {
            IsSideband = true,
        };
}
