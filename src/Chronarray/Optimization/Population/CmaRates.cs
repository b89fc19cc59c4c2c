namespace Chronarray.Optimization.Population;

/// <summary>The weights and learning rates of CMA-ES, negative weights included, as in Hansen's tutorial.</summary>
internal sealed class CmaRates
{
    public CmaRates(int variables, int size, bool isDiagonal)
    {
        double n = variables;
        double[] raw = [.. Enumerable.Range(1, size).Select(rank => Math.Log((size + 1) / 2.0) - Math.Log(rank))];
        double[] good = raw[..(size / 2)];
        double[] bad = raw[(size / 2)..];
        Mass = MassOf(good);
        // A diagonal has fewer entries to learn, and so learns them faster.
        double haste = isDiagonal ? (n + 2) / 3 : 1;
        RankOne = haste * 2 / (((n + 1.3) * (n + 1.3)) + Mass);
        RankMany = Math.Min(1 - RankOne, haste * 2 * (Mass - 1.75 + (1 / Mass)) / (((n + 2) * (n + 2)) + Mass));
        ShapePath = (4 + (Mass / n)) / (n + 4 + (2 * Mass / n));
        StepPath = (Mass + 2) / (n + Mass + 5);
        StepDamping = 1 + (2 * Math.Max(0, Math.Sqrt((Mass - 1) / (n + 1)) - 1)) + StepPath;
        ExpectedLength = Math.Sqrt(n) * (1 - (1 / (4 * n)) + (1 / (21 * n * n)));
        double negative = Math.Min(
            Math.Min(1 + (RankOne / RankMany), 1 + (2 * MassOf(bad) / (Mass + 2))),
            (1 - RankOne - RankMany) / (n * RankMany)
        );
        double goodSum = good.Sum();
        double badSum = -bad.Sum();
        Weights = [.. good.Select(w => w / goodSum), .. bad.Select(w => negative * w / badSum)];
        WeightSum = 1 - negative;
    }

    /// <summary>By rank, best first.</summary>
    public double[] Weights { get; }

    public double WeightSum { get; }

    /// <summary>μ_eff.</summary>
    public double Mass { get; }

    /// <summary>c₁.</summary>
    public double RankOne { get; }

    /// <summary>c_μ.</summary>
    public double RankMany { get; }

    /// <summary>c_c.</summary>
    public double ShapePath { get; }

    /// <summary>c_σ.</summary>
    public double StepPath { get; }

    /// <summary>d_σ.</summary>
    public double StepDamping { get; }

    /// <summary>The mean length of a standard normal vector.</summary>
    public double ExpectedLength { get; }

    private static double MassOf(double[] weights) => weights.Sum() * weights.Sum() / weights.Sum(w => w * w);
}
