using Chronarray.Antennas;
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
    private const double Settled = 1e-3;

    private readonly List<CarrierCap> _caps = CarrierBounds.CapsOf(plan);

    public List<ConeSolution> Solutions { get; } = [];

    public int Rounds { get; private set; }

    public void Run(ArrayState array, int mostRounds, bool weightsFirst, Budget budget)
    {
        Spec spec = plan.Layout.Spec;
        Interval amplitudeRange = new(1 / spec.Array.MaxDrr, 1);
        Interval durationRange = spec.Switching.DurationRange;
        array.Amplitude.Values.Fill(1);
        array.Waveform.Pulses.Duration.Values.Fill(durationRange.Max);
        for (double change = 1; change > Settled && Rounds < mostRounds && !budget.IsSpent; Rounds++)
        {
            change = weightsFirst
                ? Improve(array.Amplitude, amplitudeRange, array.Waveform.Pulses.Duration, budget)
                : 0;
            change = Math.Max(change, Improve(array.Waveform.Pulses.Duration, durationRange, array.Amplitude, budget));
            change = Math.Max(
                change,
                weightsFirst ? 0 : Improve(array.Amplitude, amplitudeRange, array.Waveform.Pulses.Duration, budget)
            );
        }
    }

    /// <summary>Solves for one factor with the other held, and returns the largest change in their product.</summary>
    private double Improve(Numerics.RealBuffer factor, Interval range, Numerics.RealBuffer held, Budget budget)
    {
        if (range.IsFixed)
            return 0;
        double[] gains = held.Values.ToArray();
        ConeSolution solution = Solve(TaperPrograms.LowestLevel(grid, _caps, gains, range), budget);
        if (solution.IsUsable && TaperPrograms.ExcessDb(solution.Cost, gains.Length) < -enoughMarginDb + 1e-3)
        {
            ConeSolution strongest = Solve(
                TaperPrograms.StrongestCarrier(
                    grid,
                    [.. _caps.Select(cap => cap with { LimitDb = cap.LimitDb - enoughMarginDb })],
                    gains,
                    range
                ),
                budget
            );
            solution = strongest.IsUsable ? strongest : solution;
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
}
