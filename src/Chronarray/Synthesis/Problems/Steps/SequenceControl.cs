using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// All the edges of one switch that visits several states. They bound each other, so they go onto the steps together.
/// </summary>
internal sealed class SequenceControl(SequenceBlock block, StaySteps allowed, int? ticks) : Control(allowed.HasSteps)
{
    /// <summary>How often a random move delays the whole waveform, and not one edge.</summary>
    private const double DelayChance = 0.15;

    public override int Count => Math.Max(block.Slide.Count, block.Lengths.Max(run => run.Count));

    public override void Snap(PlacedCandidate at, int element)
    {
        Span<double> lengths = stackalloc double[block.Lengths.Length];
        double start = Round(element, lengths, block.Read(at.X, element, lengths));
        block.Write(at.X, element, lengths, start);
    }

    public override void Fix(PlacedCandidate at, int element, Box box)
    {
        Snap(at, element);
        foreach (VariableRun run in block.Lengths.Append(block.Slide).Where(run => run.Count > 0))
            run.Confine(box, at.X, element, Interval.Exactly(run.Get(at.X, element)));
    }

    /// <summary>The mean move of its edges, in ticks, or without a clock in periods.</summary>
    public override double DistanceToStep(PlacedCandidate at, int element)
    {
        double[] lengths = new double[block.Lengths.Length];
        double start = block.Read(at.X, element, lengths);
        double[] rounded = [.. lengths];
        double move = Round(element, rounded, start) - start;
        double sum = 0;
        for (int stay = 0; stay < lengths.Length; stay++)
        {
            sum += Math.Abs(move);
            move += rounded[stay] - lengths[stay];
        }

        return sum < 1e-12 ? 0 : sum / lengths.Length * (ticks ?? 1);
    }

    public override void MoveAtRandom(PlacedCandidate at, int element, RandomStream random)
    {
        Span<double> lengths = stackalloc double[block.Lengths.Length];
        double start = block.Read(at.X, element, lengths);
        double size = ticks is null ? random.LogBetween(0.001, 0.05) : 1.0 / ticks.Value;
        int side = RandomSign(random);
        if (random.Chance(DelayChance))
            start += side * size;
        else
            start += Lengthen(lengths, random.Below(lengths.Length), side, size);
        block.Write(at.X, element, lengths, start);
    }

    /// <summary>
    /// Lengthens a stay at the cost of the next one on a side that has time to give. Returns how far the first edge
    /// moves.
    /// </summary>
    private double Lengthen(Span<double> lengths, int stay, int side, double size)
    {
        int giver = stay;
        do
        {
            giver = (giver + side + lengths.Length) % lengths.Length;
        } while (lengths[giver] <= 0 && giver != stay);

        double taken = Math.Min(lengths[giver], allowed.Of(stay).Moved(lengths[stay], size) - lengths[stay]);
        lengths[stay] += taken;
        lengths[giver] -= taken;
        bool passesTheFirstEdge = side * (giver - stay) < 0;
        return passesTheFirstEdge ? side * taken : 0;
    }

    /// <summary>Rounds the lengths, and returns the rounded start.</summary>
    private double Round(int element, Span<double> lengths, double start)
    {
        double onTick = ticks is { } perPeriod ? Math.Round(start * perPeriod) / perPeriod : start;
        StayGroup[] groups = block.GroupsOf(element);
        foreach (StayGroup group in groups)
        {
            if (!allowed.TryRound(group, lengths, lateness: groups.Length == 1 ? start - onTick : 0))
                allowed.TryFill(group, lengths);
        }

        return onTick;
    }
}
