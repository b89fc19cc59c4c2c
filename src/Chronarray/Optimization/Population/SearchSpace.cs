using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>What an optimiser knows of its run: the bounds, the budget and a seeded source of chance.</summary>
public sealed class SearchSpace
{
    internal SearchSpace(CostFunction cost, long evaluations, LoopOptions options)
    {
        Min = cost.Lower;
        Max = cost.Upper;
        Evaluations = evaluations;
        Seed = options.Seed;
        Start = options.Start;
    }

    /// <summary>How many variables there are; at least one.</summary>
    public int Dimensions => Min.Length;

    /// <summary>Each variable's least value. All bounds are finite.</summary>
    public IReadOnlyList<double> Lower => field ??= Array.AsReadOnly(Min);

    /// <summary>Each variable's greatest value.</summary>
    public IReadOnlyList<double> Upper => field ??= Array.AsReadOnly(Max);

    /// <summary>The run ends after this many evaluations.</summary>
    public long Evaluations { get; }

    /// <summary>Take every random choice from this, and the run's seed repeats it.</summary>
    public Random Random => field ??= new Random(new RandomStream(Seed, 0).Below(int.MaxValue));

    internal double[] Min { get; }

    internal double[] Max { get; }

    internal long Seed { get; }

    internal double[]? Start { get; }

    /// <summary>A point drawn evenly from within the bounds.</summary>
    public double[] RandomPoint() => [.. Enumerable.Range(0, Dimensions).Select(d => At(d, Random.NextDouble()))];

    /// <summary>The value at a share of a variable's range.</summary>
    internal double At(int dimension, double share) => Min[dimension] + (share * (Max[dimension] - Min[dimension]));

    /// <summary>Moves a point into the bounds. False when it holds a NaN.</summary>
    [MethodImpl(Simd.Kernel)]
    internal bool Clip(Span<double> point)
    {
        bool isNumbers = true;
        int d = 0;
        for (; d + Simd.Width <= point.Length; d += Simd.Width)
        {
            Lanes values = Vector512.Create<double>(point[d..]);
            isNumbers &= Vector512.EqualsAll(values, values);
            Lanes raised = Vector512.MaxNative(Vector512.Create(Min, d), values);
            Vector512.MinNative(Vector512.Create(Max, d), raised).CopyTo(point[d..]);
        }

        for (; d < point.Length; d++)
        {
            isNumbers &= !double.IsNaN(point[d]);
            point[d] = double.MinNative(Max[d], double.MaxNative(Min[d], point[d]));
        }

        return isNumbers;
    }
}
