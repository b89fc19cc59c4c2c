using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>One channel's sampled power pattern, and the way back from weights on its samples. Channels share nothing, so threads may take one each.</summary>
internal sealed class ChannelField(FieldModel model, Channel channel)
{
    private readonly Excitation _excitation = new(model.Elements);
    private readonly ComplexBuffer _byCoefficient = new(model.Elements.Count);
    private readonly RealBuffer? _byPosition = model.Encoding.Moves ? new(model.Elements.Count) : null;
    private ComplexBuffer _spectrum = new(0);
    private SplitBuffer _cells = new(0);
    private RealBuffer _power = new(0);
    private GridSampler? _sizedFor;
    private long _excitedAt = -1, _sampledAt = -1;

    /// <summary>The coefficients at the model's present point.</summary>
    public Excitation Excitation
    {
        get
        {
            if (_excitedAt != model.Version)
                _excitation.Update(channel.Harmonic, model.MaskOf(channel.Subarray));
            _excitedAt = model.Version;
            return _excitation;
        }
    }

    /// <summary>|F|² at each entry of the sampler's spectrum, at the model's present point.</summary>
    public RealBuffer Power
    {
        get
        {
            if (_sampledAt != model.Version)
                Sample();
            return _power;
        }
    }

    /// <summary>The objective's derivative by each entry of <see cref="Power"/>. It is all zeros between evaluations.</summary>
    public RealBuffer ByPower { get; private set; } = new(0);

    /// <summary>Carries <see cref="ByPower"/> back to the coefficients, and clears it.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Transpose()
    {
        GridSampler sampler = model.Sampler;
        Span<ComplexLanes> spectrum = _spectrum.Blocks[..(sampler.Size / Simd.Width)];
        Span<Lanes> byPower = ByPower.Blocks, gain = sampler.Gain is { } gains ? gains.Blocks : default;
        for (int i = 0; i < spectrum.Length; i++)
        {
            Lanes weight = byPower[i] + byPower[i];
            if (!gain.IsEmpty)
                weight *= gain[i] * gain[i];
            spectrum[i] = new ComplexLanes(spectrum[i].Re * weight, -(spectrum[i].Im * weight));
            byPower[i] = Lanes.Zero;
        }
        _byPosition?.Clear();
        sampler.Transpose(_spectrum, _cells, _excitation.Coefficients, _byCoefficient, _byPosition);
    }

    /// <summary>Adds what <see cref="Transpose"/> found to the model's gradient.</summary>
    public void AddGradient()
    {
        _excitation.AddGradient(_byCoefficient, model.ByElement);
        if (_byPosition is not null)
            Simd.AddScaled(model.ByElement.Position.Blocks, 1, _byPosition.Blocks);
    }

    [MethodImpl(Simd.Kernel)]
    private void Sample()
    {
        GridSampler sampler = model.Sampler;
        if (_sizedFor is null || _sizedFor.Size < sampler.Size)
            (_sizedFor, _cells, _spectrum, _power, ByPower) = (sampler, sampler.NewCells(), new(sampler.Size), new(sampler.Size), new(sampler.Size));
        sampler.Forward(Excitation.Coefficients, _cells, _spectrum);
        Span<ComplexLanes> spectrum = _spectrum.Blocks[..(sampler.Size / Simd.Width)];
        Span<Lanes> power = _power.Blocks, gain = sampler.Gain is { } gains ? gains.Blocks : default;
        for (int i = 0; i < spectrum.Length; i++)
            power[i] = gain.IsEmpty ? spectrum[i].SquaredMagnitude() : spectrum[i].SquaredMagnitude() * gain[i] * gain[i];
        _sampledAt = model.Version;
    }
}
