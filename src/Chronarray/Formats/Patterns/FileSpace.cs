namespace Chronarray.Formats.Patterns;

/// <summary>The directions that a file's ports share, and the ports' power in each.</summary>
internal sealed class FileSpace
{
    /// <summary>cos 15.5°. A whole cut has a sample this near to any of its directions.</summary>
    private const double NearCosine = 0.9636;

    public FileSpace(IReadOnlyList<FarField> ports)
    {
        Directions = ports[0].Directions();
        Power = new double[Directions.Length];
        foreach (FarField port in ports)
        {
            for (int k = 0; k < Power.Length; k++)
                Power[k] += port.PowerAt(k);
        }

        Grid = SphereGrid.Of(ports[0], Power);
    }

    public SpaceVector[] Directions { get; }

    public double[] Power { get; }

    /// <summary>Null unless the directions cover the sphere.</summary>
    public SphereGrid? Grid { get; }

    /// <summary>The power in a direction; null if no sample is near it.</summary>
    public double? PowerTowards(SpaceVector direction)
    {
        if (Grid is not null)
            return Math.Max(0, Grid.Stencil(direction).Sum(term => term.Weight * Power[Math.Abs(term.Cell) - 1]));

        int nearest = Enumerable.Range(0, Power.Length).MaxBy(k => Directions[k].Dot(direction));
        return Directions[nearest].Dot(direction) >= NearCosine ? Power[nearest] : null;
    }
}
