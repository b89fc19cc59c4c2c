using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Synthesis.Search;
using Chronarray.Synthesis.Steps;

namespace Chronarray.Synthesis.Population;

/// <summary>
/// The <see cref="Search.Encoding"/> as a finite box in the papers' own units: amplitudes, durations, instants, phases in turns, gaps, and
/// last a number for each element whose whole part deals it to a subarray. Units matter, since several methods are drawn to 0.
/// A point decodes to the nearest of the hardware's steps. Immutable.
/// </summary>
internal sealed class SpecVariables
{
    private readonly List<(VariableRun Run, int First)> _runs = [];
    private readonly byte[]? _fixedPorts;
    private readonly double[]? _centrePerWavelength;
    private readonly int _firstDealer;

    /// <param name="spec">What the hardware allows.</param>
    /// <param name="steersInstants">Pulses are centred by formula to steer the spec's harmonic beams, and have no variables for it.</param>
    /// <param name="fixedPorts">Each element's subarray; null leaves that to the search.</param>
    public SpecVariables(Spec spec, bool steersInstants = false, byte[]? fixedPorts = null)
    {
        Ladder = Ladder.Of(spec);
        Encoding = Ladder?.Encoding ?? new Encoding(spec);
        _fixedPorts = spec.Array.Subarrays == 1 ? Encoding.NewCandidate().Ports : fixedPorts;
        List<Interval> bounds = [];
        Append(Encoding.Attenuation, new Interval(1 / Spec.Array.MaxDrr, 1));
        Append(Encoding.Duration, Encoding.Duration.Range);
        if (steersInstants)
            _centrePerWavelength = [.. Enumerable.Range(0, spec.Array.Subarrays + 1).Select(CentrePerWavelength)];
        else
            Append(Encoding.Slide, new Interval(0, 1));
        double reachTurns = Ladder is { RoundsSteering: true } ? Ladder.PhaseStepTurns : 0.5;
        Append(Encoding.Phase, new Interval(-reachTurns, reachTurns));
        Append(Encoding.Gap, Encoding.Gap.Range);
        _firstDealer = bounds.Count;
        if (_fixedPorts is null)
            bounds.AddRange(Enumerable.Repeat(new Interval(0, spec.Array.Subarrays), Dealt(spec)));
        (Lower, Upper) = ([.. bounds.Select(range => range.Min)], [.. bounds.Select(range => range.Max)]);

        void Append(VariableRun run, Interval range)
        {
            _runs.Add((run, bounds.Count));
            bounds.AddRange(Enumerable.Repeat(range, run.Count));
        }
    }

    public Encoding Encoding { get; }

    /// <summary>Null for a spec without steps.</summary>
    public Ladder? Ladder { get; }

    public Spec Spec => Encoding.Spec;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Equal shares of the elements, shuffled.</summary>
    public static byte[] RandomPorts(Spec spec, RandomStream random)
    {
        byte[] ports = new byte[spec.Array.Elements];
        for (int n = 0; n < Dealt(spec); n++)
        {
            int place = random.Below(n + 1);
            ports[n] = ports[place];
            ports[place] = (byte)(1 + (n % spec.Array.Subarrays));
        }
        Mirror(ports, Dealt(spec));
        return ports;
    }

    public Candidate NewCandidate()
    {
        Candidate candidate = Encoding.NewCandidate();
        Encoding.LogDrr.Set(candidate.X, 0, Encoding.LogDrr.Range.Max);
        _fixedPorts?.CopyTo(candidate.Ports, 0);
        return candidate;
    }

    /// <summary>Puts a point into a candidate from <see cref="NewCandidate"/>, and into the elements.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Decode(ReadOnlySpan<double> point, Candidate candidate, ElementColumns elements)
    {
        foreach ((VariableRun run, int first) in _runs)
        {
            Span<double> x = candidate.X.Values.Slice(run.First, run.Count);
            (double offset, double factor) = ReferenceEquals(run, Encoding.Attenuation) ? (1 / run.Scale, -1 / run.Scale) : (0, 1 / run.Scale);
            for (int i = 0; i < x.Length; i++)
                x[i] = offset + (factor * point[first + i]);
        }
        if (_fixedPorts is null)
            Deal(point[_firstDealer..], candidate.Ports);
        if (_centrePerWavelength is not null)
            SteerInstants(candidate, elements.Position);
        Ladder?.Snap(candidate, elements.Position);
        Encoding.Decode(candidate.X, candidate.Ports, elements);
    }

    public Design ToDesign(ReadOnlySpan<double> point)
    {
        Candidate candidate = NewCandidate();
        Decode(point, candidate, new ElementColumns(Encoding.Elements));
        return Ladder?.ToDesign(candidate) ?? Encoding.ToDesign(candidate);
    }

    /// <summary>The point nearest a design of as many elements.</summary>
    public double[] ToPoint(Design design)
    {
        double[] point = new double[Lower.Length];
        Encode(Encoding.ToCandidate(design), point);
        for (int i = 0; Ladder is not null && i < point.Length; i++)
            point[i] = Math.Clamp(point[i], Lower[i], Upper[i]);
        return point;
    }

    public void Encode(Candidate candidate, Span<double> point)
    {
        foreach ((VariableRun run, int first) in _runs)
        {
            for (int i = 0; i < run.Count; i++)
            {
                double value = run.Get(candidate.X, i), lower = Lower[first + i];
                point[first + i] = ReferenceEquals(run, Encoding.Attenuation) ? 1 - value : double.IsInfinity(run.Range.Max) ? value - Math.Floor(value - lower) : value;
            }
        }
        for (int n = 0; _firstDealer + n < point.Length; n++)
            point[_firstDealer + n] = candidate.Ports[n] - 0.5;
    }

    private static int Dealt(Spec spec) => spec.Array.Symmetric ? (spec.Array.Elements + 1) / 2 : spec.Array.Elements;

    private static void Mirror(byte[] ports, int dealt)
    {
        for (int n = dealt; n < ports.Length; n++)
            ports[n] = ports[^(n + 1)];
    }

    private void Deal(ReadOnlySpan<double> dealers, byte[] ports)
    {
        int subarrays = Spec.Array.Subarrays;
        Span<int> sizes = stackalloc int[SizeLimits.Subarrays + 1];
        for (int n = 0; n < dealers.Length; n++)
            sizes[ports[n] = (byte)(1 + Math.Clamp((int)dealers[n], 0, subarrays - 1))]++;
        // An empty subarray takes the first element that another can spare.
        for (int port = 1; port <= subarrays; port++)
        {
            for (int n = 0; sizes[port] == 0 && n < dealers.Length; n++)
            {
                if (sizes[ports[n]] < 2)
                    continue;
                sizes[ports[n]]--;
                sizes[ports[n] = (byte)port]++;
            }
        }
        Mirror(ports, dealers.Length);
    }

    /// <summary>Harmonic m is in phase at u when each pulse is centred on x·u/m. Without a beam to steer, all share one centre.</summary>
    private double CentrePerWavelength(int port) =>
        Spec.Beams.FirstOrDefault(beam => beam.Harmonic != 0 && (beam.Subarray ?? port) == port) is { } steered
            ? (Units.Sine(steered.AngleDeg) - Units.Sine(Spec.SteeringDeg(port))) / steered.Harmonic
            : 0;

    private void SteerInstants(Candidate candidate, RealBuffer positions)
    {
        Encoding.DecodePositions(candidate.X, positions);
        for (int n = 0; n < Encoding.Slide.Count; n++)
            Encoding.SetCentre(candidate.X, n, 0.5 + (positions[n] * _centrePerWavelength![candidate.Ports[n]]));
    }
}
