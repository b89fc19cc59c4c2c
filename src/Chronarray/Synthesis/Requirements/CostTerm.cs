namespace Chronarray.Synthesis;

/// <summary>
/// One term of a goal, on the worst of some measurands of one figure. Its cost is weight × badness or, with a target,
/// weight × shortfall^power.
/// </summary>
internal sealed record CostTerm(
    IReadOnlyList<Measurand> Measurands,
    double Weight = 1,
    double? Target = null,
    int Power = 1
)
{
    public static CostTerm LeastLoss { get; } = new([new Measurand(Figure.SidebandLoss)]);

    public Figure Figure => Measurands[0].Figure;

    public static CostTerm Of(GoalTerm term, Spec spec) =>
        new([Measurand.Of(term, spec)], term.Weight, term.Target, term.Power);

    /// <summary>
    /// The cost of a badness, which is the figure times its <see cref="Figure.Sign"/>, and the derivative by it.
    /// </summary>
    public (double Cost, double Slope) CostOf(double badness)
    {
        if (Target is not { } target)
            return (Weight * badness, Weight);

        double shortfall = Math.Max(0, badness - (Figure.Sign * target));
        if (Power == 2)
            return (Weight * shortfall * shortfall, 2 * Weight * shortfall);
        return (Weight * shortfall, shortfall > 0 ? Weight : 0);
    }
}
