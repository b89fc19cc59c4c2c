using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>The directions that a plot by angle runs through, and where a spec's limits lie among them.</summary>
internal abstract record Slice
{
    /// <summary>What it adds to a plot's file name.</summary>
    public string Suffix { get; init; } = "";

    public abstract Interval WholeDeg { get; }

    protected abstract string AxisTitle { get; }

    /// <summary>The whole view of a line, or of an array that looks round the horizon.</summary>
    public static Slice WholeViewOf(Exhibit exhibit, ChartChoices choices) =>
        exhibit.Design.View == ArrayView.Horizon ? HorizonSlice.For(exhibit, choices) : new LineSlice();

    public Axis AxisFor(ChartChoices choices) => choices.AngleAxisOf(AxisTitle, WholeDeg);

    public virtual string Caption(string subject) => subject;

    public abstract PatternTrace Trace(ExactPatterns patterns, int harmonic);

    /// <summary>A beam's aim; null where the slice misses it.</summary>
    public abstract double? AngleOf(BeamSpec beam);

    /// <summary>Where a beam's sidelobes are capped.</summary>
    public abstract IEnumerable<Interval> SidelobesOf(BeamResult beam, Exhibit exhibit);

    /// <summary>Where a null is.</summary>
    public abstract IEnumerable<Interval> SectorsOf(Measurand sector);

    /// <summary>What is left on either side of a main lobe.</summary>
    protected IEnumerable<Interval> Beside(Interval lobeDeg)
    {
        if (lobeDeg.Min > WholeDeg.Min)
            yield return new Interval(WholeDeg.Min, lobeDeg.Min);
        if (lobeDeg.Max < WholeDeg.Max)
            yield return new Interval(lobeDeg.Max, WholeDeg.Max);
    }
}

/// <summary>All that a line sees.</summary>
internal sealed record LineSlice : Slice
{
    public override Interval WholeDeg => new(-90, 90);

    protected override string AxisTitle => "Angle from broadside (°)";

    public override PatternTrace Trace(ExactPatterns patterns, int harmonic) => PatternTrace.Of(patterns, harmonic);

    public override double? AngleOf(BeamSpec beam) => beam.AngleDeg;

    public override IEnumerable<Interval> SidelobesOf(BeamResult beam, Exhibit exhibit) => Beside(beam.MainRegionDeg);

    public override IEnumerable<Interval> SectorsOf(Measurand sector) => [sector.SectorDeg];
}
