using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>What a user may choose about the plots of patterns.</summary>
internal sealed record ChartChoices
{
    public const string FromTheCarrier = "the carrier's peak";

    /// <summary>A range of angles wider than this has a tick every <see cref="WideStepDeg"/>.</summary>
    private const double WideRangeDeg = 120;
    private const double WideStepDeg = 30;

    /// <summary>A level axis reaches down to this at least.</summary>
    private const double HighestFloorDb = -40;
    private const double RoomBelowDb = 15;

    /// <summary>The room above a level axis's top tick, as a share of its depth.</summary>
    private const double HeadroomShare = 0.03;

    /// <summary>A peak that rounding puts just above a tick does not raise the axis to the next.</summary>
    private const double TickSlack = 1e-3;

    /// <summary>Empty for those that the spec speaks of.</summary>
    public IReadOnlyList<int> Harmonics { get; init; } = [];

    /// <summary>Null for the whole view.</summary>
    public Interval? AnglesDeg { get; init; }

    /// <summary>On the disc, the φ toward which each cut runs; empty for the usual ones.</summary>
    public IReadOnlyList<double> CutHeadingsDeg { get; init; } = [];

    /// <summary>On the disc, a direction that every cut passes; null for each beam.</summary>
    public Direction? CutsThrough { get; init; }

    public Eye Eye { get; init; } = new(AzimuthDeg: -60, ElevationDeg: 25);

    /// <summary>The foot of the level axis; null to fit it to the masks and the sidelobes.</summary>
    public double? FloorDb { get; init; }

    public Axis AngleAxis => AngleAxisOf("Angle from broadside (°)", new Interval(-90, 90));

    /// <summary>The chosen angles, or else a whole range.</summary>
    /// <exception cref="InputException">The chosen angles pass the edge of a view that does not wrap.</exception>
    public Axis AngleAxisOf(string title, Interval wholeDeg)
    {
        Interval shown = AnglesDeg ?? wholeDeg;
        bool wraps = wholeDeg.Max - wholeDeg.Min > 180;
        if (!wraps && (shown.Min < -90 || shown.Max > 90))
            throw new InputException("--angles must be within -90..90, unless the array looks round the horizon.");

        double? stepDeg = (shown.Max - shown.Min) switch
        {
            > 2 * WideRangeDeg => 2 * WideStepDeg,
            > WideRangeDeg => WideStepDeg,
            _ => null,
        };
        return new Axis(title, shown.Min, shown.Max) { Step = stepDeg };
    }

    /// <summary>An axis that reaches well below the lowest level of interest.</summary>
    public Axis LevelAxis(double lowestDb, double highestDb, string reference = FromTheCarrier)
    {
        // The foot is a multiple of 10 dB, and the top tick a multiple of 5 dB.
        double neededDb = Math.Min(HighestFloorDb, lowestDb - RoomBelowDb);
        double floorDb = FloorDb ?? Math.Max(Units.FloorDb, 10 * Math.Floor(neededDb / 10));
        double topTickDb = Math.Max(0, 5 * Math.Ceiling((highestDb / 5) - TickSlack));
        return new Axis($"Level (dB from {reference})", floorDb, topTickDb - (HeadroomShare * floorDb));
    }
}
