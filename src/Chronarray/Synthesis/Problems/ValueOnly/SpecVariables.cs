using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A <see cref="VariableLayout"/> as a finite box in the papers' own units: amplitudes, durations, instants, phases in
/// turns, gaps, and last a number for each element whose whole part is its subarray. Units matter, since several
/// methods are drawn to 0. A point decodes to the nearest of the hardware's steps. Immutable.
/// </summary>
internal sealed class SpecVariables
{
    private readonly Coordinate[] _coordinates;
    private readonly byte[]? _fixedPorts;

    /// <summary>By port, the beam that its pulses are timed for, if any; null where instants are searched.</summary>
    private readonly BeamSpec?[]? _timedBeams;

    /// <param name="task">What the hardware allows.</param>
    /// <param name="steersInstants">
    /// Pulses are centred by formula to steer the spec's harmonic beams, and have no variables for it.
    /// </param>
    /// <param name="fixedPorts">Each element's subarray; null leaves that to the search.</param>
    public SpecVariables(DesignTask task, bool steersInstants = false, byte[]? fixedPorts = null)
    {
        Quantizer = Quantizer.Of(task);
        Layout = Quantizer?.Layout ?? new VariableLayout(task);
        int subarrays = Spec.Array.Subarrays;
        _fixedPorts = subarrays == 1 ? Layout.NewCandidate().Ports : fixedPorts;
        if (steersInstants)
            _timedBeams = [.. Enumerable.Range(0, subarrays + 1).Select(TimedBeamOf)];

        // The papers list the positions last.
        IEnumerable<NaturalRun> runs = Layout
            .Blocks.OrderBy(block => block == Layout.Positions)
            .SelectMany(block => block.NaturalRuns);
        _coordinates =
        [
            .. runs.Where(run => !steersInstants || run.Run != Layout.Timing.Slide).SelectMany(CoordinatesOf),
        ];

        IEnumerable<Interval> ofPorts = Enumerable.Repeat(
            new Interval(0, subarrays),
            _fixedPorts is null ? FreelyAssigned(Spec) : 0
        );
        Interval[] bounds = [.. _coordinates.Select(coordinate => coordinate.Range), .. ofPorts];
        Lower = Array.ConvertAll(bounds, range => range.Min);
        Upper = Array.ConvertAll(bounds, range => range.Max);
    }

    public VariableLayout Layout { get; }

    /// <summary>Null for a spec without steps.</summary>
    public Quantizer? Quantizer { get; }

    public Spec Spec => Layout.Spec;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Equal shares of the elements, shuffled.</summary>
    public static byte[] RandomPorts(Spec spec, RandomStream random)
    {
        byte[] ports = new byte[spec.Array.Elements];
        for (int n = 0; n < FreelyAssigned(spec); n++)
        {
            int place = random.Below(n + 1);
            ports[n] = ports[place];
            ports[place] = (byte)(1 + (n % spec.Array.Subarrays));
        }

        Mirror(ports, FreelyAssigned(spec));
        return ports;
    }

    /// <summary>Room to decode points into, for one thread.</summary>
    public Decoder NewDecoder() => new(this);

    public Design ToDesign(ReadOnlySpan<double> point)
    {
        Candidate candidate = NewDecoder().Decode(point);
        return Quantizer?.ToDesign(candidate) ?? Layout.ToDesign(candidate);
    }

    /// <summary>The point nearest a design of as many elements.</summary>
    public double[] ToPoint(Design design)
    {
        Candidate candidate = Layout.ToCandidate(design);
        double[] point = new double[Lower.Length];
        for (int i = 0; i < _coordinates.Length; i++)
        {
            Coordinate coordinate = _coordinates[i];
            double value = (candidate.X[coordinate.Variable] - coordinate.Offset) / coordinate.Factor;
            if (coordinate.Repeats)
                value -= Math.Floor(value - ((Lower[i] + Upper[i] - 1) / 2));
            point[i] = Math.Clamp(value, Lower[i], Upper[i]);
        }

        for (int i = _coordinates.Length; i < point.Length; i++)
            point[i] = candidate.Ports[i - _coordinates.Length] - 0.5;
        return point;
    }

    /// <summary>How many elements choose their own subarray. In a symmetric array the rest mirror them.</summary>
    private static int FreelyAssigned(Spec spec) =>
        spec.Array.Symmetric ? (spec.Array.Elements + 1) / 2 : spec.Array.Elements;

    private static void Mirror(byte[] ports, int assigned)
    {
        for (int n = assigned; n < ports.Length; n++)
            ports[n] = ports[^(n + 1)];
    }

    private IEnumerable<Coordinate> CoordinatesOf(NaturalRun natural)
    {
        VariableRun run = natural.Run;
        double factor = (natural.IsComplement ? -1 : 1) / run.Scale;
        double offset = natural.IsComplement ? 1 / run.Scale : 0;

        // A phase that only rounds the steering needs just the steps on either side of it.
        bool roundsSteering = run == Layout.Phases.Turns && Quantizer is { RoundsSteering: true };
        Interval? periodRange = roundsSteering
            ? new Interval(-Quantizer!.PhaseStepTurns, Quantizer.PhaseStepTurns)
            : natural.PeriodRange;
        for (int item = 0; item < run.Count; item++)
        {
            Interval own = run.RangeOf(item);
            Interval range = natural.IsComplement ? new Interval(1 - own.Max, 1 - own.Min) : periodRange ?? own;
            if (!own.IsFixed)
            {
                yield return new Coordinate(
                    run.IndexOf(item),
                    offset,
                    factor,
                    range,
                    Repeats: double.IsInfinity(own.Max)
                );
            }
        }
    }

    private BeamSpec? TimedBeamOf(int port) =>
        Spec.AllBeams.FirstOrDefault(beam => beam.Harmonic != 0 && (beam.Subarray ?? port) == port);

    /// <summary>One number of a point. Its variable is offset + factor × that number.</summary>
    private readonly record struct Coordinate(int Variable, double Offset, double Factor, Interval Range, bool Repeats);

    /// <summary>Turns points into one candidate, which it keeps.</summary>
    internal sealed class Decoder
    {
        private readonly SpecVariables _variables;
        private readonly VariableLayout _layout;
        private readonly Candidate _candidate;
        private readonly RealBuffer _positions;

        public Decoder(SpecVariables variables)
        {
            _variables = variables;
            _layout = variables.Layout;
            _candidate = _layout.NewCandidate();
            _positions = new RealBuffer(_layout.Elements);
            VariableRun logRatio = _layout.Amplitudes.LogRatio;
            logRatio.Set(_candidate.X, 0, logRatio.Range.Max);
            variables._fixedPorts?.CopyTo(_candidate.Ports, 0);
        }

        /// <summary>The candidate is good until the next point is decoded.</summary>
        [MethodImpl(Simd.Kernel)]
        public Candidate Decode(ReadOnlySpan<double> point)
        {
            Coordinate[] coordinates = _variables._coordinates;
            Span<double> x = _candidate.X.Values;
            for (int i = 0; i < coordinates.Length; i++)
                x[coordinates[i].Variable] = coordinates[i].Offset + (coordinates[i].Factor * point[i]);

            if (_variables._fixedPorts is null)
                AssignPorts(point[coordinates.Length..]);
            if (_variables._timedBeams is { } beams)
                SteerInstants(beams);
            _variables.Quantizer?.Snap(_candidate, _positions);
            return _candidate;
        }

        private void AssignPorts(ReadOnlySpan<double> choices)
        {
            byte[] ports = _candidate.Ports;
            int subarrays = _layout.Spec.Array.Subarrays;
            Span<int> sizes = stackalloc int[SizeLimits.Subarrays + 1];
            for (int n = 0; n < choices.Length; n++)
            {
                ports[n] = (byte)(1 + Math.Clamp((int)choices[n], 0, subarrays - 1));
                sizes[ports[n]]++;
            }

            // An empty subarray takes the first element that another can spare.
            for (int port = 1; port <= subarrays; port++)
            {
                for (int n = 0; n < choices.Length; n++)
                {
                    if (sizes[port] > 0)
                        break;
                    if (sizes[ports[n]] < 2)
                        continue;
                    sizes[ports[n]]--;
                    ports[n] = (byte)port;
                    sizes[port]++;
                }
            }

            Mirror(ports, choices.Length);
        }

        /// <summary>
        /// Harmonic m is in phase at u when each pulse is centred on x·u/m. Without a beam to steer, all share one
        /// centre.
        /// </summary>
        private void SteerInstants(BeamSpec?[] beams)
        {
            _layout.Positions.Decode(_candidate.X, _positions);
            for (int n = 0; n < _layout.Timing.Slide.Count; n++)
            {
                int port = _candidate.Ports[n];
                double delay = beams[port] is { } beam
                    ? _layout.Steering.TurnsToward(beam, n, _positions[n], port) / beam.Harmonic
                    : 0;
                _layout.Timing.SetCentre(_candidate.X, n, 0.5 + delay);
            }
        }
    }
}
