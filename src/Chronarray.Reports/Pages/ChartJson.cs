using System.Text.Json;
using Chronarray.Reports.Charts;

namespace Chronarray.Reports.Pages;

/// <summary>
/// Charts as the pages read them; <c>types.d.ts</c> gives the shape. An array of numbers is written once and referred
/// to by its place.
/// </summary>
internal sealed class ChartJson(Utf8JsonWriter json)
{
    // Single precision holds numbers between these sizes.
    private const double SmallestSingle = 1e-30;
    private const double LargestSingle = 1e30;

    private readonly Dictionary<double[], int> _places = new(new SameNumbers());

    public void Write(IEnumerable<Chart> charts)
    {
        json.WriteStartObject();
        json.WriteStartArray("charts");
        foreach (Chart chart in charts)
            Write(chart);
        json.WriteEndArray();
        json.WriteStartArray("arrays");
        foreach (double[] values in _places.Keys)
            WriteNumbers(values);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static string KindOf(Stroke stroke) =>
        stroke switch
        {
            Stroke.Curve => "curve",
            Stroke.Lobes => "lobes",
            Stroke.Steps => "steps",
            Stroke.Limit => "limit",
            Stroke.Guide => "guide",
            Stroke.Casing => "casing",
        };

    private void Write(Chart chart)
    {
        json.WriteStartObject();
        json.WriteString("name", chart.Name);
        json.WriteString("title", chart.Title);
        json.WriteBoolean("polar", chart.IsPolar);
        json.WriteBoolean("equal", chart.HasEqualScales);
        Write("x", chart.X);
        Write("y", chart.Y);
        json.WriteStartArray("layers");
        foreach (Layer layer in chart.Layers)
        {
            json.WriteStartObject();
            json.WriteString("label", layer.Label);
            json.WriteNumber("ink", layer.Ink);
            WriteMarks(layer);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("alternatives");
        foreach (Chart alternative in chart.Alternatives)
            Write(alternative);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteMarks(Layer layer)
    {
        switch (layer)
        {
            case Line line:
                Refer(KindOf(line.Stroke), line.X, line.Y);
                break;
            case Band band:
                Refer("band", band.X, band.Low, band.High);
                break;
            case Bars bars:
                Refer(bars.IsHorizontal ? "rows" : "columns", bars.At, bars.From, bars.To);
                json.WriteNumber("width", bars.Width);
                break;
            case Dots dots:
                double[] numbers = dots.Numbers is null ? [] : Array.ConvertAll(dots.Numbers, number => (double)number);
                Refer(dots.AreRings ? "rings" : "dots", dots.X, dots.Y, dots.Shade?.Values ?? [], numbers);
                Write("notes", dots.Notes);
                Write("scale", dots.Shade?.Scale);
                break;
            case Map map:
                Refer(map.IsOfDirections ? "disc" : "map", map.Shade.Values, [map.Across.Min, map.Across.Max]);
                json.WriteNumber("width", map.Columns);
                Write("scale", map.Shade.Scale);
                break;
            case Tiles tiles:
                Refer(
                    "tiles",
                    tiles.X,
                    tiles.Y,
                    tiles.Shade?.Values ?? [],
                    [.. tiles.Numbers.Select(number => (double)number)]
                );
                json.WriteNumber("width", tiles.Width);
                Write("scale", tiles.Shade?.Scale);
                break;
            case Balloon balloon:
                Refer("balloon", balloon.Shade.Values, [balloon.Eye.AzimuthDeg, balloon.Eye.ElevationDeg]);
                json.WriteNumber("width", balloon.Columns);
                Write("scale", balloon.Shade.Scale);
                break;
        }
    }

    private void Refer(string kind, params ReadOnlySpan<double[]> arrays)
    {
        json.WriteString("kind", kind);
        json.WriteStartArray("data");
        foreach (double[] values in arrays)
        {
            _places.TryAdd(values, _places.Count);
            json.WriteNumberValue(_places[values]);
        }
        json.WriteEndArray();
    }

    private void Write(string name, Axis? axis)
    {
        if (axis is null)
            return;
        json.WriteStartObject(name);
        json.WriteString("title", axis.Title);
        json.WriteNumber("min", axis.Min);
        json.WriteNumber("max", axis.Max);
        json.WriteBoolean("log", axis.IsLog);
        json.WriteBoolean("whole", axis.IsWhole);
        if (axis.Step is { } step)
            json.WriteNumber("step", step);
        Write("labels", axis.Labels);
        json.WriteEndObject();
    }

    private void Write(string name, IReadOnlyList<string>? texts)
    {
        if (texts is null)
            return;
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    /// <summary>Single precision is finer than any zoom, and half as long.</summary>
    private void WriteNumbers(double[] values)
    {
        json.WriteStartArray();
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                json.WriteNullValue();
            else if (Math.Abs(value) is > SmallestSingle and < LargestSingle)
                json.WriteNumberValue((float)value);
            else
                json.WriteNumberValue(value);
        }
        json.WriteEndArray();
    }

    private sealed class SameNumbers : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] values) =>
            HashCode.Combine(values.Length, values.ElementAtOrDefault(values.Length / 3));
    }
}
