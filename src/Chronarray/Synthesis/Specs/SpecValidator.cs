using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Refuses a spec that is out of range or contradicts itself. Whether a design can meet it is not asked here.</summary>
internal static class SpecValidator
{
    private const double LargestLevelDb = 200;
    private const double LargestMagnitude = 1e12;
    private const int MostTicks = 1 << 30,
        MostPhaseBits = 16;

    /// <exception cref="InputException">With <see cref="InputException.Key"/> naming the value at fault.</exception>
    internal static void Validate(Spec spec)
    {
        ArgumentNullException.ThrowIfNull(spec);
        CheckArray(spec.Array);
        CheckSwitching(spec.Switching);
        GivenValues.Check(spec);
        spec.Hardware.Check(spec.Array.Elements);
        Require(
            spec.Carrier.Harmonic == 0,
            "carrier.harmonic",
            "must be 0. Put a beam on a sideband in a [[beam]] table."
        );
        CheckBeam(spec, spec.Carrier, "carrier");
        CheckEach(spec, spec.Beams, "beam", CheckBeam);
        CheckEach(spec, spec.Sidebands, "sideband", CheckSideband);
        CheckEach(spec, spec.Nulls, "null", CheckNull);
        CheckEach(spec, spec.Goal, "goal.term", CheckGoalTerm);
    }

    /// <summary>Refuses a valid spec that a design can be judged by, but that no search can take.</summary>
    internal static void CheckSearchable(Spec spec)
    {
        if (spec.Hardware.Pattern.Kind != ElementKind.Embedded)
            return;

        ArraySpec array = spec.Array;
        if (!array.GapRange.IsFixed && array.Elements > 1)
        {
            throw new InputException(
                "Embedded patterns hold only at the positions for which they were found, but the spec lets the elements move. Give one fixed spacing."
            )
            {
                Key = "array.spacing",
            };
        }

        // Their sampler is a table of every element's field in every direction.
        const int mostTerms = SizeLimits.EmbeddedElements * SizeLimits.EmbeddedElements;
        if (array.Elements * (array.Elements - 1) * array.GapRange.Max > mostTerms)
        {
            throw new InputException(
                $"With embedded patterns, the elements times the array's length in wavelengths may be at most {mostTerms}. Give one pattern for all."
            )
            {
                Key = "array.spacing",
            };
        }
    }

    private static void CheckEach<T>(Spec spec, IReadOnlyList<T> tables, string name, Action<Spec, T, string> check)
    {
        if (tables.Count > SizeLimits.TablesOfOneKind)
        {
            throw new InputException(
                $"There are {tables.Count} [[{name}]] tables; the limit is {SizeLimits.TablesOfOneKind}. Merge or remove some."
            )
            {
                Key = $"{name}[{SizeLimits.TablesOfOneKind}]",
            };
        }

        for (int i = 0; i < tables.Count; i++)
            check(spec, tables[i], $"{name}[{i}]");
    }

    private static void CheckArray(ArraySpec array)
    {
        Within(array.Elements, 1, SizeLimits.Elements, "array.elements", "Give the number of radiators.");
        GivenValues.CheckPositions(array);
        string gapKey =
            array.PositionsWavelengths is not null ? "array.positions"
            : array.GapsWavelengths is null ? "array.spacing"
            : "array.gaps";
        Ordered(array.GapRange, 0, SizeLimits.ApertureWavelengths, gapKey, "Give it in wavelengths.");
        Require(array.GapRange.Min > 0, gapKey, "must be above 0. Give it in wavelengths, such as 0.5.");
        double aperture = (array.Elements - 1) * array.GapRange.Max;
        if (aperture > SizeLimits.ApertureWavelengths)
        {
            throw Fault(
                gapKey,
                Invariant(
                    $"lets the array be {aperture:G6} wavelengths long; the limit is {SizeLimits.ApertureWavelengths}. Use fewer elements or smaller gaps."
                )
            );
        }

        Within(array.MaxDrr, 1, 1e9, "array.max_drr", "It is the largest amplitude over the smallest, not dB.");
        Within(
            array.AttenuatorStepDb,
            0.001,
            100,
            "array.attenuator_step_db",
            "Give the attenuator's smallest step, such as 0.5."
        );
        if (array is { MaxDrr: > 1, AttenuatorStepDb: { } stepDb } && Units.Ratio(stepDb) > array.MaxDrr * (1 + 1e-9))
        {
            throw Fault(
                "array.attenuator_step_db",
                Invariant(
                    $"is {stepDb}, but max_drr = {array.MaxDrr} spans only {Units.Db(array.MaxDrr, 1):G3} dB. Raise max_drr, or use a finer step."
                )
            );
        }

        Within(
            array.PhaseBits,
            1,
            MostPhaseBits,
            "array.phase_bits",
            "It counts the phase shifter's bits, not its states."
        );
        Within(array.Subarrays, 1, SizeLimits.Subarrays, "array.subarrays", "Give the number of feed ports.");
        Require(
            array.Subarrays <= array.Elements,
            "array.subarrays",
            $"is {array.Subarrays}, but elements is {array.Elements}. Each subarray needs an element."
        );
    }

    private static void CheckSwitching(SwitchingSpec switching)
    {
        Require(Enum.IsDefined(switching.Scheme), "switching.scheme", "must be \"shifted\", \"aligned\" or \"none\".");
        Ordered(switching.Duration, 0, 1, "switching.duration", "Give it as a fraction of the modulation period.");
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
        Within(switching.MaxLossPercent, 0, 100, "switching.max_loss_percent", "It is a share of the radiated power.");
        Within(
            switching.ClockTicks,
            1,
            MostTicks,
            "switching.clock_ticks",
            "It counts the clock's ticks in one modulation period."
        );
        Within(switching.MinPulse, 0, 1, "switching.min_pulse", "Give it as a fraction of the modulation period.");
        Within(switching.MinGap, 0, 1, "switching.min_gap", "Give it as a fraction of the modulation period.");
        Require(
            switching.MinPulse + switching.MinGap <= 1 + 1e-10,
            "switching.min_gap",
            "and min_pulse add up to more than the period, so no switch can switch. Shorten them, or lengthen the period."
        );
        if (
            switching.ClockTicks is { } ticks
            && Math.Ceiling((switching.MinPulse - 1e-10) * ticks) + Math.Ceiling((switching.MinGap - 1e-10) * ticks)
                > ticks
        )
        {
            throw Fault(
                "switching.clock_ticks",
                $"is {ticks}, and min_pulse and min_gap, in whole ticks, add up to more than that, so no switch can switch. Use more ticks, or shorten them."
            );
        }

        string range = Invariant($"from {switching.Duration.Min} to {switching.Duration.Max}");
        Require(
            new DurationSteps(switching with { ClockTicks = null }).Range.Max > 0,
            switching.MinPulse > switching.Duration.Max ? "switching.min_pulse" : "switching.min_gap",
            $"leaves no pulse with a duration {range}. Shorten it, or widen duration."
        );
        Require(
            new DurationSteps(switching).Range.Max > 0,
            "switching.clock_ticks",
            $"is {switching.ClockTicks}, and no whole number of ticks makes an allowed pulse with a duration {range}. Use more ticks, or widen duration."
        );
    }

    private static void CheckBeam(Spec spec, BeamSpec beam, string table)
    {
        Harmonic(beam.Harmonic, table);
        Angle(beam.AngleDeg, $"{table}.angle_deg");
        Width(beam.FnbwDeg, $"{table}.fnbw_deg");
        Width(beam.HpbwDeg, $"{table}.hpbw_deg");
        Width(beam.MainlobeDeg, $"{table}.mainlobe_deg");
        Level(beam.SllDb, $"{table}.sll_db");
        Level(beam.LevelDb, $"{table}.level_db");
        Within(
            beam.ArrayGainDb,
            -LargestLevelDb,
            LargestLevelDb,
            $"{table}.array_gain_db",
            "Give it in dB over one element, such as 9."
        );
        Require(
            beam.Harmonic != 0 || !(beam.LevelDb > 0),
            $"{table}.level_db",
            "is above 0, but the carrier can't exceed its own peak. Give 0 or less."
        );
        Subarray(spec, beam.Subarray, table);
    }

    private static void CheckSideband(Spec spec, SidebandSpec sideband, string table)
    {
        Harmonic(sideband.Harmonic, table);
        Require(
            sideband.Harmonic != 0,
            $"{table}.harmonic",
            "is 0, which is the carrier. Sidebands count from 1; cap the carrier with sll_db or a [[null]]."
        );
        if (sideband.Through != SidebandSpec.All)
        {
            Within(
                sideband.Through,
                sideband.First,
                SizeLimits.Harmonic,
                $"{table}.through",
                "Give the last sideband to cap, or \"all\"."
            );
        }

        Level(sideband.LevelDb, $"{table}.level_db");
        Subarray(spec, sideband.Subarray, table);
    }

    private static void CheckNull(Spec spec, NullSpec sector, string table)
    {
        Harmonic(sector.Harmonic, table);
        Angle(sector.FromDeg, $"{table}.from_deg");
        Angle(sector.ToDeg, $"{table}.to_deg");
        if (sector.FromDeg > sector.ToDeg)
        {
            throw Fault(
                $"{table}.to_deg",
                Invariant($"is {sector.ToDeg}, below from_deg at {sector.FromDeg}. Swap the two.")
            );
        }

        Level(sector.LevelDb, $"{table}.level_db");
        Subarray(spec, sector.Subarray, table);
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
        Within(term.Target, -LargestMagnitude, LargestMagnitude, $"{table}.target", "Give it in the figure's unit.");
        Require(term.Power is 1 or 2, $"{table}.power", "must be 1, or 2 to square the shortfall.");
        Require(
            term.Power == 1 || term.Target is not null,
            $"{table}.power",
            "is 2, which squares the shortfall from a target. Add a target, or remove power."
        );
        if (term.Catalogued.Scope == FigureScope.Array)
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

        Harmonic(term.HarmonicOrDefault, table);
        Subarray(spec, term.Subarray, table);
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
        if (term.Catalogued.Scope != FigureScope.Beam)
            return;
        string beam = $"harmonic {term.HarmonicOrDefault}" + (term.Subarray is { } s ? $" of subarray {s}" : "");
        int matches = term.BeamsIn(spec).Length;
        Require(
            matches > 0,
            $"{table}.figure",
            $"is {figure} of the beam on {beam}, but the spec has no such beam. Add a [[beam]], or name another harmonic."
        );
        Require(
            matches == 1,
            $"{table}.figure",
            $"is {figure} of the beam on {beam}, but {matches} beams match. Name the subarray, or keep one such beam."
        );
    }

    private static void Harmonic(int harmonic, string table) =>
        Within(
            harmonic,
            -SizeLimits.Harmonic,
            SizeLimits.Harmonic,
            $"{table}.harmonic",
            "It counts multiples of the modulation frequency."
        );

    private static void Subarray(Spec spec, int? subarray, string table) =>
        Within(
            subarray,
            1,
            spec.Array.Subarrays,
            $"{table}.subarray",
            "For more feed ports, set subarrays under [array]."
        );

    private static void Angle(double angleDeg, string key) =>
        Within(angleDeg, -90, 90, key, "Angles are degrees from broadside, not from the array's axis.");

    private static void Level(double? levelDb, string key) =>
        Within(levelDb, -LargestLevelDb, LargestLevelDb, key, "Give it in dB, such as -30.");

    private static void Width(double? widthDeg, string key)
    {
        if (widthDeg is not (null or (> 0 and <= 360)))
        {
            throw Fault(
                key,
                Invariant($"is {widthDeg}, but must be above 0 and at most 360. Give the full width in degrees.")
            );
        }
    }

    private static void Ordered(Interval range, double least, double most, string key, string remedy)
    {
        Within(range.Min, least, most, key, remedy);
        Within(range.Max, least, most, key, remedy);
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

    private static void Within(double? value, double least, double most, string key, string remedy)
    {
        if (value is { } given && !(given >= least && given <= most))
            throw Fault(key, Invariant($"is {given}, but must be from {least} to {most}. {remedy}"));
    }

    private static void Require(bool holds, string key, string complaint)
    {
        if (!holds)
            throw Fault(key, complaint);
    }

    internal static InputException Fault(string key, string complaint) => new($"{key} {complaint}") { Key = key };
}
