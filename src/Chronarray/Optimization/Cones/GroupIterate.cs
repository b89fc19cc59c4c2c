using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>
/// One group's part of an interior-point iterate: its slacks s, its duals z, and their steps. Each method does all that
/// the group can between two meetings of the threads, while its vectors are in the cache.
/// </summary>
internal sealed class GroupIterate
{
    private readonly ConeScaling _scaling;
    private readonly RealBuffer _residual;
    private readonly RealBuffer _zByTau;
    private readonly RealBuffer _dz;
    private readonly RealBuffer _scaledDs;
    private readonly RealBuffer _scaledDz;
    private readonly RealBuffer _work;

    /// <summary>The one of _zByTau and _dz that is being solved for.</summary>
    private RealBuffer _unknown;

    public GroupIterate(IConeGroup group, int variables)
    {
        int rows = group.Offset.Count;
        Group = group;
        S = new RealBuffer(rows);
        Z = new RealBuffer(rows);
        Column = new RealBuffer(variables);
        _scaling = new ConeScaling(rows);
        _residual = new RealBuffer(rows);
        _zByTau = new RealBuffer(rows);
        _dz = new RealBuffer(rows);
        _scaledDs = new RealBuffer(rows);
        _scaledDz = new RealBuffer(rows);
        _work = new RealBuffer(rows);
        _unknown = _dz;
        ConeScaling.AddIdentity(S.Blocks, 1);
        ConeScaling.AddIdentity(Z.Blocks, 1);
    }

    public IConeGroup Group { get; }

    public RealBuffer S { get; }

    public RealBuffer Z { get; }

    /// <summary>The last product with Gᵀ.</summary>
    public RealBuffer Column { get; }

    /// <summary>hᵀz.</summary>
    public double OffsetByDual { get; private set; }

    /// <summary>sᵀz.</summary>
    public double Gap { get; private set; }

    /// <summary>|Gx + s|², which a ray makes 0.</summary>
    public double SquaredRayResidual { get; private set; }

    /// <summary>|Gx + s − τh|².</summary>
    public double SquaredResidual { get; private set; }

    /// <summary>hᵀz for the z that was last solved for.</summary>
    public double OffsetBySolution { get; private set; }

    /// <summary>One over the longest step that keeps s and z in their cones.</summary>
    public double Steepness { get; private set; }

    /// <summary>Finds the residuals, and leaves Gᵀz in the column.</summary>
    public void Measure(RealBuffer x, double tau)
    {
        Group.MultiplyTransposed(Z.Blocks, Column.Values);
        Group.Multiply(x.Values, _residual.Blocks);
        _residual.Blend(1, 1, S);
        SquaredRayResidual = _residual.Dot(_residual);
        _residual.Blend(1, -tau, Group.Offset);
        SquaredResidual = _residual.Dot(_residual);
        OffsetByDual = Group.Offset.Dot(Z);
        Gap = S.Dot(Z);
    }

    /// <summary>Scales the cones at this point, and begins to solve for how z follows τ.</summary>
    public void BeginStep()
    {
        _scaling.Update(S.Blocks, Z.Blocks);
        Group.PrepareNormalMatrix(_scaling);
        _zByTau.Blend(0, -1, Group.Offset);
        BeginSolving(_zByTau);
    }

    /// <summary>The predictor removes all the residual, and aims straight at s ∘ z = 0.</summary>
    public void BeginPredictor()
    {
        _scaledDs.Blend(0, -1, _scaling.Lambda);
        BeginDirection(share: 1);
    }

    /// <summary>The corrector removes a share of it, aims at the central path, and allows for the predictor.</summary>
    public void BeginCorrector(double share, double centre)
    {
        _work.Clear();
        ConeScaling.SubtractProduct(_scaledDs.Blocks, _scaledDz.Blocks, _work.Blocks);
        ConeScaling.AddIdentity(_work.Blocks, centre);
        _scaling.DivideByLambda(_work.Blocks, _scaledDs.Blocks);
        _scaledDs.Blend(1, -1, _scaling.Lambda);
        BeginDirection(share);
    }

    /// <summary>Moves the unknown z with a change in x. If another will follow, leaves Gᵀz in the column.</summary>
    public void Follow(RealBuffer change, bool isLast)
    {
        Group.Multiply(change.Values, _work.Blocks);
        _scaling.Weigh(_work.Blocks);
        _unknown.Blend(1, 1, _work);
        if (isLast)
            OffsetBySolution = Group.Offset.Dot(_unknown);
        else
            Group.MultiplyTransposed(_unknown.Blocks, Column.Values);
    }

    /// <summary>Adds the part that follows τ, and finds W⁻¹·ds, W·dz and their steepness.</summary>
    public void EndDirection(double dTau)
    {
        _dz.Blend(1, dTau, _zByTau);
        _scaling.Apply(_dz.Blocks, _scaledDz.Blocks);
        _scaledDs.Blend(1, -1, _scaledDz);
        Steepness = Math.Max(_scaling.Steepness(_scaledDs.Blocks), _scaling.Steepness(_scaledDz.Blocks));
    }

    public void Move(double step)
    {
        _scaling.Apply(_scaledDs.Blocks, _work.Blocks);
        S.Blend(1, step, _work);
        Z.Blend(1, step, _dz);
    }

    private void BeginDirection(double share)
    {
        _scaling.Apply(_scaledDs.Blocks, _dz.Blocks);
        _dz.Blend(1, share, _residual);
        BeginSolving(_dz);
    }

    /// <summary>Takes the right side of W²z − Gx, and gives z for x = 0, with Gᵀz in the column.</summary>
    private void BeginSolving(RealBuffer unknown)
    {
        _unknown = unknown;
        _scaling.Weigh(unknown.Blocks);
        Group.MultiplyTransposed(unknown.Blocks, Column.Values);
    }
}
