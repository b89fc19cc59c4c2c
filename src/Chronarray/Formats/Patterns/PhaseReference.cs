namespace Chronarray.Formats.Patterns;

/// <summary>Refers embedded patterns' phases to each element's own position.</summary>
internal static class PhaseReference
{
    /// <summary>Without a spacing, this one serves to test the phases.</summary>
    public const double UsualSpacingWavelengths = 0.5;

    /// <summary>A correlation that changes by more than this does not change by chance.</summary>
    private const double ClearChange = 0.25;

    /// <exception cref="InputException">
    /// The spacing is needed, or the phases are plainly referred to another point than the one stated.
    /// </exception>
    public static Complex[][] ToOwnPositions(
        Complex[][] fields,
        double[] anglesDeg,
        PatternPhase phase,
        IReadOnlyList<double>? positionsWavelengths,
        Source source
    )
    {
        IReadOnlyList<double> positions = positionsWavelengths
            ?? new KnownPositions(UsualSpacingWavelengths).Of(fields.Length)!;
        double origin = phase == PatternPhase.Centre ? (positions[0] + positions[^1]) / 2 : positions[0];
        Complex[][] moved = [.. fields.Select((own, n) => WithoutOffset(own, anglesDeg, positions[n] - origin))];

        // Referred to their own positions, neighbours' patterns are much alike.
        // The wrong reference would count each position twice, or not at all.
        double change = Correlation(moved, anglesDeg) - Correlation(fields, anglesDeg);
        Check(isCommon: phase != PatternPhase.Element, change, positionsWavelengths is not null, source);
        return phase == PatternPhase.Element ? fields : moved;
    }

    /// <param name="isCommon">Whether the phases are said to be referred to one point of the array.</param>
    /// <param name="change">How much more alike neighbours become if they are taken so.</param>
    /// <param name="knowsPositions">Whether the elements' positions are known.</param>
    /// <param name="source">The file.</param>
    public static void Check(bool isCommon, double change, bool knowsPositions, Source source)
    {
        if (isCommon && !knowsPositions)
        {
            throw source.Error(
                "Phases that are referred to one point of the array need a fixed spacing. "
                    + "Give one, or refer each element's phases to its own position."
            );
        }

        if (!isCommon && change > ClearChange)
        {
            throw source.Error(
                "The phases change from element to element as if referred to one point of the array. "
                    + "Set phase_reference to \"first\" or \"centre\"."
            );
        }

        if (isCommon && change < -ClearChange)
        {
            throw source.Error(
                "The phases do not change from element to element as their positions would make them. "
                    + "Set phase_reference to \"element\", or check the spacing and the elements' order."
            );
        }
    }

    /// <summary>Multiplies by exp(−j2π·x·sin θ), for an element at x from the reference.</summary>
    private static Complex[] WithoutOffset(Complex[] field, double[] anglesDeg, double offsetWavelengths)
    {
        var moved = new Complex[field.Length];
        for (int k = 0; k < field.Length; k++)
        {
            double phaseRad = -2 * Math.PI * offsetWavelengths * double.SinPi(anglesDeg[k] / 180);
            moved[k] = field[k] * Complex.FromPolarCoordinates(1, phaseRad);
        }

        return moved;
    }

    /// <summary>How alike neighbours' patterns are in front of the array, from 0 to 1.</summary>
    private static double Correlation(Complex[][] fields, double[] anglesDeg)
    {
        double coherentSum = 0;
        double sumOfMagnitudes = 0;
        for (int n = 1; n < fields.Length; n++)
        {
            Complex sum = 0;
            for (int k = 0; k < anglesDeg.Length; k++)
            {
                Complex product = Math.Abs(anglesDeg[k]) <= 90 ? fields[n][k] * Complex.Conjugate(fields[n - 1][k]) : 0;
                sum += product;
                sumOfMagnitudes += product.Magnitude;
            }

            coherentSum += sum.Magnitude;
        }

        return coherentSum / sumOfMagnitudes;
    }
}
