using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The timing of switches that visit several states. Each stay has a variable for its length, and an element's lengths
/// are scaled until they fill the period. So its edges keep their order anywhere in the box.
/// </summary>
internal sealed class SequenceBlock : TimingBlock
{
    /// <summary>Lengths that sum to less than this have no proportions.</summary>
    private const double LeastSum = 1e-12;

    private readonly Spec _spec;
    private readonly bool _wraps;
    private readonly StayGroup[][] _groups;

    /// <summary>By stay, the lengths that a working element may have.</summary>
    private readonly Interval[] _ranges;

    private readonly SequenceGuess _guess;

    /// <summary>
    /// Whether the cap on a pulse's duration can bind, so that short lengths can't simply be scaled up.
    /// </summary>
    private readonly bool _isCapped;

    public SequenceBlock(DesignTask task, Steering steering, VariableList variables)
    {
        _spec = task.Spec;
        ArraySpec array = _spec.Array;
        SwitchingSpec switching = _spec.Switching;
        Cycle = switching.Cycle;
        _ranges = [.. Cycle.Stays.Select(state => state.IsOff ? new Interval(0, 1) : switching.Duration)];
        Lengths = Array.ConvertAll(_ranges, range =>
            variables.Add(array.Elements, n => array.HasFailed(n) ? Interval.Exactly(0) : range, array.Symmetric)
        );

        bool isShifted = switching.Scheme == SwitchingScheme.Shifted;
        _wraps = isShifted && switching.Wrap;
        bool hasRoom = isShifted && Cycle.Stays[^1].IsOff;
        Interval slideRange = _wraps ? Unbounded : new Interval(0, hasRoom ? 1 : 0);
        Slide = variables.Add(array.Elements, _ => slideRange, array.Symmetric);

        var steps = new StaySteps(switching);
        _groups = [.. Enumerable.Range(0, array.Elements).Select(n => array.HasFailed(n) ? [] : steps.GroupsOf(n))];
        _isCapped = switching.Duration.Max < 1;
        _guess = new SequenceGuess(this, task, steering);
    }

    public SwitchCycle Cycle { get; }

    /// <summary>By stay, each element's length before it is scaled.</summary>
    public VariableRun[] Lengths { get; }

    public override VariableRun Slide { get; }

    public override int PulsesAPeriod => Cycle.States.Count;

    public override double? LongestTimeOn =>
        Cycle.GapStays.Length > 0 && _spec.Switching.Durations is null
            ? Math.Min(1, PulsesAPeriod * _spec.Switching.Duration.Max)
            : null;

    public override bool Changes => true;

    public override IEnumerable<NaturalRun> NaturalRuns =>
        [.. Lengths.Select(run => new NaturalRun(run)), new(Slide, new Interval(0, 1))];

    /// <summary>A failed element has none.</summary>
    public StayGroup[] GroupsOf(int element) => _groups[element];

    public override Waveform NewWaveform() =>
        new SequenceWaveform([.. Enumerable.Repeat(Cycle.States, _spec.Array.Elements)], _spec.Hardware.Switch);

    /// <summary>Writes the true length of each of an element's stays, and returns when the first begins.</summary>
    public double Read(RealBuffer x, int element, Span<double> lengths)
    {
        for (int stay = 0; stay < lengths.Length; stay++)
            lengths[stay] = Lengths[stay].Get(x, element);
        foreach (StayGroup group in _groups[element])
            Fill(group, lengths);

        double slide = Slide.Get(x, element);
        return _wraps ? slide - MeanCentre(lengths) : slide * lengths[^1];
    }

    /// <summary>The reverse of <see cref="Read"/>, as far as the spec allows.</summary>
    public void Write(RealBuffer x, int element, ReadOnlySpan<double> lengths, double start)
    {
        for (int stay = 0; stay < lengths.Length; stay++)
            Lengths[stay].Set(x, element, lengths[stay]);
        if (_wraps)
            Slide.Set(x, element, start + MeanCentre(lengths));
        else
            Slide.Set(x, element, lengths[^1] > 0 ? start / lengths[^1] : 0);
    }

    public override SwitchPulse[] PulsesOf(RealBuffer x, int element)
    {
        Span<double> lengths = stackalloc double[Lengths.Length];
        double time = Read(x, element, lengths);
        List<SwitchPulse> pulses = [];
        for (int stay = 0; stay < lengths.Length; stay++)
        {
            double start = _spec.Array.HasFailed(element) ? 0 : Timeline.Wrapped(time);
            if (!Cycle.Stays[stay].IsOff)
                pulses.Add(new SwitchPulse(start, Math.Clamp(lengths[stay], 0, 1), Cycle.Stays[stay]));
            time += lengths[stay];
        }

        return [.. pulses];
    }

    public override double CentreOf(RealBuffer x, int element)
    {
        Span<double> lengths = stackalloc double[Lengths.Length];
        return Read(x, element, lengths) + MeanCentre(lengths);
    }

    public override void SetCentre(RealBuffer x, int element, double centre)
    {
        Span<double> lengths = stackalloc double[Lengths.Length];
        Read(x, element, lengths);
        Write(x, element, lengths, (_wraps ? centre : Timeline.Wrapped(centre)) - MeanCentre(lengths));
    }

    /// <summary>
    /// The mean of the pulses' centres, from the start of the first. Holding it keeps the lengths from turning a
    /// harmonic's phase.
    /// </summary>
    public double MeanCentre(ReadOnlySpan<double> lengths)
    {
        double sum = 0;
        double time = 0;
        int stay = 0;
        foreach (int pulse in Cycle.PulseStays)
        {
            for (; stay < pulse; stay++)
                time += lengths[stay];
            sum += time + (lengths[pulse] / 2);
        }

        return sum / Cycle.PulseStays.Length;
    }

    [MethodImpl(Simd.Kernel)]
    public override void Decode(RealBuffer x, byte[] ports, ArrayState array)
    {
        PulseColumns[] pulses = array.Waveform.Pulses;
        int[] pulseStays = Cycle.PulseStays;
        Span<double> lengths = stackalloc double[Lengths.Length];
        for (int n = 0; n < array.Count; n++)
        {
            double time = Read(x, n, lengths);
            int stay = 0;
            for (int k = 0; k < pulses.Length; k++)
            {
                for (; stay < pulseStays[k]; stay++)
                    time += lengths[stay];
                pulses[k].Centre[n] = time + (lengths[stay] / 2);
                pulses[k].Duration[n] = lengths[stay];
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient)
    {
        Span<double> lengths = stackalloc double[Lengths.Length];
        Span<double> byLength = stackalloc double[Lengths.Length];
        for (int n = 0; n < _groups.Length; n++)
        {
            if (_groups[n].Length == 0)
                continue;

            double byStart = ByTrueLengths(byArray.Pulses, n, byLength);
            if (!_wraps)
            {
                Read(x, n, lengths);
                byLength[^1] += byStart * Slide.Get(x, n);
                byStart *= lengths[^1];
            }

            for (int stay = 0; stay < lengths.Length; stay++)
                lengths[stay] = Lengths[stay].Get(x, n);
            foreach (StayGroup group in _groups[n])
                UndoFill(group, lengths, byLength);

            Slide.AddGradient(n, byStart, gradient);
            for (int stay = 0; stay < lengths.Length; stay++)
                Lengths[stay].AddGradient(n, byLength[stay], gradient);
        }
    }

    public override void Encode(ArrayState design, Candidate candidate)
    {
        PulseColumns[] pulses = design.Waveform.Pulses;
        double[] lengths = new double[Lengths.Length];
        for (int n = 0; n < design.Count; n++)
        {
            for (int k = 0; k < pulses.Length; k++)
            {
                int stay = Cycle.PulseStays[k];
                lengths[stay] = pulses[k].Duration[n];
                if (Cycle.HasGapAfter(k))
                {
                    lengths[stay + 1] = Math.Max(
                        0,
                        Timeline.GapBetween(StartOf(k) + lengths[stay], StartOf((k + 1) % pulses.Length))
                    );
                }
            }

            // A gap of a whole period looks like none.
            if (Cycle.GapStays is [.., int lastGap] && lengths.Sum() < 0.5)
                lengths[lastGap] = 1;
            Write(candidate.X, n, lengths, Timeline.GapBetween(0, StartOf(0)));

            double StartOf(int k) => pulses[k].Centre[n] - (pulses[k].Duration[n] / 2);
        }
    }

    public override void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random) =>
        _guess.Draw(candidate, sketch, array, random);

    public override void Redraw(RealBuffer x, int element, RandomStream random) => _guess.Redraw(x, element, random);

    public override void Swap(RealBuffer x, int first, int second)
    {
        foreach (VariableRun run in Lengths)
            SwapIn(run, x, first, second);
    }

    /// <summary>
    /// Scales a group's lengths about one end of their ranges, so that they sum to its total and none leaves its range.
    /// </summary>
    private void Fill(StayGroup group, Span<double> lengths)
    {
        Scaling scaling = ScalingOf(group, lengths);
        foreach (int stay in group.Stays)
        {
            double pivot = PivotOf(stay, scaling.IsFromAbove);
            double share = scaling.HasProportions ? (lengths[stay] - pivot) / scaling.Reach : 1.0 / group.Stays.Length;
            lengths[stay] = pivot + (share * scaling.WantedReach);
        }
    }

    /// <summary>Turns derivatives by the true lengths into those by the variables.</summary>
    private void UndoFill(StayGroup group, ReadOnlySpan<double> unscaled, Span<double> byLength)
    {
        Scaling scaling = ScalingOf(group, unscaled);
        double inverseReach = scaling.HasProportions ? 1 / scaling.Reach : 0;
        double mean = 0;
        foreach (int stay in group.Stays)
            mean += byLength[stay] * (unscaled[stay] - PivotOf(stay, scaling.IsFromAbove));

        double growth = scaling.WantedReach * inverseReach;
        foreach (int stay in group.Stays)
            byLength[stay] = (byLength[stay] - (mean * inverseReach)) * growth;
    }

    [MethodImpl(Simd.Inline)]
    private Scaling ScalingOf(StayGroup group, ReadOnlySpan<double> unscaled)
    {
        double sum = 0;
        foreach (int stay in group.Stays)
            sum += unscaled[stay];

        bool isFromAbove = _isCapped && sum < group.Total;
        double pivots = 0;
        foreach (int stay in group.Stays)
            pivots += PivotOf(stay, isFromAbove);
        return new Scaling(isFromAbove, sum - pivots, group.Total - pivots);
    }

    [MethodImpl(Simd.Inline)]
    private double PivotOf(int stay, bool isFromAbove) => isFromAbove ? _ranges[stay].Max : _ranges[stay].Min;

    /// <summary>
    /// Writes the derivatives by an element's true lengths, and returns that by a delay of all its pulses.
    /// </summary>
    private double ByTrueLengths(PulseColumns[] byPulses, int element, Span<double> byLength)
    {
        double byDelay = 0;
        foreach (PulseColumns pulse in byPulses)
            byDelay += pulse.Centre[element];

        // A stay delays every later pulse. Where pulses wrap, their mean centre is held, which takes a part of that
        // back.
        double takenBack = _wraps ? byDelay / byPulses.Length : 0;
        double byLater = 0;
        int k = byPulses.Length - 1;
        for (int stay = byLength.Length - 1; stay >= 0; stay--)
        {
            byLength[stay] = byLater;
            if (stay != Cycle.PulseStays[k])
                continue;

            double byCentre = byPulses[k].Centre[element] - takenBack;
            byLength[stay] += byPulses[k].Duration[element] + (byCentre / 2);
            byLater += byCentre;
            k--;
        }

        return byDelay;
    }

    /// <summary>How far a group's lengths are from their pivots in all, and how far they should be.</summary>
    private readonly record struct Scaling(bool IsFromAbove, double Reach, double WantedReach)
    {
        public bool HasProportions => Math.Abs(Reach) > LeastSum;
    }
}
