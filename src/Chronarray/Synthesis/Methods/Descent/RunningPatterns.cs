using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>What annealing may change about an element.</summary>
internal readonly record struct ElementState(int Port, double Duration, double Centre);

/// <summary>
/// A plan's patterns on a coarse grid, kept up to date as single elements change, so that a trial costs O(N) and no
/// transform. The cost is an 8-norm of level over limit, which anneals better than a sharper one. Main lobes are masked
/// at a guessed width; the descent that follows finds the true one.
/// </summary>
internal sealed class RunningPatterns
{
    /// <summary>The cost, in dB, of a lobe that is still at full power where it should be at half.</summary>
    private const double HalfPowerPenalty = 1.5;

    // Where a main lobe is guessed to end: this many times as far out as its half-power point, and inside its window.
    private const double MinimumPerHalfPower = 2.5;
    private const double UsualHalfPowerLobes = 0.6;
    private const double MostOfWindow = 0.9;

    /// <summary>On the disc, where it is guessed to end, as a share of the farthest that it may reach.</summary>
    private const double UsualShareOfReach = 0.6;

    /// <summary>Keeps a ratio finite while a port is still empty.</summary>
    private const double LeastPower = 1e-12;

    private readonly VariableLayout _layout;
    private readonly ArrayState _array;

    /// <summary>
    /// Null where switches visit several states. Each then keeps its waveform, which is only delayed.
    /// </summary>
    private readonly SwitchModel? _plainSwitch;

    private readonly List<Track> _tracks = [];
    private readonly List<(Track Track, RealBuffer Weights, PatternPoint Reference, double Scale)> _caps = [];
    private readonly List<(PatternPoint Edge, PatternPoint Aim)> _halfPowers = [];

    private readonly AnnealingDirections _directions;

    /// <summary>The field in each direction of the element being moved.</summary>
    private readonly ComplexBuffer _steering;

    private double[] _sums;
    private double[] _trialSums;

    /// <summary>The patterns are empty until <see cref="TryFill"/>.</summary>
    /// <param name="plan">The limits.</param>
    /// <param name="candidate">Where annealing starts.</param>
    /// <param name="maskScale">Near 1; it varies the guessed widths of main lobes.</param>
    public RunningPatterns(SearchPlan plan, Candidate candidate, double maskScale)
    {
        _layout = plan.Layout;
        _array = _layout.NewArray(candidate);
        _plainSwitch = (_array.Waveform as PlainWaveform)?.Switch;
        RealBuffer durations = _array.Waveform.Pulses[0].Duration;
        States =
        [
            .. candidate.Ports.Select(
                (port, n) => new ElementState(port, durations[n], _layout.Timing.CentreOf(candidate.X, n))
            ),
        ];

        // An element's steering phase goes with its port, so it is taken out here and added for each state.
        for (int n = 0; n < States.Length; n++)
            _array.PhaseTurns[n] += _layout.Steering.PortTurns(n, Position(n), States[n].Port);

        foreach (HalfPowerWithin half in plan.Conditions.OfType<HalfPowerWithin>())
        {
            _halfPowers.Add(
                (
                    new PatternPoint(half.Channel, half.Edge.At(candidate.X)),
                    new PatternPoint(half.Channel, half.Edge.AimV)
                )
            );
        }

        Cap[] caps = [.. plan.Caps.Where(cap => cap.Member.Group == Membership.Limits)];
        Interval[] sectors = [.. caps.Select(cap => GuessedSector(cap, candidate.X, maskScale))];
        PatternPoint[] points =
        [
            .. caps.Select(cap => cap.Reference),
            .. _halfPowers.SelectMany(half => new[] { half.Edge, half.Aim }),
            .. plan.Beams,
        ];
        IEnumerable<(double, double)> edges = caps.Zip(sectors)
            .SelectMany(pair => ExactPlacesOf(pair.First, pair.Second));
        _directions = new AnnealingDirections(
            _layout,
            _array.Aperture.Position,
            points.Select(point => (point.V, point.Across)).Concat(edges)
        );
        _steering = new ComplexBuffer(_directions.Count);
        IEnumerable<Channel> channels = caps.Select(cap => cap.Channel)
            .Concat(points.Select(point => point.Channel))
            .Distinct();
        _tracks.AddRange(
            channels.Select(channel => new Track(channel, _directions.Count) { Shapes = ShapesOn(channel.Harmonic) })
        );
        foreach ((Cap cap, Interval sector) in caps.Zip(sectors))
        {
            RealBuffer isInside = cap.Zone is { } zone
                ? _directions.WeightsOf(GuessedRegion(zone, maskScale))
                : _directions.WeightsOf(sector);
            _caps.Add((TrackOf(cap.Channel), isInside, cap.Reference, Levels.Power(-cap.Member.Offset)));
        }

        _sums = new double[caps.Length];
        _trialSums = new double[caps.Length];
    }

    public ElementState[] States { get; }

    /// <summary>
    /// Adds every element to the patterns. That takes O(N²), so it gives up, and returns false, when told to stop.
    /// </summary>
    public bool TryFill(CancellationToken stop)
    {
        for (int n = 0; n < States.Length; n++)
        {
            if (stop.IsCancellationRequested)
                return false;
            Move(n, default, States[n]);
        }

        Cost();
        Accept();
        return true;
    }

    /// <summary>A beam's field as it now stands.</summary>
    public Complex FieldAt(PatternPoint beam) => TrackOf(beam.Channel).Field[_directions.IndexOf(beam)];

    /// <summary>The pulse centre at which an element on a port adds in phase to a beam as it now stands.</summary>
    public double CentreFor(int element, int port, double duration, PatternPoint beam, int cycle)
    {
        int harmonic = beam.Channel.Harmonic;
        double turns =
            PhaseTurns(element, port)
            + _directions.TurnsOf(element, _directions.IndexOf(beam))
            - (FieldAt(beam).Phase / Math.Tau)
            + cycle;
        if (_plainSwitch is null)
            turns += TrackOf(beam.Channel).Shapes[element].Phase / Math.Tau;
        else if (!_plainSwitch.IsIdeal)
            turns += _plainSwitch.Coefficient(harmonic, -duration / 2, duration).Phase / Math.Tau;
        return turns / harmonic;
    }

    /// <summary>Adds one element's change to the trial.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Move(int element, ElementState from, ElementState to)
    {
        Span<ComplexLanes> steering = _steering.Blocks;
        _directions.FillFields(element, steering);
        foreach (Track track in _tracks)
        {
            if (!track.Holds(from.Port) && !track.Holds(to.Port))
                continue;
            AddChange(track.Current.Blocks, Change(track, element, from, to), steering, track.Trial.Blocks);
            track.Changed = true;
        }
    }

    /// <summary>The trial's cost, in dB.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Cost()
    {
        double total = Levels.Tiny;
        double penalty = 0;
        for (int c = 0; c < _caps.Count; c++)
        {
            (Track track, RealBuffer weights, PatternPoint reference, double scale) = _caps[c];
            _trialSums[c] = track.Changed ? NormSum(track.Trial.Blocks, weights.Blocks) : _sums[c];
            double ratio = scale / (PowerAt(reference) + LeastPower);
            ratio *= ratio;
            total += _trialSums[c] * ratio * ratio;
        }
        foreach ((PatternPoint edge, PatternPoint aim) in _halfPowers)
            penalty += Math.Max(0, (2 * PowerAt(edge) / (PowerAt(aim) + LeastPower)) - 1);
        // The total is of fourth powers of power.
        return (Levels.Db(total) / 4) + (HalfPowerPenalty * penalty);
    }

    /// <summary>Keeps the trial whose cost was last taken.</summary>
    public void Accept()
    {
        (_sums, _trialSums) = (_trialSums, _sums);
        foreach (Track track in _tracks)
        {
            if (!track.Changed)
                continue;

            (track.Field, track.Trial) = (track.Trial, track.Field);
            track.Changed = false;
        }
    }

    public void Reject()
    {
        foreach (Track track in _tracks)
            track.Changed = false;
    }

    /// <summary>A sector's edges, or the middle of a null that may lie between the grid's directions.</summary>
    private static (double, double)[] ExactPlacesOf(Cap cap, Interval sectorV) =>
        cap.Zone switch
        {
            null => [(sectorV.Min, 0), (sectorV.Max, 0)],
            { Region: { IsInside: true, Ellipse.Centre: var centre } } => [(centre.U, centre.V)],
            _ => [],
        };

    private static DiscRegion GuessedRegion(DiscZone zone, double maskScale) =>
        zone.MainLobe is { } reach ? DiscRegion.Outside(reach.Scaled(UsualShareOfReach * maskScale)) : zone.Region;

    [MethodImpl(Simd.Kernel)]
    private static void AddChange(
        ReadOnlySpan<ComplexLanes> source,
        Complex change,
        ReadOnlySpan<ComplexLanes> steering,
        Span<ComplexLanes> trial
    )
    {
        Lanes re = Simd.All(change.Real);
        Lanes im = Simd.All(change.Imaginary);
        Lanes minusIm = -im;
        for (int i = 0; i < trial.Length; i++)
        {
            ref readonly ComplexLanes turn = ref steering[i];
            ref readonly ComplexLanes old = ref source[i];
            trial[i] = new ComplexLanes(
                Simd.MulAdd(re, turn.Re, Simd.MulAdd(minusIm, turn.Im, old.Re)),
                Simd.MulAdd(re, turn.Im, Simd.MulAdd(im, turn.Re, old.Im))
            );
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static double NormSum(ReadOnlySpan<ComplexLanes> field, ReadOnlySpan<Lanes> weights)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < field.Length; i++)
        {
            Lanes power = field[i].SquaredMagnitude();
            power *= power;
            sum = Simd.MulAdd(power * power, weights[i], sum);
        }
        return Simd.Sum(sum);
    }

    private Interval GuessedSector(Cap cap, RealBuffer x, double maskScale)
    {
        if (cap.MainLobe is not { } edge)
            return cap.SectorV;

        double windowU = Math.Abs(edge.At(x) - edge.AimV);
        double halfPowerU = _halfPowers
            .Where(half => half.Aim == cap.Reference)
            .Select(half => Math.Abs(half.Edge.V - edge.AimV))
            .DefaultIfEmpty(UsualHalfPowerLobes * _layout.LobeU)
            .Min();
        double edgeV =
            edge.AimV + (edge.Side * Math.Min(MostOfWindow * windowU, MinimumPerHalfPower * maskScale * halfPowerU));
        return edge.Side > 0 ? cap.SectorV with { Min = edgeV } : cap.SectorV with { Max = edgeV };
    }

    private double Position(int element) => _array.Aperture.Position[element];

    private double PhaseTurns(int element, int port) =>
        _array.PhaseTurns[element] - _layout.Steering.PortTurns(element, Position(element), port);

    /// <summary>
    /// An element's coefficient in one state less that in another. The first lane has the new state, and the rest the
    /// old.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private Complex Change(Track track, int element, ElementState from, ElementState to)
    {
        Lanes phase = Pair(PhaseTurns(element, to.Port), PhaseTurns(element, from.Port));
        Lanes centre = Pair(to.Centre, from.Centre);
        int harmonic = track.Channel.Harmonic;
        ComplexLanes both = _plainSwitch is null
            ? Pulse.Rotation(harmonic, phase, centre) * ComplexLanes.All(track.Shapes[element])
            : _plainSwitch.Harmonic(harmonic, phase, centre, Pair(to.Duration, from.Duration));
        Complex added = track.Holds(to.Port) ? new Complex(both.Re[0], both.Im[0]) : 0;
        Complex removed = track.Holds(from.Port) ? new Complex(both.Re[1], both.Im[1]) : 0;
        return _array.Amplitude[element] * (added - removed);

        static Lanes Pair(double first, double rest) =>
            Vector512.Create(first, rest, rest, rest, rest, rest, rest, rest);
    }

    private Complex[] ShapesOn(int harmonic)
    {
        if (_plainSwitch is not null)
            return [];

        // A static phase that cancels each element's delay leaves its waveform centred on 0.
        WaveformHarmonic centred = _array.Waveform.NewHarmonic();
        centred.Update(
            harmonic,
            new RealBuffer(Array.ConvertAll(States, state => harmonic * state.Centre)),
            mask: null
        );
        return [.. States.Select((_, n) => centred.Values[n])];
    }

    private Track TrackOf(Channel channel)
    {
        int index = 0;
        while (_tracks[index].Channel != channel)
            index++;
        return _tracks[index];
    }

    private double PowerAt(PatternPoint point) =>
        TrackOf(point.Channel).Current[_directions.IndexOf(point)].SquaredMagnitude();

    private sealed class Track(Channel channel, int directions)
    {
        public Channel Channel => channel;

        /// <summary>
        /// Unless the pulses are plain, each element's coefficient when its waveform is centred on 0.
        /// </summary>
        public required Complex[] Shapes { get; init; }

        public ComplexBuffer Field { get; set; } = new(directions);

        public ComplexBuffer Trial { get; set; } = new(directions);

        public bool Changed { get; set; }

        public ComplexBuffer Current => Changed ? Trial : Field;

        /// <summary>Port 0 is no port: that of an element not yet added.</summary>
        public bool Holds(int port) => port != 0 && (channel.Subarray == 0 || channel.Subarray == port);
    }
}
