using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization.Population;

namespace Chronarray.Synthesis;

/// <summary>
/// A spec as one number to minimise, in three tiers. Lowest is the margin, negated, or with a goal its cost. Above
/// that, under a goal, are points that miss a limit in dB, by their shortfall. Highest are those that break a hard
/// limit, by how much.
/// </summary>
internal sealed class SpecCost
{
    /// <summary>Wider than any margin.</summary>
    private const double TierDb = 1000;

    private const double KeptMarginDb = SearchPlan.HeldMarginDb;

    private readonly DesignTask _task;
    private readonly IReadOnlyList<CostTerm> _goal;

    /// <summary>
    /// The cost at which the second tier begins. The first reaches a quarter of the way there at most.
    /// </summary>
    private readonly double _tier;

    public SpecCost(Spec spec, IReadOnlyDictionary<string, double> settings, long seed, Design? from = null)
    {
        _task = DesignTask.Of(spec);
        _goal = _task.GoalOrLeastLoss;
        _tier = Math.Max(TierDb, 4 * _goal.Sum(LargestCost));
        byte[]? ports = FixedDealing.In(settings) == 1 ? PortsOf(from, spec, seed) : null;
        Variables = new SpecVariables(_task, SteeredInstants.In(settings) == 1, ports);
        Function = new CostFunction(Variables.Lower, Variables.Upper, NewEvaluator);
    }

    public static MethodSetting SteeredInstants { get; } =
        MethodSetting.Switch(
            "steered_instants",
            false,
            "1 centres each pulse by formula to steer its harmonic beam, and searches no instants."
        );

    public static MethodSetting FixedDealing { get; } =
        MethodSetting.Switch(
            "fixed_dealing",
            false,
            "1 deals the elements to subarrays once: as in --from, or else at random."
        );

    /// <summary>The settings that every population method has.</summary>
    public static IReadOnlyList<MethodSetting> Settings { get; } = [SteeredInstants, FixedDealing];

    public SpecVariables Variables { get; }

    public CostFunction Function { get; }

    /// <summary>Whether a cost is in the lowest tier.</summary>
    public bool IsAdmissible(double cost) => cost < _tier / 2;

    /// <summary>The margin and the goal's cost, as far as a cost tells them.</summary>
    public (double? MarginDb, double? GoalCost) Explain(double cost)
    {
        if (IsAdmissible(cost))
            return _goal.Count == 0 ? (-cost, null) : (null, cost);

        bool missesALimit = _goal.Count > 0 && _task.HasLimits && cost < 1.5 * _tier;
        return (missesALimit ? KeptMarginDb - (TierDb * ((cost / _tier) - 1)) : null, null);
    }

    private static byte[] PortsOf(Design? from, Spec spec, long seed) =>
        from is not null && HardwareCheck.HasTheSubarrays(from, spec)
            ? [.. from.Elements.Select(element => (byte)element.Subarray)]
            : SpecVariables.RandomPorts(spec, new RandomStream(seed, -1));

    /// <summary>
    /// Levels stay within 200 dB and angles within 200°. Only a figure that the hardware limits can be larger.
    /// </summary>
    private double LargestCost(CostTerm term)
    {
        Figure figure = term.Figure;
        double largest = figure.LimitHardware is null
            ? -Units.FloorDb
            : figure.Worst(new FigureContext(_task.Spec, null, Units.FloorDb));
        return Math.Max(Math.Abs(term.CostOf(largest).Cost), Math.Abs(term.CostOf(-largest).Cost));
    }

    private Evaluator NewEvaluator()
    {
        SpecVariables.Decoder decoder = Variables.NewDecoder();
        var verdict = new QuickVerdict(Variables.Layout, _goal);
        return (point, evaluation) =>
        {
            verdict.Load(decoder.Decode(point));
            return CostOf(verdict, evaluation.Cutoff);
        };
    }

    /// <summary>Infinite for a point that is sure to cost more than the cutoff.</summary>
    private double CostOf(QuickVerdict verdict, double cutoff)
    {
        bool mustBeAdmissible = IsAdmissible(cutoff);
        double neededDb = double.NegativeInfinity;
        if (mustBeAdmissible)
            neededDb = _goal.Count == 0 ? -cutoff : KeptMarginDb;
        double overshoot = verdict.Overshoot(neededDb);
        if (overshoot > 0 && mustBeAdmissible)
            return double.PositiveInfinity;

        double marginDb = verdict.MarginDb(neededDb);
        if (marginDb < neededDb)
            return double.PositiveInfinity;

        double cost;
        if (_goal.Count == 0)
            cost = -marginDb;
        else if (marginDb < KeptMarginDb)
            cost = _tier * (1 + ((KeptMarginDb - marginDb) / TierDb));
        else
            cost = verdict.GoalCost();
        return overshoot > 0 ? cost + (_tier * (2 + overshoot)) : cost;
    }
}
