using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Population;

/// <summary>The array at one point of the search, and the levels of its harmonics. Levels are powers. It is for one thread.</summary>
internal sealed class ArrayProbe
{
    private readonly SpecVariables _variables;
    private readonly Candidate _candidate;
    private readonly SampledPattern _pattern;
    private readonly RadiatedPower _radiated;
    private readonly RealBuffer[] _masks;
    private readonly double[] _carrierPeaks;
    private readonly bool _couples;
    private Channel? _selected;
    private bool _hasPower;

    public ArrayProbe(SpecVariables variables)
    {
        (_variables, _candidate, Encoding) = (variables, variables.NewCandidate(), variables.Encoding);
        Elements = Encoding.NewColumns();
        Encoding.DecodePositions(_candidate.X, Elements.Position);
        (_pattern, _radiated) = (new SampledPattern(Encoding, Elements), RadiatedPower.Of(Elements, Encoding.LongestWavelengths));
        _couples = Encoding.Moves || RadiatedPower.Couples(Elements);
        int subarrays = Encoding.Spec.Array.Subarrays;
        _masks = [.. Enumerable.Range(0, subarrays > 1 ? subarrays : 0).Select(_ => new RealBuffer(Elements.Count))];
        _carrierPeaks = new double[subarrays + 1];
        (LowV, HighV) = (-1 - Encoding.SteeringU, 1 - Encoding.SteeringU);
    }

    public Encoding Encoding { get; }

    public ElementColumns Elements { get; }

    /// <summary>Counts the points loaded, so that a figure knows when it is stale.</summary>
    public long Loads { get; private set; }

    public double LowV { get; }

    public double HighV { get; }

    public RadiatedPower Radiated
    {
        get
        {
            if (!_hasPower)
                _radiated.Update(_couples, Encoding.SteeringU);
            _hasPower = true;
            return _radiated;
        }
    }

    public static double Db(double power, double reference) => Units.Db(Math.Sqrt(power), Math.Sqrt(reference));

    public static double Power(double levelDb, double reference) => reference * Math.Exp(levelDb * (2 / Units.DbPerNeper));

    public double V(double angleDeg) => Units.Sine(angleDeg) - Encoding.SteeringU;

    public void Load(ReadOnlySpan<double> point)
    {
        _variables.Decode(point, _candidate, Elements);
        for (int port = 1; port <= _masks.Length; port++)
        {
            Span<double> mask = _masks[port - 1].Values;
            for (int n = 0; n < mask.Length; n++)
                mask[n] = _candidate.Ports[n] == port ? 1 : 0;
        }
        _pattern.Place();
        Array.Fill(_carrierPeaks, double.NaN);
        (_selected, _hasPower) = (null, false);
        Loads++;
    }

    /// <summary>The pattern is good until another channel is asked for.</summary>
    public SampledPattern Pattern(int harmonic, int subarray)
    {
        if (_selected != new Channel(harmonic, subarray))
            _pattern.Select(harmonic, MaskOf(subarray));
        _selected = new Channel(harmonic, subarray);
        return _pattern;
    }

    public double CarrierPeak(int subarray)
    {
        if (double.IsNaN(_carrierPeaks[subarray]))
        {
            SampledPattern carrier = Pattern(0, subarray);
            _carrierPeaks[subarray] = Encoding.IsInPhase(subarray) && carrier.MagnitudeSum() is var sum ? sum * sum : carrier.Highest(LowV, HighV);
        }
        return _carrierPeaks[subarray];
    }

    /// <summary>The highest of a run of sidebands, over the carrier's peak; or the floor, which saves looking at all that lies under it. Above the ceiling, it may be any level that is too.</summary>
    public double SidebandDb(int first, int last, int subarray, double floorDb, double ceilingDb = double.PositiveInfinity)
    {
        double carrier = CarrierPeak(subarray), highest = Power(floorDb, carrier), ceiling = Power(ceilingDb, carrier);
        for (int m = first; m <= last; m++)
        {
            double bound = m == first ? double.PositiveInfinity : Elements.SidebandBound(m, MaskOf(subarray));
            if (bound * bound <= highest || highest > SampledPattern.SureExcess * ceiling)
                break;
            if (m > SizeLimits.Harmonic)
                return Db(bound * bound, carrier);
            if (Pattern(m, subarray).MagnitudeSum() <= Math.Sqrt(highest))
                continue;
            // With real weights harmonic −m mirrors m, so one of them over the mirrored range stands for both.
            highest = Encoding.HasRealWeights ? _pattern.Highest(Encoding.IsEven(m) ? 0 : -_pattern.Reach, _pattern.Reach, highest, ceiling) : _pattern.Highest(LowV, HighV, highest, ceiling);
            if (!Encoding.HasRealWeights)
                highest = Pattern(-m, subarray).Highest(LowV, HighV, highest, ceiling);
        }
        return Db(highest, carrier);
    }

    /// <summary>The mean duration of the subarray, or the whole array, where it is least.</summary>
    public double LeastMeanDuration()
    {
        double least = Simd.Dot(Elements.Duration.Blocks, Everyone.Blocks) / Elements.Count;
        foreach (RealBuffer mask in _masks)
            least = Math.Min(least, Simd.Dot(Elements.Duration.Blocks, mask.Blocks) / Math.Max(1, Simd.Dot(mask.Blocks, mask.Blocks)));
        return least;
    }

    private RealBuffer Everyone => field ??= new RealBuffer([.. Enumerable.Repeat(1.0, Elements.Count)]);

    private RealBuffer? MaskOf(int subarray) => subarray == 0 || _masks.Length == 0 ? null : _masks[subarray - 1];
}
