using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// What sets the dandelion optimisers apart. With the first three off it is DO, and with them on CENDO.
/// </summary>
/// <param name="ChaoticStart">The first population comes from the logistic–tent map.</param>
/// <param name="Exchange">The two moves of the rising stage change places.</param>
/// <param name="NonlinearLanding">δ grows as 2t²/T², in place of 2t/T.</param>
/// <param name="Chaos">The map's parameter β.</param>
/// <param name="Weather">It is sunny when a standard normal number is below this.</param>
/// <param name="AsPrinted">
/// Follows the equations printed for CENDO where they differ from DO's published program.
/// </param>
/// <param name="LevyScale">The Lévy step's factor s.</param>
/// <param name="LevyIndex">Its index β.</param>
internal sealed record DandelionRules(
    bool ChaoticStart,
    bool Exchange,
    bool NonlinearLanding,
    double Chaos,
    double Weather,
    bool AsPrinted,
    double LevyScale,
    double LevyIndex
);

/// <summary>
/// The dandelion optimiser (DO). Each generation, every seed rises, descends and lands near the best point so far.
/// Seeds move whether or not they gain.
/// </summary>
internal sealed class DandelionOptimizer(SearchSpace space, int size, DandelionRules rules)
    : PopulationEngine(space, size)
{
    /// <summary>Keeps a logarithm finite for a random number of exactly 0.</summary>
    private const double LeastMagnitude = 1e-16;

    private readonly RealBuffer _seed = new(space.Dimensions);
    private readonly RealBuffer _elite = new(space.Dimensions);
    private readonly RealBuffer _mean = new(space.Dimensions);
    private readonly RealBuffer _first = new(space.Dimensions);
    private readonly RealBuffer _second = new(space.Dimensions);
    private readonly RealBuffer _lower = new(space.Min);
    private readonly RealBuffer _upper = new(space.Max);
    private readonly double _levyFactor =
        rules.LevyScale * Math.Pow(LevySigma(rules.LevyIndex), rules.AsPrinted ? 1 : 1 / rules.LevyIndex);
    private double _eliteCost = double.PositiveInfinity;

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.Keep(_elite.Values);
        snapshot.Keep(ref _eliteCost);
    }

    protected override void Scatter()
    {
        base.Scatter();
        if (!rules.ChaoticStart)
            return;

        foreach (double[] member in Members)
        {
            double x = Random.Next();
            for (int d = 0; d < Dimensions; d++)
            {
                x = LogisticTent(x, rules.Chaos);
                member[d] = Space.At(d, x);
            }
        }
    }

    protected override void Begin() => KeepElite();

    private void KeepElite()
    {
        int best = BestIndex();
        if (Costs[best] > _eliteCost)
            return;
        Members[best].CopyTo(_elite.Values);
        _eliteCost = Costs[best];
    }

    protected override IReadOnlyList<double[]> Breed()
    {
        // The step size α = rand·(1 − t/T)², and the rainy day's factor k = 1 − rand·q.
        double t = Progress;
        double alpha = Random.Next() * (1 - t) * (1 - t);
        double age = Math.Pow((Generation - 1) / Math.Max(1, LastGeneration - 1), 2);
        double q = rules.AsPrinted ? 1 + age : 1 - age;
        double shrink = 1 - (Random.Next() * q);
        bool spirals = (Random.Normal() < rules.Weather) != rules.Exchange;
        foreach (double[] member in Members)
            Rise(member, spirals, alpha, shrink);
        MeanOf(Members, _mean.Values);
        foreach (double[] member in Members)
            DescendAndLand(member, alpha, rules.NonlinearLanding ? 2 * t * t : 2 * t);
        return Members;
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        costs.CopyTo(Costs);
        KeepElite();
        return true;
    }

    private static double LogisticTent(double x, double beta) =>
        ((beta * x * (1 - x)) + ((4 - beta) * Math.Min(x, 1 - x) / 2)) % 1;

    /// <summary>The bracket in Mantegna's σ, which is this to the power 1/β.</summary>
    private static double LevySigma(double beta) =>
        Gamma(1 + beta) * double.SinPi(beta / 2) / (Gamma((1 + beta) / 2) * beta * Math.Pow(2, (beta - 1) / 2));

    /// <summary>Stirling's series, good to 1e-9 once the argument has been raised past 12.</summary>
    private static double Gamma(double x) =>
        x < 12
            ? Gamma(x + 1) / x
            : Math.Sqrt(Math.Tau / x) * Math.Exp((x * (Math.Log(x) - 1)) + (1 / (12 * x)) - (1 / (360 * x * x * x)));

    /// <summary>ln |x|, kept finite at 0.</summary>
    [MethodImpl(Simd.Inline)]
    private static Lanes LogOfSize(Lanes x) =>
        Vector512.Log(Vector512.MaxNative(Vector512.Abs(x), Simd.All(LeastMagnitude)));

    [MethodImpl(Simd.Inline)]
    private Lanes Clipped(Lanes x, int block) =>
        Vector512.MinNative(_upper.Blocks[block], Vector512.MaxNative(_lower.Blocks[block], x));

    [MethodImpl(Simd.Kernel)]
    private void Rise(double[] member, bool spirals, double alpha, double shrink)
    {
        member.CopyTo(_seed.Values);
        Span<Lanes> seed = _seed.Blocks;
        if (spirals)
            Spiral(seed, alpha);
        for (int i = 0; i < seed.Length; i++)
            seed[i] = Clipped(spirals ? seed[i] : seed[i] * shrink, i);
        _seed.Values.CopyTo(member);
    }

    /// <summary>
    /// x += α·vx·vy·p·(a random point − x). Here (vx, vy) = exp(−θ)·(cos θ, sin θ) is the wind, and p is the lognormal
    /// density at the size of a normal number.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private void Spiral(Span<Lanes> seed, double alpha)
    {
        // The lift holds α·vx·vy, and the density's constant 1/√(2π).
        double theta = Random.Between(-Math.PI, Math.PI);
        double lift = alpha * Math.Exp(-2 * theta) * Math.Sin(2 * theta) / 2 / Math.Sqrt(Math.Tau);
        Random.FillNormal(_first.Blocks);
        Random.FillUniform(_second.Values);
        for (int i = 0; i < seed.Length; i++)
        {
            Lanes log = LogOfSize(_first.Blocks[i]);
            Lanes density = Vector512.Exp(-log * Simd.MulAdd(log, Simd.All(0.5), Lanes.One));
            Lanes randomPoint = Vector512.Lerp(_lower.Blocks[i], _upper.Blocks[i], _second.Blocks[i]);
            seed[i] += density * lift * (randomPoint - seed[i]);
        }
    }

    /// <summary>Descending: x −= αb·(mean − αb·x), with b normal. Landing: x = elite + α·levy·(elite − δx).</summary>
    [MethodImpl(Simd.Kernel)]
    private void DescendAndLand(double[] member, double alpha, double delta)
    {
        member.CopyTo(_seed.Values);
        Span<Lanes> seed = _seed.Blocks;
        Span<Lanes> first = _first.Blocks;
        Span<Lanes> second = _second.Blocks;
        Span<Lanes> elite = _elite.Blocks;
        Random.FillNormal(first);
        for (int i = 0; i < seed.Length; i++)
            seed[i] = Clipped(seed[i] - (first[i] * alpha * (_mean.Blocks[i] - (first[i] * alpha * seed[i]))), i);
        if (!rules.AsPrinted)
        {
            Random.FillNormal(first);
            Random.FillNormal(second);
        }
        else
        {
            Random.FillUniform(_first.Values);
            Random.FillUniform(_second.Values);
        }

        for (int i = 0; i < seed.Length; i++)
        {
            Lanes levy = first[i] * _levyFactor * Vector512.Exp(LogOfSize(second[i]) * (-1 / rules.LevyIndex));
            seed[i] = elite[i] + (levy * alpha * (elite[i] - (seed[i] * delta)));
        }

        _seed.Values.CopyTo(member);
    }
}
