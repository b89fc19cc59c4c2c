using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// The plan as one smooth function: each group's maximum becomes a p-norm, and hard limits an augmented Lagrangian.
/// </summary>
internal sealed class SmoothProblem : ISmoothProblem
{
    private const double NegligibleSensitivity = 1e-7;

    /// <summary>Hard limits are aimed this far inside, since a penalty stops just short of its limit.</summary>
    private const double Inset = 2e-4;

    /// <summary>
    /// The penalty stiffens with the norm, up to this. Stiffer, it would slow the descent more than it helps.
    /// </summary>
    private const double MostStiffness = 4000;

    /// <summary>A unit of the limits is one dB, much less than a unit of the other conditions.</summary>
    private const double LimitsStiffnessShare = 1.0 / 16;

    /// <summary>The most by which a parabola through three samples misses a lobe's top.</summary>
    private const double ParabolaMissDb = 0.005;

    private const double EmptyGroupDb = 2 * Units.FloorDb;

    private readonly SearchPlan _plan;
    private readonly FieldModel _model;
    private readonly CapSet _caps;
    private readonly Action<int> _measureField;
    private readonly Action<int> _differentiateField;
    private readonly Group[] _groups;
    private readonly double[] _smoothValues;

    /// <summary>The plan's conditions, and last the limits in dB where they are held.</summary>
    private readonly double[] _conditions;

    private readonly RealBuffer _gradient;
    private double[] _multipliers = [];
    private NormStage _stage;
    private double _stiffness;

    /// <summary>How far the limits' norm stood above their maximum when the stage began.</summary>
    private double _normBiasDb;

    /// <summary>The most that a lobe's top can stand above what the stage sees of it.</summary>
    private double _gridMissDb;

    public SmoothProblem(SearchPlan plan, FieldModel model, CapSet caps)
    {
        _plan = plan;
        _model = model;
        _caps = caps;
        _measureField = MeasureField;
        _differentiateField = DifferentiateField;
        _groups = new Group[plan.Groups];
        _smoothValues = new double[plan.SmoothMembers.Count];
        _conditions = new double[plan.Conditions.Count + 1];
        _gradient = new RealBuffer(plan.Layout.Box.Count);
    }

    /// <summary>
    /// Threads to share the channels among, when they are not busy with other candidates. The result is the same.
    /// </summary>
    public Workforce? Helpers { get; set; }

    /// <summary>The limits' worst excess on the grid, at the last evaluation.</summary>
    public double WorstExcessDb => _groups[Membership.Limits].Worst;

    /// <summary>
    /// Summed over all evaluations: the channels beyond the plan's own, which a long run of sidebands brings in.
    /// </summary>
    public long WatchedSamplings { get; private set; }

    /// <summary>The logarithm of a member's weight in its norm, per dB.</summary>
    private double Sharpness => _stage.Norm / Units.DbPerNeper;

    private int LimitsCondition => _plan.Conditions.Count;

    public void Begin(Candidate candidate, NormStage stage)
    {
        _caps.Prepare(candidate, stage.SamplesPerLobe);
        if (candidate.Multipliers.Length == 0)
            candidate.Multipliers = new double[_conditions.Length];
        _multipliers = candidate.Multipliers;
        _stage = stage;
        _stiffness = Math.Min(2 * stage.Norm, MostStiffness);

        _gridMissDb = GridMissDb(stage);
        if (_plan.HoldsLimits)
        {
            Measure(candidate.X);
            _normBiasDb = _groups[Membership.Limits].Soft - WorstExcessDb;
        }
    }

    /// <summary>Scores the candidate where the stage left it, and moves its multipliers on.</summary>
    public void Finish(Candidate candidate)
    {
        _model.CalibratePowerAt(candidate.X);
        candidate.Score = Evaluate(candidate.X, _gradient);
        candidate.MarginDb = -WorstExcessDb - _gridMissDb;

        double objective = _plan.RaisesMargin ? WorstExcessDb : 0;
        for (int group = 1; group < _groups.Length; group++)
            objective += _plan.CostOf(group, _groups[group].Worst).Cost;

        if (_plan.CreditsMargin)
            objective -= DesignTask.CreditFor(_plan.HoldsLimits ? -WorstExcessDb : null);

        double violation = _plan.HoldsLimits ? Math.Max(0, WorstExcessDb + SearchPlan.HeldMarginDb) : 0;
        for (int i = 0; i < _plan.Conditions.Count; i++)
            violation = Math.Max(violation, _conditions[i] - Inset);
        candidate.Fitness = new Fitness(objective, violation);

        for (int i = 0; i < _conditions.Length; i++)
            _multipliers[i] = Penalty(i).Slope;
    }

    public double Evaluate(RealBuffer x, RealBuffer gradient)
    {
        Measure(x);
        double value = AddLimits() + AddConditions() + AddTerms();
        DifferentiateGroups();
        _model.TakeGradient(gradient.Blocks);
        return value;
    }

    private double GridMissDb(NormStage stage)
    {
        if (_model.IsDisc ? stage.OnDiscTops : stage.OnTops)
            return ParabolaMissDb;

        // On the disc a top may lie between the samples along both axes.
        double stepLobes = _model.IsDisc
            ? 1 / FieldModel.DiscSamplesPerLobe(stage.SamplesPerLobe)
            : _model.Sampler.Step / _plan.Layout.LobeU;
        return (_model.IsDisc ? 2 : 1) * -Units.Db(double.CosPi(stepLobes / 2), 1);
    }

    private double AddLimits()
    {
        ref Group limits = ref _groups[Membership.Limits];
        if (!_plan.HoldsLimits)
        {
            _conditions[LimitsCondition] = double.NegativeInfinity;
            limits.Sensitivity = 1;
            return _plan.RaisesMargin ? limits.Soft : 0;
        }

        double heldDb = _plan.HeldMarginAt(_model.X);
        _conditions[LimitsCondition] = limits.Soft - _normBiasDb + _gridMissDb + heldDb;
        (double penalty, limits.Sensitivity) = Penalty(LimitsCondition);
        if (!_plan.CreditsMargin)
            return penalty;

        _model.AddVariableGradient(_plan.Layout.HeldMargin, limits.Sensitivity - 1);
        return penalty - heldDb;
    }

    private double AddConditions()
    {
        double sum = 0;
        for (int i = 0; i < _plan.Conditions.Count; i++)
        {
            _conditions[i] = _plan.Conditions[i].Evaluate(_model, 0) + Inset;
            (double penalty, double slope) = Penalty(i);
            sum += penalty;
            if (slope > 0)
                _plan.Conditions[i].Evaluate(_model, slope);
        }

        return sum;
    }

    private double AddTerms()
    {
        double sum = 0;
        for (int group = 1; group < _groups.Length; group++)
        {
            (double cost, _groups[group].Sensitivity) = _plan.CostOf(group, _groups[group].Soft);
            sum += cost;
        }

        return sum;
    }

    /// <summary>The augmented Lagrangian's term for one condition, and its derivative.</summary>
    private (double Value, double Slope) Penalty(int index)
    {
        double stiffness = index == LimitsCondition ? LimitsStiffnessShare * _stiffness : _stiffness;
        double multiplier = _multipliers[index];
        double slope = Math.Max(0, multiplier + (stiffness * _conditions[index]));
        return (((slope * slope) - (multiplier * multiplier)) / (2 * stiffness), slope);
    }

    private void Measure(RealBuffer x)
    {
        _model.TakesGradientsApart = false;
        _model.Load(x);
        ForEachField(_measureField);
        WatchedSamplings += Math.Max(0, _caps.Caps.Count - _plan.Caps.Count);
        foreach (Reference reference in _caps.References)
            reference.Update();

        _groups.AsSpan().Fill(new Group { Worst = EmptyGroupDb, Soft = EmptyGroupDb });
        foreach (SoftCap cap in _caps.Caps)
            Join(cap.Cap.Member.Group, cap.ExcessDb, cap.SoftExcessDb);
        for (int i = 0; i < _smoothValues.Length; i++)
        {
            SmoothMember member = _plan.SmoothMembers[i];
            _smoothValues[i] = member.Evaluate(_model, 0);
            Join(member.Member.Group, _smoothValues[i], _smoothValues[i]);
        }
    }

    /// <summary>Adds a member to its group's maximum and to its norm, which in dB is a log-sum-exp.</summary>
    private void Join(int index, double worst, double soft)
    {
        ref Group group = ref _groups[index];
        group.Worst = Math.Max(group.Worst, worst);
        if (group.Soft == EmptyGroupDb)
        {
            group.Soft = soft;
        }
        else
        {
            group.Soft =
                Math.Max(group.Soft, soft)
                + (Math.Log(1 + Math.Exp(-Sharpness * Math.Abs(group.Soft - soft))) / Sharpness);
        }
    }

    private double SensitivityOf(int index, double soft)
    {
        ref Group group = ref _groups[index];
        double sensitivity =
            soft == group.Soft ? group.Sensitivity : group.Sensitivity * Math.Exp((soft - group.Soft) * Sharpness);
        return sensitivity > NegligibleSensitivity ? sensitivity : 0;
    }

    private void DifferentiateGroups()
    {
        for (int i = 0; i < _smoothValues.Length; i++)
        {
            SmoothMember member = _plan.SmoothMembers[i];
            if (SensitivityOf(member.Member.Group, _smoothValues[i]) is > 0 and double sensitivity)
                member.Evaluate(_model, sensitivity);
        }

        foreach (SoftCap cap in _caps.Caps)
        {
            cap.Sensitivity = SensitivityOf(cap.Cap.Member.Group, cap.SoftExcessDb);
            cap.Reference.Sensitivity -= cap.Sensitivity;
            cap.AddEdgeGradient();
        }

        ForEachField(_differentiateField);
        foreach (Reference reference in _caps.References)
            reference.AddGradient(reference.Sensitivity);
    }

    private void ForEachField(Action<int> job) => Helpers.Share(_caps.Fields.Count, job);

    private void MeasureField(int index)
    {
        foreach (SoftCap cap in _caps.Fields[index].Caps)
            cap.Measure(_stage);
    }

    private void DifferentiateField(int index)
    {
        (ChannelField field, List<SoftCap> caps) = _caps.Fields[index];
        foreach (SoftCap cap in caps)
        {
            if (cap.Sensitivity > 0)
                cap.AddAdjoint();
        }

        field.TransposeSamples();
    }

    private struct Group
    {
        /// <summary>The largest member.</summary>
        public double Worst;

        /// <summary>The norm of the members.</summary>
        public double Soft;

        /// <summary>The objective's derivative by that norm.</summary>
        public double Sensitivity;
    }
}
