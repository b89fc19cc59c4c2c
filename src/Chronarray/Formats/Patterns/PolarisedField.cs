using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>A far field's two components: normal to the plane of a cut, and in that plane.</summary>
internal readonly record struct PolarisedField(Complex Normal, Complex InPlane)
{
    /// <summary>The array's model has one polarisation, so the other must carry little of the power.</summary>
    private const double MostCrossPolarShare = 0.1;

    public static double Power(Complex field) => (field.Real * field.Real) + (field.Imaginary * field.Imaginary);

    /// <summary>
    /// Each field's part in the one polarisation, linear or not, that carries the most power. That is the leading
    /// eigenvector of the coherence matrix [[a, c], [c*, b]], where a and b are the components' powers and c is
    /// Σ normal · inPlane*. Its eigenvalue is (a + b)/2 + √(((a − b)/2)² + |c|²).
    /// </summary>
    public static Complex[][] CoPolarParts(PolarisedField[][] fieldsByElement, Source source)
    {
        double normalPower = 0;
        double inPlanePower = 0;
        Complex coherence = 0;
        foreach (PolarisedField field in fieldsByElement.SelectMany(fields => fields))
        {
            normalPower += Power(field.Normal);
            inPlanePower += Power(field.InPlane);
            coherence += field.Normal * Complex.Conjugate(field.InPlane);
        }

        double totalPower = normalPower + inPlanePower;
        double coPolarPower = (totalPower / 2) + double.Hypot((normalPower - inPlanePower) / 2, coherence.Magnitude);
        if (!(coPolarPower > 0))
            throw source.Error("The pattern is 0 all along the cut. Ask NEC for a cut in which the elements radiate.");

        double crossPolarShare = 1 - (coPolarPower / totalPower);
        if (crossPolarShare > MostCrossPolarShare)
        {
            throw source.Error(
                "No one polarisation is co-polar: "
                    + Invariant($"the strongest leaves out {100 * crossPolarShare:F0} % of the cut's power. ")
                    + "Give the component that you want as a CSV file."
            );
        }

        // The eigenvector's conjugate has two forms. The one that is taken can't vanish.
        PolarisedField weights =
            normalPower >= inPlanePower
                ? new(Normal: coPolarPower - inPlanePower, InPlane: coherence)
                : new(Normal: Complex.Conjugate(coherence), InPlane: coPolarPower - normalPower);
        double norm = double.Hypot(weights.Normal.Magnitude, weights.InPlane.Magnitude);
        return Array.ConvertAll(fieldsByElement, fields => Array.ConvertAll(fields, CoPolarPart));

        Complex CoPolarPart(PolarisedField field) =>
            ((field.Normal * weights.Normal) + (field.InPlane * weights.InPlane)) / norm;
    }
}
