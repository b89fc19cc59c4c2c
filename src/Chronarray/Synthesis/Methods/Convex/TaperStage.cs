using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>
/// Stage one: the carrier's weights are amplitude × duration, which is convex in either with the other held, so the two
/// take turns.
/// </summary>
/// <param name="plan">The spec's caps.</param>
/// <param name="grid">Where they are imposed.</param>
/// <param name="enoughMarginDb">
/// Levels are lowered this far below their limits at most; any freedom left goes to the carrier's strength.
/// </param>
internal sealed class TaperStage(SearchPlan plan, ConeGrid grid, double enoughMarginDb)
{
    private const double Tolerance = 1e-6;

    /// <summary>The stage ends when a round changes no weight by more than this.</summary>
    private const double Settled = 1e-3;

    /// <summary>A level this near its aim has reached it.</summary>
    private const double ReachedDb = 1e-3;

    private readonly List<CarrierCap> _caps = CarrierBounds.CapsOf(plan);

    public List<ConeSolution> Solutions { get; } = [];

    public int Rounds { get; private set; }

    public void Run(ArrayState array, int mostRounds, bool weightsFirst, Budget budget)
    {
        Spec spec = plan.Layout.Spec;
        var amplitudes = new Factor(array.Amplitude, new Interval(1 / spec.Array.MaxDrr, 1));
        var durations = new Factor(array.Waveform.Pulses.Duration, spec.Switching.DurationRange);
        amplitudes.Buffer.Values.Fill(amplitudes.Range.Max);
        durations.Buffer.Values.Fill(durations.Range.Max);
        Factor first = weightsFirst ? amplitudes : durations;
        Factor second = weightsFirst ? durations : amplitudes;
        while (Rounds < mostRounds && !budget.IsSpent)
        {
            double firstChange = Improve(first, second.Buffer, budget);
            double secondChange = Improve(second, first.Buffer, budget);
            Rounds++;
            if (Math.Max(firstChange, secondChange) <= Settled)
                return;
        }
    }

    /// <summary>Solves for one factor with the other held, and returns the largest change in their product.</summary>
    private double Improve(Factor free, RealBuffer held, Budget budget)
    {
        (RealBuffer factor, Interval range) = free;
        if (range.IsFixed)
            return 0;

        double[] gains = held.Values.ToArray();
        ConeSolution solution = Solve(TaperPrograms.LowestLevel(grid, _caps, gains, range), budget);
        if (solution.IsUsable && TaperPrograms.ExcessDb(solution.Cost, gains.Length) < -enoughMarginDb + ReachedDb)
        {
            CarrierCap[] aims = [.. _caps.Select(cap => cap with { LimitDb = cap.LimitDb - enoughMarginDb })];
            ConeSolution strongest = Solve(TaperPrograms.StrongestCarrier(grid, aims, gains, range), budget);
            if (strongest.IsUsable)
                solution = strongest;
        }

        if (!solution.IsUsable)
            return 0;
        double largest = solution.X[..gains.Length].Max();
        double change = 0;
        for (int n = 0; n < gains.Length; n++)
        {
            double value = Math.Clamp(solution.X[n] * range.Max / largest, range.Min, range.Max);
            change = Math.Max(change, gains[n] * Math.Abs(value - factor[n]));
            factor[n] = value;
        }

        return change;
    }

    private ConeSolution Solve(PatternProgram program, Budget budget)
    {
        Solutions.Add(ConeSolver.Solve(program, Tolerance, budget));
        return Solutions[^1];
    }

    /// <summary>The amplitudes or the durations.</summary>
    private readonly record struct Factor(RealBuffer Buffer, Interval Range);
}
