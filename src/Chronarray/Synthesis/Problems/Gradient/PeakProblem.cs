using System.Runtime.InteropServices;
using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// The plan as an exact minimax problem, with a row for each high lobe's true top. The grid serves only to find them.
/// </summary>
internal sealed class PeakProblem(SearchPlan plan, FieldModel model, CapSet caps) : IMinimaxProblem
{
    public const double SamplesPerLobe = 12;

    /// <summary>Lobes this far below the worst can't bind within a step.</summary>
    private const double DepthDb = 12;

    /// <summary>
    /// A cap far below the worst keeps the rows this near its own highest, since small levels can grow fast.
    /// </summary>
    private const double OwnDepthDb = 3;

    /// <summary>
    /// No step is trusted to lower a group by more than this. A row at that level keeps the step bounded.
    /// </summary>
    private const double LargestGainDb = 3 * Units.DbPerNeper;

    /// <summary>Hard limits are aimed this far inside, so that rounding breaks none.</summary>
    private const double Inset = 1e-5;

    /// <summary>
    /// Above the sidelobes, a flank keeps this share of its steepest fall, which is safely clear of a shoulder's half.
    /// </summary>
    private const double LeastFallShare = 0.55;

    /// <summary>
    /// A shoulder that has eased below this is lowered like a sidelobe, since that is nearer than smoothing it away.
    /// </summary>
    private const double PlainShoulderShare = 0.4;

    /// <summary>Brings a share of the fall to the scale of the other hard limits.</summary>
    private const double FallShareSteepness = 2;

    /// <summary>
    /// Each cap is the source of three kinds of row: its peaks, its shoulders, and the fall of its flank.
    /// </summary>
    private const int SourcesPerCap = 3;

    private readonly PeakFinder _finder = new(model);
    private readonly List<Peak> _peaks = [];
    private readonly List<(int Cap, FlankEasing Easing, FieldSample Shoulder)> _shoulders = [];
    private readonly List<(int Cap, FlankEasing Easing)> _easings = [];
    private readonly double[] _worst = new double[plan.Groups];

    /// <summary>The hard rows, then each term's, and last the margin's where it is in the objective.</summary>
    public int Groups => plan.Groups + (plan.RaisesMargin || plan.CreditsMargin ? 1 : 0);

    public double WorstExcessDb => _worst[Membership.Limits];

    /// <summary>The first source of rows that are not a cap's.</summary>
    public int FirstOtherSource => SourcesPerCap * caps.Caps.Count;

    public void Evaluate(RealBuffer x, RowSet rows)
    {
        model.TakesGradientsApart = true;
        model.Load(x);
        rows.Clear();
        foreach (Reference reference in caps.References)
        {
            reference.Update();
            reference.AddGradient(1);
            model.TakeGradient(reference.Gradient.Blocks);
        }

        FindPeaks();
        FindShoulders();
        AddCapRows(rows);

        int source = FirstOtherSource;
        foreach (Quantity condition in plan.Conditions)
            AddConditionRows(condition, rows, ref source);
        foreach (SmoothMember member in plan.SmoothMembers)
            AddSmoothRow(member, rows, source++);
        if (plan.CreditsMargin)
            AddCreditRow(rows, source++);
        AddFloorRows(rows, source);
    }

    [MethodImpl(Simd.Kernel)]
    private void FindPeaks()
    {
        _peaks.Clear();
        for (int index = 0; index < caps.Caps.Count; index++)
            _finder.Find(caps.Caps[index], index, _peaks);
        Span<Peak> peaks = CollectionsMarshal.AsSpan(_peaks);
        FindWorst(peaks);

        int kept = 0;
        for (int first = 0; first < peaks.Length; )
        {
            int end = first;
            double ownWorstDb = double.NegativeInfinity;
            for (; end < peaks.Length && peaks[end].Cap == peaks[first].Cap; end++)
                ownWorstDb = Math.Max(ownWorstDb, peaks[end].ExcessDb);

            SoftCap cap = caps.Caps[peaks[first].Cap];
            double leastDb = Math.Min(AnchorDb(cap.Cap.Member.Group) - DepthDb, ownWorstDb - OwnDepthDb);
            leastDb = Math.Max(leastDb, Units.FloorDb - cap.Cap.Member.Offset);
            for (; first < end; first++)
            {
                if (peaks[first].ExcessDb >= leastDb && _finder.Refine(cap, ref peaks[first]))
                    peaks[kept++] = peaks[first];
            }
        }

        CollectionsMarshal.SetCount(_peaks, kept);
        FindWorst(peaks[..kept]);
    }

    private void FindWorst(ReadOnlySpan<Peak> peaks)
    {
        Array.Fill(_worst, 2 * Units.FloorDb);
        foreach (ref readonly Peak peak in peaks)
            Raise(caps.Caps[peak.Cap].Cap.Member.Group, peak.ExcessDb);
        foreach (SmoothMember member in plan.SmoothMembers)
            Raise(member.Member.Group, member.Evaluate(model, 0));
    }

    private void Raise(int group, double badness) => _worst[group] = Math.Max(_worst[group], badness);

    private void FindShoulders()
    {
        _shoulders.Clear();
        _easings.Clear();
        for (int index = 0; index < caps.Caps.Count; index++)
        {
            if (caps.Caps[index].Cap.MainLobe is { } edge)
                WalkFlank(index, edge);
        }
    }

    /// <summary>
    /// Looks at each place down a flank where the fall eases, as far as the first minimum or shoulder.
    /// </summary>
    private void WalkFlank(int index, LobeEdge edge)
    {
        SoftCap soft = caps.Caps[index];
        var flank = new FlankSamples(model, soft.Field, edge, soft.Cap.FarEdgeV);
        double sidelobePower = Levels.Power(
            AnchorDb(soft.Cap.Member.Group) + soft.Cap.Member.Offset + soft.Reference.Db
        );
        double lowestPower = sidelobePower * Levels.Power(-OwnDepthDb);
        int steepest = -1;
        for (int i = 0; i < flank.Count && flank[i] > lowestPower; i++)
        {
            double rise = flank.Rise(i);
            if (rise < flank.Rise(steepest))
            {
                steepest = i;
                continue;
            }

            bool isPastMinimum = rise >= 1;
            if ((isPastMinimum ? flank.V(i + 0.5) : flank.GentlestAt(i)) is not { } gentlestV)
                continue;

            var steepness = new Parabola(-flank.Rise(steepest - 1), -flank.Rise(steepest), -flank.Rise(steepest + 1));
            double steepestV = flank.V(steepest + 0.5 + (steepness.IsTop ? steepness.Offset : 0));
            var easing = new FlankEasing(
                soft.Field,
                edge.Side,
                soft.Field.SampleAt(steepestV),
                soft.Field.SampleAt(gentlestV)
            );
            bool endsMainLobe = easing.Falls && Weigh(index, easing, sidelobePower, lowestPower);
            if (endsMainLobe || isPastMinimum)
                return;
        }
    }

    /// <summary>
    /// An easing must stay slight, or else stay as low as a sidelobe. Returns whether it is held to the second.
    /// </summary>
    private bool Weigh(int index, in FlankEasing easing, double sidelobePower, double lowestPower)
    {
        double share = easing.Share;
        if (share >= PlainShoulderShare && easing.Gentlest.Point.Power > sidelobePower)
        {
            _easings.Add((index, easing));
            return false;
        }

        if (!(share < FlankWalk.EasedShare))
            return false;

        FieldSample shoulder = easing.FindShoulder();
        if (shoulder.Point.Power > lowestPower)
        {
            _shoulders.Add((index, easing, shoulder));
            Raise(caps.Caps[index].Cap.Member.Group, ExcessDb(index, shoulder));
        }

        return true;
    }

    private double ExcessDb(int cap, in FieldSample sample) =>
        Levels.Db(sample.Point.Power) - caps.Caps[cap].Reference.Db - caps.Caps[cap].Cap.Member.Offset;

    [MethodImpl(Simd.Kernel)]
    private void AddCapRows(RowSet rows)
    {
        foreach (ref readonly Peak peak in CollectionsMarshal.AsSpan(_peaks))
        {
            SoftCap soft = caps.Caps[peak.Cap];
            (Row row, double slope) = LevelRow(soft, peak.ExcessDb, SourcesPerCap * peak.Cap, peak.Sample.V);
            double byDirection = soft.Field.AddLogPowerGradient(peak.Sample, slope * Levels.DbPerLogPower);
            if (peak.IsEdge)
                soft.Cap.MovingEdgeAt(peak.Sample.V)?.AddGradient(model, byDirection);
            TakeLevelGradient(soft, slope, rows.Add(row));
        }

        foreach ((int cap, FlankEasing easing, FieldSample shoulder) in _shoulders)
        {
            SoftCap soft = caps.Caps[cap];
            (Row row, double slope) = LevelRow(soft, ExcessDb(cap, shoulder), (SourcesPerCap * cap) + 1, shoulder.V);
            easing.AddShoulderGradient(shoulder, slope * Levels.DbPerLogPower);
            TakeLevelGradient(soft, slope, rows.Add(row));
        }

        foreach ((int cap, FlankEasing easing) in _easings)
        {
            easing.AddShareGradient(-FallShareSteepness);
            double value = FallShareSteepness * (LeastFallShare - easing.Share);
            model.TakeGradient(
                rows.Add(new Row(RowSet.Hard, value, (SourcesPerCap * cap) + 2, PlaceOf(easing.Gentlest.V)))
            );
        }
    }

    /// <summary>
    /// A level's row, and its derivative by the level in dB. The row is linear in the field, not in its logarithm,
    /// which predicts a low lobe's growth far better. At the anchor the two agree.
    /// </summary>
    private (Row Row, double Slope) LevelRow(SoftCap soft, double excessDb, int source, double v)
    {
        int group = soft.Cap.Member.Group;
        double anchorDb = AnchorDb(group);
        double ratio = Math.Exp((excessDb - anchorDb) / Units.DbPerNeper);
        (double atAnchor, double slope) = RowValueOf(group, anchorDb);
        return (
            new Row(RowGroupOf(group), atAnchor + (slope * Units.DbPerNeper * (ratio - 1)), source, PlaceOf(v)),
            slope * ratio
        );
    }

    /// <summary>A limit's row rises with the margin that it is held to.</summary>
    private void TakeGradient(int group, Span<Lanes> gradient)
    {
        if (group == Membership.Limits && plan.CreditsMargin)
            model.AddVariableGradient(plan.Layout.HeldMargin, 1);
        model.TakeGradient(gradient);
    }

    private void TakeLevelGradient(SoftCap soft, double slope, Span<Lanes> gradient)
    {
        TakeGradient(soft.Cap.Member.Group, gradient);
        Simd.AddScaled(gradient, -slope, soft.Reference.Gradient.Blocks);
    }

    private void AddConditionRows(Quantity condition, RowSet rows, ref int source)
    {
        // The worse of a rise's two ends has a kink, so each end gets a row.
        if (condition is MinimumWithin minimum)
        {
            AddHardRow(minimum.Evaluate(model, 1, RiseEnd.Start), rows, source++);
            AddHardRow(minimum.Evaluate(model, 1, RiseEnd.End), rows, source++);
        }
        else
        {
            AddHardRow(condition.Evaluate(model, 1), rows, source++);
        }
    }

    private void AddHardRow(double value, RowSet rows, int source) =>
        model.TakeGradient(rows.Add(new Row(RowSet.Hard, value + Inset, source, 0)));

    private void AddSmoothRow(SmoothMember member, RowSet rows, int source)
    {
        (double value, double slope) = RowValueOf(member.Member.Group, member.Evaluate(model, 0));
        member.Evaluate(model, slope);
        TakeGradient(member.Member.Group, rows.Add(new Row(RowGroupOf(member.Member.Group), value, source, 0)));
    }

    private void AddCreditRow(RowSet rows, int source)
    {
        double creditDb = DesignTask.CreditFor(plan.HoldsLimits ? plan.HeldMarginAt(model.X) : null);
        model.AddVariableGradient(plan.Layout.HeldMargin, -1);
        model.TakeGradient(rows.Add(new Row(Groups - 1, -creditDb, source, 0)));
    }

    /// <summary>A constant row keeps each group from being empty, and is the hinge of a term with a target.</summary>
    private void AddFloorRows(RowSet rows, int source)
    {
        if (plan.RaisesMargin)
            rows.Add(new Row(RowGroupOf(Membership.Limits), WorstExcessDb - LargestGainDb, source++, 0));

        for (int group = 1; group < plan.Groups; group++)
        {
            CostTerm term = plan.Terms[group - 1];
            if (term.Target is not null)
                rows.Add(new Row(group, 0, source++, 0));
            else if (term.Figure.IsLevel)
                rows.Add(new Row(group, plan.CostOf(group, _worst[group] - LargestGainDb).Cost, source++, 0));
        }
    }

    private int RowGroupOf(int group)
    {
        if (group != Membership.Limits)
            return group;
        return plan.RaisesMargin ? Groups - 1 : RowSet.Hard;
    }

    /// <summary>The level that a group's rows must stay under.</summary>
    private double AnchorDb(int group) =>
        group == Membership.Limits && !plan.RaisesMargin
            ? Math.Max(_worst[group], -plan.HeldMarginAt(model.X))
            : _worst[group];

    /// <summary>
    /// A row's value at a badness, and its derivative. Past a target a cost carries on below 0, so that a step can see
    /// the hinge coming.
    /// </summary>
    private (double Value, double Slope) RowValueOf(int group, double badness)
    {
        if (group == Membership.Limits)
            return (badness + (plan.RaisesMargin ? 0 : plan.HeldMarginAt(model.X)), 1);

        CostTerm term = plan.Terms[group - 1];
        if (term is not { Target: { } target, Power: 1 })
            return plan.CostOf(group, badness);

        double slope = plan.CostScale * term.Weight;
        return (slope * (badness - (term.Figure.Sign * target)), slope);
    }

    /// <summary>
    /// A direction in half sidelobes. The solver takes rows of successive points for the same lobe when their places
    /// are within 1 of each other.
    /// </summary>
    private double PlaceOf(double v) => 2 * v / plan.Layout.LobeU;
}
