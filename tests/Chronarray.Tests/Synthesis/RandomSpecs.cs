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
        return Chance(0.25)
            ? spec with
            {
                Goal = [new GoalTerm { Figure = Goal() }],
            }
            : spec with
            {
                MaximizesMargin = Chance(0.6),
            };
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
