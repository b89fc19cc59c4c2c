namespace Chronarray.Numerics;

/// <summary>Where a flank's fall has eased to half its steepest, before it steepens again.</summary>
internal readonly record struct Shoulder(double U, double Field);

/// <summary>
/// Walks along |F| to its next turn. The stride shrinks with the distance to the nearest zero, so no pair of zeros is
/// stepped over, however close. On the way down it watches the fall, −d ln|F|, for a shoulder.
/// </summary>
internal struct FlankWalk
{
    /// <summary>A shoulder begins where the fall has eased to this share of its steepest so far.</summary>
    public const double EasedShare = 0.5;

    /// <summary>A stride changes F by at most about this share of itself.</summary>
    private const double StrideShare = 0.25;

    /// <summary>
    /// The shortest stride, as a share of the longest. Zeros closer than that are one null to any figure.
    /// </summary>
    private const double ShortestStrideShare = 1e-4;

    /// <summary>Below this many times the noise, the field no longer shortens the stride.</summary>
    private const double NoiseClearance = 1000;

    /// <summary>Halvings of a stride, to place an extreme of the fall and the start of a shoulder.</summary>
    private const int Halvings = 16;

    private const double ToleranceStrides = 1e-7;

    private readonly IField _field;
    private readonly Turn _turn;
    private readonly int _side;
    private readonly double _longestStride;
    private readonly double _noise;

    /// <summary>The last place that is surely before the turn.</summary>
    private double _beforeTurnU;
    private double _lastU;
    private double _steepestFall;
    private double _gentlestFallSinceEased;

    /// <param name="field">The function.</param>
    /// <param name="turn">The kind of turn to walk to.</param>
    /// <param name="side">1 to walk toward higher u, −1 toward lower.</param>
    /// <param name="longestStride">Much shorter than a lobe.</param>
    /// <param name="noise">The rounding error of the field.</param>
    public FlankWalk(IField field, Turn turn, int side, double longestStride, double noise)
    {
        _field = field;
        _turn = turn;
        _side = side;
        _longestStride = longestStride;
        _noise = noise;
    }

    /// <summary>The shoulder that a walk to a minimum passed, if any.</summary>
    public Shoulder? Shoulder { get; private set; }

    /// <summary>Where its fall eased to half, whether or not it steepened again.</summary>
    public Shoulder? Eased { get; private set; }

    /// <summary>Returns the place of the first turn, or the edge if there is none before it.</summary>
    public double Run(double fromU, double edgeU)
    {
        _beforeTurnU = fromU;
        _lastU = fromU;
        double u = fromU;
        FieldPoint point = _field.At(u);
        while (_side * (edgeU - u) > 0)
        {
            double nextU = _side * Math.Min((_side * u) + StrideAt(point), _side * edgeU);
            FieldPoint next = _field.At(nextU);

            // The slope can change sign twice within a stride, around an extreme of its own.
            if (point.LogCurvature * next.LogCurvature < 0)
            {
                double extremeU = ExtremeOfSlope(u, nextU, point.LogCurvature > 0);
                if (IsPastTurn(extremeU, _field.At(extremeU)))
                    return TurnBefore(extremeU);
            }

            if (IsPastTurn(nextU, next))
                return TurnBefore(nextU);
            u = nextU;
            point = next;
        }

        return edgeU;
    }

    private readonly double StrideAt(in FieldPoint point)
    {
        double level = Math.Max(point.Magnitude, NoiseClearance * _noise);
        double bySlope = level / Math.Sqrt(point.Slope.SquaredMagnitude());
        double byCurvature = Math.Sqrt(level / Math.Sqrt(point.Curvature.SquaredMagnitude()));
        double stride = StrideShare * Math.Min(bySlope, byCurvature);
        return stride < _longestStride ? Math.Max(stride, ShortestStrideShare * _longestStride) : _longestStride;
    }

    private bool IsPastTurn(double u, in FieldPoint point)
    {
        // Positive while the walk is still heading for the turn.
        double headway = (int)_turn * _side * point.LogSlope;
        double doubt = _noise / (_longestStride * point.Magnitude);
        if (headway < -doubt)
            return true;

        if (headway > doubt)
            _beforeTurnU = u;
        if (_turn == Turn.Minimum)
            WatchForShoulder(u, headway, doubt);
        _lastU = u;
        return false;
    }

    private void WatchForShoulder(double u, double fall, double doubt)
    {
        if (Eased is not null)
        {
            if (fall - doubt > _gentlestFallSinceEased)
                Shoulder = Eased;
            _gentlestFallSinceEased = Math.Min(_gentlestFallSinceEased, fall + doubt);
        }
        else if (fall + doubt < EasedShare * _steepestFall)
        {
            double easedU = WhereFallDropsTo(EasedShare * _steepestFall, _lastU, u);
            Eased = new Shoulder(easedU, _field.At(easedU).Magnitude);
            _gentlestFallSinceEased = fall + doubt;
        }
        else
        {
            _steepestFall = Math.Max(_steepestFall, fall - doubt);
        }
    }

    private readonly double WhereFallDropsTo(double fall, double steeperU, double gentlerU)
    {
        for (int i = 0; i < Halvings; i++)
        {
            double middleU = (steeperU + gentlerU) / 2;
            if (-_side * _field.At(middleU).LogSlope > fall)
                steeperU = middleU;
            else
                gentlerU = middleU;
        }

        return (steeperU + gentlerU) / 2;
    }

    private readonly double ExtremeOfSlope(double nearU, double farU, bool isConvexNear)
    {
        for (int i = 0; i < Halvings; i++)
        {
            double middleU = (nearU + farU) / 2;
            if ((_field.At(middleU).LogCurvature > 0) == isConvexNear)
                nearU = middleU;
            else
                farU = middleU;
        }

        return (nearU + farU) / 2;
    }

    private readonly double TurnBefore(double pastTurnU)
    {
        double from = Math.Min(_beforeTurnU, pastTurnU);
        double to = Math.Max(_beforeTurnU, pastTurnU);
        double tolerance = ToleranceStrides * Math.Min(_longestStride, to - from);
        return TurningPoint.Refine(_field, _turn, from, to, (from + to) / 2, tolerance).U;
    }
}
