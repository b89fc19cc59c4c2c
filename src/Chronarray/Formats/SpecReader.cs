using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Maps a spec file's tables to a <see cref="Spec"/>.</summary>
internal static class SpecReader
{
    /// <summary>Files that the spec names are looked for in <paramref name="folder"/>. Without one, none is read.</summary>
    public static Spec Read(Source source, TomlNode root, string? folder)
    {
        var top = SpecTable.Top(source, root);
        if (top.Integer("format_version") is { } version and not SpecKeys.FormatVersion)
        {
            throw top.Error(
                "format_version",
                $"This spec is of format {version}; this version of Chronarray reads format {SpecKeys.FormatVersion}. Update Chronarray."
            );
        }

        string? title = top.Text("title");
        if (title is not null && title.Contains(TomlText.UndecodableStandIn))
            throw top.Error("title", $"The title has characters that can't be decoded. {TextFile.EncodingRemedy}");
        if (title?.Length > SizeLimits.SpecCharacters)
        {
            throw top.Error(
                "title",
                $"The title is longer than {SizeLimits.SpecCharacters} characters, the limit. Check where its quotes close."
            );
        }

        SpecTable goal = top.Table("goal", SpecKeys.Goal);
        var units = new SpecUnits();
        try
        {
            Spec spec = ReadTables(top, goal, units, folder) with { Title = title };
            SpecValidator.Validate(spec);
            return spec;
        }
        catch (InputException e)
            when (e.Key is { } key && !e.Message.StartsWith($"{source.Name}, line ", StringComparison.Ordinal))
        {
            if (units.Restate(key, e.Message) is var (inUnits, message))
                throw source.Error(top.LineOf(inUnits), message, inUnits);
            string written = goal.Has("term")
                ? key
                : key.Replace("goal.term[0].figure", goal.Has("maximize") ? "goal.maximize" : "goal.minimize")
                    .Replace("goal.term[0]", "goal");
            throw source.Error(
                top.LineOf(written),
                e.Message.Replace(key, written[(written.LastIndexOf('.') + 1)..]),
                written
            );
        }
    }

    private static Spec ReadTables(SpecTable top, SpecTable goal, SpecUnits units, string? folder)
    {
        units.ReadFrequencies(top.Table("frequency", SpecKeys.Frequency));
        SpecTable switching = top.Table("switching", SpecKeys.Switching),
            element = top.Table("element", SpecKeys.Element);
        SpecTable carrier = top.Table("carrier", SpecKeys.Carrier);
        var lists = new SpecLists(units, units.ClockTicks(switching), folder);
        var spec = new Spec
        {
            Switching = ReadSwitching(switching, units) with { Durations = lists.Durations(switching) },
            Carrier = ReadBeam(carrier, 0),
            CarrierIsWanted = carrier.Flag("wanted") ?? top.Has("carrier"),
            Beams = top.Tables("beam", SpecKeys.Beam, beam =>
                ReadBeam(beam, beam.Integer("harmonic") ?? throw beam.Missing("harmonic", "1"))
            ),
            Sidebands = top.Tables("sideband", SpecKeys.Sideband, ReadSideband),
            Nulls = top.Tables("null", SpecKeys.Null, ReadNull),
            Goal = top.Has("goal") ? ReadGoal(goal) : [],
            MaximizesMargin = goal.IsWord("maximize", SpecKeys.Margin),

            // Last, so that a key which strayed from [array] is named where it stands, and not reported missing.
            Array = ReadArray(
                top.Has("array")
                    ? top.Table("array", SpecKeys.Array)
                    : throw top.Error(
                        "array",
                        "The spec has no [array] table. Add one, with a line such as elements = 16."
                    ),
                units,
                lists
            ),
        };
        lists.RefuseMixedOrders();
        var response = new SwitchResponse
        {
            Rise = units.Fraction(switching, "rise", SwitchResponse.LongestEdge) ?? 0,
            Fall = units.Fraction(switching, "fall", SwitchResponse.LongestEdge) ?? 0,
            LeakageDb = switching.Number("leakage_db"),
            InsertionLossDb = switching.Number("insertion_loss_db") ?? 0,
        };
        return spec with
        {
            Hardware = units.Frequencies with
            {
                Switch = response,
                ElementGainDbi = element.Number("gain_dbi"),
                Pattern = SpecElement.Read(element, spec.Array, folder),
            },
        };
    }

    private static ArraySpec ReadArray(SpecTable table, SpecUnits units, SpecLists lists)
    {
        if (table.OneOf("spacing", "spacing_mm") is { } spacing && table.OneOf("gaps", "gaps_mm") is { } gaps)
        {
            throw table.Error(
                gaps,
                $"{spacing} and {gaps} are both given. Keep {spacing} for one uniform spacing, or {gaps} to free each gap."
            );
        }

        if (table.OneOf("positions", "positions_mm") is { } given && table.OneOf("spacing", "spacing_mm") is { } unused)
            throw table.Error(given, $"{given} and {unused} are both given. Keep one of the two.");

        double[]? positions = lists.Positions(table);
        double[]? amplitudes = lists.Amplitudes(table);
        double[]? phasesDeg = lists.PhasesDeg(table);
        int elements = table.Integer("elements")
            ?? (positions ?? amplitudes ?? phasesDeg)?.Length
            ?? throw table.Missing("elements", "16");
        var defaults = new ArraySpec { Elements = elements };
        return defaults with
        {
            PositionsWavelengths = positions,
            Amplitudes = amplitudes,
            PhasesDeg = phasesDeg,
            Failed = lists.Failed(table),
            SpacingWavelengths = units.Wavelengths(table, "spacing") ?? defaults.SpacingWavelengths,
            GapsWavelengths = units.Wavelengths(table, "gaps"),
            Symmetric = table.Flag("symmetric") ?? defaults.Symmetric,
            MaxDrr = table.Number("max_drr") ?? defaults.MaxDrr,
            AttenuatorStepDb = table.Number("attenuator_step_db"),
            FreePhases = table.Flag("free_phases") ?? defaults.FreePhases,
            PhaseBits = table.Integer("phase_bits"),
            Subarrays = table.Integer("subarrays") ?? defaults.Subarrays,
        };
    }

    private static SwitchingSpec ReadSwitching(SpecTable table, SpecUnits units)
    {
        var defaults = new SwitchingSpec();
        return new SwitchingSpec
        {
            Scheme = (SwitchingScheme?)table.Choice("scheme", SpecKeys.Schemes) ?? defaults.Scheme,
            Duration = units.Fractions(table, "duration") ?? defaults.Duration,
            Thinned = table.Flag("thinned") ?? defaults.Thinned,
            Wrap = table.Flag("wrap") ?? defaults.Wrap,
            ClockTicks = units.ClockTicks(table),
            MinPulse = units.Fraction(table, "min_pulse", 1) ?? 0,
            MinGap = units.Fraction(table, "min_gap", 1) ?? 0,
            MaxLossPercent = table.Number("max_loss_percent"),
        };
    }

    private static BeamSpec ReadBeam(SpecTable table, int harmonic) =>
        new()
        {
            Harmonic = harmonic,
            AngleDeg = table.Number("angle_deg") ?? 0,
            FnbwDeg = table.Number("fnbw_deg"),
            HpbwDeg = table.Number("hpbw_deg"),
            MainlobeDeg = table.Number("mainlobe_deg"),
            SllDb = table.Number("sll_db"),
            LevelDb = table.Number("level_db"),
            ArrayGainDb = table.Number("array_gain_db"),
            Subarray = table.Integer("subarray"),
        };

    private static SidebandSpec ReadSideband(SpecTable table) =>
        new()
        {
            Harmonic = table.Integer("harmonic") ?? throw table.Missing("harmonic", "1"),
            Through = table.IsWord("through", "all")
                ? SidebandSpec.All
                : table.Integer("through", "a whole number or \"all\""),
            LevelDb = table.Number("level_db") ?? throw table.Missing("level_db", "-30"),
            Subarray = table.Integer("subarray"),
        };

    private static NullSpec ReadNull(SpecTable table) =>
        new()
        {
            FromDeg = table.Number("from_deg") ?? throw table.Missing("from_deg", "40"),
            ToDeg = table.Number("to_deg") ?? throw table.Missing("to_deg", "45"),
            LevelDb = table.Number("level_db") ?? throw table.Missing("level_db", "-50"),
            Harmonic = table.Integer("harmonic") ?? 0,
            Subarray = table.Integer("subarray"),
        };

    private static GoalTerm[] ReadGoal(SpecTable goal)
    {
        string[] forms = Array.FindAll(["minimize", "maximize", "term"], goal.Has);
        if (forms.Length != 1)
        {
            throw goal.Error(
                forms.LastOrDefault("minimize"),
                "[goal] needs exactly one of minimize = \"figure\", maximize = \"figure\" and [[goal.term]] tables. For several figures, use terms."
            );
        }

        string form = forms[0];
        if (form == "term")
        {
            return Array.Find(["harmonic", "subarray"], goal.Has) is { } stray
                ? throw goal.Error(
                    stray,
                    $"{stray} under [goal] goes with minimize or maximize. Move it into its [[goal.term]]."
                )
                : goal.Tables("term", SpecKeys.GoalTerm, term => ReadTerm(term, "figure"));
        }

        if (goal.IsWord(form, SpecKeys.Margin))
        {
            if (form != "maximize")
            {
                throw goal.Error(
                    form,
                    $"{SpecKeys.Margin} is better when higher. Write maximize = \"{SpecKeys.Margin}\"."
                );
            }

            if (Array.Find(["harmonic", "subarray"], goal.Has) is { } needless)
            {
                throw goal.Error(
                    needless,
                    $"{needless} does not apply: {SpecKeys.Margin} is the smallest margin of all limits. Remove it."
                );
            }

            return [];
        }

        GoalTerm only = ReadTerm(goal, form);
        string suited = only.Catalogued.HigherIsBetter ? "maximize" : "minimize";
        string figure = only.Catalogued.Key;
        return form == suited
            ? [only]
            : throw goal.Error(
                form,
                $"{figure} is better when {(only.Catalogued.HigherIsBetter ? "higher" : "lower")}. Write {suited} = \"{figure}\"."
            );
    }

    private static GoalTerm ReadTerm(SpecTable table, string figureKey) =>
        new()
        {
            Figure = (GoalFigure)(
                table.Choice(figureKey, SpecKeys.Figures) ?? throw table.Missing(figureKey, "\"sll_db\"")
            ),
            Harmonic = table.Integer("harmonic"),
            Subarray = table.Integer("subarray"),
            Weight = table.Number("weight") ?? 1,
            Target = table.Number("target"),
            Power = table.Integer("power") ?? 1,
        };
}
