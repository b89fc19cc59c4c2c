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

/// <summary>Equal cells that fill the chart, row by row from the bottom.</summary>
internal sealed record Map(int Columns, Shading Shade) : Layer;

/// <summary>Values shown as colours, on a scale.</summary>
internal sealed record Shading(Axis Scale, double[] Values);
