namespace Chronarray.Synthesis;

/// <summary>
/// How far inside its limits a progressive rounding aims, since nothing is left to make up for its last steps.
/// </summary>
/// <param name="LevelDb">Off each limit in dB.</param>
/// <param name="WidthShare">Off each cap on a width.</param>
/// <param name="FullScaleShare">Off each other hard limit, as a share of its figure's full scale.</param>
internal readonly record struct Reserve(double LevelDb, double WidthShare, double FullScaleShare)
{
    /// <summary>The reserve grows by this much more than the last miss, so that it soon covers the usual one.</summary>
    private const double Growth = 1.5;

    // A lobe that jumps past a minimum misses by far more than any reserve could mend.
    private const double MostWidthMiss = 0.02;
    private const double MostWidthShare = 0.1;

    /// <summary>
    /// This reserve, grown to cover what a rounded design missed its limits by. Misses in dB count only under a goal.
    /// </summary>
    public Reserve After(Verdict rounded, bool ofGoal)
    {
        double missDb = Math.Max(0, -rounded.MarginDb ?? 0);
        double ofBeams = Math.Min(WorstMiss(rounded, FigureScope.Beam), MostWidthMiss);
        return new Reserve(
            ofGoal ? LevelDb + (Growth * missDb) : 0,
            Math.Min(MostWidthShare, WidthShare + (Growth * ofBeams)),
            FullScaleShare + (Growth * WorstMiss(rounded, FigureScope.Array))
        );
    }

    public Reserve Times(double factor) => new(factor * LevelDb, factor * WidthShare, factor * FullScaleShare);

    public Requirement Tighten(Requirement limit)
    {
        if (!limit.IsHard)
            return limit.Loosened(-LevelDb);
        double amount = limit.Figure.FullScale is { } scale ? FullScaleShare * scale : WidthShare * limit.Limit;
        return limit.Loosened(-Math.Min(amount, limit.Limit));
    }

    private static double WorstMiss(Verdict verdict, FigureScope scope) =>
        verdict
            .Broken.Where(broken => broken.Requirement?.Figure.Scope == scope)
            .Select(broken => broken.Overshoot)
            .DefaultIfEmpty()
            .Max();
}
