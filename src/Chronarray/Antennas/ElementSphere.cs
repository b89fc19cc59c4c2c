namespace Chronarray.Antennas;

/// <summary>
/// The whole sphere of each of a design's elements. A subarray's shares the samples of the whole array's. Immutable.
/// </summary>
internal sealed class ElementSphere
{
    private readonly int[] _elements;

    public ElementSphere(SphereSamples samples)
        : this(samples, [.. Enumerable.Range(0, samples.Elements)]) { }

    private ElementSphere(SphereSamples samples, int[] elements)
    {
        Samples = samples;
        _elements = elements;
    }

    public SphereSamples Samples { get; }

    /// <summary>How many patterns there are: 1 if all elements share it.</summary>
    public int Count => _elements.Length;

    public RingMeans Rings => field ??= IsWhole ? Samples.Rings : Samples.Rings.Of(_elements);

    private bool IsWhole => _elements.SequenceEqual(Enumerable.Range(0, Samples.Elements));

    /// <summary>Which of the samples' patterns an element has.</summary>
    public int PatternOf(int element) => _elements[_elements.Length == 1 ? 0 : element];

    public PolarPair At(in SphereSamples.Place place, int element) => Samples.At(place, PatternOf(element));

    public ElementSphere Of(IEnumerable<int> elements) => new(Samples, [.. elements.Select(n => _elements[n])]);

    /// <summary>An element's power in both polarisations, averaged over all directions.</summary>
    public double MeanPower(int element)
    {
        var nodes = Numerics.Gauss.Nodes(-Math.PI / 2, Math.PI / 2, Samples.StepRad);
        return nodes.Sum(node => node.Weight * Math.Cos(node.X) * Rings.PowerAt(Math.Sin(node.X), element)) / 2;
    }

    public bool HasTheFieldsOf(ElementSphere other) =>
        (Samples.Steps, Samples.Unit, Samples.Up) == (other.Samples.Steps, other.Samples.Unit, other.Samples.Up)
        && _elements.SequenceEqual(other._elements)
        && Samples.Counts.SequenceEqual(other.Samples.Counts);
}
