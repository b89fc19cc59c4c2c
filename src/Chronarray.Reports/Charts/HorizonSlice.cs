using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Once round the horizon, which is cut open at a whole degree.</summary>
internal sealed record HorizonSlice(int FromDeg) : Slice
{
    private const int TurnDeg = 360;

    public override Interval WholeDeg => new(FromDeg, FromDeg + TurnDeg);

    protected override string AxisTitle => "Azimuth from the x axis (°)";

    /// <summary>
    /// From the first angle chosen, or else from −180° or 0°, whichever is farther from the main beam.
    /// </summary>
    public static HorizonSlice For(Exhibit exhibit, ChartChoices choices)
    {
        if (choices.AnglesDeg is { } chosen)
            return new HorizonSlice((int)Math.Floor(chosen.Min));

        double beamDeg = Math.IEEERemainder(exhibit.Spec?.Main.CentreDeg ?? exhibit.Figures.PeakDeg, TurnDeg);
        return new HorizonSlice(Math.Abs(beamDeg) > 90 ? 0 : -180);
    }

    public override PatternTrace Trace(ExactPatterns patterns, int harmonic) =>
        PatternTrace.RoundHorizon(patterns, harmonic, FromDeg);

    public override double? AngleOf(BeamSpec beam) => Wrapped(beam.AngleDeg);

    public override IEnumerable<Interval> SidelobesOf(BeamResult beam, Exhibit exhibit)
    {
        (double fromDeg, double toDeg) = (beam.MainRegionDeg.Max, beam.MainRegionDeg.Min + TurnDeg);
        return toDeg > fromDeg ? Pieces(fromDeg, toDeg) : [];
    }

    public override IEnumerable<Interval> SectorsOf(Measurand sector) =>
        Pieces(sector.SectorDeg.Min, sector.SectorDeg.Max);

    /// <summary>Values at even steps from −180°, as they follow each other from this slice's start.</summary>
    public double[] Turned(IReadOnlyList<double> values, int stepsPerTurn)
    {
        int first = (FromDeg + 180 + TurnDeg) * stepsPerTurn / TurnDeg;
        return [.. Enumerable.Range(first, values.Count).Select(step => values[step % stepsPerTurn])];
    }

    private double Wrapped(double azimuthDeg) => azimuthDeg - (TurnDeg * Math.Floor((azimuthDeg - FromDeg) / TurnDeg));

    /// <summary>A sector, in two pieces if it passes the place where the horizon is cut open.</summary>
    private Interval[] Pieces(double fromDeg, double toDeg)
    {
        if (toDeg - fromDeg >= TurnDeg)
            return [WholeDeg];

        double startDeg = Wrapped(fromDeg);
        double endDeg = startDeg + (toDeg - fromDeg);
        return endDeg <= WholeDeg.Max
            ? [new(startDeg, endDeg)]
            : [new(FromDeg, endDeg - TurnDeg), new(startDeg, WholeDeg.Max)];
    }
}
