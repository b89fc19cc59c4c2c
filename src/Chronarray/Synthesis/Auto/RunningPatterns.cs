using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Auto;

/// <summary>What annealing may change about an element.</summary>
internal readonly record struct ElementState(int Port, double Duration, double Centre);

/// <summary>
/// A plan's patterns on a coarse grid, kept up to date as single elements change, so that a trial costs O(N) and no transform.
/// The cost is an 8-norm of level over limit, which anneals better than a sharper one.
/// Main lobes are masked at a guessed width; the descent that follows finds the true one.
/// </summary>
internal sealed class RunningPatterns
{
    public const double SamplesPerLobe = 4;

    private const double HalfPowerPenalty = 1.5;

    private readonly Encoding _encoding;
    private readonly ElementColumns _elements;
    private readonly List<Track> _tracks = [];
    private readonly List<(Track Track, RealBuffer Weights, Spot Reference, double Scale)> _caps = [];
    private readonly List<(Spot Edge, Spot Aim)> _halfPowers = [];

    /// <summary>Exact directions, which fill the first blocks. The even grid follows.</summary>
    private readonly List<double> _points = [];
    private readonly RealBuffer _directions;
    private readonly ComplexBuffer _steering;

    /// <summary>The elements' own patterns in those directions: none, one for all, or one each.</summary>
    private readonly ComplexBuffer[] _gains;
    private readonly double _step;
    private double[] _sums, _trialSums;

    /// <param name="plan">The limits.</param>
    /// <param name="candidate">Where annealing starts.</param>
    /// <param name="maskScale">Near 1; it varies the guessed widths of main lobes.</param>
    public RunningPatterns(SearchPlan plan, Candidate candidate, double maskScale)
    {
        (_encoding, _elements) = (plan.Encoding, plan.Encoding.NewColumns());
        _encoding.Decode(candidate.X, candidate.Ports, _elements);
        States = [.. candidate.Ports.Select((port, n) => new ElementState(port, _elements.Duration[n], _elements.Centre[n]))];
        for (int n = 0; n < States.Length; n++)
            _elements.PhaseTurns[n] += _elements.Position[n] * _encoding.ExtraSteeringU(States[n].Port);
        Cap[] caps = [.. plan.Caps.Where(cap => cap.Term == Cap.Limits)];
        _halfPowers.AddRange(plan.Conditions.OfType<HalfPowerWithin>().Select(half => (new Spot(half.Channel, half.Flank.At(candidate.X)), new Spot(half.Channel, half.Flank.AimV))));
        (double From, double To)[] sectors = [.. caps.Select(cap => GuessedSector(cap, candidate.X, maskScale))];
        Spot[] spots = [.. caps.Select(cap => cap.Reference), .. _halfPowers.SelectMany(half => new[] { half.Edge, half.Aim }), .. plan.Beams];
        _points.AddRange(spots.Select(spot => spot.V).Concat(sectors.SelectMany(sector => new[] { sector.From, sector.To })).Distinct());
        _step = _encoding.LobeU / SamplesPerLobe;
        int first = Simd.Padded(_points.Count), samples = Simd.Padded((int)(2 * plan.ReachV / _step) + 1);
        _directions = new RealBuffer([.. _points, .. Enumerable.Repeat(1e3, first - _points.Count), .. Enumerable.Range(0, samples).Select(k => (k * _step) - plan.ReachV)]);
        _steering = new ComplexBuffer(_directions.Count);
        _gains = _encoding.Shading is { } shading ? Gains(shading) : [];
        _tracks.AddRange(caps.Select(cap => cap.Channel).Concat(spots.Select(spot => spot.Channel)).Distinct().Select(channel => new Track(channel, _directions.Count)));
        foreach ((Cap cap, (double from, double to)) in caps.Zip(sectors))
        {
            var weights = new RealBuffer([.. _directions.Values.ToArray().Select(v => v < from || v > to ? 0.0 : 1)]);
            _caps.Add((TrackOf(cap.Channel), weights, cap.Reference, Math.Pow(Units.Ratio(cap.LimitDb), -2)));
        }
        (_sums, _trialSums) = (new double[caps.Length], new double[caps.Length]);
        for (int n = 0; n < States.Length; n++)
        {
            Move(n, default, States[n]);
            Cost();
            Accept();
        }
    }

    public ElementState[] States { get; }

    /// <summary>A beam's field as it now stands.</summary>
    public Complex FieldAt(Spot beam) => TrackOf(beam.Channel).Field[_points.IndexOf(beam.V)];

    /// <summary>The pulse centre at which an element on a port adds in phase to a beam as it now stands.</summary>
    public double CentreFor(int element, int port, double duration, Spot beam, int cycle)
    {
        int harmonic = beam.Channel.Harmonic;
        double turns = PhaseTurns(element, port) + (_elements.Position[element] * beam.V) - (FieldAt(beam).Phase / Math.Tau) + cycle;
        if (_gains.Length > 0)
            turns += GainsOf(element)[_points.IndexOf(beam.V)].Phase / Math.Tau;
        if (!_encoding.Shape.IsIdeal)
            turns += _encoding.Shape.Coefficient(harmonic, -duration / 2, duration).Phase / Math.Tau;
        return turns / harmonic;
    }

    /// <summary>Adds one element's change to the trial.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Move(int element, ElementState from, ElementState to)
    {
        Span<ComplexLanes> steering = _steering.Blocks;
        Span<Lanes> directions = _directions.Blocks;
        double position = _elements.Position[element];
        ComplexLanes stride = Simd.Phasor(Simd.All(position * _step * Simd.Width));
        int exact = Simd.Blocks(_points.Count);
        for (int i = 0; i <= exact; i++)
            steering[i] = Simd.Phasor(directions[i] * position);
        Continue(steering[exact..], stride);
        Span<ComplexLanes> gains = _gains.Length > 0 ? GainsOf(element).Blocks : [];
        for (int i = 0; i < gains.Length; i++)
            steering[i] *= gains[i];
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
        double total = Levels.Tiny, penalty = 0;
        for (int c = 0; c < _caps.Count; c++)
        {
            (Track track, RealBuffer weights, Spot reference, double scale) = _caps[c];
            _trialSums[c] = track.Changed ? NormSum(track.Trial.Blocks, weights.Blocks) : _sums[c];
            double ratio = scale / (PowerAt(reference) + 1e-12);
            ratio *= ratio;
            total += _trialSums[c] * ratio * ratio;
        }
        foreach ((Spot edge, Spot aim) in _halfPowers)
            penalty += Math.Max(0, (2 * PowerAt(edge) / (PowerAt(aim) + 1e-12)) - 1);
        return (Levels.Db(total) / 4) + (HalfPowerPenalty * penalty);
    }

    /// <summary>Keeps the trial whose cost was last taken.</summary>
    public void Accept()
    {
        (_sums, _trialSums) = (_trialSums, _sums);
        foreach (Track track in _tracks)
        {
            if (track.Changed)
                (track.Field, track.Trial, track.Changed) = (track.Trial, track.Field, false);
        }
    }

    public void Reject()
    {
        foreach (Track track in _tracks)
            track.Changed = false;
    }

    /// <summary>Makes each block the one before it times a stride.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Continue(Span<ComplexLanes> blocks, in ComplexLanes stride)
    {
        Lanes re = blocks[0].Re, im = blocks[0].Im, cos = stride.Re, sin = stride.Im, minusSin = -sin;
        for (int i = 1; i < blocks.Length; i++)
        {
            Lanes nextRe = Simd.MulAdd(re, cos, im * minusSin);
            im = Simd.MulAdd(im, cos, re * sin);
            re = nextRe;
            blocks[i] = new ComplexLanes(re, im);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void AddChange(ReadOnlySpan<ComplexLanes> source, Complex change, ReadOnlySpan<ComplexLanes> steering, Span<ComplexLanes> trial)
    {
        Lanes re = Simd.All(change.Real), im = Simd.All(change.Imaginary), minusIm = -im;
        for (int i = 0; i < trial.Length; i++)
        {
            ref readonly ComplexLanes turn = ref steering[i], old = ref source[i];
            trial[i] = new ComplexLanes(Simd.MulAdd(re, turn.Re, Simd.MulAdd(minusIm, turn.Im, old.Re)), Simd.MulAdd(re, turn.Im, Simd.MulAdd(im, turn.Re, old.Im)));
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

    private (double From, double To) GuessedSector(Cap cap, RealBuffer x, double maskScale)
    {
        if (cap.MainLobe is not { } flank)
            return (cap.FromV, cap.ToV);
        // A lobe's first minimum is about 2.5 times as far out as its half-power point.
        double farthestU = Math.Abs(flank.At(x) - flank.AimV);
        double halfPowerU = _halfPowers.Where(half => half.Aim == cap.Reference).Select(half => Math.Abs(half.Edge.V - flank.AimV)).DefaultIfEmpty(0.6 * _encoding.LobeU).Min();
        double edgeV = flank.AimV + (flank.Side * Math.Min(0.9 * farthestU, 2.5 * maskScale * halfPowerU));
        return flank.Side > 0 ? (edgeV, cap.ToV) : (cap.FromV, edgeV);
    }

    private double PhaseTurns(int element, int port) => _elements.PhaseTurns[element] - (_elements.Position[element] * _encoding.ExtraSteeringU(port));

    /// <summary>An element's coefficient in one state less that in another. The first lane has the new state, and the rest the old.</summary>
    [MethodImpl(Simd.Kernel)]
    private Complex Change(Track track, int element, ElementState from, ElementState to)
    {
        (bool held, bool holds) = (track.Holds(from.Port), track.Holds(to.Port));
        Lanes duration = Pair(to.Duration, from.Duration), phase = Pair(holds ? PhaseTurns(element, to.Port) : 0, held ? PhaseTurns(element, from.Port) : 0);
        ComplexLanes turn = Pulse.Rotation(track.Channel.Harmonic, phase, Pair(to.Centre, from.Centre));
        turn = _encoding.Shape.IsIdeal ? turn * Pulse.Envelope(track.Channel.Harmonic, duration).Value : turn * _encoding.Shape.Envelope(track.Channel.Harmonic, duration).Value;
        return _elements.Amplitude[element] * ((holds ? new Complex(turn.Re[0], turn.Im[0]) : 0) - (held ? new Complex(turn.Re[1], turn.Im[1]) : 0));

        static Lanes Pair(double first, double rest) => Vector512.Create(first, rest, rest, rest, rest, rest, rest, rest);
    }

    private ComplexBuffer GainsOf(int element) => _gains[Math.Min(element, _gains.Length - 1)];

    private ComplexBuffer[] Gains(Shading shading)
    {
        var gains = new ComplexBuffer[shading.IsShared ? 1 : _encoding.Elements];
        for (int n = 0; n < gains.Length; n++)
        {
            gains[n] = new ComplexBuffer(_directions.Count);
            for (int k = 0; k < _directions.Count; k++)
                gains[n][k] = shading.Gain(n, _directions[k]);
        }
        return gains;
    }

    private Track TrackOf(Channel channel)
    {
        int index = 0;
        while (_tracks[index].Channel != channel)
            index++;
        return _tracks[index];
    }

    private double PowerAt(Spot spot)
    {
        int index = 0;
        while (_points[index] != spot.V)
            index++;
        return TrackOf(spot.Channel).Current[index].SquaredMagnitude();
    }

    private sealed class Track(Channel channel, int directions)
    {
        public Channel Channel => channel;

        public ComplexBuffer Field { get; set; } = new(directions);

        public ComplexBuffer Trial { get; set; } = new(directions);

        public bool Changed { get; set; }

        public ComplexBuffer Current => Changed ? Trial : Field;

        /// <summary>Port 0 is no port: that of an element not yet added.</summary>
        public bool Holds(int port) => port != 0 && (channel.Subarray == 0 || channel.Subarray == port);
    }
}
