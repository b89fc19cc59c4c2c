using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Synthesis;

/// <summary>
/// Refuses a spec that is out of range or contradicts itself. Whether a design can meet it is not asked here.
/// </summary>
internal static class SpecValidator
{
    private const double LargestLevelDb = 200;
    private const double LargestMagnitude = 1e12;
    private const double LargestDrr = 1e9;
    private const double FinestAttenuatorStepDb = 0.001;
    private const double CoarsestAttenuatorStepDb = 100;
    private const int MostTicks = 1 << 30;
    private const int MostPhaseBits = 16;

    /// <summary>Room for rounding in a ratio of amplitudes.</summary>
    private const double RatioSlack = 1e-9;

    /// <summary>Room for rounding in a time, as a fraction of the period.</summary>
    private const double TimeSlack = 1e-10;

    /// <exception cref="InputException">With <see cref="InputException.Key"/> naming the value at fault.</exception>
    internal static void Validate(Spec spec)
    {
        ArgumentNullException.ThrowIfNull(spec);
        CheckArray(spec.Array);
        SequenceRules.CheckStates(spec.Switching, spec.Array.Elements);
        CheckSwitching(spec.Switching);
        GivenValues.Check(spec);
        if (!spec.Switching.Cycle.IsPlain)
            SequenceRules.CheckTiming(spec);
        spec.Hardware.Check(spec.Array.Elements);
        PlanarSpecRules.CheckHardware(spec);
        Require(
            spec.Carrier.Harmonic == 0,
            "carrier.harmonic",
            "must be 0. Put a beam on a sideband under [main] or [[beam]]."
        );
        Refuse(
            spec.HasBothMainAndCarrier,
            "main",
            "stands in place of [carrier], but both are given. "
                + "For a beam on the carrier as well, add a [[beam]] with harmonic = 0."
        );
        CheckBeam(spec, spec.Main, spec.MainTable);
        CheckLevel(spec.Spurious?.LevelDb, "spurious.level_db");
        CheckEach(spec, spec.Beams, "beam", CheckBeam);
        CheckEach(spec, spec.Sidebands, "sideband", CheckSideband);
        CheckEach(spec, spec.Nulls, "null", CheckNull);
        CheckEach(spec, spec.Goal, "goal.term", CheckGoalTerm);
    }

    /// <summary>Refuses a valid spec that a design can be judged by, but that no search can take.</summary>
    internal static void CheckSearchable(Spec spec)
    {
        PlanarSpecRules.CheckSearchable(spec);
        if (spec.Hardware.Pattern.Kind != ElementKind.Embedded || spec.View != ArrayView.Line)
            return;

        ArraySpec array = spec.Array;
        if (!array.GapRange.IsFixed && array.Elements > 1)
        {
            const string message =
                "Embedded patterns hold only at the positions for which they were found, "
                + "but the spec lets the elements move. Give one fixed spacing.";
            throw new InputException(message) { Key = "array.spacing" };
        }

        // A search tabulates every element's field in every direction, and a longer array needs more directions.
        const int mostTerms = SizeLimits.EmbeddedElements * SizeLimits.EmbeddedElements;
        if (array.Elements * (array.Elements - 1) * array.GapRange.Max > mostTerms)
        {
            string message =
                "With embedded patterns, the elements times the array's length in "
                + $"wavelengths may be at most {mostTerms}. Give one pattern for all.";
            throw new InputException(message) { Key = "array.spacing" };
        }
    }

    private static void CheckEach<T>(Spec spec, IReadOnlyList<T> tables, string name, Action<Spec, T, string> check)
    {
        const int mostTables = SizeLimits.TablesOfOneKind;
        if (tables.Count > mostTables)
        {
            string message =
                $"There are {tables.Count} [[{name}]] tables; the limit is {mostTables}. Merge or remove some.";
            throw new InputException(message) { Key = $"{name}[{mostTables}]" };
        }

        for (int i = 0; i < tables.Count; i++)
            check(spec, tables[i], $"{name}[{i}]");
    }

    private static void CheckArray(ArraySpec array)
    {
        RequireWithin(array.Elements, 1, SizeLimits.Elements, "array.elements", "Give the number of radiators.");
        GivenValues.CheckPositions(array);
        PlanarSpecRules.CheckPositions(array);
        if (!array.IsPlanar)
            CheckGaps(array);
        CheckAmplitudeRange(array);
        RequireWithin(
            array.PhaseBits,
            1,
            MostPhaseBits,
            "array.phase_bits",
            "It counts the phase shifter's bits, not its states."
        );
        RequireWithin(array.Subarrays, 1, SizeLimits.Subarrays, "array.subarrays", "Give the number of feed ports.");
        Require(
            array.Subarrays <= array.Elements,
            "array.subarrays",
            $"is {array.Subarrays}, but elements is {array.Elements}. Each subarray needs an element."
        );
    }

    private static void CheckGaps(ArraySpec array)
    {
        string key = array switch
        {
            { PositionsWavelengths: not null } => "array.positions",
            { GapsWavelengths: not null } => "array.gaps",
            _ => "array.spacing",
        };
        CheckRange(array.GapRange, 0, SizeLimits.ApertureWavelengths, key, "Give it in wavelengths.");
        Require(array.GapRange.Min > 0, key, "must be above 0. Give it in wavelengths, such as 0.5.");

        double apertureWavelengths = (array.Elements - 1) * array.GapRange.Max;
        if (apertureWavelengths > SizeLimits.ApertureWavelengths)
        {
            throw Fault(
                key,
                Invariant($"lets the array be {apertureWavelengths:G6} wavelengths long; ")
                    + Invariant($"the limit is {SizeLimits.ApertureWavelengths}. ")
                    + "Use fewer elements or smaller gaps."
            );
        }
    }

    private static void CheckAmplitudeRange(ArraySpec array)
    {
        const string stepKey = "array.attenuator_step_db";
        RequireWithin(
            array.MaxDrr,
            1,
            LargestDrr,
            "array.max_drr",
            "It is the largest amplitude over the smallest, not dB."
        );
        if (array.AttenuatorStepDb is not { } stepDb)
            return;

        RequireWithin(
            stepDb,
            FinestAttenuatorStepDb,
            CoarsestAttenuatorStepDb,
            stepKey,
            "Give the attenuator's smallest step, such as 0.5."
        );
        if (array.MaxDrr > 1 && Units.Ratio(stepDb) > array.MaxDrr * (1 + RatioSlack))
        {
            double spanDb = Units.Db(array.MaxDrr, 1);
            throw Fault(
                stepKey,
                Invariant($"is {stepDb}, but max_drr = {array.MaxDrr} spans only {spanDb:G3} dB. ")
                    + "Raise max_drr, or use a finer step."
            );
        }
    }

    private static void CheckSwitching(SwitchingSpec switching)
    {
        Require(Enum.IsDefined(switching.Scheme), "switching.scheme", "must be \"shifted\", \"aligned\" or \"none\".");
        CheckRange(switching.Duration, 0, 1, "switching.duration", "Give it as a fraction of the modulation period.");
        Require(
            switching.DurationRange.Max > 0,
            "switching.duration",
            "keeps every switch open, so nothing radiates. Raise its upper end above 0."
        );
        Require(
            !switching.Thinned || switching.Duration == new Interval(0, 1),
            "switching.thinned",
            "has each element wholly on or off, so duration does not apply. Keep one of the two."
        );
        RequireWithin(
            switching.MaxLossPercent,
            0,
            100,
            "switching.max_loss_percent",
            "It is a share of the radiated power."
        );
        RequireWithin(
            switching.ClockTicks,
            1,
            MostTicks,
            "switching.clock_ticks",
            "It counts the clock's ticks in one modulation period."
        );
        RequireWithin(
            switching.MinPulse,
            0,
            1,
            "switching.min_pulse",
            "Give it as a fraction of the modulation period."
        );
        RequireWithin(switching.MinGap, 0, 1, "switching.min_gap", "Give it as a fraction of the modulation period.");
        if (!switching.Cycle.IsPlain)
            return;

        CheckPulseAndGapFit(switching);
        CheckSomePulseIsAllowed(switching);
    }

    /// <summary>A switch that toggles needs its shortest pulse and its shortest gap within one period.</summary>
    private static void CheckPulseAndGapFit(SwitchingSpec switching)
    {
        Require(
            switching.MinPulse + switching.MinGap <= 1 + TimeSlack,
            "switching.min_gap",
            "and min_pulse add up to more than the period, so no switch can switch. "
                + "Shorten them, or lengthen the period."
        );
        if (switching.ClockTicks is not { } ticks)
            return;

        double pulseTicks = Math.Ceiling((switching.MinPulse - TimeSlack) * ticks);
        double gapTicks = Math.Ceiling((switching.MinGap - TimeSlack) * ticks);
        Require(
            pulseTicks + gapTicks <= ticks,
            "switching.clock_ticks",
            $"is {ticks}, and min_pulse and min_gap, in whole ticks, add up to more than that, "
                + "so no switch can switch. Use more ticks, or shorten them."
        );
    }

    private static void CheckSomePulseIsAllowed(SwitchingSpec switching)
    {
        // First without the clock, so that it is blamed only for what it adds.
        string range = Invariant($"from {switching.Duration.Min} to {switching.Duration.Max}");
        Require(
            new DurationSteps(switching with { ClockTicks = null }).Range.Max > 0,
            switching.MinPulse > switching.Duration.Max ? "switching.min_pulse" : "switching.min_gap",
            $"leaves no pulse with a duration {range}. Shorten it, or widen duration."
        );
        Require(
            new DurationSteps(switching).Range.Max > 0,
            "switching.clock_ticks",
            $"is {switching.ClockTicks}, and no whole number of ticks makes an "
                + $"allowed pulse with a duration {range}. Use more ticks, or widen duration."
        );
    }

    private static void CheckBeam(Spec spec, BeamSpec beam, string table)
    {
        CheckHarmonic(beam.Harmonic, table);
        PlanarSpecRules.CheckBeam(spec.View, beam, table);
        ShapeRules.Check(spec.View, beam, table);
        CheckWidth(beam.FnbwDeg, $"{table}.fnbw_deg");
        CheckWidth(beam.HpbwDeg, $"{table}.hpbw_deg");
        CheckWidth(beam.MainlobeDeg, $"{table}.mainlobe_deg");
        CheckWidth(beam.MainlobeYDeg, $"{table}.mainlobe_deg");
        CheckLevel(beam.SllDb, $"{table}.sll_db");
        CheckLevel(beam.LevelDb, $"{table}.level_db");
        RequireWithin(
            beam.ArrayGainDb,
            -LargestLevelDb,
            LargestLevelDb,
            $"{table}.array_gain_db",
            "Give it in dB over one element, such as 9."
        );
        Require(
            beam.Harmonic != spec.Main.Harmonic || !(beam.LevelDb > 0),
            $"{table}.level_db",
            $"is above 0, but the {(beam.Harmonic == 0 ? "carrier" : "main harmonic")} can't exceed its own peak. "
                + "Give 0 or less."
        );
        CheckSubarray(spec, beam.Subarray, table);
    }

    private static void CheckSideband(Spec spec, SidebandSpec sideband, string table)
    {
        CheckHarmonic(sideband.Harmonic, table);
        Require(
            sideband.Harmonic != 0,
            $"{table}.harmonic",
            "is 0, which is the carrier. Sidebands count from 1; cap the carrier with sll_db or a [[null]]."
        );
        if (sideband.Through != SidebandSpec.All)
        {
            RequireWithin(
                sideband.Through,
                sideband.First,
                SizeLimits.Harmonic,
                $"{table}.through",
                "Give the last sideband to cap, or \"all\"."
            );
        }

        CheckLevel(sideband.LevelDb, $"{table}.level_db");
        CheckSubarray(spec, sideband.Subarray, table);
    }

    private static void CheckNull(Spec spec, NullSpec sector, string table)
    {
        CheckHarmonic(sector.Harmonic, table);
        PlanarSpecRules.CheckNull(spec.View, sector, table);
        CheckLevel(sector.LevelDb, $"{table}.level_db");
        CheckSubarray(spec, sector.Subarray, table);
    }

    private static void CheckGoalTerm(Spec spec, GoalTerm term, string table)
    {
        Require(Enum.IsDefined(term.Figure), $"{table}.figure", "is not a figure that a goal can improve.");
        string figure = term.Catalogued.Key;
        Require(
            term.Weight is > 0 and <= LargestMagnitude,
            $"{table}.weight",
            "must be above 0 and at most 1e12. The figure itself says which way is better."
        );
        RequireWithin(
            term.Target,
            -LargestMagnitude,
            LargestMagnitude,
            $"{table}.target",
            "Give it in the figure's unit."
        );
        Require(term.Power is 1 or 2, $"{table}.power", "must be 1, or 2 to square the shortfall.");
        Require(
            term.Power == 1 || term.Target is not null,
            $"{table}.power",
            "is 2, which squares the shortfall from a target. Add a target, or remove power."
        );
        if (term.Catalogued.IsOfAllHarmonics)
        {
            Require(
                term.Harmonic is null,
                $"{table}.harmonic",
                $"does not apply: {figure} is a figure of all harmonics. Remove it."
            );
            Require(
                term.Subarray is null,
                $"{table}.subarray",
                $"does not apply: {figure} is a figure of the whole array. Remove it."
            );
        }

        CheckHarmonic(term.HarmonicIn(spec), table);
        CheckSubarray(spec, term.Subarray, table);
        Require(
            term.Catalogued.Scope != FigureScope.Sidebands || term.Harmonic != 0,
            $"{table}.harmonic",
            "is 0, which is the carrier. Sidebands count from 1."
        );
        Require(
            term.Figure != GoalFigure.Drr || spec.Array.MaxDrr > 1,
            $"{table}.figure",
            "is drr, but max_drr = 1 keeps the amplitudes equal. Raise max_drr under [array]."
        );
        if (term.Catalogued.Scope == FigureScope.Beam)
            CheckGoalNamesOneBeam(spec, term, table);
    }

    private static void CheckGoalNamesOneBeam(Spec spec, GoalTerm term, string table)
    {
        string figure = term.Catalogued.Key;
        string beam = $"harmonic {term.HarmonicIn(spec)}" + (term.Subarray is { } port ? $" of subarray {port}" : "");
        int matches = term.BeamsIn(spec).Length;
        Require(
            matches > 0,
            $"{table}.figure",
            $"is {figure} of the beam on {beam}, but the spec has no such beam. "
                + "Add a [[beam]], or name another harmonic."
        );
        Require(
            matches == 1,
            $"{table}.figure",
            $"is {figure} of the beam on {beam}, but {matches} beams match. Name the subarray, or keep one such beam."
        );
        ShapeRules.CheckGoal(term.Catalogued, term.BeamsIn(spec)[0].Beam, $"{table}.figure");
    }

    private static void CheckHarmonic(int harmonic, string table) =>
        RequireWithin(
            harmonic,
            -SizeLimits.Harmonic,
            SizeLimits.Harmonic,
            $"{table}.harmonic",
            "It counts multiples of the modulation frequency."
        );

    private static void CheckSubarray(Spec spec, int? subarray, string table) =>
        RequireWithin(
            subarray,
            1,
            spec.Array.Subarrays,
            $"{table}.subarray",
            "For more feed ports, set subarrays under [array]."
        );

    private static void CheckLevel(double? levelDb, string key) =>
        RequireWithin(levelDb, -LargestLevelDb, LargestLevelDb, key, "Give it in dB, such as -30.");

    private static void CheckWidth(double? widthDeg, string key)
    {
        if (widthDeg is not (null or (> 0 and <= 360)))
        {
            throw Fault(
                key,
                Invariant($"is {widthDeg}, but must be above 0 and at most 360. Give the full width in degrees.")
            );
        }
    }

    private static void CheckRange(Interval range, double least, double most, string key, string remedy)
    {
        RequireWithin(range.Min, least, most, key, remedy);
        RequireWithin(range.Max, least, most, key, remedy);
        if (range.Min > range.Max)
        {
            throw Fault(
                key,
                Invariant(
                    $"is [{range.Min}, {range.Max}], but the lower end comes first. Write [{range.Max}, {range.Min}]."
                )
            );
        }
    }
}
