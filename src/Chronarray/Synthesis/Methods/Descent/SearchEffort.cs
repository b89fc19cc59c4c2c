using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// What the parts of a search cost. Work is counted from evaluations, never from the clock, so that a run is
/// repeatable. A unit is about a microsecond of one core, and the factors here were fitted to timings.
/// </summary>
internal sealed class WorkModel
{
    // One channel: its calls, its transform, and its coefficients. Moving elements must be spread onto the grid too.
    private const double PerChannel = 0.3;
    private const double PerLobe = 0.03;
    private const double PerFixedElement = 0.015;
    private const double PerMovingElement = 0.04;
    private const double PerLaterPulse = 0.01;

    // Embedded patterns allow no FFT, and each peak's Newton steps interpolate every element's table.
    private const double PerEmbeddedTerm = 0.004;
    private const double PerRefinedEmbeddedTerm = 0.02;

    // On the disc a channel costs by the lobes of the whole square round it, and by its edges.
    private const double PerDiscChannel = 25;
    private const double PerDiscLobe = 0.25;
    private const double PerDiscTableEntry = 0.012;

    // One smooth evaluation, beyond its channels.
    private const double PerEvaluation = 2;
    private const double PerVariable = 0.03;
    private const double PerCondition = 0.3;
    private const double PerConditionAndElement = 0.005;
    private const double PerCell = 0.12;
    private const double PerDiscCell = 0.5;
    private const double PerCoupledPair = 0.004;

    // A sharp stage has a finer grid. An evaluation of the polish has a gradient for each of its rows.
    private const double SharpFactor = 1.6;
    private const double PolishFactor = 3;
    private const double PerVariableSquared = 0.01;

    // One pivot of the quadratic program, and how many a step of the polish takes.
    private const double PerPivot = 0.1;
    private const double PerPivotAndVariable = 0.015;
    private const double PerPivotAndVariableSquared = 2.5e-4;
    private const double PivotsPerVariable = 1.2;

    // One move of the subarray annealer, which updates about a quarter of the caps.
    private const double PerMove = 0.5;
    private const double PerMoveAndSample = 0.003;
    private const double ShareOfCapsMoved = 0.25;

    private const double WatchedChannelFactor = 1.5;

    private readonly double _channel;
    private readonly double _pivot;

    public WorkModel(SearchPlan plan)
    {
        VariableLayout layout = plan.Layout;
        double elements = layout.Elements;
        double variables = layout.Box.Count;
        bool moves = layout.Positions.Motion != Motion.None;
        double visibleLobes = 2 * layout.Steering.ReachV / layout.LobeU;
        double lobes = moves ? 2 * visibleLobes : 2 / layout.LobeU;
        double laterPulses = (layout.Timing.PulsesAPeriod - 1) * elements;
        bool isTabulated = layout.Gains is { IsShared: false } || layout.Spec.View == ArrayView.Horizon;
        double embeddedTerms = isTabulated ? lobes * elements : 0;
        double ofTransform = (PerLobe * lobes) + (PerEmbeddedTerm * embeddedTerms);
        if (layout is { IsDisc: true, Plane: { Width: var (widthX, widthY) } plane })
        {
            visibleLobes = 4 * widthX * widthY;
            double perLobe = plane.Gains is { IsShared: false } ? PerDiscTableEntry * elements : PerDiscLobe;
            ofTransform = PerDiscChannel + (perLobe * visibleLobes);
        }

        _channel =
            PerChannel
            + ofTransform
            + ((moves ? PerMovingElement : PerFixedElement) * elements)
            + (PerLaterPulse * laterPulses);

        double channels = plan.Caps.Select(cap => cap.Channel).Distinct().Count() + plan.Runs.Count;
        double ofConditions = plan.Conditions.Sum(condition =>
            condition.IsOnTheGrid
                ? (layout.IsDisc ? PerDiscCell : PerCell)
                : PerCondition + (PerConditionAndElement * elements)
        );
        double ofPairs = SumsPairs(plan) ? PerCoupledPair * Math.Pow(elements + laterPulses, 2) : 0;
        Smooth = PerEvaluation + (PerVariable * variables) + ofConditions + ofPairs + (channels * _channel);

        Polish =
            (PolishFactor * Smooth)
            + (PerVariableSquared * variables * variables)
            + (PerRefinedEmbeddedTerm * channels * embeddedTerms);
        _pivot = PerPivot + (PerPivotAndVariable * variables) + (PerPivotAndVariableSquared * variables * variables);
        PolishStep = Polish + (PivotsPerVariable * variables * _pivot);
        Move =
            PerMove
            + (
                PerMoveAndSample
                * AnnealingDirections.SamplesPerLobe
                * visibleLobes
                * (1 + (ShareOfCapsMoved * plan.Caps.Count))
            );
    }

    /// <summary>One evaluation of a rough stage.</summary>
    public double Smooth { get; }

    /// <summary>One evaluation of a sharp stage.</summary>
    public double Sharp => SharpFactor * Smooth;

    /// <summary>One evaluation of the polish, without its quadratic program.</summary>
    public double Polish { get; }

    /// <summary>One usual step of the polish, with it.</summary>
    public double PolishStep { get; }

    /// <summary>One move of the <see cref="SubarrayAnnealer"/>.</summary>
    public double Move { get; }

    /// <summary>The work beyond its evaluations that a search has done so far.</summary>
    public double ExtraOf(LocalSearch search) => ExtraOf(search.Pivots, search.WatchedSamplings);

    /// <inheritdoc cref="ExtraOf(LocalSearch)"/>
    public double ExtraOf(long pivots, long watchedSamplings) =>
        (_pivot * pivots) + (WatchedChannelFactor * _channel * watchedSamplings);

    private static bool SumsPairs(SearchPlan plan) =>
        plan is { PowerMatters: true, Layout.Elements: <= RadiatedPower.MostPairedElements }
        && (
            plan.Layout.Plane is not null
            || !Coupling.IsAbsent(plan.Layout.NewArray(plan.Layout.NewCandidate()).Aperture)
        );
}

/// <summary>How much searching a problem gets, and in what pieces.</summary>
internal sealed class SearchEffort
{
    /// <summary>
    /// A dense quadratic program costs the cube of this, so larger problems end on sharp norms instead.
    /// </summary>
    private const int MostPolishedVariables = 200;

    private const int LargestBatch = 32;

    /// <summary>An evaluation of less work than this is over before a second thread could help with it.</summary>
    private const double LeastSharedWork = 100;

    /// <summary>In a batch of this many, one start is short beside the round.</summary>
    private const int LeastBatchOfShortStarts = 8;

    // The allowance: 2 to 5 s of one core by size, and more where elements must be shared among subarrays as well.
    private const double WorkPerElement = 1e5;
    private const double LeastWork = 2e6;
    private const double MostWork = 5e6;
    private const double SubarraysFactor = 3;

    // The shares of the allowance that one start's annealing, a round's rough stages and a round's polish may take.
    private const double AnnealingShare = 0.25;
    private const double RoughShare = 0.1;
    private const double PolishShare = 1.0 / 16;

    /// <summary>
    /// Under a limit on evaluations, one start's annealing and one round's rough stages each take at most this share.
    /// </summary>
    private const double EvaluationsShare = 0.25;

    private const double FewestMovesPerElement = 10;
    private const double MostMovesPerElement = 700;

    /// <summary>With fewer evaluations than this, every stage is shortened in proportion.</summary>
    private const double EvaluationsForWholeStages = 4000;

    /// <summary>
    /// The iterations below suit a thousand elements. A small array needs fewer, and gains more from further starts.
    /// </summary>
    private const double SmallArrayIterationShare = 0.5;

    /// <summary>A line search sometimes takes a second evaluation.</summary>
    private const double EvaluationsPerIteration = 1.2;

    public SearchEffort(SearchPlan plan, long evaluations = long.MaxValue)
    {
        Work = new WorkModel(plan);
        double elements = plan.Layout.Elements;
        int variables = plan.Layout.Box.Count;
        bool hasSubarrays = plan.Layout.Spec.Array.Subarrays > 1;

        // The disc has too many lobes for a row each, and its ridges have no one top.
        Polishes = variables <= MostPolishedVariables && !plan.Layout.IsDisc;
        Total = Math.Clamp(WorkPerElement * elements, LeastWork, MostWork) * (hasSubarrays ? SubarraysFactor : 1);
        if (hasSubarrays)
        {
            double affordable = Math.Clamp(
                AnnealingShare * Total / Work.Move,
                FewestMovesPerElement * elements,
                MostMovesPerElement * elements
            );
            Moves = (int)Math.Min(affordable, EvaluationsShare * evaluations);
        }

        // Few evaluations go further on one start than on two, and threads can share that one's evaluations.
        bool affordsOneStart = SharesEvaluations && evaluations < EvaluationsForWholeStages;
        double wholeStages = affordsOneStart ? EvaluationsForWholeStages / 2 : EvaluationsForWholeStages;
        double length = Math.Min(1, evaluations / wholeStages) * (Polishes ? SmallArrayIterationShare : 1);
        Rough = [Stage(4, 4, 60), Stage(8, 4, 60), Stage(16, 4, 100), Stage(32, 4, 140)];
        Sharp = [Stage(64, 8, 250), Stage(128, 8, 300), Stage(512, 8, 400)];
        Last = Stage(2048, 16, 400);

        double roughEvaluations = EvaluationsPerIteration * Rough.Sum(stage => stage.Iterations);
        double roughWork = (roughEvaluations * Work.Smooth) + (Moves * Work.Move);
        double sharpWork = Sharp.Sum(stage => stage.Iterations) * Work.Sharp;
        double polishWork = UsualPolishSteps(variables) * Work.PolishStep;
        Batch = EvenCount(
            RoughShare * Total / roughWork,
            EvaluationsShare * evaluations / (roughEvaluations + Moves),
            affordsOneStart ? 1 : LargestBatch
        );
        Sharpened = Math.Min(Batch, Math.Max(2, Batch / 8 * 2));
        Polished = Polishes ? EvenCount(PolishShare * Total / polishWork, Sharpened, Sharpened) : 0;
        RoundWork = (Batch * roughWork) + (Sharpened * sharpWork) + (Polished * polishWork);

        NormStage Stage(int norm, double samplesPerLobe, int iterations) =>
            new(norm, samplesPerLobe, 1 + (int)(iterations * length));
    }

    public WorkModel Work { get; }

    /// <summary>The most work for the whole search, though one descent is always finished.</summary>
    public double Total { get; }

    /// <summary>
    /// The annealing moves that share a fresh start's elements among subarrays; 0 with one feed port.
    /// </summary>
    public int Moves { get; }

    public double RoundWork { get; }

    /// <summary>Whether one evaluation is long enough for idle threads to help with its channels.</summary>
    public bool SharesEvaluations => Work.Smooth > LeastSharedWork;

    /// <summary>Whether an idle thread can do a start of a later round without holding up this one.</summary>
    public bool HasShortStarts => Moves == 0 && Batch >= LeastBatchOfShortStarts;

    /// <summary>Whether the best candidates are polished on their true peaks.</summary>
    public bool Polishes { get; }

    /// <summary>The stages that every candidate gets.</summary>
    public NormStage[] Rough { get; }

    /// <summary>Those that the most promising get next.</summary>
    public NormStage[] Sharp { get; }

    /// <summary>What the winner gets last, where there is no polish.</summary>
    public NormStage Last { get; }

    /// <summary>Candidates a round.</summary>
    public int Batch { get; }

    /// <summary>How many of them get the <see cref="Sharp"/> stages: about a quarter.</summary>
    public int Sharpened { get; }

    /// <summary>How many of those are polished.</summary>
    public int Polished { get; }

    /// <summary>A quasi-Newton method needs a step or two for each variable to learn the curvature.</summary>
    public static int UsualPolishSteps(int variables) => 30 + (2 * variables);

    /// <summary>
    /// How many tasks to run. The number is even where it can be, since on two cores a second task takes no more time.
    /// </summary>
    private static int EvenCount(double byWork, double byEvaluations, int most)
    {
        const double leastForAPair = 0.3;
        double wanted = byWork >= leastForAPair ? Math.Max(2, byWork) : 1;
        int count = (int)Math.Min(Math.Min(wanted, byEvaluations), most);
        return Math.Max(1, count & ~1);
    }
}
