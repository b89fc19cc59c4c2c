using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>How a design stands against a spec: just enough exact measurement to rank it.</summary>
internal sealed class Verdict
{
    private const double WidthSlackDeg = 2e-3;
    private const double EqualMarginDb = 1e-3;

    public Verdict(Design design, Spec spec)
    {
        Radiator = new Radiator(design.On(spec.Hardware));
        Broken.AddRange(HardwareCheck.Broken(Radiator, spec));
        if (!HardwareCheck.HasTheSubarrays(design, spec))
        {
            MarginDb = Units.FloorDb;
            return;
        }
        foreach (BeamSpec beam in spec.AllBeams)
            AddBeam(beam);
        foreach (SidebandSpec band in spec.Sidebands)
            AddCap(band.Name, OverCarrier(Radiator.Part(band.Subarray).HighestSideband(band.First, band.Last).Field, band.Subarray), band.LevelDb);
        foreach (NullSpec sector in spec.Nulls)
            AddCap(sector.Name, OverCarrier(Radiator.Part(sector.Subarray).Pattern(sector.Harmonic).HighestField(sector.FromDeg, sector.ToDeg), sector.Subarray), sector.LevelDb);
        MarginDb = Limits.Count > 0 ? Limits.Min(limit => limit.MarginDb) : null;
        GoalValues = [.. spec.Goal.Select(term => ValueOf(term, spec))];
        GoalCost = spec.Goal.Count > 0 ? spec.Goal.Select((term, i) => term.CostOf(GoalValues[i]).Cost).Sum() : null;
    }

    public Radiator Radiator { get; }

    public Design Design => Radiator.Design;

    public List<LimitResult> Limits { get; } = [];

    public List<BrokenLimit> Broken { get; } = [];

    public List<BeamResult> Beams { get; } = [];

    public double? MarginDb { get; }

    public double[] GoalValues { get; } = [];

    public double? GoalCost { get; }

    public bool Holds => Broken.Count == 0 && !(MarginDb < 0);

    /// <summary>Whether to prefer this design: hard limits broken by less, then limits that hold, then the goal or the margin, then less loss.</summary>
    public bool Beats(Verdict other)
    {
        if (Broken.Count > 0 || other.Broken.Count > 0)
            return Broken.Sum(limit => limit.Overshoot) < other.Broken.Sum(limit => limit.Overshoot);
        if (Holds != other.Holds)
            return Holds;
        if (Holds && GoalCost != other.GoalCost)
            return GoalCost < other.GoalCost;
        return MarginDb > other.MarginDb + EqualMarginDb || (!(MarginDb < other.MarginDb - EqualMarginDb) && Radiator.LossPercent < other.Radiator.LossPercent);
    }

    private double OverCarrier(double field, int? subarray) => Units.Db(field, Radiator.Part(subarray).Pattern(0).Peak);

    private void AddCap(string name, double valueDb, double limitDb) => Limits.Add(new LimitResult(name, valueDb, limitDb, limitDb - valueDb));

    private void AddBeam(BeamSpec beam)
    {
        Radiator ports = Radiator.Part(beam.Subarray);
        HarmonicPattern pattern = ports.Pattern(beam.Harmonic);
        var lobe = Lobe.Holding(pattern, Units.Sine(beam.AngleDeg));
        double aimed = pattern.FieldAt(beam.AngleDeg);
        (double fromU, double toU) = beam.MainlobeDeg is { } mask
            ? (Units.Sine(beam.AngleDeg - (mask / 2)), Units.Sine(beam.AngleDeg + (mask / 2)))
            : (lobe.Left.MinimumU, lobe.Right.MinimumU);
        double sidelobe = pattern.HighestOutside(fromU, toU) ?? 0;
        bool hasShoulder = beam.MainlobeDeg is null && lobe.ShoulderField > sidelobe;
        double sllDb = aimed > 0 ? Units.Db(hasShoulder ? lobe.ShoulderField : sidelobe, aimed) : -Units.FloorDb;
        if (hasShoulder)
        {
            fromU = lobe.Left.Shoulder?.U ?? fromU;
            toU = lobe.Right.Shoulder?.U ?? toU;
        }

        var result = new BeamResult(beam)
        {
            PeakDeg = lobe.PeakDeg,
            FnbwDeg = lobe.FnbwDeg,
            HpbwDeg = lobe.HpbwDeg,
            LevelDb = OverCarrier(aimed, beam.Subarray),
            SllDb = sllDb,
            ShoulderDb = hasShoulder ? sllDb : null,
            MainLobePowerPercent = ports.Percent(pattern.Power(lobe.Left.MinimumU, lobe.Right.MinimumU)),
            MainRegionDeg = new Interval(Units.Degrees(fromU), Units.Degrees(toU)),
        };
        Beams.Add(result);
        CheckWidth("fnbw_deg", "null", lobe.FnbwDeg, beam.FnbwDeg);
        CheckWidth("hpbw_deg", "half-power", lobe.HpbwDeg, beam.HpbwDeg);
        if (Math.Abs(lobe.PeakDeg - beam.AngleDeg) > lobe.HpbwDeg / 10)
            Break(Math.Abs(lobe.PeakDeg - beam.AngleDeg) / lobe.HpbwDeg, Invariant($"peaks at {lobe.PeakDeg:F3}"), Invariant($"peaks at {lobe.PeakDeg:F3}°, more than a tenth of its half-power width from {beam.AngleDeg}°"));
        if (beam.SkirtDeg is { } skirtDeg && lobe.FnbwDeg > skirtDeg)
            Break((lobe.FnbwDeg / skirtDeg) - 1, Invariant($"has a skirt {lobe.FnbwDeg:F3} wide"), Invariant($"has its first minima {lobe.FnbwDeg:F3}° apart, more than 4 times its half-power cap of {beam.HpbwDeg}°"));
        if (beam.SllDb is { } sll)
            AddCap($"{beam.Name} sll", result.SllDb, sll);
        if (beam.LevelDb is { } level)
            Limits.Add(new LimitResult($"{beam.Name} level", result.LevelDb, level, result.LevelDb - level));

        void Break(double overshoot, string name, string detail) => Broken.Add(new BrokenLimit($"{beam.Name} {name}", $"The beam on {beam.Name} {detail}.", overshoot));

        void CheckWidth(string key, string kind, double widthDeg, double? capDeg)
        {
            if (capDeg is not null && widthDeg > capDeg + WidthSlackDeg)
                Break((widthDeg / capDeg.Value) - 1, Invariant($"{key} {widthDeg:F3}"), Invariant($"has a {kind} width of {widthDeg:F3}°, {widthDeg - capDeg:F3}° over the cap of {capDeg}°"));
        }
    }

    private double ValueOf(GoalTerm term, Spec spec)
    {
        BeamResult Beam() => Beams.First(result => ReferenceEquals(result.Beam, term.BeamsIn(spec)[0]));
        return term.Figure switch
        {
            GoalFigure.SllDb => Beam().SllDb,
            GoalFigure.FnbwDeg => Beam().FnbwDeg,
            GoalFigure.HpbwDeg => Beam().HpbwDeg,
            GoalFigure.LevelDb => Beam().LevelDb,
            GoalFigure.SblDb => OverCarrier(Radiator.Part(term.Subarray).Sideband(Math.Abs(term.HarmonicOrDefault)), term.Subarray),
            GoalFigure.SidebandLossPercent => Radiator.LossPercent,
            GoalFigure.DirectivityDbi => Analysis.DirectivityDbi(Radiator),
            _ => Analysis.Drr(Design),
        };
    }
}
