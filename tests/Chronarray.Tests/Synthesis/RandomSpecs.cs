using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>Seeded valid specs that mix every kind of hardware, limit and goal.</summary>
internal sealed class RandomSpecs(int seed)
{
    private readonly Random _random = new(seed);

    public Spec Next()
    {
        int count = _random.Next(5, 21);
        var array = new ArraySpec
        {
            Elements = count,
            SpacingWavelengths = Chance(0.2)
                ? new Interval(0.4, 0.7)
                : Interval.Exactly(Chance(0.6) ? 0.5 : Between(0.35, 0.7)),
            GapsWavelengths = Chance(0.12) ? new Interval(0.35, 0.8) : null,
            Symmetric = Chance(0.2),
            MaxDrr = Chance(0.4) ? Between(1.5, 8) : 1,
            FreePhases = Chance(0.25),
            Subarrays = count >= 10 && Chance(0.12) ? 2 : 1,
        };
        var switching = new SwitchingSpec
        {
            Scheme =
                Chance(0.7) ? SwitchingScheme.Shifted
                : Chance(0.75) ? SwitchingScheme.Aligned
                : SwitchingScheme.None,
            Duration = Chance(0.25) ? new Interval(Between(0, 0.3), Between(0.6, 1)) : new Interval(0, 1),
            Wrap = Chance(0.8),
            ClockTicks = Chance(0.1) ? 1 << _random.Next(4, 8) : null,
            MaxLossPercent = Chance(0.15) ? Between(10, 60) : null,
        };

        double lobeDeg = 115.0 / count;
        bool hasBeam = switching.Scheme == SwitchingScheme.Shifted && !array.Symmetric && Chance(0.35);
        var spec = new Spec
        {
            Array = array,
            Switching = switching,
            Hardware = Chance(0.15)
                ? new Hardware { Pattern = ElementPattern.Cosine(Between(0.5, 2)) }
                : Hardware.Ideal,
            Carrier = Beam(0, Chance(0.6) ? 0 : Between(-45, 45), lobeDeg, Port(array)),
            Beams = hasBeam
                ?
                [
                    Beam(Chance(0.7) ? 1 : -2, Between(-45, 45), lobeDeg, Port(array)) with
                    {
                        LevelDb = Between(-20, -6),
                    },
                ]
                : [],
            Sidebands = Chance(0.6) ? [Sidebands(hasBeam ? 3 : 1, Port(array))] : [],
            Nulls = Chance(0.45) ? [Null(Port(array))] : [],
        };
        spec = Chance(0.25)
            ? spec with
            {
                Goal = [new GoalTerm { Figure = Goal() }],
            }
            : spec with
            {
                MaximizesMargin = Chance(0.6),
            };
        if (Chance(0.2))
            spec = spec with { Carrier = spec.Carrier with { ArrayGainDb = Between(-3, 8) } };
        return Chance(0.3) && !array.Symmetric ? WithGivenValues(spec) : spec;
    }

    /// <summary>A spec with several pulses a period, a main beam off the carrier, or both.</summary>
    public Spec NextWithASequence()
    {
        int count = _random.Next(5, 15);
        double lobeDeg = 115.0 / count;
        bool isOnTheCarrier = Chance(0.3);
        var array = new ArraySpec
        {
            Elements = count,
            SpacingWavelengths = Chance(0.2) ? new Interval(0.4, 0.6) : Interval.Exactly(Between(0.4, 0.55)),
            Symmetric = isOnTheCarrier && Chance(0.3),
            MaxDrr = Chance(0.3) ? Between(1.5, 5) : 1,
            FreePhases = Chance(0.2),
            Subarrays = count >= 10 && Chance(0.15) ? 2 : 1,
        };
        SwitchingSpec switching = Sequenced(isOnTheCarrier);
        int harmonic = isOnTheCarrier ? 0 : _random.GetItems([1, 1, 1, -1, 2], 1)[0];
        BeamSpec main = Beam(harmonic, array.Symmetric ? 0 : Between(-45, 45), lobeDeg, Port(array));
        main = main with { ArrayGainDb = Chance(0.4) ? Between(-3, 6) : null };
        bool hasSecondBeam = !array.Symmetric && Chance(0.25);
        var spec = new Spec
        {
            Array = array,
            Switching = switching,
            Hardware = Chance(0.15) ? new Hardware { Pattern = ElementPattern.Cosine(1) } : Hardware.Ideal,
            Beams = hasSecondBeam ? [Beam(isOnTheCarrier ? 1 : -harmonic, -main.AngleDeg, lobeDeg, Port(array))] : [],
            Sidebands = Chance(0.25) ? [Sidebands(first: 3, Port(array))] : [],
            Spurious = Chance(0.7) ? new SpuriousSpec { LevelDb = Between(-25, -5) } : null,
            Nulls = Chance(0.3) ? [Null(Port(array))] : [],
            MaximizesMargin = Chance(0.5),
        };
        return isOnTheCarrier ? spec with { Carrier = main } : spec with { Main = main };
    }

    private SwitchingSpec Sequenced(bool isOnTheCarrier)
    {
        IReadOnlyList<SwitchState>[] sequences =
        [
            Sequences.OnOff,
            Sequences.WithOff(Sequences.Bipolar),
            Sequences.Phases(_random.Next(3, 7)),
            Sequences.WithOff(Sequences.Phases(_random.Next(3, 5))),
            Sequences.IQ,
            [SwitchState.Off, new(Between(0, 90), Between(-6, 0)), new(Between(100, 200)), new(Between(220, 340))],
        ];
        IReadOnlyList<SwitchState> sequence = sequences[_random.Next(isOnTheCarrier ? 2 : sequences.Length)];
        bool isSplit = sequence.Count <= 4 && (isOnTheCarrier || Chance(0.2));
        return new SwitchingSpec
        {
            Sequence = sequence,
            Pulses = isSplit ? _random.Next(2, 4) : 1,
            Duration = Chance(0.2) ? new Interval(Between(0, 0.05), Between(0.5, 1)) : new Interval(0, 1),
            Wrap = !isOnTheCarrier || Chance(0.7),
            ClockTicks = Chance(0.25) ? 1 << _random.Next(5, 9) : null,
            MinPulse = Chance(0.2) ? Between(0.01, 0.05) : 0,
            MinGap = Chance(0.2) ? Between(0.01, 0.05) : 0,
            MaxLossPercent = Chance(0.15) ? Between(20, 80) : null,
        };
    }

    private Spec WithGivenValues(Spec spec)
    {
        ArraySpec array = spec.Array;
        SwitchingSpec switching = spec.Switching;
        if (Chance(0.4))
        {
            array = array with
            {
                GapsWavelengths = null,
                SpacingWavelengths = Interval.Exactly(0.5),
                PositionsWavelengths = Each(n => (n / 2.0) + Between(-0.15, 0.15)),
            };
        }

        if (Chance(0.4))
            array = array with { MaxDrr = 1, Amplitudes = Each(_ => Between(0.4, 1)) };
        if (Chance(0.3))
        {
            array = array with
            {
                FreePhases = false,
                PhasesDeg = Each(n => (-180 * n * double.SinPi(spec.Carrier.AngleDeg / 180)) + Between(-8, 8)),
            };
        }

        if (Chance(0.4))
            array = array with { Failed = [_random.Next(1, array.Elements + 1)] };

        var plain = new SwitchingSpec { Scheme = switching.Scheme, Wrap = switching.Wrap };
        if (switching.Scheme != SwitchingScheme.None && Chance(0.3))
            switching = plain with { Durations = Each(_ => Between(0.3, 0.9)) };
        else if (spec.Beams.Count == 0 && spec.Sidebands.Count == 0 && Chance(0.2))
            switching = plain with { Thinned = true };
        return spec with { Array = array, Switching = switching };

        double[] Each(Func<int, double> valueOf) => [.. Enumerable.Range(0, array.Elements).Select(valueOf)];
    }

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private double Between(double least, double most) => Math.Round(least + ((most - least) * _random.NextDouble()), 2);

    private int? Port(ArraySpec array) => array.Subarrays > 1 && Chance(0.8) ? _random.Next(1, 3) : null;

    private GoalFigure Goal() =>
        _random.GetItems(
            [
                GoalFigure.SllDb,
                GoalFigure.FnbwDeg,
                GoalFigure.HpbwDeg,
                GoalFigure.DirectivityDbi,
                GoalFigure.SidebandLossPercent,
            ],
            1
        )[0];

    private BeamSpec Beam(int harmonic, double angleDeg, double lobeDeg, int? subarray)
    {
        int width = _random.Next(4);
        return new BeamSpec
        {
            Harmonic = harmonic,
            AngleDeg = angleDeg,
            Subarray = subarray,
            SllDb = Between(harmonic == 0 ? -40 : -20, -10),
            FnbwDeg = width == 0 ? Between(2 * lobeDeg, 4.5 * lobeDeg) : null,
            HpbwDeg = width == 1 ? Between(0.9 * lobeDeg, 1.8 * lobeDeg) : null,
            MainlobeDeg = width == 2 ? Between(2 * lobeDeg, 4.5 * lobeDeg) : null,
        };
    }

    private SidebandSpec Sidebands(int first, int? subarray) =>
        new()
        {
            Harmonic = first,
            Through = Chance(0.3) ? SidebandSpec.All : first + _random.Next(3),
            LevelDb = Between(-30, -10),
            Subarray = subarray,
        };

    /// <summary>From a single direction to 20° wide, evenly in the logarithm, and up to 120 dB deep.</summary>
    private NullSpec Null(int? subarray)
    {
        double fromDeg = (Chance(0.5) ? 1 : -1) * Between(30, 65);
        double widthDeg = Chance(0.1) ? 0 : Math.Pow(10, Between(-1.5, 1.3));
        return new NullSpec
        {
            FromDeg = fromDeg,
            ToDeg = fromDeg + widthDeg,
            LevelDb = Between(-120, -30),
            Harmonic = Chance(0.2) ? 1 : 0,
            Subarray = subarray,
        };
    }
}
