namespace Chronarray.Synthesis.Steps;

/// <summary>How far inside its limits a dive aims, since nothing is left to make up for its last roundings.</summary>
/// <param name="LevelDb">Off each limit in dB.</param>
/// <param name="WidthShare">Off each cap on a width.</param>
/// <param name="LossPercent">Off the cap on loss.</param>
internal readonly record struct Reserve(double LevelDb, double WidthShare, double LossPercent)
{
    private const double Growth = 1.5, MostWidthShare = 0.1;

    /// <summary>With room for what a dive under this reserve missed by. The levels matter only under a goal.</summary>
    public Reserve After(Verdict dived, bool ofGoal)
    {
        double Overshoot(bool ofLoss) => dived.Broken.Where(limit => (limit.Name == "max_loss_percent") == ofLoss).Select(limit => limit.Overshoot).DefaultIfEmpty().Max();
        return new Reserve(
            ofGoal ? LevelDb + (Growth * Math.Max(0, -dived.MarginDb ?? 0)) : 0,
            Math.Min(MostWidthShare, WidthShare + (Growth * Math.Min(Overshoot(false), 0.02))),
            LossPercent + (Growth * 100 * Overshoot(true)));
    }

    public Reserve Times(double factor) => new(factor * LevelDb, factor * WidthShare, factor * LossPercent);

    public Spec Tighten(Spec spec)
    {
        (double levelDb, double width) = (LevelDb, 1 - WidthShare);
        BeamSpec Tightened(BeamSpec beam) => beam with { SllDb = beam.SllDb - levelDb, LevelDb = beam.LevelDb + levelDb, FnbwDeg = beam.FnbwDeg * width, HpbwDeg = beam.HpbwDeg * width };
        return spec with
        {
            Switching = spec.Switching with { MaxLossPercent = spec.Switching.MaxLossPercent is { } cap ? Math.Max(0, cap - LossPercent) : null },
            Carrier = Tightened(spec.Carrier),
            Beams = [.. spec.Beams.Select(Tightened)],
            Sidebands = [.. spec.Sidebands.Select(band => band with { LevelDb = band.LevelDb - levelDb })],
            Nulls = [.. spec.Nulls.Select(sector => sector with { LevelDb = sector.LevelDb - levelDb })],
        };
    }
}
