using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>One set of marks in a chart.</summary>
internal abstract record Layer
{
    /// <summary>Its name in the legend; null for none.</summary>
    public string? Label { get; init; }

    /// <summary>Its place in <see cref="Palette"/>.</summary>
    public int Ink { get; init; }
}

/// <summary>How a line is meant.</summary>
internal enum Stroke
{
    /// <summary>Values joined straight.</summary>
    Curve,

    /// <summary>A pattern, whose lobes may be narrower than the line.</summary>
    Lobes,

    /// <summary>Each value holds until the next.</summary>
    Steps,

    /// <summary>A limit that curves of its colour must keep to.</summary>
    Limit,

    /// <summary>A white hairline to read a map by.</summary>
    Guide,

    /// <summary>A white band under a line, which lets that show on any colour of a map.</summary>
    Casing,
}

/// <summary>Points in order. NaN leaves a gap.</summary>
internal sealed record Line(double[] X, double[] Y, Stroke Stroke = Stroke.Curve) : Layer;

/// <summary>The area between two curves.</summary>
internal sealed record Band(double[] X, double[] Low, double[] High) : Layer;

/// <summary>Bars, each from one value to another at a place on the other axis.</summary>
internal sealed record Bars(double[] At, double[] From, double[] To, double Width) : Layer
{
    public bool IsHorizontal { get; init; }
}

/// <summary>Single points.</summary>
internal sealed record Dots(double[] X, double[] Y) : Layer
{
    /// <summary>A third value, shown as colour.</summary>
    public Shading? Shade { get; init; }

    /// <summary>What pointing at each one shows.</summary>
    public string[]? Notes { get; init; }

    /// <summary>The number of the design that each one stands for.</summary>
    public int[]? Numbers { get; init; }

    /// <summary>Whether they are rings round other marks.</summary>
    public bool AreRings { get; init; }
}

/// <summary>Equal cells that fill the chart's height, row by row from the bottom. NaN leaves one empty.</summary>
/// <param name="Across">What the columns span.</param>
/// <param name="Columns">How many there are.</param>
/// <param name="Shade">The cells.</param>
internal sealed record Map(Interval Across, int Columns, Shading Shade) : Layer
{
    /// <summary>Whether its axes are u and v, so that each cell has a θ and a φ.</summary>
    public bool IsOfDirections { get; init; }
}

/// <summary>Elements in their places. Their width is in the axes' unit.</summary>
internal sealed record Tiles(double[] X, double[] Y, double Width) : Layer
{
    /// <summary>Null for one ink.</summary>
    public Shading? Shade { get; init; }

    /// <summary>Each one's number in the design.</summary>
    public required int[] Numbers { get; init; }
}

/// <summary>
/// A pattern in three dimensions, whose radius and colour are both its level. The chart's axes are φ and θ. Its rows go
/// from one end of θ to the other, and its columns once round from φ = 0.
/// </summary>
internal sealed record Balloon(int Columns, Shading Shade, Eye Eye) : Layer;

/// <summary>Where a pattern is seen from: round from the x axis, and up from the array's plane.</summary>
internal readonly record struct Eye(double AzimuthDeg, double ElevationDeg);

/// <summary>Values shown as colours, on a scale.</summary>
internal sealed record Shading(Axis Scale, double[] Values);
