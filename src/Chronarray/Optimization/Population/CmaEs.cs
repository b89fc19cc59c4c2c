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

    private const double LeastStep = 1e-15;
    private const double MostStep = 1e3;
    private const double LeastRelativeGain = 1e-9;

    /// <summary>Restarts stop growing at so many values in a batch.</summary>
    private const int MostValues = 1 << 22;

    private readonly double _firstStep;
    private readonly double _growth;
    private readonly Covariance _covariance;
    private readonly RealBuffer _mean;
    private readonly RealBuffer _stepPath;
    private readonly RealBuffer _shapePath;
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
        _shapePath = new RealBuffer(Dimensions);
        _batch = new Batch(this, size);
        Restart();
        for (int d = 0; space.Start is not null && d < Dimensions; d++)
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
        snapshot.Keep(_shapePath.Values);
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
            // The loop puts the start, which is the mean, in the first point's place.
            z.Scalars()[(i == 0 && Spent == 0 && Space.Start is not null ? 0 : Dimensions)..].Clear();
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
        Adapt(_batch.Rates);
        double median = _batch.Costs[_batch.Size / 2];
        if (median + (LeastRelativeGain * Math.Abs(median)) < _recordCost)
        {
            _recordCost = median;
            _recordAge = _age;
        }
        bool hasStalled = _age - _recordAge > 120 + (30 * Dimensions / _batch.Size);
        if (_covariance.Factor() && !hasStalled && _step * _covariance.Widest is > LeastStep and < MostStep)
            return true;
        Resize(
            (int)
                Math.Max(_batch.Size, Math.Min(Math.Round(_batch.Size * _growth), MostValues / Simd.Padded(Dimensions)))
        );
        Restart();
        return true;
    }

    /// <summary>The identity but for a parabola at each end, mirrored and repeated beyond.</summary>
    [MethodImpl(Simd.Inline)]
    private static double Fold(double x)
    {
        const double Period = 2 * (1 + (2 * Bend));
        double along = Math.Abs(x + Bend - (Period * Math.Round((x + Bend) / Period)));
        double rest = (Period / 2) - along;
        return along < 2 * Bend ? along * along / (4 * Bend)
            : rest < 2 * Bend ? 1 - (rest * rest / (4 * Bend))
            : along - Bend;
    }

    private static double Unfold(double share) =>
        share < Bend ? Math.Sqrt(4 * Bend * Math.Max(0, share)) - Bend
        : share > 1 - Bend ? 1 + Bend - Math.Sqrt(4 * Bend * Math.Max(0, 1 - share))
        : share;

    [MethodImpl(Simd.Kernel)]
    private void Adapt(CmaRates rates)
    {
        double stepGain = Math.Sqrt(rates.StepPath * (2 - rates.StepPath) * rates.Mass);
        double shapeLoss = rates.ShapePath * (2 - rates.ShapePath);
        Simd.Scale(_stepPath.Blocks, 1 - rates.StepPath);
        for (int rank = 0; rank < _batch.Size / 2; rank++)
            Simd.AddScaled(_stepPath.Blocks, stepGain * rates.Weights[rank], _batch.Normal[_batch.Order[rank]]);
        double length = Math.Sqrt(Simd.Dot(_stepPath.Blocks, _stepPath.Blocks)) / rates.ExpectedLength;
        bool isSteady =
            length / Math.Sqrt(1 - Math.Pow(1 - rates.StepPath, 2 * ++_age)) < 1.4 + (2.0 / (Dimensions + 1));
        Simd.Scale(_shapePath.Blocks, 1 - rates.ShapePath);
        _covariance.Scale(
            1 + (isSteady ? 0 : rates.RankOne * shapeLoss) - rates.RankOne - (rates.RankMany * rates.WeightSum)
        );
        for (int rank = 0; rank < _batch.Size; rank++)
        {
            Span<Lanes> z = _batch.Normal[_batch.Order[rank]];
            Span<Lanes> y = _batch.Shaped[_batch.Order[rank]];
            double weight = rates.Weights[rank];
            _covariance.Add(
                rates.RankMany * (weight >= 0 ? weight : weight * Dimensions / Math.Max(1e-100, Simd.Dot(z, z))),
                y
            );
            if (weight <= 0)
                continue;
            Simd.AddScaled(_mean.Blocks, _step * weight, y);
            Simd.AddScaled(_shapePath.Blocks, isSteady ? Math.Sqrt(shapeLoss * rates.Mass) * weight : 0, y);
        }

        _covariance.Add(rates.RankOne, _shapePath.Blocks);
        _step *= Math.Exp(Math.Min(1, rates.StepPath / rates.StepDamping * (length - 1)));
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
        _shapePath.Clear();
        _covariance.Reset();
    }

    /// <summary>All that depends on the population's size.</summary>
    private sealed class Batch(CmaEs owner, int size)
    {
        public int Size => size;

        public CmaRates Rates { get; } = new(owner.Dimensions, size, owner._covariance.IsDiagonal);

        public RowMatrix Normal { get; } = new(size, owner.Dimensions);

        public RowMatrix Shaped { get; } = new(size, owner.Dimensions);

        public double[][] Points { get; } = owner.NewRows(size);

        public double[] Costs { get; } = new double[size];

        public int[] Order { get; } = new int[size];
    }
}
