using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization.Population;

namespace Chronarray.Synthesis.Population;

/// <summary>
/// A spec as one number to minimise, in three tiers. Lowest is the margin, negated, or with a goal its cost. Above that, under a goal,
/// are points that miss a limit in dB, by their shortfall. Highest are those that break a hard limit, by how much.
/// </summary>
internal sealed class SpecCost
{
    /// <summary>Under a goal, so much margin is kept, so that the limits hold in the exact figures too.</summary>
    private const double KeptMarginDb = 0.001;

    /// <summary>Wider than any margin.</summary>
    private const double TierDb = 1000;

    private readonly IReadOnlyList<GoalTerm> _goal;
    private readonly double _tier;

    public SpecCost(Spec spec, IReadOnlyDictionary<string, double> settings, long seed, Design? from = null)
    {
        byte[]? ports = FixedDealing.In(settings) != 1 ? null
            : from is not null && HardwareCheck.HasTheSubarrays(from, spec) ? [.. from.Elements.Select(element => (byte)element.Subarray)]
            : SpecVariables.RandomPorts(spec, new RandomStream(seed, -1));
        Variables = new SpecVariables(spec, SteeredInstants.In(settings) == 1, ports);
        HasLimits = spec.Sidebands.Count + spec.Nulls.Count > 0 || spec.AllBeams.Any(beam => (beam.SllDb ?? beam.LevelDb) is not null);
        _goal = spec.Goal.Count > 0 || HasLimits ? spec.Goal : [new GoalTerm { Figure = GoalFigure.SidebandLossPercent }];
        _tier = Math.Max(TierDb, 4 * _goal.Sum(term => LargestCost(term, term.Figure == GoalFigure.Drr ? spec.Array.MaxDrr : -Units.FloorDb)));
        Function = new CostFunction(Variables.Lower, Variables.Upper, NewEvaluator);
    }

    public static MethodSetting SteeredInstants { get; } = Knob.Switch("steered_instants", false, "1 centres each pulse by formula to steer its harmonic beam, and searches no instants.");

    public static MethodSetting FixedDealing { get; } = Knob.Switch("fixed_dealing", false, "1 deals the elements to subarrays once: as in --from, or else at random.");

    /// <summary>The settings that every population method has.</summary>
    public static IReadOnlyList<MethodSetting> Settings { get; } = [SteeredInstants, FixedDealing];

    public SpecVariables Variables { get; }

    public CostFunction Function { get; }

    private bool HasLimits { get; }

    /// <summary>Whether a cost is in the lowest tier.</summary>
    public bool IsAdmissible(double cost) => cost < _tier / 2;

    /// <summary>The margin and the goal's cost, as far as a cost tells them.</summary>
    public (double? MarginDb, double? GoalCost) Explain(double cost) =>
        IsAdmissible(cost) ? _goal.Count == 0 ? (-cost, null) : (null, cost)
        : _goal.Count > 0 && HasLimits && cost < 1.5 * _tier ? (KeptMarginDb - (TierDb * ((cost / _tier) - 1)), null) : (null, null);

    private static double LargestCost(GoalTerm term, double largestFigure) => Math.Max(Math.Abs(term.CostOf(largestFigure).Cost), Math.Abs(term.CostOf(-largestFigure).Cost));

    private Evaluator NewEvaluator()
    {
        var meter = new SpecMeter(Variables);
        (GoalTerm Term, Func<double> Figure)[] terms = [.. _goal.Select(term => (term, meter.Reader(term)))];
        return (point, evaluation) =>
        {
            meter.Load(point);
            double neededDb = !IsAdmissible(evaluation.Cutoff) ? double.NegativeInfinity : terms.Length == 0 ? -evaluation.Cutoff : KeptMarginDb;
            double overshoot = meter.Overshoot(neededDb);
            if (overshoot > 0 && IsAdmissible(evaluation.Cutoff))
                return double.PositiveInfinity;
            double marginDb = meter.MarginDb(neededDb), cost = 0;
            if (marginDb < neededDb)
                return double.PositiveInfinity;
            if (terms.Length == 0)
            {
                cost = -marginDb;
            }
            else if (marginDb < KeptMarginDb)
            {
                cost = _tier * (1 + ((KeptMarginDb - marginDb) / TierDb));
            }
            else
            {
                foreach ((GoalTerm term, Func<double> figure) in terms)
                    cost += term.CostOf(figure()).Cost;
            }
            return overshoot > 0 ? cost + (_tier * (2 + overshoot)) : cost;
        };
    }
}
