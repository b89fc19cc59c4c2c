namespace Chronarray.Synthesis;

/// <summary>
/// A task as the gradient search sees it: groups, each of which stands for the largest of its members, and conditions.
/// Group 0 is the limits' excess in dB, and each term of the goal has a group after it. Immutable once built.
/// </summary>
internal sealed class SearchPlan
{
    /// <inheritdoc cref="VariableLayout.LeastHeldMarginDb"/>
    public const double HeldMarginDb = VariableLayout.LeastHeldMarginDb;

    /// <summary>
    /// Loss weighs so little against the margin that it only decides between designs of equal margin.
    /// </summary>
    private const double TieDbPerLossPercent = 4e-4;

    private readonly FigureModels _models;

    private SearchPlan(VariableLayout layout, bool raisesMargin, IReadOnlyList<CostTerm> terms)
    {
        Layout = layout;
        RaisesMargin = raisesMargin;
        Terms = terms;
        _models = new FigureModels(layout);

        DesignTask task = layout.Task;
        foreach (Requirement limit in task.Requirements.Where(limit => !limit.IsHard))
        {
            AddParts(
                _models.MembersOf(limit.Measurand, new Membership(Membership.Limits, limit.Figure.Sign * limit.Limit))
            );
        }

        IEnumerable<Measurand> held = task.Requirements.Where(limit => limit.IsHard).Select(limit => limit.Measurand);
        IEnumerable<Measurand> loweredRipples = task
            .Goal.SelectMany(term => term.Measurands)
            .Where(measurand => measurand.Figure == Figure.Ripple);
        foreach (Measurand measurand in held.Union(layout.Windows.Narrowed).Union(loweredRipples))
            Conditions.AddRange(_models.ConditionsOn(measurand));
        foreach (int subarray in layout.PortsThatCouldGoOff)
            Conditions.Add(new PortStaysOn(subarray, layout.LeastMeanDuration));

        if (raisesMargin)
            SmoothMembers.Add(new SmoothMember(new Membership(1, 0), new TieBreakingLoss(), 1));
        else
            AddGoal();
        CostScale = raisesMargin ? 1 : 1 / terms.Sum(term => term.Weight * _models.WorthOneDb(term.Figure));
        PowerMatters = Conditions
            .Concat(SmoothMembers.Select(member => member.Quantity))
            .Any(quantity => quantity.NeedsExactPower);
    }

    public VariableLayout Layout { get; }

    /// <summary>
    /// Whether the limits' worst excess is the objective. If not, it is held below 0 while the goal is lowered.
    /// </summary>
    public bool RaisesMargin { get; }

    /// <summary>The cost of each group from 1.</summary>
    public IReadOnlyList<CostTerm> Terms { get; }

    public int Groups => 1 + Terms.Count;

    public List<Cap> Caps { get; } = [];

    public List<SidebandRun> Runs { get; } = [];

    public List<SmoothMember> SmoothMembers { get; } = [];

    /// <summary>The hard limits; each holds at or below 0.</summary>
    public List<Quantity> Conditions { get; } = [];

    /// <summary>The sectors and flat tops among those.</summary>
    public IReadOnlyList<ProfileFit> Profiles => _models.Profiles;

    /// <summary>Where each beam is aimed.</summary>
    public IEnumerable<PatternPoint> Beams => Layout.Task.Beams.Select(_models.AimOf);

    /// <summary>Whether the limits in dB are held like hard ones.</summary>
    public bool HoldsLimits => !RaisesMargin && Layout.Task.HasLimits;

    /// <summary>Whether the margin that they are held to comes off the objective.</summary>
    public bool CreditsMargin => !RaisesMargin && Layout.Task.CreditsMargin;

    /// <summary>Brings the goal's cost to about the size of a level in dB, whatever the user's weights.</summary>
    public double CostScale { get; }

    /// <summary>
    /// Whether a limit or the goal rests on the radiated power, which then does more than break ties.
    /// </summary>
    public bool PowerMatters { get; }

    /// <summary>The plan for the largest margin and, among equal margins, the least loss.</summary>
    public static SearchPlan ForMargin(VariableLayout layout) =>
        new(layout, raisesMargin: true, [CostTerm.LeastLoss with { Weight = TieDbPerLossPercent }]);

    /// <summary>The plan for the task's goal, or with none the least loss, while the limits hold.</summary>
    public static SearchPlan ForGoal(VariableLayout layout) =>
        new(layout, raisesMargin: false, layout.Task.Goal.Count > 0 ? layout.Task.Goal : [CostTerm.LeastLoss]);

    public static SearchPlan For(VariableLayout layout, bool ofGoal) => ofGoal ? ForGoal(layout) : ForMargin(layout);

    public FieldModel NewModel() => FieldModel.WithGradients(Layout, PowerMatters);

    /// <summary>The margin that a point must keep, where the limits are held.</summary>
    public double HeldMarginAt(Numerics.RealBuffer x) => Layout.HeldMargin.Get(x, 0);

    /// <summary>The scaled cost of a group's badness, and its derivative.</summary>
    public (double Cost, double Slope) CostOf(int group, double badness)
    {
        (double cost, double slope) = Terms[group - 1].CostOf(badness);
        return (CostScale * cost, CostScale * slope);
    }

    private void AddGoal()
    {
        for (int term = 0; term < Terms.Count; term++)
        {
            foreach (Measurand measurand in Terms[term].Measurands)
                AddParts(_models.MembersOf(measurand, new Membership(term + 1, 0)));
        }
    }

    private void AddParts(IEnumerable<PlanPart> parts)
    {
        PlanPart[] all = [.. parts];
        Caps.AddRange(all.OfType<Cap>());
        Runs.AddRange(all.OfType<SidebandRun>());
        SmoothMembers.AddRange(all.OfType<SmoothMember>());
    }
}
