using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>What a user may choose about the plots of patterns.</summary>
internal sealed record ChartChoices
{
    /// <summary>Empty for those that the spec speaks of.</summary>
    public IReadOnlyList<int> Harmonics { get; init; } = [];

    public Interval AnglesDeg { get; init; } = new(-90, 90);

    /// <summary>The foot of the level axis; null to fit it to the masks and the sidelobes.</summary>
    public double? FloorDb { get; init; }

    public Axis AngleAxis =>
        new("Angle from broadside (°)", AnglesDeg.Min, AnglesDeg.Max)
        {
            Step = AnglesDeg.Max - AnglesDeg.Min > 120 ? 30 : null,
        };

    /// <summary>An axis that reaches well below the lowest level of interest.</summary>
    public Axis LevelAxis(double lowestDb, double highestDb)
    {
        double floorDb = FloorDb
            ?? Math.Max(Antennas.Units.FloorDb, 10 * Math.Floor(Math.Min(-40, lowestDb - 15) / 10));
        return new Axis(
            "Level (dB from the carrier's peak)",
            floorDb,
            Math.Max(0, 5 * Math.Ceiling((highestDb / 5) - 1e-3)) - (0.03 * floorDb)
        );
    }
}
