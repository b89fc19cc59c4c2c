namespace Chronarray.Optimization.Population;

/// <summary>
/// The weights and learning parameters of CMA-ES, negative weights included, by the formulas and constants of Hansen's
/// tutorial.
/// </summary>
internal sealed class CmaParameters
{
    public CmaParameters(int variables, int size, bool isDiagonal)
    {
        double n = variables;
        double[] raw = [.. Enumerable.Range(1, size).Select(rank => Math.Log((size + 1) / 2.0) - Math.Log(rank))];
        double[] good = raw[..(size / 2)];
        double[] bad = raw[(size / 2)..];
        EffectiveParents = EffectiveCount(good);
        // A diagonal has fewer entries to learn, so Ros and Hansen (2008) raise its learning rates by this factor.
        double speedUp = isDiagonal ? (n + 2) / 3 : 1;
        RankOne = speedUp * 2 / (((n + 1.3) * (n + 1.3)) + EffectiveParents);
        double rankMu = speedUp * 2 * (EffectiveParents - 1.75 + (1 / EffectiveParents));
        RankMu = Math.Min(1 - RankOne, rankMu / (((n + 2) * (n + 2)) + EffectiveParents));
        CovariancePath = (4 + (EffectiveParents / n)) / (n + 4 + (2 * EffectiveParents / n));
        StepPath = (EffectiveParents + 2) / (n + EffectiveParents + 5);
        StepDamping = 1 + (2 * Math.Max(0, Math.Sqrt((EffectiveParents - 1) / (n + 1)) - 1)) + StepPath;
        ExpectedLength = Math.Sqrt(n) * (1 - (1 / (4 * n)) + (1 / (21 * n * n)));
        // The negative weights sum to the least of three bounds: the tutorial's α_μ, α_μeff and α_posdef.
        double withoutDecay = 1 + (RankOne / RankMu);
        double byCount = 1 + (2 * EffectiveCount(bad) / (EffectiveParents + 2));
        double stayingDefinite = (1 - RankOne - RankMu) / (n * RankMu);
        double negative = Math.Min(Math.Min(withoutDecay, byCount), stayingDefinite);
        double goodSum = good.Sum();
        double badSum = -bad.Sum();
        Weights = [.. good.Select(w => w / goodSum), .. bad.Select(w => negative * w / badSum)];
        WeightSum = 1 - negative;
    }

    /// <summary>By rank, best first.</summary>
    public double[] Weights { get; }

    public double WeightSum { get; }

    /// <summary>μ_eff.</summary>
    public double EffectiveParents { get; }

    /// <summary>c₁.</summary>
    public double RankOne { get; }

    /// <summary>c_μ.</summary>
    public double RankMu { get; }

    /// <summary>c_c.</summary>
    public double CovariancePath { get; }

    /// <summary>c_σ.</summary>
    public double StepPath { get; }

    /// <summary>d_σ.</summary>
    public double StepDamping { get; }

    /// <summary>The mean length of a standard normal vector.</summary>
    public double ExpectedLength { get; }

    private static double EffectiveCount(double[] weights) => weights.Sum() * weights.Sum() / weights.Sum(w => w * w);
}
