using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// CMA-ES that restarts with a larger population whenever it has converged. It samples an unbounded space, which is
/// folded smoothly into the unit box, so no sample needs repair.
/// </summary>
internal sealed class CmaEs : Engine
{
    /// <summary>The share of each range, at either end, over which the fold bends.</summary>
    private const double Bend = 0.05;

    // A run restarts once its widest step, in the unit box, is lost in rounding or has diverged.
    private const double LeastStep = 1e-15;
    private const double MostStep = 1e3;

    // It also restarts when its median cost has not gained this share for 120 + 30·variables/population generations.
    private const double LeastRelativeGain = 1e-9;
    private const int LeastPatience = 120;
    private const int PatiencePerVariable = 30;

    /// <summary>Keeps the scaling of a negative weight finite for a sample of length 0.</summary>
    private const double LeastSquaredLength = 1e-100;

    /// <summary>Restarts stop growing at this many values in a batch.</summary>
    private const int MostValues = 1 << 22;

    private readonly double _firstStep;
    private readonly double _growth;
    private readonly Covariance _covariance;
    private readonly RealBuffer _mean;
    private readonly RealBuffer _stepPath;
    private readonly RealBuffer _covariancePath;
    private Batch _batch;
    private double _step;
    private double _recordCost;
    private long _age;
    private long _recordAge;

    public CmaEs(SearchSpace space, int size, double firstStep, double growth, bool isDiagonal)
        : base(space)
    {
        _firstStep = firstStep;
        _growth = growth;
        _covariance = new Covariance(Dimensions, isDiagonal);
        _mean = new RealBuffer(Dimensions);
        _stepPath = new RealBuffer(Dimensions);
        _covariancePath = new RealBuffer(Dimensions);
        _batch = new Batch(this, size);
        Restart();
        if (space.Start is null)
            return;

        for (int d = 0; d < Dimensions; d++)
            _mean[d] = Unfold((space.Start[d] - space.Min[d]) / (space.Max[d] - space.Min[d]));
    }

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        int size = _batch.Size;
        snapshot.Keep(ref size);
        Resize(size);
        snapshot.Keep(ref _step);
        snapshot.Keep(ref _recordCost);
        snapshot.Keep(ref _age);
        snapshot.Keep(ref _recordAge);
        snapshot.Keep(_mean.Values);
        snapshot.Keep(_stepPath.Values);
        snapshot.Keep(_covariancePath.Values);
        _covariance.Persist(snapshot);
    }

    [MethodImpl(Simd.Kernel)]
    protected override IReadOnlyList<double[]> Propose()
    {
        for (int i = 0; i < _batch.Size; i++)
        {
            Span<Lanes> z = _batch.Normal[i];
            Span<Lanes> y = _batch.Shaped[i];
            Random.FillNormal(z);
            // The loop puts the given start in the first point's place. That start is the mean, so its z is 0.
            if (i == 0 && Spent == 0 && Space.Start is not null)
                z.Clear();
            else
                z.Scalars()[Dimensions..].Clear();
            _covariance.Shape(z, y);
            double[] point = _batch.Points[i];
            for (int d = 0; d < point.Length; d++)
                point[d] = Space.At(d, Fold(_mean[d] + (_step * y.Scalars()[d])));
        }

        return _batch.Points;
    }

    protected override bool Learn(ReadOnlySpan<double> costs)
    {
        for (int i = 0; i < costs.Length; i++)
        {
            _batch.Order[i] = i;
            _batch.Costs[i] = costs[i];
        }
        Array.Sort(_batch.Costs, _batch.Order);
        Adapt(_batch.Parameters);
        double median = _batch.Costs[_batch.Size / 2];
        if (median + (LeastRelativeGain * Math.Abs(median)) < _recordCost)
        {
            _recordCost = median;
            _recordAge = _age;
        }
        bool hasStalled = _age - _recordAge > LeastPatience + (PatiencePerVariable * Dimensions / _batch.Size);
        bool isWellConditioned = _covariance.Factor();
        bool hasUsefulStep = _step * _covariance.Widest is > LeastStep and < MostStep;
        if (hasStalled || !isWellConditioned || !hasUsefulStep)
        {
            double grownSize = Math.Min(Math.Round(_batch.Size * _growth), MostValues / Simd.Padded(Dimensions));
            Resize((int)Math.Max(_batch.Size, grownSize));
            Restart();
        }

        return true;
    }

    /// <summary>
    /// Maps any number into 0 to 1: the identity, but for a parabola at each end, mirrored and repeated beyond.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static double Fold(double x)
    {
        const double Period = 2 * (1 + (2 * Bend));
        double along = Math.Abs(x + Bend - (Period * Math.Round((x + Bend) / Period)));
        double rest = (Period / 2) - along;
        if (along < 2 * Bend)
            return along * along / (4 * Bend);
        if (rest < 2 * Bend)
            return 1 - (rest * rest / (4 * Bend));
        return along - Bend;
    }

    private static double Unfold(double share)
    {
        if (share < Bend)
            return Math.Sqrt(4 * Bend * Math.Max(0, share)) - Bend;
        if (share > 1 - Bend)
            return 1 + Bend - Math.Sqrt(4 * Bend * Math.Max(0, 1 - share));
        return share;
    }

    [MethodImpl(Simd.Kernel)]
    private void Adapt(CmaParameters parameters)
    {
        double pathLength = UpdateStepPath(parameters);
        _age++;

        // Hansen's h_σ: the covariance path pauses while the step size is still growing fast.
        double unbiasedLength = pathLength / Math.Sqrt(1 - Math.Pow(1 - parameters.StepPath, 2 * _age));
        bool isSteady = unbiasedLength < 1.4 + (2.0 / (Dimensions + 1));
        UpdateMeanAndCovariance(parameters, isSteady);
        _step *= Math.Exp(Math.Min(1, parameters.StepPath / parameters.StepDamping * (pathLength - 1)));
    }

    /// <summary>Updates p_σ, and returns its length over the length that it would have without selection.</summary>
    [MethodImpl(Simd.Kernel)]
    private double UpdateStepPath(CmaParameters parameters)
    {
        double gain = Math.Sqrt(parameters.StepPath * (2 - parameters.StepPath) * parameters.EffectiveParents);
        Simd.Scale(_stepPath.Blocks, 1 - parameters.StepPath);
        for (int rank = 0; rank < _batch.Size / 2; rank++)
            Simd.AddScaled(_stepPath.Blocks, gain * parameters.Weights[rank], _batch.Normal[_batch.Order[rank]]);
        return Math.Sqrt(Simd.Dot(_stepPath.Blocks, _stepPath.Blocks)) / parameters.ExpectedLength;
    }

    [MethodImpl(Simd.Kernel)]
    private void UpdateMeanAndCovariance(CmaParameters parameters, bool isSteady)
    {
        double pathLoss = parameters.CovariancePath * (2 - parameters.CovariancePath);
        double pathGain = isSteady ? Math.Sqrt(pathLoss * parameters.EffectiveParents) : 0;
        double madeUpForPause = isSteady ? 0 : parameters.RankOne * pathLoss;
        Simd.Scale(_covariancePath.Blocks, 1 - parameters.CovariancePath);
        _covariance.Scale(1 + madeUpForPause - parameters.RankOne - (parameters.RankMu * parameters.WeightSum));
        for (int rank = 0; rank < _batch.Size; rank++)
        {
            Span<Lanes> z = _batch.Normal[_batch.Order[rank]];
            Span<Lanes> y = _batch.Shaped[_batch.Order[rank]];
            double weight = parameters.Weights[rank];
            if (weight > 0)
            {
                Simd.AddScaled(_mean.Blocks, _step * weight, y);
                Simd.AddScaled(_covariancePath.Blocks, pathGain * weight, y);
            }
            else
            {
                // A negative weight is scaled by n/|z|², which keeps the covariance positive definite.
                weight = weight * Dimensions / Math.Max(LeastSquaredLength, Simd.Dot(z, z));
            }

            _covariance.Add(parameters.RankMu * weight, y);
        }

        _covariance.Add(parameters.RankOne, _covariancePath.Blocks);
    }

    private void Resize(int size) => _batch = size == _batch.Size ? _batch : new Batch(this, size);

    private void Restart()
    {
        _step = _firstStep;
        _recordCost = double.PositiveInfinity;
        _age = 0;
        _recordAge = 0;
        Random.FillUniform(_mean.Values);
        _stepPath.Clear();
        _covariancePath.Clear();
        _covariance.Reset();
    }

    /// <summary>All that depends on the population's size.</summary>
    private sealed class Batch(CmaEs owner, int size)
    {
        public int Size => size;

        public CmaParameters Parameters { get; } = new(owner.Dimensions, size, owner._covariance.IsDiagonal);

        public RowMatrix Normal { get; } = new(size, owner.Dimensions);

        public RowMatrix Shaped { get; } = new(size, owner.Dimensions);

        public double[][] Points { get; } = owner.NewRows(size);

        public double[] Costs { get; } = new double[size];

        public int[] Order { get; } = new int[size];
    }
}
