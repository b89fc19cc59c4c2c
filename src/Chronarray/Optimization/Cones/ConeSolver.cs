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

    /// <summary>Under this tolerance, rounding in the normal equations matters, and each solution is refined.</summary>
    private const double RefinedTolerance = 1e-4;

    /// <summary>A program with fewer variables is solved before other threads could help.</summary>
    private const int LeastSharedVariables = 100;

    private const int NormalRowsAtOnce = 16;

    /// <summary>How much of an earlier solution a warm start keeps.</summary>
    private const double KeptShare = 0.9;

    /// <summary>Few cones bind, so most duals end far below the usual start, and a warm start adds only this.</summary>
    private const double AddedDual = 0.03;

    private readonly double _tolerance;
    private readonly Workforce? _helpers;
    private readonly GroupIterate[] _groups;
    private readonly Cholesky _normal;
    private readonly RealBuffer _c;
    private readonly RealBuffer _x;
    private readonly RealBuffer _dualResidual;
    private readonly RealBuffer _xByTau;
    private readonly RealBuffer _dx;
    private readonly RealBuffer _correction;
    private double _tau = 1;
    private double _kappa = 1;
    private double _gapResidual;

    /// <param name="program">The problem.</param>
    /// <param name="tolerance">On the residuals and the duality gap, each relative.</param>
    /// <param name="helpers">Idle threads. They don't change the result.</param>
    public ConeSolver(ConeProgram program, double tolerance, Workforce? helpers = null)
    {
        int variables = program.Cost.Length;
        _tolerance = tolerance;
        _helpers = variables >= LeastSharedVariables ? helpers : null;
        _groups = [.. program.Groups.Select(group => new GroupIterate(group, variables))];
        _normal = new Cholesky(variables, _helpers);
        _c = new RealBuffer(program.Cost);
        _x = new RealBuffer(variables);
        _dualResidual = new RealBuffer(variables);
        _xByTau = new RealBuffer(variables);
        _dx = new RealBuffer(variables);
        _correction = new RealBuffer(variables);
    }

    private int Cones => _groups.Sum(group => group.S.Count / 3);

    /// <summary>Where the solver stands, for another to start from.</summary>
    public ConePoint Point()
    {
        return new ConePoint(
            Unscaled(_x),
            [.. _groups.Select(group => new GroupPoint(Unscaled(group.S), Unscaled(group.Z)))]
        );

        RealBuffer Unscaled(RealBuffer vector)
        {
            var copy = new RealBuffer(vector.Count);
            copy.Blend(0, 1 / _tau, vector);
            return copy;
        }
    }

    /// <summary>
    /// Starts from the solution of a program with the same cones, drawn back toward the usual start so that it is well
    /// inside them (Skajaa, Andersen and Ye, 2013).
    /// </summary>
    public void StartNear(ConePoint earlier)
    {
        _x.Blend(0, KeptShare, earlier.X);
        foreach ((GroupIterate group, GroupPoint point) in _groups.Zip(earlier.Groups))
        {
            group.S.Blend(1 - KeptShare, KeptShare, point.S);
            group.Z.Blend(AddedDual, KeptShare, point.Z);
        }

        _kappa = _groups.Sum(group => group.S.Dot(group.Z)) / Cones;
    }

    /// <summary>Each step spends one evaluation.</summary>
    public ConeSolution Solve(Budget budget)
    {
        double costNorm = Math.Max(1, Norm(_c));
        double offsetNorm = Math.Max(1, Math.Sqrt(_groups.Sum(group => group.Group.Offset.Dot(group.Group.Offset))));
        var best = new ConeSolution(ConeStatus.Stalled, _x.Values.ToArray(), double.NaN, double.NaN, 0);
        double leastError = double.PositiveInfinity;
        for (int iteration = 0; ; iteration++)
        {
            ForEachGroup(group => group.Measure(_x, _tau));
            double cost = _c.Dot(_x);
            double dualCost = -_groups.Sum(group => group.OffsetByDual);
            double rayResidual = Math.Sqrt(_groups.Sum(group => group.SquaredRayResidual));
            SumColumns(_dualResidual);
            if (dualCost > 0 && _tau < _kappa && Norm(_dualResidual) * offsetNorm < _tolerance * dualCost)
                return best with { Status = ConeStatus.Infeasible, Iterations = iteration };
            if (cost < 0 && _tau < _kappa && rayResidual * costNorm < _tolerance * -cost)
                return best with { Status = ConeStatus.Unbounded, Iterations = iteration };

            _dualResidual.Blend(1, _tau, _c);
            _gapResidual = _kappa + cost - dualCost;
            double gap = Math.Max(_groups.Sum(group => group.Gap) / _tau, Math.Abs(cost - dualCost));
            double primalResidual = Math.Sqrt(_groups.Sum(group => group.SquaredResidual));
            double residual = Math.Max(Norm(_dualResidual) / costNorm, primalResidual / offsetNorm) / _tau;
            double error = Math.Max(gap / Math.Max(_tau, Math.Abs(cost)), residual);
            if (error < leastError)
            {
                leastError = error;
                double[] x = [.. _x.Values.ToArray().Select(value => value / _tau)];
                best = new ConeSolution(ConeStatus.Stalled, x, cost / _tau, dualCost / _tau, iteration);
            }

            if (error < _tolerance)
                return best with { Status = ConeStatus.Solved };
            if (!budget.TrySpend())
                return best with { Status = ConeStatus.Interrupted };
            if (iteration == MostIterations || !Step())
            {
                bool isNear = leastError < AlmostSolvedFactor * _tolerance;
                return best with
                {
                    Status = isNear ? ConeStatus.AlmostSolved : ConeStatus.Stalled,
                    Iterations = iteration,
                };
            }
        }
    }

    private static double Norm(RealBuffer vector) => Math.Sqrt(vector.Dot(vector));

    /// <summary>One predictor and one corrector. Returns false when rounding allows no further step.</summary>
    private bool Step()
    {
        ForEachGroup(group => group.BeginStep());
        FactorNormalMatrix();
        double offsetByTau = SolveSaddle(_xByTau, -1, _c);
        double tauCurvature = (_kappa / _tau) - _c.Dot(_xByTau) - offsetByTau;

        ForEachGroup(group => group.BeginPredictor());
        (double dTau, double dKappa, double steepness) = Direction(1, -_tau * _kappa, tauCurvature);

        // The shorter the predictor's step, the more the corrector aims at the central path: σ = (1 − step)³.
        double centring = Math.Pow(1 - (1 / Math.Max(1, steepness)), 3);
        double centre = centring * (_groups.Sum(group => group.Gap) + (_tau * _kappa)) / (Cones + 1);
        ForEachGroup(group => group.BeginCorrector(1 - centring, centre));
        (dTau, dKappa, steepness) = Direction(1 - centring, centre - (_tau * _kappa) - (dTau * dKappa), tauCurvature);

        double step = Math.Min(1, StepShare / steepness);
        if (!(step > ShortestStep) || !double.IsFinite(dTau))
            return false;

        ForEachGroup(group => group.Move(step));
        _x.Blend(1, step, _dx);
        _tau += step * dTau;
        _kappa += step * dKappa;
        return true;
    }

    /// <summary>The Newton step that removes a share of the residuals, and takes τκ toward a target.</summary>
    private (double Tau, double Kappa, double Steepness) Direction(
        double share,
        double tauKappaTarget,
        double tauCurvature
    )
    {
        double offsetByDz = SolveSaddle(_dx, -share, _dualResidual);
        double dTau = ((share * _gapResidual) + (tauKappaTarget / _tau) + _c.Dot(_dx) + offsetByDz) / tauCurvature;
        double dKappa = (tauKappaTarget - (_kappa * dTau)) / _tau;
        _dx.Blend(1, dTau, _xByTau);
        ForEachGroup(group => group.EndDirection(dTau));
        double ofScalars = Math.Max(-dTau / _tau, -dKappa / _kappa);
        return (dTau, dKappa, Math.Max(_groups.Max(group => group.Steepness), ofScalars));
    }

    /// <summary>
    /// Finishes the solution that the groups have begun: the x, and their z, for which Gᵀz = scale·wanted. Returns hᵀz.
    /// </summary>
    private double SolveSaddle(RealBuffer x, double scale, RealBuffer wanted)
    {
        x.Clear();
        for (int passesLeft = _tolerance < RefinedTolerance ? 2 : 1; passesLeft > 0; passesLeft--)
        {
            SumColumns(_correction);
            _correction.Blend(-1, scale, wanted);
            _normal.Solve(_correction.Values);
            x.Blend(1, 1, _correction);
            ForEachGroup(group => group.Follow(_correction, isLast: passesLeft == 1));
        }

        return _groups.Sum(group => group.OffsetBySolution);
    }

    private void FactorNormalMatrix()
    {
        int variables = _c.Count;
        _helpers.Share((variables + NormalRowsAtOnce - 1) / NormalRowsAtOnce, part =>
        {
            int first = part * NormalRowsAtOnce;
            for (int variable = first; variable < Math.Min(variables, first + NormalRowsAtOnce); variable++)
            {
                Span<Lanes> row = _normal.Matrix[variable][..Simd.Blocks(variable + 1)];
                row.Clear();
                foreach (GroupIterate group in _groups)
                    group.Group.AddNormalRow(variable, row);
            }
        });
        _normal.Factor();
    }

    private void SumColumns(RealBuffer sum)
    {
        sum.Clear();
        foreach (GroupIterate group in _groups)
            sum.Blend(1, 1, group.Column);
    }

    private void ForEachGroup(Action<GroupIterate> work) =>
        _helpers.Share(_groups.Length, index => work(_groups[index]));
}
