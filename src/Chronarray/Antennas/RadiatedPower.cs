namespace Chronarray.Antennas;

/// <summary>The power radiated in the carrier and in all sidebands together, as the mean of |F|² over the sphere.</summary>
internal abstract class RadiatedPower
{
    public double Carrier { get; protected set; }

    public double Sidebands { get; protected set; }

    public double Total => Carrier + Sidebands;

    /// <param name="elements">The array, which may change between updates.</param>
    /// <param name="longestWavelengths">The longest that it will be.</param>
    public static RadiatedPower Of(ElementColumns elements, double longestWavelengths) =>
        elements is { Shape.IsIdeal: true, Shading: null } ? new IdealPower(elements) : new RealPower(elements, longestWavelengths);

    /// <summary>Isotropic elements a whole number of half waves apart don't couple, which makes such an array O(N) in place of O(N²).</summary>
    public static bool Couples(ElementColumns elements)
    {
        for (int n = 1; n < elements.Count; n++)
        {
            double halfWaves = 2 * (elements.Position[n] - elements.Position[0]);
            if (Math.Abs(halfWaves - Math.Round(halfWaves)) > 1e-12 || elements.Position[n] - elements.Position[n - 1] < 0.25)
                return true;
        }
        return elements.Shading is not null;
    }

    /// <param name="coupled">False leaves out every pair of different elements.</param>
    /// <param name="steering">The u to which a linear phase, beyond the elements' own, steers.</param>
    public abstract void Update(bool coupled, double steering = 0);

    /// <summary>Adds the gradient of byCarrier·Carrier + bySidebands·Sidebands, at the last update.</summary>
    public abstract void AddGradient(double byCarrier, double bySidebands, ElementColumns gradient);
}
