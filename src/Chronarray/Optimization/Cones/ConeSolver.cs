using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>
/// A primal–dual interior-point method with Mehrotra's corrector, on the homogeneous self-dual embedding, which ends in
/// either a solution or a ray that proves there is none.
/// </summary>
internal sealed class ConeSolver
{
    private const int MostIterations = 100;

    /// <summary>A step goes this share of the way to the cones' boundary, so that the point stays inside.</summary>
    private const double StepShare = 0.99;

    /// <summary>A shorter step than this makes no progress.</summary>
    private const double ShortestStep = 1e-6;

    /// <summary>A search that ends within this many tolerances is almost solved.</summary>
    private const double AlmostSolvedFactor = 1000;

    private readonly IConeProgram _program;
    private readonly ConeScaling _scaling;
    private readonly Cholesky _normal;
    private readonly double[] _c;
    private readonly double[] _h;
    private readonly double[] _x;
    private readonly double[] _dualResidual;
    private readonly double[] _xByTau;
    private readonly double[] _dx;
    private readonly double[] _correction;
    private readonly double[] _s;
    private readonly double[] _z;
    private readonly double[] _primalResidual;
    private readonly double[] _zByTau;
    private readonly double[] _dz;
    private readonly double[] _ds;
    private readonly double[] _target;
    private readonly double[] _rows;
    private double _tau = 1;
    private double _kappa = 1;
    private double _gapResidual;

    private ConeSolver(IConeProgram program)
    {
        _program = program;
        _c = program.Cost;
        _h = program.Offset;
        _scaling = new ConeScaling(program.LinearRows, _h.Length);
        _normal = new Cholesky(_c.Length);
        _x = Column();
        _dualResidual = Column();
        _xByTau = Column();
        _dx = Column();
        _correction = Column();
        _s = Rows();
        _z = Rows();
        _primalResidual = Rows();
        _zByTau = Rows();
        _dz = Rows();
        _ds = Rows();
        _target = Rows();
        _rows = Rows();
        _scaling.AddIdentity(_s, 1);
        _scaling.AddIdentity(_z, 1);

        double[] Column() => new double[_c.Length];
        double[] Rows() => new double[_h.Length];
    }

    /// <param name="program">The problem.</param>
    /// <param name="tolerance">On the residuals and the duality gap, each relative.</param>
    /// <param name="budget">Each step spends one evaluation.</param>
    public static ConeSolution Solve(IConeProgram program, double tolerance, Budget budget) =>
        new ConeSolver(program).Run(tolerance, budget);

    [MethodImpl(Simd.Kernel)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Lanes sum = Lanes.Zero;
        int i = 0;
        for (; i + Simd.Width <= a.Length; i += Simd.Width)
            sum = Simd.MulAdd(Vector512.Create(a[i..]), Vector512.Create(b[i..]), sum);
        double total = Simd.Sum(sum);
        for (; i < a.Length; i++)
            total += a[i] * b[i];
        return total;
    }

    private static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>sum = keep·sum + scale·v.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Blend(Span<double> sum, double keep, double scale, ReadOnlySpan<double> v)
    {
        int i = 0;
        for (; i + Simd.Width <= sum.Length; i += Simd.Width)
            ((Vector512.Create<double>(sum[i..]) * keep) + (Vector512.Create(v[i..]) * scale)).CopyTo(sum[i..]);
        for (; i < sum.Length; i++)
            sum[i] = (sum[i] * keep) + (v[i] * scale);
    }

    private ConeSolution Run(double tolerance, Budget budget)
    {
        double costNorm = Math.Max(1, Norm(_c));
        double offsetNorm = Math.Max(1, Norm(_h));
        var best = new ConeSolution(ConeStatus.Stalled, [.. _x], double.NaN, double.NaN, 0);
        double leastError = double.PositiveInfinity;
        for (int iteration = 0; ; iteration++)
        {
            double cost = Dot(_c, _x);
            double dualCost = -Dot(_h, _z);
            _program.MultiplyTransposed(_z, _dualResidual);
            _program.Multiply(_x, _primalResidual);
            Blend(_primalResidual, 1, 1, _s);
            if (dualCost > 0 && _tau < _kappa && Norm(_dualResidual) * offsetNorm < tolerance * dualCost)
                return best with { Status = ConeStatus.Infeasible, Iterations = iteration };
            if (cost < 0 && _tau < _kappa && Norm(_primalResidual) * costNorm < tolerance * -cost)
                return best with { Status = ConeStatus.Unbounded, Iterations = iteration };
            Blend(_dualResidual, 1, _tau, _c);
            Blend(_primalResidual, 1, -_tau, _h);
            _gapResidual = _kappa + cost - dualCost;
            double gap = Math.Max(Dot(_s, _z) / _tau, Math.Abs(cost - dualCost)) / Math.Max(_tau, Math.Abs(cost));
            double residual = Math.Max(Norm(_dualResidual) / costNorm, Norm(_primalResidual) / offsetNorm) / _tau;
            double error = Math.Max(gap, residual);
            if (error < leastError)
            {
                leastError = error;
                double[] x = [.. _x.Select(value => value / _tau)];
                best = new ConeSolution(ConeStatus.Stalled, x, cost / _tau, dualCost / _tau, iteration);
            }

            if (error < tolerance)
                return best with { Status = ConeStatus.Solved };
            if (!budget.TrySpend())
                return best with { Status = ConeStatus.Interrupted };
            if (iteration == MostIterations || !Step())
            {
                return best with
                {
                    Status = leastError < AlmostSolvedFactor * tolerance ? ConeStatus.AlmostSolved : ConeStatus.Stalled,
                    Iterations = iteration,
                };
            }
        }
    }

    /// <summary>One predictor and one corrector. Returns false when rounding allows no further step.</summary>
    private bool Step()
    {
        _scaling.Update(_s, _z);
        _normal.Matrix.Clear();
        _program.AddNormalMatrix(_scaling, _normal.Matrix);
        _normal.Factor();
        Blend(_xByTau, 0, -1, _c);
        _h.CopyTo(_zByTau, 0);
        SolveSaddle(_xByTau, _zByTau);
        // The predictor aims straight at s ∘ z = 0.
        double mu = (Dot(_s, _z) + (_tau * _kappa)) / (_scaling.Degree + 1);
        Array.Clear(_target);
        _scaling.SubtractProduct(_scaling.Lambda, _scaling.Lambda, _target);
        (double dTau, double dKappa, double steepness) = Direction(1, -_tau * _kappa);
        // The shorter the predictor's step, the more the corrector aims at the central path: σ = (1 − step)³.
        double centring = Math.Pow(1 - (1 / Math.Max(1, steepness)), 3);
        _scaling.SubtractProduct(_ds, _rows, _target);
        _scaling.AddIdentity(_target, centring * mu);
        (dTau, dKappa, steepness) = Direction(1 - centring, (centring * mu) - (_tau * _kappa) - (dTau * dKappa));
        double step = Math.Min(1, StepShare / steepness);
        if (!(step > ShortestStep) || !double.IsFinite(dTau))
            return false;
        _scaling.Apply(_ds, _ds, inverse: false);
        Blend(_x, 1, step, _dx);
        Blend(_s, 1, step, _ds);
        Blend(_z, 1, step, _dz);
        _tau = _tau + (step * dTau);
        _kappa = _kappa + (step * dKappa);
        return true;
    }

    /// <summary>
    /// The Newton step that removes a share of the residuals and aims s ∘ z at the target. Leaves W⁻¹ds in _ds and W·dz
    /// in _rows.
    /// </summary>
    private (double Tau, double Kappa, double Steepness) Direction(double share, double tauKappaTarget)
    {
        _target.CopyTo(_ds, 0);
        _scaling.DivideByLambda(_ds);
        _scaling.Apply(_ds, _dz, inverse: false);
        Blend(_dz, -1, -share, _primalResidual);
        Blend(_dx, 0, -share, _dualResidual);
        SolveSaddle(_dx, _dz);
        double dTau =
            ((share * _gapResidual) + (tauKappaTarget / _tau) + Dot(_c, _dx) + Dot(_h, _dz))
            / ((_kappa / _tau) - Dot(_c, _xByTau) - Dot(_h, _zByTau));
        double dKappa = (tauKappaTarget - (_kappa * dTau)) / _tau;
        Blend(_dx, 1, dTau, _xByTau);
        Blend(_dz, 1, dTau, _zByTau);
        _scaling.Apply(_dz, _rows, inverse: false);
        Blend(_ds, 1, -1, _rows);
        double ofCones = Math.Max(_scaling.Steepness(_ds), _scaling.Steepness(_rows));
        double ofScalars = Math.Max(-dTau / _tau, -dKappa / _kappa);
        return (dTau, dKappa, Math.Max(ofCones, ofScalars));
    }

    /// <summary>
    /// Replaces (x, z) with the solution of Gᵀz′ = x and Gx′ − W²z′ = z, by the normal equations and one refinement.
    /// </summary>
    private void SolveSaddle(double[] x, double[] z)
    {
        double[] wanted = [.. x];
        Array.Clear(x);
        _scaling.Weigh(z);
        Blend(z, -1, 0, z);
        for (int pass = 0; pass < 2; pass++)
        {
            _program.MultiplyTransposed(z, _correction);
            Blend(_correction, -1, 1, wanted);
            _normal.Solve(_correction);
            Blend(x, 1, 1, _correction);
            _program.Multiply(_correction, _rows);
            _scaling.Weigh(_rows);
            Blend(z, 1, 1, _rows);
        }
    }
}
