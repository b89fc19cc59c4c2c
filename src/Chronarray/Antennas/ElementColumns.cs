using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>An array's elements, a column a quantity, for the SIMD kernels. It also serves to hold derivatives by those quantities.</summary>
internal sealed class ElementColumns(int count)
{
    public int Count => count;

    public PulseShape Shape { get; init; } = PulseShape.Ideal;

    /// <summary>Null for isotropic elements.</summary>
    public Shading? Shading { get; init; }

    /// <summary>Wavelengths from the middle of the aperture, rising.</summary>
    public RealBuffer Position { get; } = new(count);

    public RealBuffer Amplitude { get; } = new(count);

    public RealBuffer PhaseTurns { get; } = new(count);

    /// <summary>The middle of each pulse.</summary>
    public RealBuffer Centre { get; } = new(count);

    public RealBuffer Duration { get; } = new(count);

    public static ElementColumns Of(Design design)
    {
        var columns = new ElementColumns(design.Elements.Count) { Shape = new PulseShape(design.Hardware.Switch), Shading = Shading.Of(design.Hardware.Pattern) };
        double middle = (design.Elements[0].PositionWavelengths + design.Elements[^1].PositionWavelengths) / 2;
        for (int n = 0; n < columns.Count; n++)
        {
            Element element = design.Elements[n];
            columns.Position[n] = element.PositionWavelengths - middle;
            columns.Amplitude[n] = element.Amplitude;
            columns.PhaseTurns[n] = element.PhaseDeg / 360;
            columns.Centre[n] = element.Start + (element.Duration / 2);
            columns.Duration[n] = element.Duration;
        }
        return columns;
    }

    /// <summary>What no sideband from m upward can exceed at any angle, over the elements that the mask keeps.</summary>
    public double SidebandBound(int harmonic, RealBuffer? mask = null)
    {
        double sum = 0;
        for (int n = 0; n < count; n++)
            sum += Amplitude[n] * Shape.EnvelopeBound(harmonic, Duration[n]) * (mask?[n] ?? 1);
        return sum * (Shading?.Bound ?? 1);
    }

    [MethodImpl(Simd.Kernel)]
    public void Clear()
    {
        Span<Lanes> position = Position.Blocks, amplitude = Amplitude.Blocks, phase = PhaseTurns.Blocks, centre = Centre.Blocks, duration = Duration.Blocks;
        for (int i = 0; i < position.Length; i++)
            position[i] = amplitude[i] = phase[i] = centre[i] = duration[i] = Lanes.Zero;
    }
}
