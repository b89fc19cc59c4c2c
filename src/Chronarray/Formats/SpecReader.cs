using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Maps a spec file's tables to a <see cref="Spec"/>.</summary>
internal static class SpecReader
{
    /// <summary>
    /// Files that the spec names are looked for in <paramref name="folder"/>. Without one, none is read.
    /// </summary>
    public static Spec Read(Source source, TomlNode root, string? folder)
    {
        var lines = new SpecLines(source);
        var top = SpecTable.Top(lines, root);
        CheckFormatVersion(top);
        string? title = ReadTitle(top);
        SpecTable goal = top.Table("goal", SpecKeys.Goal);
        var units = new SpecUnits();
        try
        {
            Spec spec = ReadTables(top, goal, units, folder) with { Title = title };
            SpecValidator.Validate(spec);
            return spec;
        }
        catch (InputException e) when (e is { Key: { } path, Line: null })
        {
            // A check of the values knows nothing of the file. Give its complaint a line, and the user's own key.
            if (units.Restate(path, e.Message) is var (pathWithUnit, restated))
                throw lines.Error(pathWithUnit, restated);

            string writtenPath = SpecGoal.PathAsWritten(goal, path);
            throw lines.Error(writtenPath, e.Message.Replace(path, SpecLines.LastPart(writtenPath)));
        }
    }

    private static void CheckFormatVersion(SpecTable top)
    {
        if (top.Integer("format_version") is { } version and not SpecKeys.FormatVersion)
        {
            throw top.Error(
                "format_version",
                $"This spec is of format {version}; "
                    + $"this version of Chronarray reads format {SpecKeys.FormatVersion}. Update Chronarray."
            );
        }
    }

    private static string? ReadTitle(SpecTable top)
    {
        if (top.Text("title") is not { } title)
            return null;
        if (title.Contains(TomlText.UndecodableStandIn))
            throw top.Error("title", $"The title has characters that can't be decoded. {TextFile.EncodingRemedy}");
        if (title.Length > SizeLimits.SpecCharacters)
        {
            throw top.Error(
                "title",
                $"The title is longer than {SizeLimits.SpecCharacters} characters, the limit. "
                    + "Check where its quotes close."
            );
        }

        return title;
    }

    private static Spec ReadTables(SpecTable top, SpecTable goal, SpecUnits units, string? folder)
    {
        units.ReadFrequencies(top.Table("frequency", SpecKeys.Frequency));
        SpecTable switching = top.Table("switching", SpecKeys.Switching);
        SpecTable element = top.Table("element", SpecKeys.Element);
        SpecTable carrier = top.Table("carrier", SpecKeys.Carrier);
        var lists = new SpecLists(units, units.ClockTicks(switching), folder);
        var spec = new Spec
        {
            Switching = ReadSwitching(switching, units, lists),
            CarrierIsWanted = carrier.Flag("wanted") ?? top.Has("carrier"),
            Beams = top.Tables("beam", SpecKeys.Beam, beam => ReadBeam(beam, RequiredHarmonic(beam), lists)),
            Sidebands = top.Tables("sideband", SpecKeys.Sideband, ReadSideband),
            Spurious = top.Has("spurious") ? ReadSpurious(top.Table("spurious", SpecKeys.Spurious)) : null,
            Nulls = top.Tables("null", SpecKeys.Null, ReadNull),
            Goal = top.Has("goal") ? SpecGoal.Read(goal) : [],
            MaximizesMargin = goal.IsWord("maximize", SpecKeys.Margin),

            // Last, so that a key which strayed from [array] is named where it stands, and not reported missing.
            Array = ReadArray(ArrayTable(top), units, lists),
        };
        lists.RefuseMixedOrders(spec.Array);
        if (top.Has("main"))
        {
            SpecTable main = top.Table("main", SpecKeys.Beam);
            spec = spec with { Main = ReadBeam(main, RequiredHarmonic(main), lists) };
        }

        if (top.Has("carrier") || !top.Has("main"))
            spec = spec with { Carrier = ReadBeam(carrier, harmonic: 0, lists) };

        Hardware hardware = units.Frequencies with { Switch = ReadSwitchResponse(switching, units) };
        hardware = SpecPlacement.WithOutlook(hardware, ArrayTable(top), spec.Array);
        return spec with { Hardware = SpecElement.Read(element, hardware, spec.Array, folder) };
    }

    private static SpecTable ArrayTable(SpecTable top)
    {
        if (!top.Has("array"))
            throw top.Error("array", "The spec has no [array] table. Add one, with a line such as elements = 16.");
        return top.Table("array", SpecKeys.Array);
    }

    private static ArraySpec ReadArray(SpecTable table, SpecUnits units, SpecLists lists)
    {
        double[]? amplitudes = lists.Amplitudes(table);
        double[]? phasesDeg = lists.PhasesDeg(table);
        ArraySpec defaults = SpecPlacement.Read(table, units, lists, (amplitudes ?? phasesDeg)?.Length);
        return defaults with
        {
            Amplitudes = amplitudes,
            PhasesDeg = phasesDeg,
            Failed = lists.Failed(table),
            Symmetric = table.Flag("symmetric") ?? defaults.Symmetric,
            MaxDrr = table.Number("max_drr") ?? defaults.MaxDrr,
            AttenuatorStepDb = table.Number("attenuator_step_db"),
            FreePhases = table.Flag("free_phases") ?? defaults.FreePhases,
            PhaseBits = table.Integer("phase_bits"),
            Subarrays = table.Integer("subarrays") ?? defaults.Subarrays,
        };
    }

    private static SwitchingSpec ReadSwitching(SpecTable table, SpecUnits units, SpecLists lists)
    {
        var defaults = new SwitchingSpec();
        return new SwitchingSpec
        {
            Scheme = (SwitchingScheme?)table.Choice("scheme", SpecKeys.Schemes) ?? defaults.Scheme,
            Sequence = SpecSequence.Read(table),
            Pulses = table.Integer("pulses") ?? defaults.Pulses,
            Duration = units.Fractions(table, "duration") ?? defaults.Duration,
            Thinned = table.Flag("thinned") ?? defaults.Thinned,
            Wrap = table.Flag("wrap") ?? defaults.Wrap,
            ClockTicks = units.ClockTicks(table),
            MinPulse = units.Fraction(table, "min_pulse") ?? 0,
            MinGap = units.Fraction(table, "min_gap") ?? 0,
            MaxLossPercent = table.Number("max_loss_percent"),
            Durations = lists.Durations(table),
        };
    }

    private static SwitchResponse ReadSwitchResponse(SpecTable table, SpecUnits units) =>
        new()
        {
            Rise = units.Fraction(table, "rise", SwitchResponse.LongestEdge) ?? 0,
            Fall = units.Fraction(table, "fall", SwitchResponse.LongestEdge) ?? 0,
            LeakageDb = table.Number("leakage_db"),
            InsertionLossDb = table.Number("insertion_loss_db") ?? 0,
        };

    private static BeamSpec ReadBeam(SpecTable table, int harmonic, SpecLists lists) =>
        new()
        {
            Harmonic = harmonic,
            AngleDeg = table.Number("angle_deg") ?? 0,
            PhiDeg = table.Number("phi_deg") ?? 0,
            Shape = SpecShape.Read(table, lists),
            RippleDb = table.Number("ripple_db"),
            DepthDb = table.Number("depth_db"),
            FnbwDeg = table.Number("fnbw_deg"),
            HpbwDeg = table.Number("hpbw_deg"),
            MainlobeDeg = table.Widths("mainlobe_deg")?.X,
            MainlobeYDeg = table.Widths("mainlobe_deg")?.Y,
            SllDb = table.Number("sll_db"),
            LevelDb = table.Number("level_db"),
            ArrayGainDb = table.Number("array_gain_db"),
            Subarray = table.Integer("subarray"),
        };

    private static SidebandSpec ReadSideband(SpecTable table) =>
        new()
        {
            Harmonic = RequiredHarmonic(table),
            Through = table.IsWord("through", "all")
                ? SidebandSpec.All
                : table.Integer("through", "a whole number or \"all\""),
            LevelDb = table.Number("level_db") ?? throw table.Missing("level_db", "-30"),
            Subarray = table.Integer("subarray"),
        };

    private static SpuriousSpec ReadSpurious(SpecTable table) =>
        new() { LevelDb = table.Number("level_db") ?? throw table.Missing("level_db", "-20") };

    private static NullSpec ReadNull(SpecTable table)
    {
        bool isPatch = table.Has("angle_deg") || table.Has("phi_deg") || table.Has("width_deg");
        return new NullSpec
        {
            FromDeg = table.Number("from_deg") ?? (isPatch ? 0 : throw table.Missing("from_deg", "40")),
            ToDeg = table.Number("to_deg") ?? (isPatch ? 0 : throw table.Missing("to_deg", "45")),
            Patch = isPatch ? ReadPatch(table) : null,
            LevelDb = table.Number("level_db") ?? throw table.Missing("level_db", "-50"),
            Harmonic = table.Integer("harmonic") ?? 0,
            Subarray = table.Integer("subarray"),
        };
    }

    private static DirectionPatch ReadPatch(SpecTable table)
    {
        (double x, double? y) = table.Widths("width_deg") ?? throw table.Missing("width_deg", "10");
        return new DirectionPatch(table.Number("angle_deg") ?? 0, table.Number("phi_deg") ?? 0, x) { WidthYDeg = y };
    }

    private static int RequiredHarmonic(SpecTable table) =>
        table.Integer("harmonic") ?? throw table.Missing("harmonic", "1");
}
