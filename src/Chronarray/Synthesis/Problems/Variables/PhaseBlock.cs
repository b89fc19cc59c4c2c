using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The static phases, in turns beyond those that steer. A symmetric array has them for its first half only.
/// </summary>
internal sealed class PhaseBlock : VariableBlock
{
    /// <summary>A turn is 2π radians, so it moves the pattern more than a unit of another variable does.</summary>
    private const double TurnScale = 0.2;

    private readonly Steering _steering;
    private readonly IReadOnlyList<double>? _given;
    private readonly bool _isSymmetric;
    private readonly int _elements;

    public PhaseBlock(ArraySpec array, Steering steering, VariableList variables)
    {
        _steering = steering;
        _given = array.PhasesDeg;
        _isSymmetric = array.Symmetric && _given is null;
        _elements = array.Elements;
        Interval range = array.FreePhases ? Unbounded : Interval.Exactly(0);
        Turns = variables.Add(
            _isSymmetric ? _elements / 2 : _elements,
            n => _given is null ? range : Interval.Exactly(_given[n] / 360),
            scale: TurnScale
        );
    }

    public VariableRun Turns { get; }

    /// <summary>Whether the phases do nothing but steer.</summary>
    public bool OnlySteers => Turns.Range.IsFixed && _given is null;

    public override bool Changes => Turns.Count > 0 || !_steering.AddsNoPhase;

    public override IEnumerable<NaturalRun> NaturalRuns => [new(Turns, new Interval(-0.5, 0.5))];

    /// <summary>The phase to write in a design: as given, or else from −180° to 180°.</summary>
    public double PhaseDegOf(ArrayState array, int element)
    {
        if (_given is not null)
            return _given[element];

        double turns = array.PhaseTurns[element] - (array.Aperture.Position[element] * _steering.U);

        // Adding 0 turns −0 into 0.
        return (360 * (turns - Math.Round(turns))) + 0.0;
    }

    [MethodImpl(Simd.Kernel)]
    public override void Decode(RealBuffer x, byte[] ports, ArrayState array)
    {
        Turns.Read(x, array.PhaseTurns);
        Span<double> phase = array.PhaseTurns.Values;
        for (int n = Turns.Items; n < phase.Length; n++)
        {
            int mirror = phase.Length - 1 - n;
            phase[n] = mirror == n ? 0 : -phase[mirror];
        }

        if (_steering.AddsNoPhase)
            return;
        for (int n = 0; n < phase.Length; n++)
            phase[n] -= _steering.PortTurns(n, array.Aperture.Position[n], ports[n]);
    }

    /// <summary>It adds to the gradient by position too, so it comes before the positions' own.</summary>
    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient)
    {
        if (!_steering.AddsNoPhase)
        {
            for (int n = 0; n < _elements; n++)
                byArray.Position[n] -= byArray.PhaseTurns[n] * _steering.VOfPort(ports[n]);
        }

        if (_isSymmetric)
        {
            for (int n = 0; n < Turns.Count; n++)
                byArray.PhaseTurns[n] -= byArray.PhaseTurns[_elements - 1 - n];
        }

        Turns.AddGradient(byArray.PhaseTurns, gradient);
    }

    public override void Encode(ArrayState design, Candidate candidate)
    {
        double[] turns = new double[_elements];
        Complex sum = 0;
        for (int n = 0; n < _elements; n++)
        {
            double position = design.Aperture.Position[n];
            turns[n] =
                design.PhaseTurns[n] + (position * _steering.U) + _steering.PortTurns(n, position, candidate.Ports[n]);
            sum += Complex.FromPolarCoordinates(design.Amplitude[n], Math.Tau * turns[n]);
        }

        // A phase common to all elements changes nothing, but a symmetric array's variables can't hold one.
        double commonTurns = _isSymmetric ? sum.Phase / Math.Tau : 0;
        for (int n = 0; n < Turns.Items; n++)
            Turns.Set(candidate.X, n, turns[n] - commonTurns);
    }

    /// <summary>Real weights are a stationary point, so even a plain start needs a little noise.</summary>
    public override void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random)
    {
        const double leastNoiseTurns = 0.002;
        double noiseTurns = sketch.IsPlain ? leastNoiseTurns : random.LogBetween(leastNoiseTurns, 0.1);
        for (int n = 0; n < Turns.Count; n++)
            Turns.Set(candidate.X, n, ShapeTurns(n) + (noiseTurns * random.Normal()));

        double ShapeTurns(int n)
        {
            int port = candidate.Ports[n];
            foreach ((BeamSpec beam, double[] turns) in sketch.ShapeTurns)
            {
                if (beam.Harmonic == 0 && (beam.Subarray ?? port) == port)
                    return turns[n] + _steering.PortTurns(n, array.Aperture.Position[n], port);
            }

            return 0;
        }
    }

    public override void Redraw(RealBuffer x, int element, RandomStream random)
    {
        int item = _isSymmetric ? Math.Min(element, _elements - 1 - element) : element;
        if (item < Turns.Count && random.Chance(0.3))
            Turns.Set(x, item, random.Between(-0.5, 0.5));
    }
}
