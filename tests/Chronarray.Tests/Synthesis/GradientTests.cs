using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>Every analytic gradient against central differences, over specs that use each kind of variable, limit and goal.</summary>
public sealed class GradientTests
{
    private const double Step = 1e-6;
    private const string Limits =
        ";[carrier];fnbw_deg=19;sll_db=-25;[[sideband]];harmonic=1;through=2;level_db=-20;[[null]];from_deg=30;to_deg=40;level_db=-40";
    private const string Beam = ";[[beam]];harmonic=-1;angle_deg=20;hpbw_deg=6;sll_db=-15;level_db=-9";

    public static TheoryData<string> Cases =>
        [
            "[array];elements=12;max_drr=3;[switching];scheme='aligned'" + Limits,
            "[array];elements=11;spacing=[0.5,0.9];[switching];wrap=false;max_loss_percent=5" + Limits + Beam,
            "[array];elements=11;gaps=[0.4,0.9];symmetric=true;free_phases=true;max_drr=2" + Limits,
            "[array];elements=10;gaps=[0.4,0.9];free_phases=true;[switching];max_loss_percent=5;[carrier];angle_deg=35;mainlobe_deg=20;hpbw_deg=8;sll_db=-20"
                + Beam,
            "[array];elements=12;spacing=[0.5,0.6];subarrays=2;[carrier];subarray=1;angle_deg=10;mainlobe_deg=20;sll_db=-9;[[beam]];harmonic=0;subarray=2;angle_deg=-20;mainlobe_deg=20;sll_db=-9;[[sideband]];harmonic=1;level_db=-20",
            "[array];elements=12;spacing=0.7;max_drr=4"
                + Limits
                + ";[[goal.term]];figure='drr';[[goal.term]];figure='directivity_dbi';[[goal.term]];figure='fnbw_deg';[[goal.term]];figure='sideband_loss_percent';target=1;power=2",
            "[array];elements=12;[carrier];sll_db=-20"
                + Beam
                + ";[[goal.term]];figure='hpbw_deg';[[goal.term]];figure='level_db';harmonic=-1;target=0;[[goal.term]];figure='sbl_db';harmonic=2;[[goal.term]];figure='sll_db'",
            "[array];elements=12;max_drr=2" + Limits + "|ramps",
            "[array];elements=11;gaps=[0.4,0.9];free_phases=true;[switching];max_loss_percent=5"
                + Limits
                + Beam
                + "|ramps",
            "[array];elements=11;gaps=[0.4,0.9];free_phases=true;[switching];max_loss_percent=5"
                + Limits
                + Beam
                + "|measured",
            "[array];elements=10;spacing=[0.5,0.6];[switching];max_loss_percent=5;[carrier];angle_deg=35;fnbw_deg=30;sll_db=-20"
                + Beam
                + "|cosine",
            "[array];elements=10;symmetric=true;max_drr=2" + Limits + "|collinear",
            "[array];elements=12;max_drr=2;free_phases=true;[switching];max_loss_percent=5;[carrier];angle_deg=-20;fnbw_deg=25;sll_db=-20"
                + Beam
                + "|embedded",
            "[array];elements=12;max_drr=3;[switching];insertion_loss_db=1" + Limits + Beam + ";array_gain_db=2",
            "[array];elements=12;max_drr=3" + Limits + Beam + ";[goal];maximize='array_gain_db';harmonic=-1",
            "[array];elements=12;spacing=0.4;max_drr=3;subarrays=2;[carrier];subarray=2;mainlobe_deg=20;sll_db=-9;array_gain_db=3",
            "[array];elements=6;positions=[0,0.4,1,1.45,2.1,2.5];amplitudes=[0.5,0.8,1,1,0.7,0.6];failed=[5]" + Limits,
            "[array];elements=6;phases_deg=[0,5,-5,10,0,3];max_drr=2;[switching];durations=[0.3,0.5,0.6,0.6,0.5,0.3]"
                + Limits
                + Beam,
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    [MemberData(nameof(SequenceSpecs.Cases), MemberType = typeof(SequenceSpecs))]
    [MemberData(nameof(SequenceSpecs.Embedded), MemberType = typeof(SequenceSpecs))]
    [MemberData(nameof(PlanarSpecs.OnTheDisc), MemberType = typeof(PlanarSpecs))]
    [MemberData(nameof(PlanarSpecs.RoundTheHorizon), MemberType = typeof(PlanarSpecs))]
    [MemberData(nameof(ShapedSpecs.OnTheDisc), MemberType = typeof(ShapedSpecs))]
    [MemberData(nameof(ShapedSpecs.AlongAnAxis), MemberType = typeof(ShapedSpecs))]
    public void SmoothGradientMatchesDifferences(string toml) => AssertSmoothGradient(Prepare(toml));

    [Theory]
    [MemberData(nameof(Cases))]
    [MemberData(nameof(SequenceSpecs.Cases), MemberType = typeof(SequenceSpecs))]
    [MemberData(nameof(SequenceSpecs.Embedded), MemberType = typeof(SequenceSpecs))]
    [MemberData(nameof(PlanarSpecs.RoundTheHorizon), MemberType = typeof(PlanarSpecs))]
    [MemberData(nameof(ShapedSpecs.AlongAnAxis), MemberType = typeof(ShapedSpecs))]
    public void PeakGradientsMatchDifferences(string toml) => AssertPeakGradients(Prepare(toml));

    [Theory]
    [InlineData("[array];elements=12;max_drr=3" + Limits + Beam)]
    [InlineData("[array];elements=11;gaps=[0.4,0.9];free_phases=true;max_drr=2" + Limits + "|measured")]
    public void TheDefaultGoalsGradientsMatchDifferences(string toml)
    {
        Assert.True(Prepare(toml, byDefaultGoal: true).Item1.Layout.Task.CreditsMargin);
        AssertSmoothGradient(Prepare(toml, byDefaultGoal: true));
        AssertPeakGradients(Prepare(toml, byDefaultGoal: true));
    }

    private static void AssertSmoothGradient((SearchPlan, FieldModel, CapSet, Candidate) prepared)
    {
        (SearchPlan plan, FieldModel model, CapSet caps, Candidate candidate) = prepared;
        var problem = new SmoothProblem(plan, model, caps);
        RealBuffer gradient = new(candidate.X.Count),
            unused = new(candidate.X.Count);
        foreach (int norm in new[] { 4, 8, 128 })
        {
            problem.Begin(candidate, new NormStage(norm, 8, 1));
            problem.Evaluate(candidate.X, gradient);
            AssertMatches(gradient.Values.ToArray(), candidate.X, plan, () => problem.Evaluate(candidate.X, unused));
        }
    }

    private static void AssertPeakGradients((SearchPlan, FieldModel, CapSet, Candidate) prepared)
    {
        (SearchPlan plan, FieldModel model, CapSet caps, Candidate candidate) = prepared;
        var problem = new PeakProblem(plan, model, caps);
        RowSet rows = new(candidate.X.Count, problem.Groups),
            moved = new(candidate.X.Count, problem.Groups);
        caps.Prepare(candidate, PeakProblem.SamplesPerLobe);
        problem.Evaluate(candidate.X, rows);
        // A lower lobe's row is scaled to its group's highest, so only that one is a function of x alone. Conditions come after the caps.
        int[] tested =
        [
            .. Enumerable
                .Range(0, rows.Count)
                .Where(i =>
                    rows[i].Value >= rows.Level(rows[i].Group) - 1e-12
                    || (rows[i].Group == RowSet.Hard && rows[i].Source >= problem.FirstOtherSource)
                ),
        ];
        Assert.True(tested.Length >= problem.Groups);
        foreach (int row in tested)
        {
            AssertMatches(rows.Gradient(row).Scalars()[..candidate.X.Count].ToArray(), candidate.X, plan, () =>
            {
                problem.Evaluate(candidate.X, moved);
                return moved[moved.Successor(rows[row])].Value;
            });
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    [MemberData(nameof(SequenceSpecs.Cases), MemberType = typeof(SequenceSpecs))]
    public void EvaluationAllocatesNothing(string toml)
    {
        (SearchPlan plan, FieldModel model, CapSet caps, Candidate candidate) = Prepare(toml);
        (SmoothProblem smooth, PeakProblem peaks, RealBuffer gradient) = (
            new(plan, model, caps),
            new(plan, model, caps),
            new(candidate.X.Count)
        );
        var rows = new RowSet(candidate.X.Count, peaks.Groups);
        smooth.Begin(candidate, new NormStage(16, 8, 1));
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            smooth.Evaluate(candidate.X, gradient);
            peaks.Evaluate(candidate.X, rows);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Theory]
    [MemberData(nameof(Cases))]
    [MemberData(nameof(SequenceSpecs.Cases), MemberType = typeof(SequenceSpecs))]
    [MemberData(nameof(PlanarSpecs.OnTheDisc), MemberType = typeof(PlanarSpecs))]
    [MemberData(nameof(PlanarSpecs.RoundTheHorizon), MemberType = typeof(PlanarSpecs))]
    public void CandidateSurvivesTheTripThroughADesign(string toml)
    {
        (SearchPlan plan, _, _, Candidate candidate) = Prepare(toml);
        VariableLayout layout = plan.Layout;
        var first = new Verdict(layout.ToDesign(candidate), layout.Spec);
        var second = new Verdict(layout.ToDesign(layout.ToCandidate(first.Design)), layout.Spec);
        Assert.Equal(
            first.Limits.Select(limit => limit.ValueDb),
            second.Limits.Select(limit => limit.ValueDb),
            (a, b) => Math.Abs(a - b) < 1e-7
        );
        Assert.Empty(HardwareCheck.Broken(first.Patterns, layout.Spec));
    }

    private static (SearchPlan, FieldModel, CapSet, Candidate) Prepare(string toml, bool byDefaultGoal = false)
    {
        Spec spec = Specs.Of(toml);
        var layout = new VariableLayout(byDefaultGoal ? DesignTask.WithDefaultGoal(spec) : DesignTask.Of(spec));
        var plan = SearchPlan.For(layout, ofGoal: layout.Task.Goal.Count > 0);
        var random = new RandomStream(7, 0);
        Candidate candidate = RandomCandidates.Draw(layout, random, isPlain: true);
        foreach (int i in FreeVariables(layout))
        {
            candidate.X[i] =
                Math.Clamp(candidate.X[i], layout.Box.Lower[i] + 0.06, layout.Box.Upper[i] - 0.06)
                + random.Between(-0.05, 0.05);
        }

        FieldModel model = plan.NewModel();
        return (plan, model, new CapSet(plan, model), candidate);
    }

    private static IEnumerable<int> FreeVariables(VariableLayout layout) =>
        Enumerable.Range(0, layout.Box.Count).Where(i => layout.Box.Lower[i] < layout.Box.Upper[i]);

    private static void AssertMatches(double[] gradient, RealBuffer x, SearchPlan plan, Func<double> value)
    {
        // A top along the disc's edges or in a sector is placed by a parabola, whose own motion the gradient leaves out.
        double tolerance =
            (plan.Layout.IsDisc || plan.Profiles.Count > 0 ? 3e-3 : 2e-4) * Math.Max(1, gradient.Max(Math.Abs));
        foreach (int i in FreeVariables(plan.Layout))
        {
            double was = x[i];
            x[i] = was + Step;
            double above = value();
            x[i] = was - Step;
            double below = value();
            x[i] = was;
            Assert.Equal((above - below) / (2 * Step), gradient[i], tolerance);
        }
    }
}
