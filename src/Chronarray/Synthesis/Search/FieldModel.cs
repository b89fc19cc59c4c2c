using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>
/// The fast evaluator: the array at one point of the search, its patterns on demand, and a gradient that callers add to.
/// After the first use of each channel and grid it allocates nothing.
/// </summary>
internal sealed class FieldModel
{
    private readonly SearchPlan _plan;
    private readonly Dictionary<Channel, ChannelField> _fields = [];
    private readonly Dictionary<double, GridSampler> _samplers = [];
    private readonly RealBuffer[] _masks;
    private readonly RadiatedPower _power;
    private readonly RealBuffer _byVariable;
    private byte[] _ports;
    private long _poweredAt = -1;

    public FieldModel(SearchPlan plan)
    {
        _plan = plan;
        (Elements, ByElement, _byVariable) = (Encoding.NewColumns(), new(Encoding.Elements), new(Encoding.Box.Count));
        _masks = [.. Enumerable.Range(0, Encoding.Spec.Array.Subarrays).Select(_ => new RealBuffer(Encoding.Elements))];
        _power = RadiatedPower.Of(Elements, Encoding.LongestWavelengths);
        Candidate blank = Encoding.NewCandidate();
        (X, _ports) = (blank.X, blank.Ports);
        Encoding.DecodePositions(X, Elements.Position);
    }

    public Encoding Encoding => _plan.Encoding;

    public RealBuffer X { get; private set; }

    public ElementColumns Elements { get; }

    /// <summary>The gradient gathered since the last <see cref="TakeGradient"/>.</summary>
    public ElementColumns ByElement { get; }

    public GridSampler Sampler { get; private set; } = null!;

    /// <summary>Changes whenever the array does.</summary>
    public long Version { get; private set; }

    public RadiatedPower Power
    {
        get
        {
            if (_poweredAt != Version)
                _power.Update(_plan.CountsCoupling, Encoding.SteeringU);
            _poweredAt = Version;
            return _power;
        }
    }

    public ChannelField this[Channel channel] => _fields.TryGetValue(channel, out ChannelField? field) ? field : _fields[channel] = new ChannelField(this, channel);

    public RealBuffer? MaskOf(int subarray) => subarray == 0 || _masks.Length == 1 ? null : _masks[subarray - 1];

    /// <summary>Sets the feed ports and the grid, which has about so many samples to a sidelobe.</summary>
    public void Prepare(byte[] ports, double samplesPerLobe)
    {
        _ports = ports;
        for (int port = 1; port <= _masks.Length; port++)
        {
            for (int n = 0; n < ports.Length; n++)
                _masks[port - 1][n] = ports[n] == port ? 1 : 0;
        }
        if (!_samplers.TryGetValue(samplesPerLobe, out GridSampler? sampler))
        {
            // A slightly coarser grid is better than one twice as large.
            double step = 1.23 * Encoding.LobeU / samplesPerLobe, reach = _plan.ReachV + (Encoding.LobeU / 2);
            _samplers[samplesPerLobe] = sampler = Encoding.SamplerFor(Elements, reach, step);
        }
        Sampler = sampler;
    }

    public void Load(RealBuffer x)
    {
        X = x;
        Version++;
        Encoding.Decode(x, _ports, Elements);
        if (Encoding.Moves)
            Sampler.Place(Elements.Position.Values);
    }

    /// <summary>Adds scale × the gradient of ln|F|² at a direction where the field is known.</summary>
    public void AddLogPowerGradient(ChannelField field, double v, in FieldPoint point, double scale, Flank? movesWith = null) =>
        AddPointGradient(field, v, point, Complex.Conjugate(point.Value) * (2 * scale / (point.Power + Levels.Tiny)), 0, movesWith);

    /// <summary>Adds the gradient of Re(byValue·F + bySlope·F′) at a direction, which may itself follow a variable.</summary>
    public void AddPointGradient(ChannelField field, double v, in FieldPoint point, Complex byValue, Complex bySlope, Flank? movesWith)
    {
        field.Excitation.AddPointGradient(v, byValue, bySlope, ByElement);
        if (movesWith is { Variable: { } variable } flank)
            AddVariableGradient(variable, flank.Side * flank.DistanceU * ((byValue * point.Slope) + (bySlope * point.Curvature)).Real);
    }

    public void AddVariableGradient(VariableRun variable, double byQuantity) => _byVariable[variable.First] += byQuantity * variable.Scale;

    /// <summary>Writes out the gradient by variable, and starts gathering anew.</summary>
    public void TakeGradient(Span<Lanes> gradient)
    {
        _byVariable.Blocks.CopyTo(gradient);
        Encoding.Fold(X, _ports, ByElement, gradient.Scalars());
        _byVariable.Clear();
        ByElement.Clear();
    }
}

/// <summary>Powers against dB, in the search.</summary>
internal static class Levels
{
    public const double DbPerLogPower = Units.DbPerNeper / 2;

    /// <summary>A power far below the −200 dB floor, which keeps logarithms finite.</summary>
    public const double Tiny = 1e-40;

    public static double Db(double power) => DbPerLogPower * Math.Log(power + Tiny);
}
