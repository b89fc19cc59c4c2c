using Chronarray.Numerics;

namespace Chronarray.Optimization;

/// <summary>
/// The step of a minimax problem: minimise ½dᵀBd + Σ weight·(the group's largest linearised row) in a box, by Goldfarb
/// and Idnani's dual method. Each group adds one variable, its rise. The constraints are a group too, so there is
/// always a solution.
/// </summary>
internal sealed class MinimaxQp(int variables, int groups)
{
    /// <summary>
    /// The dual method needs some curvature in the rises; this is so little that the weights barely change.
    /// </summary>
    private const double RiseCurvature = 0.01;

    /// <summary>A constraint holds if it is violated by no more than this.</summary>
    private const double Tolerance = 1e-9;

    private readonly ActiveSetFactors _factors = new(variables + groups);
    private readonly RealBuffer _point = new(variables + groups);
    private readonly RealBuffer _normal = new(variables + groups);
    private readonly RealBuffer _lower = new(variables);
    private readonly RealBuffer _upper = new(variables);

    /// <summary>
    /// Constraints are numbered: two bounds a variable, then the floor of the hard group, then the rows.
    /// </summary>
    private readonly int[] _active = new int[variables + groups];
    private readonly double[] _multipliers = new double[variables + groups];
    private readonly int _floor = 2 * variables;

    /// <summary>
    /// A solve adds each constraint a few times at most. Far more than that means that it is cycling.
    /// </summary>
    private readonly int _mostAdditions = 20 * (variables + 10);
    private RowSet _rows = null!;
    private double[] _rowChanges = [];

    public RealBuffer Step { get; } = new(variables);

    /// <summary>B·Step.</summary>
    public RealBuffer HessianTimesStep { get; } = new(variables);

    /// <summary>Changes to the active set in all solves so far; each costs the square of the variables.</summary>
    public long Pivots { get; private set; }

    public int ActiveCount => _factors.Active;

    public double Rise(int group) => _point[variables + group];

    public double Multiplier(int place) => _multipliers[place];

    /// <summary>The row that an active constraint is, or −1 for a bound.</summary>
    public int ActiveRow(int place) => Math.Max(-1, _active[place] - _floor - 1);

    /// <summary>Renumbers an active row for the next solve, which tries the active ones first; −1 forgets it.</summary>
    public void Carry(int place, int row) => _active[place] = row < 0 ? _floor : _floor + 1 + row;

    public void Forget() => _factors.Active = 0;

    /// <param name="inverseFactor">Rows whose outer products sum to the inverse of B.</param>
    /// <param name="rows">The linearised problem.</param>
    /// <param name="hardWeight">The cost of a unit of violation.</param>
    /// <param name="x">The present point.</param>
    /// <param name="box">Its bounds.</param>
    /// <param name="radius">No variable moves farther.</param>
    /// <returns>False when rounding kept it from converging.</returns>
    [MethodImpl(Simd.Kernel)]
    public bool Solve(RowMatrix inverseFactor, RowSet rows, double hardWeight, RealBuffer x, Box box, double radius)
    {
        _rows = rows;
        Span<int> earlier = stackalloc int[ActiveCount];
        _active.AsSpan(0, ActiveCount).CopyTo(earlier);
        Begin(inverseFactor, hardWeight);
        for (int i = 0; i < variables; i++)
        {
            _lower[i] = Math.Max(-radius, box.Lower[i] - x[i]);
            _upper[i] = Math.Min(radius, box.Upper[i] - x[i]);
        }
        bool converged = Enforce(_floor) && EnforceEarlier(earlier) && EnforceViolated();
        _point.Values[..variables].CopyTo(Step.Values);
        FindHessianTimesStep();
        return converged && double.IsFinite(Simd.Dot(Step.Blocks, Step.Blocks));
    }

    /// <summary>Bound 2i is variable i's lower one, whose normal is +1, and bound 2i + 1 its upper one.</summary>
    private static int SignOf(int bound) => bound % 2 == 0 ? 1 : -1;

    /// <summary>The constraints that were active in the last solve are the likeliest to be active again.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool EnforceEarlier(ReadOnlySpan<int> earlier)
    {
        foreach (int constraint in earlier)
        {
            bool isGone = constraint > _floor + _rows.Count;
            if (isGone || Slack(constraint) >= -Tolerance)
                continue;
            if (!Enforce(constraint))
                return false;
        }

        return true;
    }

    private bool EnforceViolated()
    {
        for (int added = 0; ; added++)
        {
            int constraint = MostViolated();
            if (constraint < 0)
                return true;
            if (added >= _mostAdditions || !Enforce(constraint))
                return false;
        }
    }

    /// <summary>At the solution, B·d is the sum of the active constraints' normals times their multipliers.</summary>
    [MethodImpl(Simd.Kernel)]
    private void FindHessianTimesStep()
    {
        HessianTimesStep.Clear();
        for (int place = 0; place < ActiveCount; place++)
        {
            int constraint = _active[place];
            if (constraint > _floor)
                Simd.AddScaled(HessianTimesStep.Blocks, -_multipliers[place], _rows.Gradient(ActiveRow(place)));
            else if (constraint < _floor)
                HessianTimesStep[constraint / 2] += SignOf(constraint) * _multipliers[place];
        }
    }

    private void Begin(RowMatrix inverseFactor, double hardWeight)
    {
        Forget();
        _factors.Basis.Clear();
        _point.Clear();
        for (int i = 0; i < variables; i++)
            inverseFactor[i].CopyTo(_factors.Basis[i]);
        for (int group = 0; group < groups; group++)
        {
            double weight = group == RowSet.Hard ? hardWeight : 1;
            _factors.Basis[variables + group, variables + group] = 1 / Math.Sqrt(RiseCurvature * weight);
            _point[variables + group] = -1 / RiseCurvature;
        }

        // The hard group's rise has the floor −violation. The dual method must start below that floor.
        _point[variables + RowSet.Hard] -= _rows.Violation;
    }

    [MethodImpl(Simd.Kernel)]
    private int MostViolated()
    {
        int worst = -1;
        double least = -Tolerance;
        if (_rowChanges.Length < _rows.Count)
            _rowChanges = new double[2 * _rows.Count];
        _rows.Changes(_point.Blocks, _rowChanges);
        for (int constraint = 0; constraint <= _floor + _rows.Count; constraint++)
        {
            int row = constraint - _floor - 1;
            double slack = row < 0 ? Slack(constraint) : RowSlack(row, _rowChanges[row]);
            if (slack < least && Array.IndexOf(_active, constraint, 0, ActiveCount) < 0)
            {
                worst = constraint;
                least = slack;
            }
        }

        return worst;
    }

    [MethodImpl(Simd.Inline)]
    private double RowSlack(int row, double change) =>
        _rows.Level(_rows[row].Group) + Rise(_rows[row].Group) - _rows[row].Value - change;

    [MethodImpl(Simd.Inline)]
    private double Slack(int constraint)
    {
        if (constraint < _floor)
        {
            return constraint % 2 == 0
                ? _point[constraint / 2] - _lower[constraint / 2]
                : _upper[constraint / 2] - _point[constraint / 2];
        }

        if (constraint == _floor)
            return _rows.Violation + Rise(RowSet.Hard);
        return RowSlack(constraint - _floor - 1, Simd.Dot(_rows.Gradient(constraint - _floor - 1), _point.Blocks));
    }

    /// <summary>Moves until a violated constraint holds, freeing any whose multiplier reaches 0 on the way.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool Enforce(int constraint)
    {
        if (constraint >= _floor)
        {
            _normal.Clear();
            int row = constraint - _floor - 1;
            if (row >= 0)
                Simd.AddScaled(_normal.Blocks[..Simd.Blocks(variables)], -1, _rows.Gradient(row));
            _normal[variables + (row >= 0 ? _rows[row].Group : RowSet.Hard)] = 1;
        }

        double multiplier = 0;
        while (true)
        {
            double rate =
                constraint < _floor
                    ? _factors.Project(constraint / 2, SignOf(constraint))
                    : _factors.Project(_normal.Blocks);
            double step = rate > 0 ? Math.Max(0, -Slack(constraint) / rate) : double.PositiveInfinity;
            int blocking = -1;
            Pivots++;
            for (int place = 0; place < ActiveCount; place++)
            {
                if (_factors.DualStep[place] > 0 && _multipliers[place] < step * _factors.DualStep[place])
                {
                    blocking = place;
                    step = _multipliers[place] / _factors.DualStep[place];
                }
            }

            if (!double.IsFinite(step))
                return false;
            if (rate > 0)
                Simd.AddScaled(_point.Blocks, step, _factors.PrimalStep.Blocks);
            for (int place = 0; place < ActiveCount; place++)
                _multipliers[place] = Math.Max(0, _multipliers[place] - (step * _factors.DualStep[place]));
            multiplier += step;
            if (blocking < 0)
            {
                _active[ActiveCount] = constraint;
                _multipliers[ActiveCount] = multiplier;
                _factors.Add();
                return true;
            }

            Array.Copy(_active, blocking + 1, _active, blocking, ActiveCount - blocking - 1);
            Array.Copy(_multipliers, blocking + 1, _multipliers, blocking, ActiveCount - blocking - 1);
            _factors.Drop(blocking);
        }
    }
}
